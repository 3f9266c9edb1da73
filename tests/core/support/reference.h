/* GMP's own integers and rationals, as the reference for ours. */
#ifndef MK_TESTS_REFERENCE_H
#define MK_TESTS_REFERENCE_H

#include "harness.h"
#include "number/matrix.h"

#include <gmp.h>

/* The result lives in `scratch`. */
Int int_from_mpz(const mpz_t value);

void mpz_from_int(mpz_t result, Int value);
void mpq_from_rational(mpq_t result, Rational value);

/* From entries stored row by row. The result is kept. */
mk_matrix *matrix_from_rationals(mpq_t *entries, size_t rows, size_t columns);

/* The entries row by row, to be freed with rationals_free. */
mpq_t *rationals_from_matrix(const mk_matrix *matrix);

/* Either sign and exactly `bits` bits, often in the long runs that provoke carries. */
void random_mpz(mpz_t result, int bits);
Int random_int(int bits);

/* Also checks that the value has the one form that an Int allows for it. */
#define assert_int_is(actual, expected) check_int(actual, expected, __FILE__, __LINE__)

void check_int(Int actual, const mpz_t expected, const char *file, int line);

/* Brings a matrix, stored row by row, to echelon form. Returns its rank. If `determinant` is not
 * NULL, the matrix is square. */
int eliminate(mpq_t *entries, int rows, int columns, mpq_t determinant);

void rationals_dot(mpq_t result, mpq_t *a, mpq_t *b, size_t count);

/* An array of zeros. */
mpq_t *rationals_new(size_t count);
void rationals_free(mpq_t *values, size_t count);

#endif
