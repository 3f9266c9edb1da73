/* Dot products of integers as doubles, with a bound on the error. A value that is too long becomes
 * NaN, which proves no comparison, so that the caller falls back on exact arithmetic. */
#ifndef MK_LINEAR_ESTIMATE_H
#define MK_LINEAR_ESTIMATE_H

#include "number/integer.h"

#include <math.h>

typedef struct {
  double value, error;
} Estimate;

/* Below 2^500 in size, so that no product of two overflows and no quotient underflows. */
static inline double int_estimate(Int a) {
  enum { HIGHEST_EXPONENT = 500 - 64 };
  if (int_is_word(a)) return (double)(int64_t)a.low;
  int exponent = 0;
  double mantissa = int_approximate(a, &exponent);
  return exponent < HIGHEST_EXPONENT ? ldexp(mantissa, exponent) : (double)NAN;
}

/* The quotient is result * 2^exponent, within a relative error of 2^-51, at any length. */
static inline double approximate_quotient(Int numerator, Int denominator, int *exponent) {
  int below = 0;
  double quotient = int_approximate(numerator, exponent) / int_approximate(denominator, &below);
  *exponent -= below;
  return quotient;
}

/* Adds one of `count` terms, whose factors are each within a relative 2^-51. The error leaves room
 * for one division by such a factor, and for the rounding of a comparison, also where a directed
 * rounding mode doubles every error. */
static inline void estimate_add(Estimate *sum, double a, double b, size_t count) {
  sum->value += a * b;
  sum->error += fabs(a * b) * ((double)(count + 16) * 0x1p-52);
}

#endif
