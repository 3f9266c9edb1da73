#include "reference.h"

#include "number/builder.h"
#include "random.h"

#include <stdlib.h>
#include <string.h>

Int int_from_mpz(const mpz_t value) {
  size_t size = mpz_size(value);
  Big *big = big_new(scratch, size);
  assert_non_null(big);
  memcpy(big->limbs, mpz_limbs_read(value), size * sizeof(uint64_t));
  return big_finish(big, size, mpz_sgn(value) < 0);
}

void mpz_from_int(mpz_t result, Int value) {
  uint64_t storage[2];
  Limbs view = int_limbs(value, storage);
  mpz_import(result, view.size, -1, sizeof(uint64_t), 0, 0, view.limbs);
  if (view.negative) mpz_neg(result, result);
}

void mpq_from_rational(mpq_t result, Rational value) {
  assert_int_equal(int_sign(value.denominator), 1);
  mpz_from_int(mpq_numref(result), value.numerator);
  mpz_from_int(mpq_denref(result), value.denominator);
  mpq_canonicalize(result);
}

mk_matrix *matrix_from_rationals(mpq_t *entries, size_t rows, size_t columns) {
  Builder builder = builder_open(context);
  for (size_t i = 0; i < rows * columns; i++) {
    Int top = int_copy(&builder.arena, int_from_mpz(mpq_numref(entries[i])));
    Int bottom = int_copy(&builder.arena, int_from_mpz(mpq_denref(entries[i])));
    builder_add(&builder, (Decimal){top, bottom, 0});
    if ((i + 1) % columns == 0) builder_end_row(&builder);
  }
  mk_matrix *matrix = builder_finish(&builder);
  assert_ok(context_finish(context));
  return keep_matrix(matrix);
}

mpq_t *rationals_from_matrix(const mk_matrix *matrix) {
  mpq_t *entries = rationals_new(matrix->rows * matrix->columns);
  for (size_t i = 0; i < matrix->rows * matrix->columns; i++)
    mpq_from_rational(entries[i], matrix_entry(matrix, i / matrix->columns, i % matrix->columns));
  return entries;
}

void random_mpz(mpz_t result, int bits) {
  mpz_set_ui(result, 0);
  if (bits == 0) return;
  int size = (bits + 63) / 64;
  bool in_runs = random_between(0, 1);
  uint64_t *limbs = mpz_limbs_write(result, size);
  for (int i = 0; i < size; i++) {
    int kind = in_runs ? random_between(0, 4) : 4;
    limbs[i] = kind == 4 ? random_word() : -(uint64_t)(kind % 2);
  }
  limbs[size - 1] = (limbs[size - 1] | UINT64_C(1) << 63) >> (64 * size - bits);
  mpz_limbs_finish(result, random_between(0, 1) ? size : -size);
}

Int random_int(int bits) {
  mpz_t value;
  mpz_init(value);
  random_mpz(value, bits);
  Int result = int_from_mpz(value);
  mpz_clear(value);
  return result;
}

void check_int(Int actual, const mpz_t expected, const char *file, int line) {
  check_status(context->status, MK_OK, "", file, line);
  mpz_t value;
  mpz_init(value);
  mpz_from_int(value, actual);
  bool same = mpz_cmp(value, expected) == 0;
  if (!same) gmp_printf("%#Zx is not %#Zx\n", value, expected);
  if (mpz_sgn(value) < 0) mpz_com(value, value);
  bool needs_limbs = mpz_sizeinbase(value, 2) > 126;
  mpz_clear(value);
  if (!same || int_is_big(actual) != needs_limbs ||
      (needs_limbs && (size_t)labs(actual.big->size) != mpz_size(expected)))
    _fail(file, line);
}

static void clear_below(mpq_t *pivot_row, int rows, int columns, int column) {
  mpq_t term;
  mpq_init(term);
  for (int row = 1; row < rows; row++) {
    mpq_t *target = pivot_row + row * columns;
    if (mpq_sgn(target[column]) == 0) continue;
    mpq_div(target[column], target[column], pivot_row[column]);
    for (int i = column + 1; i < columns; i++) {
      mpq_mul(term, target[column], pivot_row[i]);
      mpq_sub(target[i], target[i], term);
    }
    mpq_set_ui(target[column], 0, 1);
  }
  mpq_clear(term);
}

int eliminate(mpq_t *entries, int rows, int columns, mpq_t determinant) {
  int rank = 0;
  int sign = 1;
  for (int column = 0; column < columns; column++) {
    int row = rank;
    while (row < rows && mpq_sgn(entries[row * columns + column]) == 0) row++;
    if (row == rows) continue;
    if (row != rank) sign = -sign;
    for (int i = 0; i < columns; i++)
      mpq_swap(entries[row * columns + i], entries[rank * columns + i]);
    clear_below(entries + rank * columns, rows - rank, columns, column);
    rank++;
  }
  if (!determinant) return rank;
  mpq_set_si(determinant, sign, 1);
  for (int i = 0; i < rows; i++) mpq_mul(determinant, determinant, entries[i * columns + i]);
  return rank;
}

void rationals_dot(mpq_t result, mpq_t *a, mpq_t *b, size_t count) {
  mpq_t term;
  mpq_init(term);
  mpq_set_ui(result, 0, 1);
  for (size_t i = 0; i < count; i++) {
    mpq_mul(term, a[i], b[i]);
    mpq_add(result, result, term);
  }
  mpq_clear(term);
}

mpq_t *rationals_new(size_t count) {
  mpq_t *values = malloc((count + 1) * sizeof *values);
  assert_non_null(values);
  for (size_t i = 0; i < count; i++) mpq_init(values[i]);
  return values;
}

void rationals_free(mpq_t *values, size_t count) {
  for (size_t i = 0; i < count; i++) mpq_clear(values[i]);
  free(values);
}
