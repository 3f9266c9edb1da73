/* Polytopes inscribed in the unit sphere. Stereographic projection takes rational points of a
 * hyperplane to rational points of the sphere, so directions are rounded in that hyperplane. */
#include "ops/image.h"
#include "ops/spread.h"

#include <inttypes.h>
#include <string.h>

static int64_t magnitude(Fixed value) { return value < 0 ? -value : value; }

/* Projects from the farthest end of an axis, which treats opposite directions alike. */
static void snap_to_sphere(const Fixed *direction, int dim, int64_t grid, Int *row,
                           size_t columns) {
  int pole = 0;
  for (int axis = 1; axis < dim; axis++)
    if (magnitude(direction[axis]) > magnitude(direction[pole])) pole = axis;
  Fixed height = FIXED_ONE + magnitude(direction[pole]);
  int64_t square = 0;
  for (int axis = 0; axis < dim; axis++) {
    if (axis == pole) continue;
    int64_t steps = (int64_t)(((Wide)magnitude(direction[axis]) * grid + height / 2) / height);
    row[axis] = int_of(2 * grid * (direction[axis] < 0 ? -steps : steps));
    square += steps * steps;
  }
  row[pole] = int_of(direction[pole] < 0 ? square - grid * grid : grid * grid - square);
  row[columns] = int_of(grid * grid + square);
}

/* Steps that are a small part of the distance between neighbours. */
#define FINEST_GRID (INT64_C(1) << 31)

static int64_t first_grid(int dim, size_t count) {
  int bits = 5;
  while (dim > 1 && count >> ((bits - 5) * (dim - 1)) > 0) bits++;
  return MIN(INT64_C(1) << MAX(bits, 10), FINEST_GRID);
}

static mk_polytope *inscribe(mk_context *context, const Fixed *directions, int dim, size_t count,
                             size_t columns, int64_t grid) {
  mk_matrix *points = matrix_new(context, count, columns);
  if (!points) return NULL;
  memset(points->entries, 0, count * (columns + 1) * sizeof(Int));
  for (size_t i = 0; i < count && context_spend(context, columns); i++)
    snap_to_sphere(directions + i * (size_t)dim, dim, grid, matrix_row(points, i), columns);
  return image_by_hull(context, in_lowest_terms(context, points));
}

static mk_polytope *ball_of(Arena *arena, size_t columns, size_t count) {
  int dim = (int)MAX(1, MIN(columns, count - 1));
  context_stage(arena->context, "ball", 0);
  const Fixed *directions = spread_directions(arena, dim, MAX(count, 2));
  if (!directions) return NULL;
  for (int64_t grid = first_grid(dim, count); grid <= FINEST_GRID; grid *= 2) {
    mk_polytope *ball = inscribe(arena->context, directions, dim, count, columns, grid);
    if (!ball || ball->vertices->rows == count) return ball;
    mk_polytope_free(ball); /* two directions fell on one point */
  }
  context_fail(arena->context, MK_LIMIT, "%zu points are past the limit for a ball", count);
  return NULL;
}

/* By the lower bound theorem, no polytope whose facets are simplices has fewer faces. */
static bool allow_ball(mk_context *context, int64_t d, int64_t count) {
  if (d < 2)
    return context_fail(context, MK_INVALID, "the dimension must be at least 2, not %" PRId64, d);
  if (count < 1)
    return context_fail(context, MK_INVALID,
                        "the number of points must be at least 1, not %" PRId64, count);
  int64_t dim = MIN(d, count - 1);
  if (!context_allow_ambient_dim(context, d) || !context_allow_dim(context, dim) ||
      !context_allow_faces(context, (uint64_t)count))
    return false;
  uint64_t facet_faces = UINT64_C(1) << dim;
  return context_allow_faces(context,
                             2 * facet_faces + (uint64_t)(count - dim - 1) * (facet_faces - 2));
}

mk_status mk_ball(mk_context *context, int64_t d, int64_t count, mk_polytope **polytope) {
  Arena arena = arena_open(context);
  mk_polytope *ball =
      allow_ball(context, d, count) ? ball_of(&arena, (size_t)d, (size_t)count) : NULL;
  arena_close(&arena);
  return polytope_deliver(context, ball, polytope);
}
