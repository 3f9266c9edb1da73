#include "support/polytopes.h"
#include "support/random.h"
#include "support/reference.h"
#include "support/samples.h"

#include <math.h>
#include <stdio.h>

typedef mk_status (*Map)(mk_context *, const mk_polytope *, const mk_matrix *, mk_polytope **);

static mk_polytope *image(Map map, const mk_polytope *polytope, const mk_matrix *argument) {
  mk_polytope *result = NULL;
  assert_ok(map(context, polytope, argument, &result));
  return keep_polytope(result);
}

static mk_status rotate(mk_context *caller, const mk_polytope *polytope, const mk_matrix *degrees,
                        mk_polytope **result) {
  return mk_rotate(caller, polytope, degrees, 1, 2, result);
}

static mk_polytope *turned(const mk_polytope *polytope, const char *degrees) {
  return image(rotate, polytope, matrix_of(degrees));
}

static mk_polytope *rounded(const char *points, int64_t digits) {
  mk_polytope *result = NULL;
  assert_ok(mk_round(context, polytope_of(points), digits, &result));
  return keep_polytope(result);
}

static mk_polytope *product(const mk_polytope *a, const mk_polytope *b) {
  mk_polytope *result = NULL;
  assert_ok(mk_product(context, a, b, &result));
  return keep_polytope(result);
}

/* Each point times the matrix, or times the number if `is_scalar`, by GMP. */
static mk_matrix *multiplied(const mk_matrix *points, const mk_matrix *by, bool is_scalar) {
  size_t d = points->columns;
  size_t m = is_scalar ? d : by->rows;
  mpq_t *x = rationals_from_matrix(points);
  mpq_t *a = rationals_from_matrix(by);
  mpq_t *y = rationals_new(points->rows * m);
  for (size_t i = 0; i < points->rows * m; i++)
    if (is_scalar)
      mpq_mul(y[i], x[i], a[0]);
    else
      rationals_dot(y[i], a + i % m * d, x + i / m * d, d);
  mk_matrix *result = matrix_from_rationals(y, points->rows, m);
  rationals_free(x, points->rows * d);
  rationals_free(a, by->rows * by->columns);
  rationals_free(y, points->rows * m);
  return result;
}

static void maps_give_the_hull_of_the_mapped_points(void **state) {
  (void)state;
  for (int round = 0; round < 600; round++, release_kept()) {
    int d = random_between(1, 5);
    mk_matrix *points = sample_points(random_between(1, 12), d);
    mk_polytope *p = hull_of_matrix(points);
    mk_matrix *offset = sample_points(1, d);
    mk_matrix *factor = sample_points(1, 1);
    mk_matrix *matrix = sample_points(random_between(1, 6), d);
    assert_same_polytope(image(mk_translate, p, offset),
                         hull_of_matrix(pairwise_sums(points, offset)));
    assert_same_polytope(image(mk_scale, p, factor),
                         hull_of_matrix(multiplied(points, factor, true)));
    assert_same_polytope(image(mk_transform, p, matrix),
                         hull_of_matrix(multiplied(points, matrix, false)));
    mk_polytope *negated = NULL;
    assert_ok(mk_negate(context, p, &negated));
    assert_same_polytope(keep_polytope(negated),
                         hull_of_matrix(multiplied(points, matrix_of("-1"), true)));
  }
}

static bool note_hull(void *seen, const char *stage, uint64_t done, uint64_t total) {
  (void)done, (void)total;
  *(bool *)seen |= stage && stage[0] == 'h';
  return false;
}

static void only_maps_that_flatten_take_a_hull(void **state) {
  (void)state;
  mk_polytope *disc = NULL;
  assert_ok(mk_ball(context, 2, 30000, &disc));
  mk_polytope *flat = image(mk_transform, keep_polytope(disc), matrix_of("1 0; 0 1; 1 1"));
  bool seen = false;
  mk_context_set_progress(context, note_hull, &seen);
  image(mk_transform, flat, matrix_of("0 1 0; 0 0 1; 0 0 0"));
  mk_polytope *prism = product(disc, polytope_of("0; 1"));
  assert_false(seen);
  image(mk_transform, prism, matrix_of("1 0 1; 0 1 0"));
  assert_true(seen);
  mk_context_set_progress(context, NULL, NULL);
}

