#include "ops/support.h"

#include "lattice/stars.h"
#include "linear/estimate.h"
#include "ops/operands.h"

static Estimate estimate_height(const mk_polytope *polytope, const double *direction,
                                size_t columns, uint32_t vertex) {
  const Int *row = vertex_row(polytope, vertex);
  Estimate sum = {0, 0};
  for (size_t i = 0; i < columns; i++)
    estimate_add(&sum, direction[i], int_estimate(row[i]), columns);
  if (polytope->vertices->shares_denominator) return sum;
  double denominator = int_estimate(row[columns]);
  return (Estimate){sum.value / denominator, sum.error / denominator};
}

static bool is_higher(Arena *scratch, const mk_polytope *polytope, const Int *direction,
                      uint32_t vertex, uint32_t other) {
  size_t columns = polytope->vertices->columns;
  ArenaMark mark = arena_mark(scratch);
  Int *edge = NEW(scratch, Int, columns);
  if (!edge) return false;
  matrix_direction(scratch, polytope->vertices, other - 1, vertex - 1, NULL, (int)columns, edge);
  bool rises = int_sign(vector_dot(scratch, direction, edge, columns)) > 0;
  arena_rewind(scratch, mark);
  return context_spend(scratch->context, 4 * columns) && rises;
}

/* Heights rise strictly, so the climb ends even on forged geometry. */
uint32_t extreme_vertex(Arena *scratch, const mk_polytope *polytope, const Int *direction,
                        uint32_t start) {
  mk_context *context = scratch->context;
  size_t columns = polytope->vertices->columns;
  const Stars *stars = polytope_stars(context, polytope);
  if (!stars) return start;
  double floats[MAX_AMBIENT_DIM];
  for (size_t i = 0; i < columns; i++)
    floats[i] = context->filter_off ? (double)NAN : int_estimate(direction[i]);
  const uint32_t *starts = stars->superfaces.starts;
  uint32_t best = start;
  Estimate highest = estimate_height(polytope, floats, columns, best);
  for (uint32_t vertex = NONE; vertex != best;) {
    uint32_t previous = vertex;
    vertex = best;
    for (uint32_t at = starts[vertex]; at < starts[vertex + 1] && context_spend(context, columns);
         at++) {
      uint32_t neighbour = stars->witnesses[at];
      if (neighbour == previous) continue;
      Estimate height = estimate_height(polytope, floats, columns, neighbour);
      bool is_clear = fabs(height.value - highest.value) > height.error + highest.error;
      if (is_clear ? height.value > highest.value
                   : is_higher(scratch, polytope, direction, neighbour, best)) {
        highest = height;
        best = neighbour;
      }
    }
  }
  return best;
}

/* From an extreme vertex, goes up to any superface that is level until there is none. */
static uint32_t extreme_face(Arena *scratch, const mk_polytope *polytope, const Int *direction) {
  const Stars *stars = polytope_stars(scratch->context, polytope);
  if (!stars) return 0;
  uint32_t face = extreme_vertex(scratch, polytope, direction, 1);
  Rational highest = vertex_height(scratch, polytope, direction, face);
  const uint32_t *starts = stars->superfaces.starts;
  for (uint32_t at = starts[face];
       at < starts[face + 1] && context_spend(scratch->context, polytope->vertices->columns);) {
    ArenaMark mark = arena_mark(scratch);
    Rational height = vertex_height(scratch, polytope, direction, stars->witnesses[at]);
    bool is_level = rational_compare(scratch, height, highest) == 0;
    arena_rewind(scratch, mark);
    if (is_level) face = stars->superfaces.ids[at];
    at = is_level ? starts[face] : at + 1;
  }
  return face;
}

mk_status mk_support(mk_context *context, const mk_polytope *polytope, const mk_matrix *direction,
                     mk_matrix **maximum) {
  *maximum = NULL;
  if (!check_vector(context, polytope, direction, "the direction") ||
      !check_not_empty(context, polytope, "the polytope"))
    return context_finish(context);
  Arena scratch = arena_open(context);
  const Int *row = matrix_row(direction, 0);
  Rational height =
      vertex_height(&scratch, polytope, row, extreme_vertex(&scratch, polytope, row, 1));
  height.denominator = int_multiply(&scratch, height.denominator, row[direction->columns]);
  *maximum = scalar_result(context, height);
  arena_close(&scratch);
  return context_finish(context);
}

mk_status mk_extreme_face(mk_context *context, const mk_polytope *polytope,
                          const mk_matrix *direction, uint32_t *face) {
  Arena scratch = arena_open(context);
  uint32_t found = check_vector(context, polytope, direction, "the direction") && polytope->dim >= 0
                       ? extreme_face(&scratch, polytope, matrix_row(direction, 0))
                       : 0;
  arena_close(&scratch);
  if (context_ok(context)) *face = found;
  return context_finish(context);
}
