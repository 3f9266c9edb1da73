/* Exact numbers as text, appended to the context's output. The arena is scratch space. */
#ifndef MK_NUMBER_PRINT_H
#define MK_NUMBER_PRINT_H

#include "number/matrix.h"

void print_int(Arena *arena, Int value);

/* In lowest terms: 3, -1/3. */
void print_fraction(Arena *arena, Rational value);

/* All digits and no exponent. Writes nothing, and returns false, if the decimal does not end. */
bool print_decimal(Arena *arena, Rational value);

/* A decimal where that ends, or else a fraction in quotes. */
void print_json_number(Arena *arena, Rational value);
void print_json_row(Arena *arena, const mk_matrix *matrix, size_t row);
void print_json_matrix(Arena *arena, const mk_matrix *matrix);

#endif