static void products_are_sums_on_separate_axes(void **state) {
  (void)state;
  for (int round = 0; round < 150; round++, release_kept()) {
    mk_matrix *first = matrix_of("1 0 0; 0 1 0; 0 0 1; 0 0 0; 0 0 0");
    mk_matrix *second = matrix_of("0 0; 0 0; 0 0; 1 0; 0 1");
    mk_matrix *a = sample_points(random_between(1, 7), 3);
    mk_matrix *b = sample_points(random_between(1, 5), 2);
    mk_matrix *pairs = pairwise_sums(multiplied(a, first, false), multiplied(b, second, false));
    assert_same_polytope(product(hull_of_matrix(a), hull_of_matrix(b)), hull_of_matrix(pairs));
  }
}

static void the_empty_set_stays_empty(void **state) {
  (void)state;
  mk_polytope *empty = NULL;
  assert_ok(mk_empty(context, 2, &empty));
  assert_same_polytope(image(mk_translate, keep_polytope(empty), matrix_of("1 2")), empty);
  assert_same_polytope(image(mk_scale, empty, matrix_of("0")), empty);
  assert_same_polytope(image(mk_scale, empty, matrix_of("-2")), empty);
  assert_same_polytope(turned(empty, "30"), empty);
  assert_string_equal(json_of(image(mk_transform, empty, matrix_of("1 1"))), "{\"empty\":1}");
  assert_string_equal(json_of(product(polytope_of("0; 1"), empty)), "{\"empty\":3}");
  mk_polytope *result = NULL;
  assert_ok(mk_round(context, empty, -1, &result));
  assert_same_polytope(keep_polytope(result), empty);
}

static void chains_that_cancel_do_not_grow(void **state) {
  (void)state;
  mk_polytope *p = polytope_of("0 0; 0.1 0; 0 2.5");
  for (int round = 0; round < 20; round++) {
    p = image(mk_scale, image(mk_scale, p, matrix_of("1/3")), matrix_of("3"));
    p = image(mk_translate, image(mk_translate, p, matrix_of("1/7 0")), matrix_of("-1/7 0"));
    p = turned(turned(p, "17"), "-17");
  }
  assert_true(mk_vertices(p)->shares_denominator);
  assert_true(int_equal(mk_vertices(p)->entries[2], int_of(10)));
  assert_string_equal(json_of(p), "[[0,0],[0,2.5],[0.1,0]]");
}

static void rotations_are_exact_short_and_close(void **state) {
  (void)state;
  const long double degree = acosl(-1) / 180;
  for (int round = 0; round < 4000; round++, release_kept()) {
    int numerator = random_between(-5000, 5000);
    long long denominator = round % 4 ? random_between(1, 9) : 1LL << random_between(0, 60);
    char text[64];
    (void)snprintf(text, sizeof text, "%d/%lld", numerator, denominator);
    const Int *row = mk_vertices(turned(polytope_of("1 0"), text))->entries;
    assert_in_range(int_bits(row[2]), 1, 94);
    assert_true(int_equal(vector_dot(scratch, row, row, 2), int_multiply(scratch, row[2], row[2])));
    long double angle = atan2l((long double)int_wide(row[1]), (long double)int_wide(row[0]));
    long double error = remainderl(angle / degree - (long double)numerator / denominator, 360);
    assert_true(fabsl(error) < 1e-12L);
  }
}

static void rotations_keep_their_symmetries(void **state) {
  (void)state;
  mk_polytope *p = polytope_of("0 0 0; 1 0 0; 0 2 0; 0 0 3");
  assert_same_polytope(turned(p, "90"), polytope_of("0 0 0; 0 1 0; -2 0 0; 0 0 3"));
  assert_same_polytope(turned(p, "-540"), polytope_of("0 0 0; -1 0 0; 0 -2 0; 0 0 3"));
  assert_same_polytope(turned(p, "1e300"), turned(p, "280"));
  assert_same_polytope(turned(p, "315"), turned(p, "-45"));
  assert_same_polytope(turned(turned(p, "135"), "-135"), p);
  assert_same_polytope(turned(turned(p, "30"), "60"), turned(p, "90"));
  assert_string_equal(json_of(turned(polytope_of("1 0"), "53.13010235415598")), "[[0.6,0.8]]");
  mk_polytope *result = NULL;
  assert_ok(mk_rotate(context, polytope_of("1 2 3"), matrix_of("90"), 3, 1, &result));
  assert_string_equal(json_of(keep_polytope(result)), "[[3,2,-1]]");
}

