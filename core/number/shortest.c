/* The shortest decimal of a binary float.
 *
 * The reals that round to the float form an interval. Scaled by the power of ten that makes its
 * width lie in [1, 10), it holds at least one integer and at most one multiple of ten. That
 * multiple, if there is one, is the shortest decimal; otherwise the integer nearest the float is.
 */
#include "number/decimal.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* mantissa * 2^exponent. At a power of two the gap to the float below is half the usual one. */
typedef struct {
  uint64_t mantissa;
  int exponent;
  bool narrow_below, negative;
} Binary;

/* A scaled value, rounded down, and whether that lost anything. */
typedef struct {
  uint64_t floor;
  bool inexact;
} Scaled;

/* The ends of the interval, and twice the float so that its rounding can be read off. */
enum { LOW, TWICE, HIGH, POINTS };

/* Multiplies by 2^twos * 10^tens, for any exponents. */
static void scale_exactly(Arena *arena, const uint64_t *points, int twos, int tens,
                          Scaled *scaled) {
  ArenaMark mark = arena_mark(arena);
  Int up =
      int_shift_left(arena, int_power_of_ten(arena, (size_t)MAX(tens, 0)), (size_t)MAX(twos, 0));
  Int down =
      int_shift_left(arena, int_power_of_ten(arena, (size_t)MAX(-tens, 0)), (size_t)MAX(-twos, 0));
  for (int i = 0; i < POINTS; i++) {
    Int rest;
    Int floor = int_divide(arena, int_multiply(arena, int_of((int64_t)points[i]), up), down, &rest);
    scaled[i] = (Scaled){floor.low, !int_is_zero(rest)};
  }
  arena_rewind(arena, mark);
}

/* The same in 128 bits, which covers doubles from about 1e-11 to 1e15. */
static bool scale_quickly(const uint64_t *points, int twos, int tens, Scaled *scaled) {
  static const uint64_t fives[] = {1,       5,        25,        125,        625,
                                   3125,    15625,    78125,     390625,     1953125,
                                   9765625, 48828125, 244140625, 1220703125, 6103515625};
  int shift = -twos - tens;
  if (tens < 0 || tens > 27 || shift < 1 || shift > 63) return false;
  uint64_t factor = fives[tens / 2] * fives[tens - tens / 2];
  for (int i = 0; i < POINTS; i++) {
    UnsignedWide product = (UnsignedWide)points[i] * factor;
    uint64_t low = (uint64_t)product;
    scaled[i] = (Scaled){(uint64_t)(product >> 64) << (64 - shift) | low >> shift,
                         low << (64 - shift) != 0};
  }
  return true;
}

static uint64_t choose_digits(const Scaled *scaled, bool ends_included) {
  uint64_t least = scaled[LOW].floor + (scaled[LOW].inexact | !ends_included);
  uint64_t greatest = scaled[HIGH].floor - (!scaled[HIGH].inexact & !ends_included);
  uint64_t round = greatest / 10 * 10;
  uint64_t nearest = scaled[TWICE].floor / 2;
  nearest += scaled[TWICE].floor & (scaled[TWICE].inexact | nearest) & 1;
  return round >= least ? round : MIN(MAX(nearest, least), greatest);
}

static bool shortest(Arena *arena, Binary binary, Decimal *decimal) {
  /* floor(log10(width)), from log10(2) and log10(4/3) in 20-bit fixed point. */
  int exponent = (binary.exponent * 315653 - (binary.narrow_below ? 131008 : 0)) >> 20;
  uint64_t quarters = 4 * binary.mantissa;
  const uint64_t points[POINTS] = {quarters - 2 + binary.narrow_below, 2 * quarters, quarters + 2};
  Scaled scaled[POINTS];
  if (!scale_quickly(points, binary.exponent - 2, -exponent, scaled)) {
    scale_exactly(arena, points, binary.exponent - 2, -exponent, scaled);
    if (!context_ok(arena->context)) return false;
  }
  uint64_t digits = choose_digits(scaled, binary.mantissa % 2 == 0);
  /* One trailing zero comes at random, so it goes without a branch. */
  bool ends_in_zero = digits % 10 == 0;
  digits = ends_in_zero ? digits / 10 : digits;
  exponent += ends_in_zero;
  if (digits % 10 == 0) {
    for (; digits % 10000 == 0; digits /= 10000) exponent += 4;
    for (; digits % 10 == 0; digits /= 10) exponent++;
  }
  *decimal =
      (Decimal){int_of(binary.negative ? -(int64_t)digits : (int64_t)digits), int_of(1), exponent};
  return true;
}

ALWAYS_INLINE bool decimal_of_bits(Arena *arena, uint64_t bits, int fraction_bits,
                                   int exponent_bits, Decimal *decimal) {
  uint64_t fraction = bits & ((UINT64_C(1) << fraction_bits) - 1);
  int all_ones = (1 << exponent_bits) - 1;
  int biased = (int)(bits >> fraction_bits) & all_ones;
  if (biased == all_ones)
    return context_fail(arena->context, MK_INVALID, "%s is not a finite number",
                        fraction ? "NaN" : "infinity");
  if (biased == 0 && fraction == 0) {
    *decimal = decimal_of_integer(0);
    return true;
  }
  Binary binary = {.mantissa = fraction | (uint64_t)(biased > 0) << fraction_bits,
                   .exponent = MAX(biased, 1) - all_ones / 2 - fraction_bits,
                   .narrow_below = fraction == 0 && biased > 1,
                   .negative = bits >> (fraction_bits + exponent_bits)};
  return shortest(arena, binary, decimal);
}

bool decimal_of_double(Arena *arena, double value, Decimal *decimal) {
  /* Not below 1: a host that flushes subnormals makes them compare equal to zero. */
  if (fabs(value) >= 1 && fabs(value) <= 0x1p53 && value == (double)(int64_t)value) {
    *decimal = decimal_of_integer((int64_t)value);
    return true;
  }
  uint64_t bits = 0;
  memcpy(&bits, &value, sizeof bits);
  return decimal_of_bits(arena, bits, DBL_MANT_DIG - 1, 11, decimal);
}

bool decimal_of_float(Arena *arena, float value, Decimal *decimal) {
  uint32_t bits = 0;
  memcpy(&bits, &value, sizeof bits);
  return decimal_of_bits(arena, bits, FLT_MANT_DIG - 1, 8, decimal);
}
