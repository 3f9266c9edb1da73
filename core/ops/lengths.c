/* Euclidean lengths. Each is compared as its square, and rooted once. */
#include "lattice/halfspaces.h"
#include "linear/frame.h"
#include "number/root.h"
#include "ops/affine.h"
#include "ops/gap.h"
#include "ops/operands.h"
#include "sum/sum.h"

#include <math.h>

static Rational squared_length(Arena *arena, const Int *row, size_t columns) {
  return (Rational){vector_dot(arena, row, row, columns),
                    int_multiply(arena, row[columns], row[columns])};
}

/* Ends a public call with a homogeneous row and its length, and closes the arena. */
static mk_status deliver(Arena *arena, const Int *row, size_t columns, mk_number *length,
                         mk_matrix **vector) {
  mk_context *context = arena->context;
  mk_number root = row ? rational_root(arena, squared_length(arena, row, columns)) : (mk_number){0};
  if (vector) *vector = row ? vector_result(context, row, columns) : NULL;
  *length = context_ok(context) ? root : (mk_number){0};
  arena_close(arena);
  return context_finish(context);
}

static Int *zero_vector(Arena *arena, size_t columns) {
  Int *row = NEW_ZEROED(arena, Int, columns + 1);
  if (row) row[columns] = int_of(1);
  return row;
}

static mk_polytope *difference_of(mk_context *context, const mk_polytope *a, const mk_polytope *b) {
  mk_polytope *opposite = polytope_negate(context, b);
  mk_polytope *difference =
      opposite ? sum_of(context, (const mk_polytope *[]){a, opposite}, 2, MK_AUTO, NULL) : NULL;
  mk_polytope_free(opposite);
  return difference;
}

/* The facet nearest the origin, or NONE if the origin is not strictly inside. */
static uint32_t nearest_facet(Arena *arena, const mk_matrix *normals, const mk_matrix *bounds) {
  uint32_t nearest = NONE;
  Rational least = {int_of(0), int_of(1)};
  for (uint32_t facet = 0; facet < normals->rows && context_spend(arena->context, 16); facet++) {
    const Int *normal = matrix_row(normals, facet);
    if (int_sign(matrix_row(bounds, facet)[0]) <= 0) return NONE;
    ArenaMark mark = arena_mark(arena);
    Rational square = squared_length(arena, matrix_row(bounds, facet), 1);
    square.denominator = int_multiply(arena, square.denominator,
                                      vector_dot(arena, normal, normal, normals->columns));
    if (nearest == NONE || rational_compare(arena, square, least) < 0) {
      nearest = facet;
      least = square;
    } else {
      arena_rewind(arena, mark);
    }
  }
  return nearest;
}

/* The shortest vector from the origin out of the interior of a - b. */
static const Int *shortest_escape(Arena *arena, const mk_polytope *a, const mk_polytope *b) {
  mk_context *context = arena->context;
  size_t columns = a->vertices->columns;
  Int *escape = zero_vector(arena, columns);
  mk_polytope *difference = escape ? difference_of(context, a, b) : NULL;
  mk_matrix *normals = NULL;
  mk_matrix *bounds = NULL;
  bool is_solid = difference && difference->dim == (int)columns &&
                  polytope_inequalities(context, difference, &normals, &bounds);
  uint32_t facet = is_solid ? nearest_facet(arena, normals, bounds) : NONE;
  if (facet != NONE) {
    const Int *normal = matrix_row(normals, facet);
    Rational bound = matrix_entry(bounds, facet, 0);
    for (size_t i = 0; i < columns; i++)
      escape[i] = int_copy(arena, int_multiply(arena, normal[i], bound.numerator));
    escape[columns] = int_copy(
        arena, int_multiply(arena, vector_dot(arena, normal, normal, columns), bound.denominator));
  }
  mk_matrix_free(normals);
  mk_matrix_free(bounds);
  mk_polytope_free(difference);
  return escape;
}

mk_status mk_intersects(mk_context *context, const mk_polytope *a, const mk_polytope *b,
                        bool *intersects) {
  Arena arena = arena_open(context);
  *intersects =
      check_same_space(context, a, b, "the second polytope") && polytopes_intersect(&arena, a, b);
  arena_close(&arena);
  return context_finish(context);
}