static void rounding_goes_half_away_from_zero(void **state) {
  (void)state;
  assert_string_equal(json_of(rounded("0.25 -0.25 1/3 -2/3", 1)), "[[0.3,-0.3,0.3,-0.7]]");
  assert_string_equal(json_of(rounded("149.9 -150 49", -2)), "[[100,-200,0]]");
  assert_string_equal(json_of(rounded("0 0; 1 0.4; 2 0", 0)), "[[0,0],[2,0]]");
  assert_string_equal(json_of(rounded("1/1024; 1", 9)), "[[0.000976563],[1]]");
  assert_string_equal(json_of(rounded("1/1024; 1", INT64_MAX)), "[[0.0009765625],[1]]");
  assert_string_equal(json_of(rounded("-1e3000; 1/3", INT64_MIN)), "[[0]]");
  mk_polytope *result = NULL;
  assert_fails(mk_round(context, polytope_of("1/3"), INT64_MAX, &result), MK_LIMIT, "coordinate");
}

static void bad_arguments_and_limits_are_named(void **state) {
  (void)state;
  mk_polytope *p = polytope_of("0 0; 1e20000 0; 0 1");
  mk_polytope *out = NULL;
  assert_fails(mk_translate(context, p, matrix_of("1"), &out), MK_INVALID, "offset has 1");
  assert_fails(mk_scale(context, p, matrix_of("1 2"), &out), MK_INVALID, "one number");
  assert_fails(mk_transform(context, p, matrix_of("1 2 3"), &out), MK_INVALID, "3 columns");
  assert_fails(mk_rotate(context, p, matrix_of("1"), 1, 3, &out), MK_INVALID, "no axis 3");
  assert_fails(mk_rotate(context, p, matrix_of("1"), 2, 2, &out), MK_INVALID, "must differ");
  assert_fails(mk_scale(context, p, matrix_of("1e20000"), &out), MK_LIMIT, "coordinate");
  mk_polytope *wide = polytope_of("1");
  for (int i = 0; i < 10; i++) wide = product(wide, wide);
  assert_fails(mk_product(context, wide, p, &out), MK_LIMIT, "ambient dimension 1026");
  mk_context_set_limit(context, MK_MAX_FACES, 49);
  assert_fails(mk_product(context, p, p, &out), MK_LIMIT, "max_faces");
}

static mk_status run_chain(const void *arguments) {
  mk_matrix *const *given = arguments;
  enum { STEPS = 8 };
  mk_polytope *steps[STEPS] = {0};
  mk_status status = mk_hull(context, given[0], &steps[0]);
  if (!status) status = mk_translate(context, steps[0], given[1], &steps[1]);
  if (!status) status = mk_scale(context, steps[1], given[2], &steps[2]);
  if (!status) status = rotate(context, steps[2], given[2], &steps[3]);
  if (!status) status = mk_transform(context, steps[3], given[0], &steps[4]);
  if (!status) status = mk_product(context, steps[4], steps[0], &steps[5]);
  if (!status) status = mk_round(context, steps[3], 50, &steps[6]);
  if (!status) status = mk_transform(context, steps[3], given[1], &steps[7]);
  for (size_t i = 0; i < STEPS; i++) mk_polytope_free(steps[i]);
  return status;
}

static void maps_survive_a_lack_of_memory(void **state) {
  (void)state;
  mk_matrix *arguments[] = {matrix_of("0 1e-60; 1e50 1/3; 1/7 5"), matrix_of("1e-70 1/3"),
                            matrix_of("-7e60")};
  assert_survives_refusals(run_chain, arguments);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(maps_give_the_hull_of_the_mapped_points), TEST(only_maps_that_flatten_take_a_hull),
      TEST(products_are_sums_on_separate_axes),      TEST(the_empty_set_stays_empty),
      TEST(chains_that_cancel_do_not_grow),          TEST(rotations_are_exact_short_and_close),
      TEST(rotations_keep_their_symmetries),         TEST(rounding_goes_half_away_from_zero),
      TEST(bad_arguments_and_limits_are_named),      TEST(maps_survive_a_lack_of_memory),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
