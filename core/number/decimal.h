/* Numbers on their way in: from text, and from binary floats, which mean what they print as. */
#ifndef MK_NUMBER_DECIMAL_H
#define MK_NUMBER_DECIMAL_H

#include "number/rational.h"

/* digits * 10^exponent / divisor. The power stays apart so that a row of decimals finds its common
 * denominator without a gcd. The divisor is positive, and 1 unless the text was a fraction. */
typedef struct {
  Int digits, divisor;
  int exponent;
} Decimal;

static inline Decimal decimal_of_integer(int64_t value) {
  return (Decimal){int_of(value), int_of(1), 0};
}

/* The shortest decimal that reads back as the value; the closest one, if there are several. */
bool decimal_of_double(Arena *arena, double value, Decimal *decimal);
bool decimal_of_float(Arena *arena, float value, Decimal *decimal);

/* Reads the longest prefix that is a number ("-2.", ".5", "1e-40", "1/3") and returns its length.
 * Returns 0 where there is none, and also on failure: a zero denominator, or a limit. */
size_t decimal_scan(Arena *arena, const char *text, size_t size, Decimal *decimal);

/* Reads text that must be one number, perhaps between blanks, or fails with the cause. */
bool decimal_parse(Arena *arena, const char *text, size_t size, Decimal *decimal);

Rational decimal_rational(Arena *arena, Decimal decimal);

#endif
