/* Rounding vertices to decimals. */
#include "ops/image.h"

/* To multiples of numerator / denominator, one of which is 1. */
static void round_point(Arena *arena, const void *map, const Int *point, size_t columns,
                        Int *image) {
  const Rational *step = map;
  Int divisor = int_multiply(arena, point[columns], step->numerator);
  for (size_t i = 0; i < columns; i++) {
    Int rest = int_of(0);
    Int steps = int_divide(arena, int_multiply(arena, point[i], step->denominator), divisor, &rest);
    if (int_compare(int_abs(arena, int_add(arena, rest, rest)), divisor) >= 0)
      steps = int_add(arena, steps, int_of(int_sign(point[i])));
    image[i] = int_multiply(arena, steps, step->numerator);
  }
  image[columns] = step->denominator;
}

/* Whether every coordinate is a decimal of at most `digits` places. A denominator of b bits that
 * divides any power of ten divides 10^b. */
static bool is_rounded(Arena *arena, const mk_matrix *points, uint64_t digits) {
  Int power = int_of(1);
  size_t places = 0;
  for (size_t row = 0; row < points->rows; row++) {
    const Int *point = matrix_row(points, row);
    Int denominator = point[points->columns];
    size_t wanted = MIN(digits, int_bits(denominator));
    if (wanted > places) {
      places = MIN(digits, 2 * wanted);
      power = int_power_of_ten(arena, places);
    }
    ArenaMark mark = arena_mark(arena);
    Int rest = int_of(0);
    Int gcd = vector_gcd(arena, denominator, point, points->columns);
    int_divide(arena, power, int_divide(arena, denominator, gcd, NULL), &rest);
    arena_rewind(arena, mark);
    if (!int_is_zero(rest) || !context_spend(arena->context, 4)) return false;
  }
  return true;
}

static mk_polytope *rounded(Arena *arena, const mk_polytope *polytope, int64_t digits) {
  mk_context *context = arena->context;
  if (digits >= 0 && is_rounded(arena, polytope->vertices, (uint64_t)digits))
    return mk_polytope_retain(polytope);
  /* More places than this change nothing. To the left, everything rounds to zero. To the right, a
   * coordinate that moves gets so close to where it was that its denominator is past the limit. */
  size_t places = (size_t)(digits < 0 ? -MAX(digits, -MAX_COORDINATE_BITS / 3)
                                      : MIN(digits, 2 * MAX_COORDINATE_BITS / 3));
  Int power = int_power_of_ten(arena, places);
  Rational step = digits < 0 ? (Rational){power, int_of(1)} : (Rational){int_of(1), power};
  if (!context_ok(context)) return NULL;
  return image_by_hull(
      context, map_vertices(context, polytope, polytope->vertices->columns, round_point, &step));
}

mk_status mk_round(mk_context *context, const mk_polytope *polytope, int64_t digits,
                   mk_polytope **result) {
  Arena arena = arena_open(context);
  mk_polytope *hull = rounded(&arena, polytope, digits);
  arena_close(&arena);
  return polytope_deliver(context, hull, result);
}
