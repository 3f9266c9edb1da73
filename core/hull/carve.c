/* The hull from outside, for many vertices on few facets. There every order of insertion can pass
 * through hulls with millions of facets.
 *
 * Start with a simplex around the points. While it has a vertex that is none of them, a linear
 * program finds a facet that cuts that vertex off. */
#include "hull/cloud.h"
#include "hull/polar.h"
#include "linear/order.h"
#include "linear/program.h"

typedef struct {
  Cloud *cloud;
  Arena *arena;
  size_t dim;
  mk_matrix *points; /* in the chart */
  const uint32_t *order;
  Int *center;
  Int *program_rows;
  LIST(Int) cuts; /* rows (a, b) for a . x <= b */
} Carver;

static bool project_points(Carver *carver) {
  const Cloud *cloud = carver->cloud;
  carver->points = matrix_new(carver->arena->context, cloud->count, carver->dim);
  if (!carver->points) return false;
  carver->points->shares_denominator = cloud->points->shares_denominator;
  for (size_t i = 0; i < cloud->count && context_spend(carver->arena->context, carver->dim); i++) {
    const Int *source = matrix_row(cloud->points, i);
    for (size_t j = 0; j <= carver->dim; j++)
      matrix_row(carver->points, i)[j] =
          source[j < carver->dim ? (size_t)cloud->axes[j] : cloud->points->columns];
  }
  if (!context_ok(carver->arena->context)) return false;
  carver->order = lexicographic_order(carver->arena, carver->points, NULL, cloud->count);
  return carver->order != NULL;
}

/* The unknowns are a cut (a, b). Every point must meet it, and the center by at most 1. The sum of
 * homogeneous rows is a point between them, so that of a simplex's corners is strictly inside. */
static bool write_program(Carver *carver) {
  Arena *arena = carver->arena;
  size_t dim = carver->dim;
  carver->center = NEW_ZEROED(arena, Int, dim + 1);
  Int *row = carver->program_rows = NEW(arena, Int, (carver->points->rows + 1) * (dim + 2));
  if (!carver->center || !row) return false;
  for (size_t i = 0; i < carver->points->rows && context_spend(arena->context, dim);
       i++, row += dim + 2) {
    const Int *point = matrix_row(carver->points, i);
    for (size_t j = 0; j < dim; j++) row[j] = point[j];
    row[dim] = int_negate(arena, point[dim]);
    row[dim + 1] = int_of(0);
  }
  for (size_t j = 0; j <= dim; j++) {
    for (size_t i = 0; i <= dim; i++)
      carver->center[j] = int_add(arena, carver->center[j],
                                  matrix_row(carver->points, carver->cloud->simplex[i])[j]);
    row[j] = j < dim ? int_negate(arena, carver->center[j]) : carver->center[j];
  }
  row[dim + 1] = int_of(1);
  return context_ok(arena->context);
}

/* With r above every coordinate's size: x_i >= -r for each i, and their sum is at most dim * r. */
static bool enclose(Carver *carver) {
  Arena *arena = carver->arena;
  size_t dim = carver->dim;
  size_t bits = 0;
  for (size_t i = 0; i < carver->points->rows && context_spend(arena->context, dim); i++) {
    const Int *point = matrix_row(carver->points, i);
    for (size_t j = 0; j < dim; j++)
      bits = MAX(bits + int_bits(point[dim]), int_bits(point[j]) + 1) - int_bits(point[dim]);
  }
  Int reach = int_shift_left(arena, int_of(1), bits);
  for (size_t i = 0; i <= dim; i++) {
    if (!LIST_RESERVE(arena, carver->cuts, dim + 1)) return false;
    for (size_t j = 0; j < dim; j++)
      carver->cuts.items[carver->cuts.count++] = int_of(i == dim ? 1 : -(i == j));
    carver->cuts.items[carver->cuts.count++] =
        int_multiply(arena, reach, int_of(i == dim ? (int64_t)dim : 1));
  }
  return context_ok(arena->context);
}

/* The row of the input that equals a vertex, or NONE. */
static uint32_t find_point(Carver *carver, const mk_matrix *vertices, size_t vertex) {
  for (size_t low = 0, high = carver->points->rows; low < high;) {
    size_t middle = (low + high) / 2;
    int order =
        matrix_compare_rows(carver->arena, vertices, vertex, carver->points, carver->order[middle]);
    if (order == 0) return carver->order[middle];
    if (order < 0)
      high = middle;
    else
      low = middle + 1;
  }
  return NONE;
}

/* Adds a cut that removes the vertex, unless one of those from `first_new` on does. */
static void cut_off(Carver *carver, const Int *vertex, size_t first_new) {
  size_t width = carver->dim + 1;
  Arena *scratch = &carver->cloud->scratch;
  ArenaMark mark = arena_mark(scratch);
  Int objective[MK_MAX_DIM + 1];
  for (size_t j = 0; j < width; j++)
    objective[j] = j < carver->dim ? vertex[j] : int_negate(scratch, vertex[j]);
  bool is_cut = false;
  for (size_t at = first_new;
       !is_cut && at < carver->cuts.count && context_spend(scratch->context, width); at += width)
    is_cut = int_sign(vector_dot(scratch, carver->cuts.items + at, objective, width)) > 0;
  Solution best;
  Program program = {(int)width, objective, carver->program_rows, carver->points->rows + 1};
  if (!is_cut && program_solve(scratch, &program, &best) &&
      LIST_RESERVE(carver->arena, carver->cuts, width)) {
    vector_reduce(scratch, best.point, width);
    for (size_t j = 0; j < width; j++)
      carver->cuts.items[carver->cuts.count++] = int_copy(carver->arena, best.point[j]);
  }
  arena_rewind(scratch, mark);
}

/* Drafts what the cuts enclose in `arena`. It is the hull if no cut had to be added. */
static bool draft_is_hull(Carver *carver, Arena *arena, Draft *draft) {
  size_t first_new = carver->cuts.count;
  if (!polar_draft(arena, carver->cuts.items, first_new / (carver->dim + 1), (int)carver->dim,
                   carver->center, draft))
    return false;
  uint32_t *rows = NEW(arena, uint32_t, draft->vertices->rows);
  for (size_t i = 0; rows && i < draft->vertices->rows && context_spend(arena->context, 64); i++) {
    rows[i] = find_point(carver, draft->vertices, i);
    if (rows[i] == NONE) cut_off(carver, matrix_row(draft->vertices, i), first_new);
  }
  mk_matrix_free(draft->vertices);
  draft->vertices = NULL;
  draft->points = carver->cloud->points;
  draft->vertex_rows = rows;
  return context_ok(arena->context) && carver->cuts.count == first_new;
}

bool carve_hull(Cloud *cloud, Draft *draft) {
  mk_context *context = cloud->arena->context;
  Arena arena = arena_open(context);
  Carver carver = {cloud, &arena, .dim = (size_t)cloud->dim};
  Draft carved;
  bool is_done = false;
  bool ok = project_points(&carver) && write_program(&carver) && enclose(&carver);
  while (ok && !is_done) {
    ArenaMark mark = arena_mark(cloud->arena);
    is_done = draft_is_hull(&carver, cloud->arena, &carved);
    if (!is_done) arena_rewind(cloud->arena, mark);
    ok = context_ok(context) && carver.cuts.count / (carver.dim + 1) < cloud->count;
  }
  if (is_done) *draft = carved;
  mk_matrix_free(carver.points);
  arena_close(&arena);
  return is_done;
}
