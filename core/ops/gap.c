/* Wolfe's method for the point of b - a nearest the origin. A corral is a few affinely independent
 * points whose nearest point lies strictly between them. Each round adds the extreme point on the
 * origin's side, and drops points until the rest are a corral again, which is then nearer.
 *
 * Points are homogeneous rows, so any positive weights give a point between them. */
#include "ops/gap.h"

#include "linear/span.h"
#include "ops/support.h"

#include <string.h>

typedef struct {
  Arena *arena;
  const mk_polytope *a, *b;
  size_t columns;
  uint32_t a_vertex, b_vertex; /* the latest extreme ones */
  size_t count;
  Int **points, *weights;
  Int *nearest, *opposite;
} Corral;

static Int *difference_of_vertices(const Corral *corral) {
  Int *point = NEW(corral->arena, Int, corral->columns + 1);
  if (!point) return NULL;
  memcpy(point, vertex_row(corral->a, corral->a_vertex), (corral->columns + 1) * sizeof(Int));
  vector_negate(corral->arena, point, corral->columns);
  row_add(corral->arena, point, vertex_row(corral->b, corral->b_vertex), corral->columns, point);
  return point;
}

static Int *extreme_point(Corral *corral) {
  memcpy(corral->opposite, corral->nearest, corral->columns * sizeof(Int));
  vector_negate(corral->arena, corral->opposite, corral->columns);
  corral->a_vertex = extreme_vertex(corral->arena, corral->a, corral->nearest, corral->a_vertex);
  corral->b_vertex = extreme_vertex(corral->arena, corral->b, corral->opposite, corral->b_vertex);
  return difference_of_vertices(corral);
}

/* The weights of the nearest point of the affine hull. They solve the system whose matrix holds the
 * products of the homogeneous rows, and whose right side is their denominators. */
static Int *affine_weights(const Corral *corral) {
  Arena *arena = corral->arena;
  size_t count = corral->count;
  Int *row = NEW(arena, Int, count + 1);
  Span system;
  if (!row || !span_open(&system, arena, (int)count + 1)) return NULL;
  for (size_t i = 0; i < count; i++) {
    for (size_t j = 0; j < count; j++)
      row[j] = vector_dot(arena, corral->points[i], corral->points[j], corral->columns + 1);
    row[count] = corral->points[i][corral->columns];
    if (!span_add(&system, row) || system.pivots[i] != (int)i) {
      context_inconsistent(arena->context);
      return NULL;
    }
  }
  for (size_t i = 0; i < count; i++) row[i] = system.rows[i][count];
  return row;
}

/* Moves the weights towards the goal until one of them is zero. Returns whether they got there. */
static bool move_weights(Corral *corral, const Int *goal) {
  Arena *arena = corral->arena;
  Rational reach = {int_of(1), int_of(0)};
  for (size_t i = 0; i < corral->count; i++) {
    Rational own = {corral->weights[i], int_negate(arena, goal[i])};
    if (int_sign(goal[i]) < 0 &&
        (int_is_zero(reach.denominator) || rational_compare(arena, own, reach) < 0))
      reach = own;
  }
  size_t kept = 0;
  for (size_t i = 0; i < corral->count; i++) {
    corral->points[kept] = corral->points[i];
    corral->weights[kept] =
        int_add(arena, int_multiply(arena, corral->weights[i], reach.denominator),
                int_multiply(arena, goal[i], reach.numerator));
    kept += int_sign(corral->weights[kept]) > 0;
  }
  corral->count = kept;
  if (kept > 0) vector_reduce(arena, corral->weights, kept);
  return int_is_zero(reach.denominator);
}

static bool add_point(Corral *corral, Int *point) {
  Arena *arena = corral->arena;
  if (!point) return false;
  corral->points[corral->count] = point;
  corral->weights[corral->count++] = int_of(0);
  for (bool has_arrived = false; !has_arrived;) {
    const Int *goal = affine_weights(corral);
    if (!goal) return false;
    has_arrived = move_weights(corral, goal);
  }
  for (size_t axis = 0; axis <= corral->columns; axis++) {
    corral->nearest[axis] = int_of(0);
    for (size_t i = 0; i < corral->count; i++)
      corral->nearest[axis] =
          int_add(arena, corral->nearest[axis],
                  int_multiply(arena, corral->weights[i], corral->points[i][axis]));
  }
  return context_spend(arena->context, corral->count * corral->columns);
}

/* With `any_will_do` it stops at the first vector that points across the gap. */
static const Int *find_gap(Arena *arena, const mk_polytope *a, const mk_polytope *b,
                           bool any_will_do) {
  size_t columns = a->vertices->columns;
  Corral corral = {arena,
                   a,
                   b,
                   columns,
                   1,
                   1,
                   .points = NEW(arena, Int *, columns + 2),
                   .weights = NEW(arena, Int, columns + 2),
                   .nearest = NEW(arena, Int, columns + 1),
                   .opposite = NEW(arena, Int, columns)};
  if (!corral.points || !corral.weights || !corral.nearest || !corral.opposite) return NULL;
  for (Int *point = difference_of_vertices(&corral); add_point(&corral, point);) {
    const Int *nearest = corral.nearest;
    Rational level = {vector_dot(arena, nearest, nearest, columns), nearest[columns]};
    point = extreme_point(&corral);
    if (!point) break;
    Rational least = {vector_dot(arena, nearest, point, columns), point[columns]};
    if ((any_will_do && int_sign(least.numerator) > 0) ||
        rational_compare(arena, least, level) >= 0)
      return context_ok(arena->context) ? nearest : NULL;
  }
  return NULL;
}

const Int *shortest_gap(Arena *arena, const mk_polytope *a, const mk_polytope *b) {
  return find_gap(arena, a, b, false);
}

/* On the first axis, whose extremes are the first and the last vertex. */
static bool ends_before(Arena *arena, const mk_polytope *a, const mk_polytope *b) {
  return rational_compare(arena, matrix_entry(a->vertices, a->vertices->rows - 1, 0),
                          matrix_entry(b->vertices, 0, 0)) < 0;
}

bool polytopes_intersect(Arena *arena, const mk_polytope *a, const mk_polytope *b) {
  if (a->dim < 0 || b->dim < 0 || ends_before(arena, a, b) || ends_before(arena, b, a))
    return false;
  const Int *gap = find_gap(arena, a, b, true);
  for (size_t i = 0; gap && i < a->vertices->columns; i++)
    if (!int_is_zero(gap[i])) return false;
  return gap != NULL;
}
