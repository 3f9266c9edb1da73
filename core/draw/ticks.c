#include "draw/ticks.h"

#include "draw/markup.h"

#include <stdlib.h>

enum { MOST_STEPS = 8, LEAST_LONG_LABEL = 100000, BASE_MULTIPLE = 1000, WORD_DIGITS = 18 };

static Rational scaled(Arena *arena, Int digits, int exponent) {
  Int power = int_power_of_ten(arena, (size_t)abs(exponent));
  return exponent < 0 ? (Rational){digits, power}
                      : (Rational){int_multiply(arena, digits, power), int_of(1)};
}

/* A lower bound on the decimal logarithm of a positive number, that is off by less than 4. */
static int rough_logarithm(Rational value) {
  int64_t bits = (int64_t)int_bits(value.numerator) - (int64_t)int_bits(value.denominator);
  return (int)(bits * 30103 / 100000) - 2;
}

/* The least round step of which MOST_STEPS cover the length. */
static Rational choose_step(Ticks *ticks, Arena *arena, Rational length) {
  static const int strides[] = {1, 2, 5};
  int least_exponent = rough_logarithm(length) - 1;
  for (int i = 0; context_ok(arena->context); i++) {
    ticks->stride = strides[i % 3];
    ticks->exponent = least_exponent + i / 3;
    Rational reach = scaled(arena, int_of((int64_t)MOST_STEPS * ticks->stride), ticks->exponent);
    if (rational_compare(arena, reach, length) >= 0) break;
  }
  return scaled(arena, int_of(ticks->stride), ticks->exponent);
}

/* value / step, rounded down if `direction` is -1 and up if it is 1. */
static Int whole_steps(Arena *arena, Rational value, Rational step, int direction) {
  Int rest = int_of(0);
  Int steps = int_divide(arena, int_multiply(arena, value.numerator, step.denominator),
                         int_multiply(arena, value.denominator, step.numerator), &rest);
  return int_sign(rest) == direction ? int_add(arena, steps, int_of(direction)) : steps;
}

static Axis choose_axis(const Ticks *ticks, Arena *arena, Rational step, Rational low,
                        Rational high) {
  Int below = whole_steps(arena, low, step, -1);
  Axis axis = {.steps =
                   (int)int_wide(int_subtract(arena, whole_steps(arena, high, step, 1), below))};
  if (axis.steps == 0) {
    below = int_subtract(arena, below, int_of(1));
    axis.steps = 2;
  }
  Int first = int_multiply(arena, below, int_of(ticks->stride));
  if (int_compare(int_abs(arena, first), int_of(LEAST_LONG_LABEL)) >= 0) {
    Int pushed = int_add(arena, first, int_of((int64_t)int_sign(first) * BASE_MULTIPLE / 2));
    Int multiples = int_divide(arena, pushed, int_of(BASE_MULTIPLE), NULL);
    axis.base = int_multiply(arena, multiples, int_of(BASE_MULTIPLE));
  }
  axis.first = (int)int_wide(int_subtract(arena, first, axis.base));
  Rational start = scaled(arena, first, ticks->exponent);
  axis.middle =
      (scene_length(arena, start, low, step) + scene_length(arena, start, high, step)) / 2;
  return axis;
}

/* A point has no size, so its distance from the origin sets the step. */
static Rational length_to_cover(Arena *arena, const Scene *scene) {
  Rational longest = {int_of(0), int_of(1)};
  for (int i = 0; scene->sum.polytope->dim == 0 && i < scene->ambient_dim; i++) {
    Rational size = {int_abs(arena, scene->sum.low[i].numerator), scene->sum.low[i].denominator};
    if (rational_compare(arena, size, longest) > 0) longest = size;
  }
  return int_is_zero(longest.numerator) ? scene->unit : longest;
}

bool ticks_choose(Ticks *ticks, Arena *arena, const Scene *scene) {
  *ticks = (Ticks){0};
  Rational length = length_to_cover(arena, scene);
  Rational step = choose_step(ticks, arena, length);
  ticks->unit = scene_length(arena, (Rational){int_of(0), int_of(1)}, length, step);
  for (int i = 0; i < scene->ambient_dim && context_ok(arena->context); i++)
    ticks->axes[i] = choose_axis(ticks, arena, step, scene->sum.low[i], scene->sum.high[i]);
  return context_ok(arena->context);
}

/* Writes the digits of a positive number with `whole` of them before the point. */
static void write_digits(mk_context *context, int64_t value, int count, int whole) {
  int64_t place = 1;
  for (int i = 1; i < count; i++) place *= 10;
  for (int i = MIN(whole - 1, 0); i < MAX(count, whole); i++) {
    if (i == whole) output_char(context, '.');
    bool is_padding = i < 0 || place == 0;
    output_char(context, (char)('0' + (is_padding ? 0 : value / place % 10)));
    if (!is_padding) place /= 10;
  }
}

void ticks_write_number(Arena *arena, Int digits, int exponent) {
  mk_context *context = arena->context;
  Int size = int_abs(arena, digits);
  bool is_exact = true;
  while (context_ok(context) && int_compare(size, int_power_of_ten(arena, WORD_DIGITS)) >= 0) {
    int cut = MAX(1, rough_logarithm((Rational){size, int_of(1)}) - WORD_DIGITS);
    Int rest = int_of(0);
    size = int_divide(arena, size, int_power_of_ten(arena, (size_t)cut), &rest);
    is_exact &= int_is_zero(rest);
    exponent += cut;
  }
  int64_t value = context_ok(context) ? (int64_t)size.low : 0;
  if (value == 0) exponent = 0;
  for (; value > 0 && value % 10 == 0; value /= 10) exponent++;
  int count = 1;
  for (int64_t rest = value; rest >= 10; rest /= 10) count++;
  int whole = count + exponent;
  bool is_plain = whole > -4 && (whole <= 7 || exponent <= 3);
  markup(context, "%s%s", is_exact ? "" : "about ", int_sign(digits) < 0 ? "-" : "");
  write_digits(context, value, count, is_plain ? whole : 1);
  if (!is_plain) markup(context, "e%d", whole - 1);
}
