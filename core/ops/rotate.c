/* Exact rotations. Whole quarter turns are split off. For the rest, a short fraction p / q near the
 * tangent of half the angle gives the Pythagorean triple (q^2 - p^2, 2pq, q^2 + p^2). */
#include "number/fixed.h"
#include "ops/image.h"
#include "ops/operands.h"

#include <inttypes.h>

typedef struct {
  size_t from, to;
  Int cosine, sine, denominator;
} Rotation;

/* The angle then errs by at most 2^-46 radians, which is 8.2e-13 degrees. */
#define TANGENT_ERROR (FIXED_ONE >> 47)

typedef struct {
  int64_t p, q;
} Fraction;

/* The fraction of least denominator within TANGENT_ERROR of a value in [0, 1), from the continued
 * fraction that the ends of that interval share. */
static Fraction simplest_near(Fixed value) {
  if (value <= TANGENT_ERROR) return (Fraction){0, 1};
  Fraction low = {value - TANGENT_ERROR, FIXED_ONE};
  Fraction high = {value + TANGENT_ERROR, FIXED_ONE};
  Fraction before = {0, 1};
  Fraction last = {1, 0};
  for (;;) {
    int64_t whole = (low.p + low.q - 1) / low.q;
    bool fits = whole <= high.p / high.q;
    if (!fits) whole--;
    Fraction next = {whole * last.p + before.p, whole * last.q + before.q};
    if (fits) return next;
    before = last;
    last = next;
    Fraction inverse_of_low = {low.q, low.p - whole * low.q};
    low = (Fraction){high.q, high.p - whole * high.q};
    high = inverse_of_low;
  }
}

/* Splits |degrees| into 0 to 4 quarter turns and a rest of at most 45 degrees either way, as a
 * fraction of a turn. Ties go to an even count, so that 315 and -45 agree. */
static int split_angle(Arena *arena, Rational degrees, Fixed *rest) {
  Int turn = int_multiply(arena, degrees.denominator, int_of(360));
  Int quarter = int_multiply(arena, degrees.denominator, int_of(90));
  Int angle = int_of(0);
  int_divide(arena, int_abs(arena, degrees.numerator), turn, &angle);
  int quarters = (int)int_divide(arena, angle, quarter, &angle).low;
  if (int_compare(int_add(arena, angle, angle), quarter) + quarters % 2 > 0) {
    quarters++;
    angle = int_subtract(arena, angle, quarter);
  }
  *rest = fixed_ratio(arena, angle, turn);
  return quarters;
}

static void set_angle(Arena *arena, Rotation *rotation, Rational degrees) {
  Fixed rest = 0;
  int quarters = split_angle(arena, degrees, &rest);
  if (!context_ok(arena->context)) return;
  Bearing half = fixed_bearing(rest < 0 ? -rest : rest, 2 * FIXED_ONE);
  Fraction tangent = simplest_near(fixed_divide(half.sine, half.cosine));
  Wide p = rest < 0 ? -tangent.p : tangent.p;
  Wide q = tangent.q;
  Wide cosine = q * q - p * p;
  Wide sine = 2 * p * q;
  for (int i = 0; i < quarters; i++) {
    Wide turned = -sine;
    sine = cosine;
    cosine = turned;
  }
  rotation->cosine = int_of_wide(arena, cosine);
  rotation->sine = int_of_wide(arena, int_sign(degrees.numerator) < 0 ? -sine : sine);
  rotation->denominator = int_of_wide(arena, q * q + p * p);
}

static void rotate_point(Arena *arena, const void *map, const Int *point, size_t columns,
                         Int *image) {
  const Rotation *rotation = map;
  Int x = point[rotation->from];
  Int y = point[rotation->to];
  for (size_t i = 0; i <= columns; i++)
    image[i] = int_multiply(arena, point[i], rotation->denominator);
  image[rotation->from] = int_cross(arena, x, rotation->cosine, y, rotation->sine);
  image[rotation->to] = int_cross(arena, x, rotation->sine, int_negate(arena, y), rotation->cosine);
}

static bool check_axis(mk_context *context, const mk_polytope *polytope, int64_t axis) {
  return (axis >= 1 && axis <= ambient_dim(polytope)) ||
         context_fail(context, MK_INVALID,
                      "there is no axis %" PRId64
                      ": axes count from 1, and the polytope has ambient dimension %d",
                      axis, ambient_dim(polytope));
}

mk_status mk_rotate(mk_context *context, const mk_polytope *polytope, const mk_matrix *degrees,
                    int64_t from_axis, int64_t to_axis, mk_polytope **result) {
  if (check_scalar(context, degrees, "the angle") && check_axis(context, polytope, from_axis) &&
      check_axis(context, polytope, to_axis) && from_axis == to_axis)
    context_fail(context, MK_INVALID, "the two axes must differ, but both are %" PRId64, to_axis);
  if (!context_ok(context)) return polytope_deliver(context, NULL, result);
  Arena arena = arena_open(context);
  Rotation rotation = {.from = (size_t)from_axis - 1, .to = (size_t)to_axis - 1};
  set_angle(&arena, &rotation, matrix_entry(degrees, 0, 0));
  mk_matrix *images =
      map_vertices(context, polytope, polytope->vertices->columns, rotate_point, &rotation);
  arena_close(&arena);
  return polytope_deliver(context, image_renumbered(context, polytope, images), result);
}
