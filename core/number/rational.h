/* Single rationals. As with Int, results live in the given arena, and a failure is sticky. */
#ifndef MK_NUMBER_RATIONAL_H
#define MK_NUMBER_RATIONAL_H

#include "number/integer.h"

/* The denominator is positive. The fraction need not be in lowest terms. */
typedef struct {
  Int numerator, denominator;
} Rational;

Rational rational_reduce(Arena *arena, Rational a);
Rational rational_subtract(Arena *arena, Rational a, Rational b);
int rational_compare(Arena *arena, Rational a, Rational b);

/* The nearest double, ties to even. */
double rational_nearest(Arena *arena, Rational a);

/* The same for a binary format no wider than double, described as in <float.h>. */
double rational_round(Arena *arena, Rational a, int digits, int min_exponent);

/* The value as hosts are given it. */
mk_number rational_number(Arena *arena, Rational a);

#endif
