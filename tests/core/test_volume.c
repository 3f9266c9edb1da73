#include "lattice/polytope.h"
#include "support/polytopes.h"
#include "support/random.h"
#include "support/reference.h"
#include "support/samples.h"

static const char *exact(mk_matrix *scalar) {
  mk_bytes text;
  assert_ok(mk_matrix_exact(context, keep_matrix(scalar), 0, 0, &text));
  return keep_bytes(text).data;
}

static const char *volume_of(const mk_polytope *polytope) {
  mk_matrix *volume = NULL;
  assert_ok(mk_volume(context, polytope, &volume));
  return exact(volume);
}

static const char *mixed_volume_of(const mk_polytope *const *polytopes, int count) {
  mk_matrix *volume = NULL;
  assert_ok(mk_mixed_volume(context, polytopes, (size_t)count, &volume));
  return exact(volume);
}

static const mk_polytope *plus(const mk_polytope *a, const mk_polytope *b) {
  mk_polytope *sum = NULL;
  assert_ok(mk_sum(context, (const mk_polytope *[]){a, b}, 2, MK_AUTO, &sum));
  return keep_polytope(sum);
}

static const mk_polytope *standard(mk_status (*make)(mk_context *, int64_t, mk_polytope **),
                                   int dim) {
  mk_polytope *polytope = NULL;
  assert_ok(make(context, dim, &polytope));
  return keep_polytope(polytope);
}

static const mk_polytope *sample(int dim) {
  return hull_of_matrix(sample_points(random_between(1, dim + 3), dim));
}

static void add_multiple(mpq_t total, long factor, const char *text) {
  mpq_t term;
  mpq_init(term);
  assert_int_equal(mpq_set_str(term, text, 10), 0);
  mpz_mul_si(mpq_numref(term), mpq_numref(term), factor);
  mpq_canonicalize(term);
  mpq_add(total, total, term);
  mpq_clear(term);
}

static void knows_standard_volumes(void **state) {
  assert_string_equal(volume_of(standard(mk_cube, 10)), "1");
  assert_string_equal(volume_of(standard(mk_simplex, 6)), "1/720");
  assert_string_equal(volume_of(standard(mk_cross, 5)), "4/15");
  assert_string_equal(volume_of(polytope_of("-1/3; 0.5")), "5/6");
  assert_string_equal(volume_of(polytope_of("0 0 0; 1 0 1; 0 1 1")), "0");
  assert_string_equal(volume_of(polytope_of("3")), "0");
  assert_string_equal(volume_of(standard(mk_empty, 3)), "0");
  /* The permutohedron of order 5, projected, has one unit for each of the 5^3 labelled trees. */
  mk_polytope *permutohedron = NULL;
  assert_ok(mk_zonotope(context,
                        matrix_of("1 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1; 1 -1 0 0; 1 0 -1 0;"
                                  "1 0 0 -1; 0 1 -1 0; 0 1 0 -1; 0 0 1 -1"),
                        &permutohedron));
  assert_string_equal(volume_of(keep_polytope(permutohedron)), "125");
}

static void a_simplex_has_its_determinant(void **state) {
  for (int round = 0; round < 200; round++, release_kept()) {
    int dim = 1 + round % 5;
    mk_matrix *points = sample_points(dim + 1, dim);
    mpq_t *rows = rationals_from_matrix(points);
    for (int i = 0; i < dim * dim; i++) mpq_sub(rows[i], rows[i], rows[dim * dim + i % dim]);
    mpq_t rest;
    mpq_init(rest);
    if (eliminate(rows, dim, dim, rest) < dim) mpq_set_ui(rest, 0, 1);
    mpq_abs(rest, rest);
    add_multiple(rest, -(long[]){1, 1, 2, 6, 24, 120}[dim], volume_of(hull_of_matrix(points)));
    assert_int_equal(mpq_sgn(rest), 0);
    mpq_clear(rest);
    rationals_free(rows, (size_t)(dim + 1) * (size_t)dim);
  }
}

static void counts_roots(void **state) {
  const mk_polytope *quadric = polytope_of("0 0; 2 0; 0 2");
  const mk_polytope *cubic = polytope_of("0 0; 3 0; 0 3");
  const mk_polytope *bilinear = standard(mk_cube, 2);
  const mk_polytope *diagonal = polytope_of("0 0; 1 1");
  assert_string_equal(mixed_volume_of((const mk_polytope *[]){quadric, cubic}, 2), "6");
  assert_string_equal(mixed_volume_of((const mk_polytope *[]){bilinear, bilinear}, 2), "2");
  assert_string_equal(mixed_volume_of((const mk_polytope *[]){diagonal, cubic}, 2), "6");
  assert_string_equal(mixed_volume_of((const mk_polytope *[]){diagonal, diagonal}, 2), "0");
  assert_string_equal(mixed_volume_of((const mk_polytope *[]){cubic, standard(mk_empty, 2)}, 2),
                      "0");
  /* The cyclic 5-roots system. */
  const mk_polytope *cyclic[] = {
      polytope_of("1 0 0 0 0; 0 1 0 0 0; 0 0 1 0 0; 0 0 0 1 0; 0 0 0 0 1"),
      polytope_of("1 1 0 0 0; 0 1 1 0 0; 0 0 1 1 0; 0 0 0 1 1; 1 0 0 0 1"),
      polytope_of("1 1 1 0 0; 0 1 1 1 0; 0 0 1 1 1; 1 0 0 1 1; 1 1 0 0 1"),
      polytope_of("1 1 1 1 0; 0 1 1 1 1; 1 0 1 1 1; 1 1 0 1 1; 1 1 1 0 1"),
      polytope_of("1 1 1 1 1; 0 0 0 0 0")};
  assert_string_equal(mixed_volume_of(cyclic, 5), "70");
}