mk_status mk_distance(mk_context *context, const mk_polytope *a, const mk_polytope *b,
                      mk_number *length, mk_matrix **vector) {
  Arena arena = arena_open(context);
  bool ok = check_same_space(context, a, b, "the second polytope") &&
            check_not_empty(context, a, "the first polytope") &&
            check_not_empty(context, b, "the second polytope");
  return deliver(&arena, ok ? shortest_gap(&arena, a, b) : NULL, a->vertices->columns, length,
                 vector);
}

mk_status mk_penetration(mk_context *context, const mk_polytope *a, const mk_polytope *b,
                         mk_number *length, mk_matrix **vector) {
  Arena arena = arena_open(context);
  size_t columns = a->vertices->columns;
  bool overlap =
      check_same_space(context, a, b, "the second polytope") && polytopes_intersect(&arena, a, b);
  return deliver(&arena, overlap ? shortest_escape(&arena, a, b) : zero_vector(&arena, columns),
                 columns, length, vector);
}

mk_status mk_width(mk_context *context, const mk_polytope *polytope, mk_number *length) {
  Arena arena = arena_open(context);
  size_t columns = polytope->vertices->columns;
  bool is_solid = polytope->dim == (int)columns;
  return deliver(
      &arena, is_solid ? shortest_escape(&arena, polytope, polytope) : zero_vector(&arena, columns),
      columns, length, NULL);
}

/* The longest of the rows offered so far. */
typedef struct {
  Arena *arena;
  size_t columns;
  Int *row;
  Rational square;
} Longest;

static void offer(Longest *longest, const Int *row, ArenaMark start) {
  Rational square = squared_length(longest->arena, row, longest->columns);
  if (rational_compare(longest->arena, square, longest->square) <= 0) {
    arena_rewind(longest->arena, start);
    return;
  }
  longest->square = square;
  for (size_t i = 0; i <= longest->columns; i++) longest->row[i] = int_copy(longest->arena, row[i]);
}

static void offer_pair(Longest *longest, const mk_matrix *vertices, size_t from, size_t to) {
  Arena *arena = longest->arena;
  ArenaMark start = arena_mark(arena);
  Int *row = NEW(arena, Int, longest->columns + 1);
  if (!row) return;
  for (size_t i = 0; i <= longest->columns; i++) row[i] = matrix_row(vertices, from)[i];
  vector_negate(arena, row, longest->columns);
  row_add(arena, row, matrix_row(vertices, to), longest->columns, row);
  offer(longest, row, start);
}

/* In a frame with one scale, a squared distance is a sum of `width` terms of at most 1, each off by
 * less than 3 errors, and rounded `width` times. Only pairs within twice that of the best can win.
 */
static void compare_all_pairs(Longest *longest, const mk_matrix *vertices) {
  mk_context *context = longest->arena->context;
  int width = (int)longest->columns;
  Frame frame;
  if (!frame_open(&frame, longest->arena, vertices, NULL, vertices->rows, NULL, width)) return;
  frame_use_one_scale(&frame);
  double margin = 2 * width * (width + 3) * frame.error;
  double greatest = 0;
  for (size_t from = 0; from < vertices->rows; from++) {
    for (size_t to = vertices->rows - 1; to > from; to--) {
      double square = 0;
      for (int i = 0; i < width; i++) {
        double difference = frame_point(&frame, to)[i] - frame_point(&frame, from)[i];
        square += difference * difference;
      }
      greatest = MAX(greatest, square);
      if (square >= greatest - margin) offer_pair(longest, vertices, from, to);
      if (!context_spend(context, 1 + longest->columns / 16)) return;
    }
  }
}

mk_status mk_diameter(mk_context *context, const mk_polytope *polytope, mk_number *length) {
  enum { MANY_VERTICES = 4000 };
  Arena arena = arena_open(context);
  size_t columns = polytope->vertices->columns;
  Longest longest = {&arena, columns, zero_vector(&arena, columns), {int_of(0), int_of(1)}};
  if (longest.row && polytope->dim <= 3 && polytope->vertices->rows > MANY_VERTICES) {
    mk_polytope *difference = difference_of(context, polytope, polytope);
    for (size_t i = 0; difference && i < difference->vertices->rows && context_spend(context, 16);
         i++)
      offer(&longest, matrix_row(difference->vertices, i), arena_mark(&arena));
    mk_polytope_free(difference);
  } else if (longest.row && polytope->dim > 0) {
    compare_all_pairs(&longest, polytope->vertices);
  }
  return deliver(&arena, longest.row, columns, length, NULL);
}
