/* Polytopes inscribed in the unit sphere. Stereographic projection takes rational points of a
 * hyperplane to rational points of the sphere, so directions are rounded in that hyperplane. */
#include "ops/holes.h"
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

/* The finest on which a point's numbers fit a word. */
#define FINEST_GRID (INT64_C(1) << 30)

/* Steps that are a small part of the distance between neighbours. */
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

/* Takes over a ball, and returns the one of greatest inradius among it and those that come from
 * moving its vertices into the holes. Each round takes a hull, so large balls get few or none. */
static mk_polytope *tighten(Arena *arena, mk_polytope *ball, Fixed *directions, int64_t grid) {
  enum { MOST_ROUNDS = 48, FEWEST_ROUNDS = 4, FACES_IN_3D = 1 << 14, FACES_ABOVE = 1 << 17 };
  int dim = ball->dim;
  size_t count = ball->vertices->rows;
  if (dim < 3 || count <= 2 * (size_t)dim) return ball;
  Fixed rounds = MIN(MOST_ROUNDS, (dim == 3 ? FACES_IN_3D : FACES_ABOVE) / face_count(ball));
  if (rounds < FEWEST_ROUNDS) return ball;
  mk_polytope *best = NULL;
  Fixed least_depth = INT64_MAX;
  for (Fixed left = rounds; ball && ball->dim == dim; left--) {
    ArenaMark mark = arena_mark(arena);
    Fixed depth = approach_holes(arena, ball, FIXED_ONE / (2 * rounds) * left, directions);
    arena_rewind(arena, mark);
    if (depth < least_depth) {
      least_depth = depth;
      mk_polytope_free(best);
      best = mk_polytope_retain(ball);
    }
    if (left == 1 || !context_ok(arena->context)) break;
    mk_polytope_free(ball);
    ball = inscribe(arena->context, directions, dim, count, (size_t)dim, grid);
    if (ball && ball->vertices->rows < count) break;
  }
  mk_polytope_free(ball);
  return best;
}

static mk_polytope *ball_of(Arena *arena, size_t columns, size_t count) {
  int dim = (int)MAX(1, MIN(columns, count - 1));
  context_stage(arena->context, "ball", 0);
  Fixed *directions = spread_directions(arena, dim, MAX(count, 2));
  if (!directions) return NULL;
  for (int64_t grid = first_grid(dim, count); grid <= FINEST_GRID; grid *= 2) {
    mk_polytope *ball = inscribe(arena->context, directions, dim, count, columns, grid);
    if (!ball) return NULL;
    if (ball->vertices->rows == count) return tighten(arena, ball, directions, grid);
    mk_polytope_free(ball); /* two directions fell on one point */
  }
  context_fail(arena->context, MK_LIMIT, "%zu points are past the limit for a ball", count);
  return NULL;
}

/* Up to 2 * dim points form simplices on separate axes, whose proper faces combine freely. More
 * points are held to the cross-polytope's count, and to the lower bound theorem for polytopes whose
 * facets are simplices. */
static uint64_t fewest_faces(uint64_t dim, uint64_t count) {
  uint64_t simplices = MIN(count - dim, dim);
  uint64_t combined = 1;
  for (uint64_t i = 0; i < simplices; i++) combined *= (UINT64_C(2) << (dim + i) / simplices) - 1;
  uint64_t facet_faces = UINT64_C(1) << dim;
  return MAX(combined + 1, 2 * facet_faces + (count - dim - 1) * (facet_faces - 2));
}

static bool allow_ball(mk_context *context, int64_t d, int64_t count) {
  if (d < 2)
    return context_fail(context, MK_INVALID, "the dimension must be at least 2, not %" PRId64, d);
  if (count < 1)
    return context_fail(context, MK_INVALID,
                        "the number of points must be at least 1, not %" PRId64, count);
  int64_t dim = MIN(d, count - 1);
  return context_allow_ambient_dim(context, d) && context_allow_dim(context, dim) &&
         context_allow_faces(context, (uint64_t)count) &&
         context_allow_faces(context, fewest_faces((uint64_t)dim, (uint64_t)count));
}

mk_status mk_ball(mk_context *context, int64_t d, int64_t count, mk_polytope **polytope) {
  Arena arena = arena_open(context);
  mk_polytope *ball =
      allow_ball(context, d, count) ? ball_of(&arena, (size_t)d, (size_t)count) : NULL;
  arena_close(&arena);
  return polytope_deliver(context, ball, polytope);
}
