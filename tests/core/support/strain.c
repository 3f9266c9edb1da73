#include "strain.h"

#include "random.h"
#include "reference.h"

static void add_shears(mpq_t *map, int dim, int bits) {
  mpq_t term;
  mpq_init(term);
  for (size_t longest = 0; (int)longest < bits;) {
    int to = random_between(0, dim - 1);
    int from = (to + random_between(1, dim - 1)) % dim;
    int factor = random_between(1, 2);
    for (int i = 0; i < dim; i++) {
      mpz_mul_si(mpq_numref(term), mpq_numref(map[from * dim + i]), factor);
      mpq_add(map[to * dim + i], map[to * dim + i], term);
      longest = MAX(longest, mpz_sizeinbase(mpq_numref(map[to * dim + i]), 2));
    }
  }
  mpq_clear(term);
}

/* Exactly `bits` bits, without the long runs that doubles would hold exactly. */
static void random_dense(mpz_t value, int bits) {
  mpz_set_ui(value, 0);
  for (int bit = 0; bit < bits; bit++)
    if (random_word() % 2 || bit == bits - 1) mpz_setbit(value, bit);
}

static mpq_t *make_map(Strain strain) {
  int dim = strain.dim;
  uint64_t resume = random_word();
  random_seed(strain.seed);
  mpq_t *map = rationals_new((size_t)dim * dim);
  for (int i = 0; i < dim * dim; i++) {
    if (strain.map == SKEWED) {
      random_dense(mpq_numref(map[i]), strain.bits);
      if (random_word() % 2) mpq_neg(map[i], map[i]);
    } else if (i / dim == i % dim) {
      mpz_setbit(mpq_numref(map[i]), strain.map == ALIGNED ? strain.bits : 0);
    }
  }
  if (strain.map == SHEARED) add_shears(map, dim, strain.bits);
  random_seed(resume);
  return map;
}

static void figure_point(Strain strain, int index, int count, mpq_t *point) {
  int last = strain.dim - 1;
  int reach = strain.figure == GRID ? 1 : last == 1 ? count : 2 + count / 100;
  long square = 0;
  for (int i = 0; i <= last; i++) {
    long value = random_between(-reach, reach);
    mpq_set_si(point[i], value, 1);
    if (i < last) square += value * value;
  }
  if (strain.figure == PARABOLOID) mpq_set_si(point[last], square, 1);
  if (strain.figure != CONE) return;
  mpq_set_si(point[0], index, 1);
  mpq_set_si(point[1], (long)index * index, 1);
  mpq_set_si(point[last], index == 0, 1);
}

static void displace(Strain strain, int axis, const mpz_t denominator, mpq_t value) {
  mpq_t step;
  mpq_init(step);
  if (strain.nudged && random_between(0, 2) == 0) {
    mpq_set_si(step, random_word() % 2 ? 1 : -1, 1);
    mpq_set_den(step, denominator);
    mpq_add(value, value, step);
  }
  mpq_set_si(step, strain.distance > 0, 1);
  mpq_mul_2exp(step, step, strain.distance);
  mpq_add(value, value, step);
  int tens = strain.tens[axis % 2];
  mpz_ui_pow_ui(mpq_numref(step), 10, tens < 0 ? -tens : tens);
  (tens < 0 ? mpq_div : mpq_mul)(value, value, step);
  mpq_clear(step);
}

mk_matrix *strained_points(Strain strain, int count) {
  size_t dim = strain.dim;
  mpq_t *map = make_map(strain);
  mpq_t *point = rationals_new(dim);
  mpq_t *entries = rationals_new(count * dim);
  mpz_t denominator;
  mpz_init(denominator);
  for (int row = 0; row < count; row++) {
    figure_point(strain, row, count, point);
    random_dense(denominator, strain.unrelated ? 70 : 1);
    for (size_t axis = 0; axis < dim; axis++) {
      rationals_dot(entries[row * dim + axis], map + axis * dim, point, dim);
      displace(strain, (int)axis, denominator, entries[row * dim + axis]);
    }
  }
  mk_matrix *points = matrix_from_rationals(entries, count, dim);
  mpz_clear(denominator);
  rationals_free(entries, count * dim);
  rationals_free(point, dim);
  rationals_free(map, dim * dim);
  return points;
}
