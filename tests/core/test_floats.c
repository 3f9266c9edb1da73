/* From binary floats to their shortest decimals, and from rationals to the nearest double. */
#include "number/decimal.h"
#include "support/random.h"
#include "support/reference.h"

#include <fenv.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TEXT_ROOM = 40 };

static bool reads_back(double value, bool single, int digits, int rounding, char *text) {
  fesetround(rounding);
  (void)snprintf(text, TEXT_ROOM, "%.*e", digits - 1, value);
  fesetround(FE_TONEAREST);
  return (single ? strtof(text, NULL) : strtod(text, NULL)) == value;
}

/* At a power of two the nearest decimal of some length may fail where the next one out does not. */
static bool has_decimal(double value, bool single, int digits, char *text) {
  return reads_back(value, single, digits, FE_TONEAREST, text) ||
         reads_back(value, single, digits, value > 0 ? FE_UPWARD : FE_DOWNWARD, text);
}

static void check_shortest(double value, bool single) {
  if (!isfinite(value)) return;
  char text[TEXT_ROOM];
  int digits = single ? FLT_DECIMAL_DIG : DBL_DECIMAL_DIG;
  while (digits > 1 && has_decimal(value, single, digits - 1, text)) digits--;
  assert_true(has_decimal(value, single, digits, text));
  Decimal expected;
  Decimal actual;
  assert_true(decimal_parse(scratch, text, strlen(text), &expected));
  assert_true(single ? decimal_of_float(scratch, (float)value, &actual)
                     : decimal_of_double(scratch, value, &actual));
  Rational exact = decimal_rational(scratch, actual);
  if (rational_compare(scratch, exact, decimal_rational(scratch, expected)) != 0)
    fail_msg("%a is %s, not %lde%d", value, text, (long)actual.digits.low, actual.exponent);
  if (!single) assert_true(rational_nearest(scratch, exact) == value);
  release_kept();
}

static void check_with_neighbours(double value) {
  check_shortest(value, false);
  check_shortest(nextafter(value, 0), false);
  check_shortest(-nextafter(value, INFINITY), false);
  check_shortest((float)value, true);
  check_shortest(nextafterf((float)value, 0), true);
  check_shortest(-nextafterf((float)value, INFINITY), true);
}

static void powers_of_two_and_ten_are_shortest(void **state) {
  for (int exponent = -1074; exponent <= 1024; exponent++)
    check_with_neighbours(ldexp(1, exponent));
  for (int exponent = -324; exponent <= 308; exponent++) check_with_neighbours(pow(10, exponent));
}

static void subnormals_are_shortest(void **state) {
  for (int i = 0; i < 300; i++) {
    check_shortest(i * DBL_TRUE_MIN, false);
    check_shortest((float)i * FLT_TRUE_MIN, true);
  }
}

static void random_floats_are_shortest(void **state) {
  for (int round = 0; round < 4000; round++) {
    double fraction = ldexp((double)(random_word() >> 11), -53);
    check_shortest(ldexp(fraction, random_between(-1074, 1024)), false);
    check_shortest(ldexp(fraction, random_between(-45, 70)), false);
    check_shortest((float)ldexp(fraction, random_between(-149, 128)), true);
    check_shortest(random_between(-99999, 99999) / 1000.0, false);
    check_shortest(ldexp(random_between(1, 999), random_between(-30, 70)), round % 2);
  }
}

static void infinities_and_nan_are_refused(void **state) {
  Decimal decimal;
  assert_false(decimal_of_double(scratch, NAN, &decimal));
  assert_fails(context_finish(context), MK_INVALID, "NaN is not a finite number");
  assert_false(decimal_of_double(scratch, -INFINITY, &decimal));
  assert_fails(context_finish(context), MK_INVALID, "infinity is not a finite number");
  assert_false(decimal_of_float(scratch, INFINITY, &decimal));
  assert_fails(context_finish(context), MK_INVALID, "infinity is not a finite number");
}

static void nearest_agrees_with_strtod(void **state) {
  for (int round = 0; round < 10000; round++) {
    char text[2 * TEXT_ROOM];
    int size = snprintf(text, sizeof text, "%ld.%lue%d", (long)random_word() >> round % 64,
                        random_word() >> round % 61, random_between(-350, 310));
    Decimal decimal;
    assert_true(decimal_parse(scratch, text, size, &decimal));
    if (rational_nearest(scratch, decimal_rational(scratch, decimal)) != strtod(text, NULL))
      fail_msg("%s", text);
    release_kept();
  }
}

/* (mantissa + 1/2 + nudge / (3 * 2^100)) * 2^exponent */
static double round_near_tie(int64_t mantissa, int nudge, int exponent) {
  Int top = int_add(scratch, int_shift_left(scratch, int_of(6 * mantissa + 3), 99), int_of(nudge));
  return rational_nearest(scratch,
                          (Rational){int_shift_left(scratch, top, MAX(exponent, 0)),
                                     int_shift_left(scratch, int_of(3), 100 - MIN(exponent, 0))});
}

static void ties_go_to_even(void **state) {
  const int64_t top = INT64_C(1) << DBL_MANT_DIG;
  const struct {
    int64_t mantissa;
    int exponent;
  } cases[] = {{0, -1074},   {1, -1074},     {top / 2 - 1, -1074}, {top / 2, 0},
               {top - 1, 0}, {top - 2, 971}, {top - 1, 971},       {top / 2 + 1, -80}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    int64_t mantissa = cases[i].mantissa;
    int exponent = cases[i].exponent;
    double below = ldexp((double)mantissa, exponent);
    double above = ldexp((double)(mantissa + 1), exponent);
    assert_true(round_near_tie(mantissa, -1, exponent) == below);
    assert_true(round_near_tie(mantissa, 0, exponent) == (mantissa % 2 ? above : below));
    assert_true(round_near_tie(mantissa, 1, exponent) == above);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(powers_of_two_and_ten_are_shortest), TEST(subnormals_are_shortest),
      TEST(random_floats_are_shortest),         TEST(infinities_and_nan_are_refused),
      TEST(nearest_agrees_with_strtod),         TEST(ties_go_to_even),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
