/* The standard polytopes. */
#include "hull/hull.h"
#include "sum/sum.h"

#include <string.h>

/* Cubes and cross-polytopes have 3^dim + 1 faces. */
static bool allow_cube_faces(mk_context *context, int64_t dim) {
  if (!context_allow_dim(context, dim)) return false;
  uint64_t faces = 1;
  for (int64_t i = 0; i < dim; i++) faces *= 3;
  return context_allow_faces(context, faces + 1);
}

/* `count` copies of the origin. */
static mk_matrix *origins(mk_context *context, size_t count, size_t columns) {
  mk_matrix *points = matrix_new(context, count, columns);
  if (!points) return NULL;
  memset(points->entries, 0, count * (columns + 1) * sizeof(Int));
  for (size_t row = 0; row < count; row++) matrix_row(points, row)[columns] = int_of(1);
  return points;
}

/* Frees the points, which may be NULL after a failure. */
static mk_polytope *hull_and_free(mk_context *context, mk_matrix *points) {
  bool ok = context_ok(context) && matrix_limit_size(points) && matrix_share_denominator(points);
  mk_polytope *hull = ok ? hull_of(context, points) : NULL;
  mk_matrix_free(points);
  return hull;
}

/* `from` and `to` are homogeneous rows. NULL for `from` means the origin. */
static mk_polytope *segment_of(mk_context *context, const Int *from, const Int *to,
                               size_t columns) {
  mk_matrix *ends = origins(context, 2, columns);
  if (!ends) return NULL;
  if (from) matrix_set_row(ends, 0, from);
  matrix_set_row(ends, 1, to);
  return hull_and_free(context, ends);
}

/* The zonotope, moved by `offset` unless that is NULL. */
static mk_polytope *sum_of_segments(mk_context *context, const mk_matrix *generators,
                                    const Int *offset) {
  Arena arena = arena_open(context);
  size_t count = generators->rows + (offset != NULL);
  mk_polytope **segments = NEW_ZEROED(&arena, mk_polytope *, count);
  if (!segments) return NULL;
  size_t columns = generators->columns;
  for (size_t i = 0; i < generators->rows && context_spend(context, columns); i++)
    segments[i] = segment_of(context, NULL, matrix_row(generators, i), columns);
  if (offset && context_ok(context))
    segments[count - 1] = segment_of(context, offset, offset, columns);
  mk_polytope *sum = NULL;
  if (context_ok(context))
    sum = sum_of(context, (const mk_polytope *const *)segments, count, MK_AUTO, NULL);
  for (size_t i = 0; i < count; i++) mk_polytope_free(segments[i]);
  arena_close(&arena);
  return sum;
}

/* The unit vectors, then `extra` copies of the origin. */
static mk_matrix *unit_vectors(mk_context *context, size_t d, size_t extra) {
  mk_matrix *points = origins(context, d + extra, d);
  for (size_t axis = 0; points && axis < d; axis++) matrix_row(points, axis)[axis] = int_of(1);
  return points;
}

mk_status mk_empty(mk_context *context, int64_t d, mk_polytope **polytope) {
  return polytope_deliver(context, polytope_empty(context, d), polytope);
}

mk_status mk_cube(mk_context *context, int64_t d, mk_polytope **polytope) {
  bool allowed = context_allow_ambient_dim(context, d) && allow_cube_faces(context, d);
  mk_matrix *sides = allowed ? unit_vectors(context, (size_t)d, 0) : NULL;
  mk_polytope *cube = sides ? sum_of_segments(context, sides, NULL) : NULL;
  mk_matrix_free(sides);
  return polytope_deliver(context, cube, polytope);
}

mk_status mk_simplex(mk_context *context, int64_t d, mk_polytope **polytope) {
  bool allowed = context_allow_ambient_dim(context, d) && context_allow_dim(context, d);
  mk_matrix *points = allowed ? unit_vectors(context, (size_t)d, 1) : NULL;
  return polytope_deliver(context, hull_and_free(context, points), polytope);
}

mk_status mk_cross(mk_context *context, int64_t d, mk_polytope **polytope) {
  bool allowed = context_allow_ambient_dim(context, d) && allow_cube_faces(context, d);
  size_t axes = (size_t)d;
  mk_matrix *points = allowed ? unit_vectors(context, axes, axes) : NULL;
  for (size_t axis = 0; points && axis < axes; axis++)
    matrix_row(points, axes + axis)[axis] = int_of(-1);
  return polytope_deliver(context, hull_and_free(context, points), polytope);
}

static bool check_two_points(mk_context *context, const mk_matrix *a, const mk_matrix *b) {
  if (a->rows != 1 || b->rows != 1)
    return context_fail(context, MK_INVALID, "the %s argument must be one point, not %zu points",
                        a->rows != 1 ? "first" : "second", a->rows != 1 ? a->rows : b->rows);
  if (a->columns != b->columns)
    return context_fail(context, MK_INVALID, "the points differ in dimension: %zu and %zu",
                        a->columns, b->columns);
  return context_allow_ambient_dim(context, (int64_t)a->columns);
}

/* One row for each axis on which the box is not flat. */
static mk_matrix *box_sides(Arena *arena, const mk_matrix *low, const mk_matrix *high) {
  mk_context *context = arena->context;
  size_t columns = low->columns;
  Int *extent = NEW(arena, Int, columns + 1);
  if (!extent) return NULL;
  memcpy(extent, low->entries, (columns + 1) * sizeof(Int));
  vector_negate(arena, extent, columns);
  row_add(arena, extent, high->entries, columns, extent);
  size_t dim = 0;
  for (size_t axis = 0; axis < columns; axis++) {
    if (int_sign(extent[axis]) < 0)
      context_fail(context, MK_INVALID, "low exceeds high in coordinate %zu", axis + 1);
    dim += !int_is_zero(extent[axis]);
  }
  if (!context_ok(context) || !allow_cube_faces(context, (int64_t)dim)) return NULL;
  mk_matrix *sides = origins(context, dim, columns);
  for (size_t axis = 0, row = 0; sides && axis < columns; axis++) {
    if (int_is_zero(extent[axis])) continue;
    Int *side = matrix_row(sides, row++);
    side[axis] = int_copy(&sides->arena, extent[axis]);
    side[columns] = int_copy(&sides->arena, extent[columns]);
  }
  return matrix_checked(context, sides);
}

mk_status mk_box(mk_context *context, const mk_matrix *low, const mk_matrix *high,
                 mk_polytope **polytope) {
  Arena arena = arena_open(context);
  mk_matrix *sides = check_two_points(context, low, high) ? box_sides(&arena, low, high) : NULL;
  mk_polytope *box = sides ? sum_of_segments(context, sides, low->entries) : NULL;
  mk_matrix_free(sides);
  arena_close(&arena);
  return polytope_deliver(context, box, polytope);
}

mk_status mk_segment(mk_context *context, const mk_matrix *from, const mk_matrix *to,
                     mk_polytope **polytope) {
  mk_polytope *segment = NULL;
  if (check_two_points(context, from, to))
    segment = segment_of(context, from->entries, to->entries, from->columns);
  return polytope_deliver(context, segment, polytope);
}

mk_status mk_zonotope(mk_context *context, const mk_matrix *generators, mk_polytope **polytope) {
  mk_polytope *zonotope = NULL;
  if (generators->rows == 0)
    context_fail(context, MK_INVALID, "there are no generators, so the dimension is unknown");
  else if (context_allow_ambient_dim(context, (int64_t)generators->columns))
    zonotope = sum_of_segments(context, generators, NULL);
  return polytope_deliver(context, zonotope, polytope);
}
