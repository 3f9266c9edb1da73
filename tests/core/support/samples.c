#include "samples.h"

#include "random.h"
#include "reference.h"

static void fill_grid(mpq_t *entries, int count, int low, int high) {
  for (int i = 0; i < count; i++) mpq_set_si(entries[i], random_between(low, high), 1);
}

/* Whole steps from the origin along fewer directions than there are axes. */
static void fill_flat(mpq_t *entries, int count, int dim) {
  for (int directions = random_between(1, MAX(dim - 1, 1)); directions > 0; directions--) {
    int *direction = NEW(scratch, int, dim);
    for (int axis = 0; axis < dim; axis++) direction[axis] = random_between(-1, 1);
    for (int row = 0; row < count; row++) {
      int steps = random_between(0, 2);
      for (int axis = 0; axis < dim; axis++) {
        mpq_ptr entry = entries[row * dim + axis];
        mpq_set_si(entry, mpz_get_si(mpq_numref(entry)) + steps * direction[axis], 1);
      }
    }
  }
}

static void fill_box(mpq_t *entries, int count, int dim) {
  for (int axis = 0; axis < dim; axis++) {
    int side = random_between(0, 3);
    for (int row = 0; row < count; row++)
      mpq_set_si(entries[row * dim + axis], (row >> axis & 1) * side, 1);
  }
}

static void fill_fractions(mpq_t *entries, int count, int largest) {
  for (int i = 0; i < count; i++) {
    mpq_set_si(entries[i], random_between(-largest, largest), random_between(1, largest));
    mpq_canonicalize(entries[i]);
  }
}

/* x becomes x / (1 + x_1 / 1000003), which keeps flats flat and gives unrelated denominators. */
static void put_in_perspective(mpq_t *entries, int count, int dim, mpq_t depth) {
  for (int i = 0; i < count * dim; i++) {
    if (i % dim == 0) {
      mpq_set_ui(depth, 1000003, 1);
      mpq_add(depth, depth, entries[i]);
    }
    mpq_div(entries[i], entries[i], depth);
    mpz_mul_ui(mpq_numref(entries[i]), mpq_numref(entries[i]), 1000003);
    mpq_canonicalize(entries[i]);
  }
}

static void distort(mpq_t *entries, int count, int dim) {
  enum { STRETCH, SHRINK, MOVE, NUDGE, SQUASH_AN_AXIS, PERSPECTIVE, KINDS };
  static const int exponents[] = {1, 9, 15, 18, 37, 60, 330};
  int kind = random_between(0, 2 * KINDS);
  mpq_t factor;
  mpq_init(factor);
  mpz_ui_pow_ui(mpq_numref(factor), 10, exponents[random_between(0, COUNT(exponents) - 1)]);
  if (kind != STRETCH && kind != MOVE) mpq_inv(factor, factor);
  for (int i = 0; i < count * dim; i++) {
    if (kind == STRETCH || kind == SHRINK || (kind == SQUASH_AN_AXIS && i % dim == 0))
      mpq_mul(entries[i], entries[i], factor);
    if (kind == MOVE || (kind == NUDGE && random_between(0, 4) == 0))
      mpq_add(entries[i], entries[i], factor);
  }
  if (kind == PERSPECTIVE) put_in_perspective(entries, count, dim, factor);
  mpq_clear(factor);
}

mk_matrix *sample_points(int count, int dim) {
  mpq_t *entries = rationals_new(count * dim);
  int kind = random_between(0, 7);
  if (kind <= 2) fill_grid(entries, count * dim, -kind, 1);
  if (kind == 3 || kind == 4) fill_flat(entries, count, dim);
  if (kind == 5) fill_box(entries, count, dim);
  if (kind >= 6) fill_fractions(entries, count * dim, kind == 6 ? 3 : 99999);
  distort(entries, count, dim);
  mk_matrix *points = matrix_from_rationals(entries, count, dim);
  rationals_free(entries, count * dim);
  return points;
}

mk_matrix *pairwise_sums(const mk_matrix *a, const mk_matrix *b) {
  size_t dim = a->columns;
  size_t count = a->rows * b->rows;
  mpq_t *x = rationals_from_matrix(a);
  mpq_t *y = rationals_from_matrix(b);
  mpq_t *sums = rationals_new(count * dim);
  for (size_t i = 0; i < count * dim; i++)
    mpq_add(sums[i], x[i / dim / b->rows * dim + i % dim], y[i % (b->rows * dim)]);
  mk_matrix *points = matrix_from_rationals(sums, count, dim);
  rationals_free(x, a->rows * dim);
  rationals_free(y, b->rows * dim);
  rationals_free(sums, count * dim);
  return points;
}
