/* Rows of rationals in homogeneous form: `columns` numerators, then the row's positive denominator.
 * Rows need not be in lowest terms. Decimal input shares one denominator among all rows, so that
 * geometry runs on the numerators alone. Unrelated denominators stay apart, since their common
 * multiple would be as long as the whole input. */
#ifndef MK_NUMBER_MATRIX_H
#define MK_NUMBER_MATRIX_H

#include "number/rational.h"

struct mk_matrix {
  size_t rows, columns;
  Int *entries;
  bool shares_denominator; /* if set, all rows have the same one */
  Arena arena;             /* holds the matrix itself, its entries and their limbs */
};

static inline Int *matrix_row(const mk_matrix *matrix, size_t row) {
  return matrix->entries + row * (matrix->columns + 1);
}

static inline Rational matrix_entry(const mk_matrix *matrix, size_t row, size_t column) {
  const Int *entries = matrix_row(matrix, row);
  return (Rational){entries[column], entries[matrix->columns]};
}

/* The caller fills every entry, denominators too, with values that live in the matrix's arena. */
mk_matrix *matrix_new(mk_context *context, size_t rows, size_t columns);

/* Copies numerators and denominator into a row. */
void matrix_set_row(mk_matrix *matrix, size_t row, const Int *values);

/* Returns the matrix, or frees it and returns NULL if the context has failed. */
mk_matrix *matrix_checked(mk_context *context, mk_matrix *matrix);

/* The given rows, or the first `count` if `rows` is NULL. */
mk_matrix *matrix_select(mk_context *context, const mk_matrix *source, const uint32_t *rows,
                         size_t count);

/* The least common multiple of the denominators; zero if it has more than `max_bits`. */
Int matrix_common_denominator(Arena *arena, const mk_matrix *matrix, size_t max_bits);

/* Gives all rows a denominator that is a multiple of each of theirs. */
void matrix_scale_to(mk_matrix *matrix, Arena *scratch, Int common);

/* Gives all rows one denominator, unless that would make the numbers much longer. */
bool matrix_share_denominator(mk_matrix *matrix);

/* Checks the limit on the size of coordinates, after reducing rows that are past it. */
bool matrix_limit_size(mk_matrix *matrix);

/* The same for one homogeneous row. Returns whether it had to be reduced. */
bool row_limit_size(Arena *arena, Int *row, size_t columns);

/* Lexicographic order of two rows of one length. */
int matrix_compare_rows(Arena *scratch, const mk_matrix *a, size_t a_row, const mk_matrix *b,
                        size_t b_row);

/* A positive integer multiple of row `to` minus row `from`, on `count` of the axes. NULL `axes`
 * means the first ones. */
void matrix_direction(Arena *arena, const mk_matrix *matrix, size_t from, size_t to,
                      const int *axes, int count, Int *direction);

/* The sum of two homogeneous rows, over the least common multiple of their denominators. */
void row_add(Arena *arena, const Int *a, const Int *b, size_t columns, Int *sum);

Int vector_dot(Arena *arena, const Int *a, const Int *b, size_t count);
void vector_negate(Arena *arena, Int *vector, size_t count);

/* The gcd of `seed` and the entries. */
Int vector_gcd(Arena *arena, Int seed, const Int *vector, size_t count);

/* Divides the entries by their gcd. With the denominator counted in, this reduces a row. */
void vector_reduce(Arena *arena, Int *vector, size_t count);

#endif
