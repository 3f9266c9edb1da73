/* Rationals for the formats that hold only binary floats or short decimals. */
#ifndef MK_NUMBER_PRINT_FLOAT_H
#define MK_NUMBER_PRINT_FLOAT_H

#include "number/rational.h"

/* The nearest value. Each fails past the range of its type. */
bool rational_to_double(Arena *arena, Rational value, double *nearest);
bool rational_to_float(Arena *arena, Rational value, float *nearest);

/* All the digits of a decimal that ends; otherwise the shortest decimal of the nearest double. */
void print_real(Arena *arena, Rational value);

#endif