static void mixed_volume_is_inclusion_and_exclusion(void **state) {
  for (int round = 0; round < 120; round++, release_kept()) {
    int dim = 1 + round % 4;
    const mk_polytope *operands[4];
    for (int i = 0; i < dim; i++)
      operands[i] = i > 0 && random_between(0, 4) == 0 ? operands[0] : sample(dim);
    mpq_t rest;
    mpq_init(rest);
    const mk_polytope *sums[16];
    for (unsigned set = 1; set < 1U << dim; set++) {
      unsigned others = set & (set - 1);
      sums[set] = others ? plus(sums[others], sums[set - others]) : operands[__builtin_ctz(set)];
      add_multiple(rest, (dim - __builtin_popcount(set)) % 2 ? -1 : 1, volume_of(sums[set]));
    }
    add_multiple(rest, -1, mixed_volume_of(operands, dim));
    assert_int_equal(mpq_sgn(rest), 0);
    mpq_clear(rest);
  }
}

static void mixed_volumes_predict_the_volume_of_a_sum(void **state) {
  for (int round = 0; round < 40; round++, release_kept()) {
    const mk_polytope *p = sample(3);
    const mk_polytope *q = sample(3);
    const mk_polytope *window[] = {p, p, p, q, q, q};
    const mk_polytope *sum = p;
    for (long t = 1; t <= 4; t++) {
      sum = plus(sum, q);
      const long weights[] = {1, 3 * t, 3 * t * t, t * t * t};
      mpq_t rest;
      mpq_init(rest);
      for (int i = 0; i < 4; i++) add_multiple(rest, weights[i], mixed_volume_of(window + i, 3));
      add_multiple(rest, -6, volume_of(sum));
      assert_int_equal(mpq_sgn(rest), 0);
      mpq_clear(rest);
    }
  }
}

static void assert_rounds_the_exact_volume(const mk_polytope *polytope) {
  mk_matrix *volume = NULL;
  mk_number expected;
  mk_number actual;
  assert_ok(mk_volume(context, polytope, &volume));
  assert_ok(mk_matrix_number(context, keep_matrix(volume), 0, 0, &expected));
  assert_ok(mk_volume_number(context, polytope, &actual));
  assert_true(actual.nearest == expected.nearest);
  assert_int_equal(actual.is_integer, expected.is_integer);
  assert_int_equal(actual.integer, expected.integer);
}

static void rounds_correctly(void **state) {
  for (int round = 0; round < 200; round++, release_kept()) {
    mk_polytope *polytope = hull_of_matrix(sample_points(8, 1 + round % 4));
    polytope->vertices->shares_denominator = false; /* so that the estimate is tried */
    assert_rounds_the_exact_volume(polytope);
  }
  /* The integer 1, and the ties 1 + 2^-53 and 1 + 3 * 2^-53, from terms that are not binary. */
  const char *delicate[] = {"0 0; 0 1; 1/3 1; 5/3 0",
                            "0 0; 0 1; 1/3 1; 45035996273704966/27021597764222976 0",
                            "0 0; 0 1; 1/3 1; 45035996273704978/27021597764222976 0"};
  for (size_t i = 0; i < COUNT(delicate); i++) {
    mk_polytope *polytope = polytope_of(delicate[i]);
    polytope->vertices->shares_denominator = false;
    assert_rounds_the_exact_volume(polytope);
  }
}

static void refuses_mismatched_operands(void **state) {
  const mk_polytope *operands[] = {standard(mk_cube, 2), standard(mk_cube, 3)};
  mk_matrix *volume = NULL;
  assert_fails(mk_mixed_volume(context, operands, 0, &volume), MK_INVALID, "no polytopes");
  assert_fails(mk_mixed_volume(context, operands, 1, &volume), MK_INVALID, "2 polytopes, not 1");
  assert_fails(mk_mixed_volume(context, operands, 2, &volume), MK_INVALID, "polytope 2 has");
  assert_null(volume);
}

static mk_status measure_and_free(const void *argument) {
  const mk_polytope *const *operands = argument;
  mk_matrix *volumes[2] = {NULL, NULL};
  mk_number number;
  mk_status status = mk_volume(context, operands[0], &volumes[0]);
  if (status == MK_OK) status = mk_volume_number(context, operands[0], &number);
  if (status == MK_OK) status = mk_mixed_volume(context, operands, 3, &volumes[1]);
  mk_matrix_free(volumes[0]);
  mk_matrix_free(volumes[1]);
  return status;
}

static void survives_refused_allocations(void **state) {
  mk_polytope *solid = polytope_of("0 0 0; 1e40 0 0; 0 1/3 0; 0 0 1/7; 1 1 1");
  solid->vertices->shares_denominator = false;
  assert_survives_refusals(measure_and_free,
                           (const mk_polytope *[]){solid, polytope_of("0 0 0; 1 2 3"), solid});
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(knows_standard_volumes),
                                     TEST(a_simplex_has_its_determinant),
                                     TEST(counts_roots),
                                     TEST(mixed_volume_is_inclusion_and_exclusion),
                                     TEST(mixed_volumes_predict_the_volume_of_a_sum),
                                     TEST(rounds_correctly),
                                     TEST(refuses_mismatched_operands),
                                     TEST(survives_refused_allocations)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
