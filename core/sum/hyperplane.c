#include "sum/hyperplane.h"

#include "linear/span.h"

bool hyperplane_open(Hyperplane *plane, const Table *table) {
  plane->table = table;
  plane->scratch = arena_open(table->arena->context);
  plane->scratch_start = arena_mark(&plane->scratch);
  for (int side = 0; side < 2; side++) {
    const mk_matrix *vertices = table->summands[side]->vertices;
    if (!frame_open(&plane->frames[side], table->arena, vertices, NULL, vertices->rows, table->axes,
                    table->dim))
      return false;
  }
  frames_align(&plane->frames[0], &plane->frames[1]);
  for (int axis = 0; axis < table->dim; axis++)
    plane->steps[axis] =
        fmin(frame_step(&plane->frames[0], axis), frame_step(&plane->frames[1], axis));
  return true;
}

void hyperplane_close(Hyperplane *plane) { arena_close(&plane->scratch); }

void hyperplane_measure(const Hyperplane *plane, Chart *chart) {
  chart->grain = 1;
  for (int i = 0; i < chart->width; i++) chart->grain *= plane->steps[chart->axes[i]];
}

static void exact_arrow(Hyperplane *plane, Arrow arrow, Int *vector) {
  int axes[MK_MAX_DIM];
  for (int i = 0; i < plane->chart->width; i++) axes[i] = plane->table->axes[plane->chart->axes[i]];
  matrix_direction(&plane->scratch, plane->table->summands[arrow.side]->vertices, arrow.from - 1,
                   arrow.to - 1, axes, plane->chart->width, vector);
}

static bool find_exact_normal(Hyperplane *plane) {
  if (plane->exact) return true;
  int width = plane->chart->width;
  arena_rewind(&plane->scratch, plane->scratch_start);
  Int *rows = NEW(&plane->scratch, Int, width * width);
  if (!rows) return false;
  Int *row = rows;
  for (int i = 0; i < width - 1; i++, row += width) exact_arrow(plane, plane->arrows[i], row);
  exact_normal(&plane->scratch, rows, width, row);
  plane->exact = row;
  return context_spend(plane->scratch.context, (size_t)width * (size_t)width);
}

int hyperplane_exact_side(Hyperplane *plane, Arrow arrow) {
  if (filter_proves_zero(plane->bound, plane->chart->grain) || !find_exact_normal(plane)) return 0;
  ArenaMark mark = arena_mark(&plane->scratch);
  Int vector[MK_MAX_DIM];
  exact_arrow(plane, arrow, vector);
  int side =
      int_sign(vector_dot(&plane->scratch, plane->exact, vector, (size_t)plane->chart->width));
  arena_rewind(&plane->scratch, mark);
  return side;
}

int hyperplane_compare(Hyperplane *plane, Arrow a, Arrow b) {
  const double u[2] = {arrow_coordinate(plane, a, 0, ANY_CHART),
                       arrow_coordinate(plane, a, 1, ANY_CHART)};
  const double v[2] = {arrow_coordinate(plane, b, 0, ANY_CHART),
                       arrow_coordinate(plane, b, 1, ANY_CHART)};
  double turn = filter_turn(u, v, plane->frames[0].error, &plane->bound);
  if (LIKELY(fabs(turn) > plane->bound)) return turn > 0 ? 1 : -1;
  plane->arrows[0] = a;
  plane->exact = NULL;
  return hyperplane_exact_side(plane, b);
}

int hyperplane_last_axis(Hyperplane *plane) {
  bool small_is_zero = filter_proves_zero(plane->bound, plane->chart->grain);
  int axis = plane->chart->width - 1;
  for (; axis >= 0; axis--) {
    if (fabs(plane->normal[axis]) > plane->bound) break;
    if (!small_is_zero && find_exact_normal(plane) && !int_is_zero(plane->exact[axis])) break;
  }
  return axis;
}
