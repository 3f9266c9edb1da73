#include "number/rational.h"

#include <float.h>
#include <math.h>

Rational rational_reduce(Arena *arena, Rational a) {
  Int gcd = int_gcd(arena, a.numerator, a.denominator);
  return (Rational){int_divide(arena, a.numerator, gcd, NULL),
                    int_divide(arena, a.denominator, gcd, NULL)};
}

Rational rational_subtract(Arena *arena, Rational a, Rational b) {
  if (int_equal(a.denominator, b.denominator))
    return (Rational){int_subtract(arena, a.numerator, b.numerator), a.denominator};
  return (Rational){int_cross(arena, a.numerator, b.denominator, b.numerator, a.denominator),
                    int_multiply(arena, a.denominator, b.denominator)};
}

int rational_compare(Arena *arena, Rational a, Rational b) {
  if (int_equal(a.denominator, b.denominator)) return int_compare(a.numerator, b.numerator);
  ArenaMark mark = arena_mark(arena);
  int order = int_compare(int_multiply(arena, a.numerator, b.denominator),
                          int_multiply(arena, b.numerator, a.denominator));
  arena_rewind(arena, mark);
  return order;
}

/* Rounds (bits + a fraction, which is positive if `inexact`) * 2^exponent. */
static double round_to_digits(uint64_t bits, bool inexact, int exponent, int digits,
                              int min_exponent) {
  int dropped = MAX(64 - __builtin_clzll(bits) - digits, min_exponent - digits - exponent);
  if (dropped >= 64) return 0;
  uint64_t kept = bits >> dropped;
  uint64_t rest = bits - (kept << dropped);
  uint64_t half = UINT64_C(1) << (dropped - 1);
  kept += rest > half || (rest == half && (inexact || kept % 2));
  return ldexp((double)kept, exponent + dropped);
}

double rational_nearest(Arena *arena, Rational a) {
  if (int_bits(a.numerator) <= DBL_MANT_DIG && int_bits(a.denominator) <= DBL_MANT_DIG &&
      !int_is_zero(a.denominator))
    return (double)(int64_t)a.numerator.low / (double)(int64_t)a.denominator.low;
  return rational_round(arena, a, DBL_MANT_DIG, DBL_MIN_EXP);
}

double rational_round(Arena *arena, Rational a, int digits, int min_exponent) {
  int top_bits = (int)int_bits(a.numerator);
  int bottom_bits = (int)int_bits(a.denominator);
  if (top_bits == 0) return 0;
  ArenaMark mark = arena_mark(arena);
  /* The quotient gets 56 or 57 bits. */
  int shift = 56 - top_bits + bottom_bits;
  Int top = int_shift_left(arena, int_abs(arena, a.numerator), (size_t)MAX(shift, 0));
  Int bottom = int_shift_left(arena, a.denominator, (size_t)MAX(-shift, 0));
  Int rest;
  Int quotient = int_divide(arena, top, bottom, &rest);
  arena_rewind(arena, mark);
  if (!context_ok(arena->context)) return 0;
  return int_sign(a.numerator) *
         round_to_digits(quotient.low, !int_is_zero(rest), -shift, digits, min_exponent);
}

mk_number rational_number(Arena *arena, Rational a) {
  Int rest;
  Int whole = int_divide(arena, a.numerator, a.denominator, &rest);
  if (int_is_zero(rest) && int_is_word(whole))
    return (mk_number){true, (int64_t)whole.low, (double)(int64_t)whole.low};
  return (mk_number){.nearest = rational_nearest(arena, a)};
}
