#include "lattice/polytope.h"
#include "support/polytopes.h"
#include "support/random.h"
#include "support/samples.h"

typedef mk_status (*Fit)(mk_context *, const mk_polytope *, const mk_polytope *, mk_matrix **,
                         mk_matrix **);

static const char square[] = "-1 -1; -1 1; 1 -1; 1 1";
static const char diamond[] = "-1 0; 1 0; 0 -1; 0 1";
static const char box[] = "0 0; 4 0; 0 2; 4 2";

static mk_matrix *gap(const mk_polytope *a, const mk_polytope *b, const mk_polytope *ball) {
  mk_matrix *distance = NULL;
  assert_ok(mk_gauge_distance(context, a, b, ball, &distance));
  return keep_matrix(distance);
}

static const char *gap_json(const char *a, const char *b, const char *ball) {
  return matrix_json(gap(polytope_of(a), polytope_of(b), polytope_of(ball)));
}

static void assert_fit(Fit fit, const char *polytope, const char *ball, const char *scale,
                       const char *center) {
  mk_matrix *found[2];
  assert_ok(fit(context, polytope_of(polytope), polytope_of(ball), &found[0], &found[1]));
  assert_string_equal(matrix_json(keep_matrix(found[0])), scale);
  assert_string_equal(matrix_json(keep_matrix(found[1])), center);
}

static void measures_gaps(void **state) {
  assert_string_equal(gap_json(box, "7 6", square), "[[4]]");
  assert_string_equal(gap_json(box, "7 6", diamond), "[[7]]");
  assert_string_equal(gap_json(box, "4 2; 9 9", diamond), "[[0]]");
  assert_string_equal(gap_json("0", "1", "-1; 3"), "[[\"1/3\"]]");
  assert_string_equal(gap_json("1", "0", "-1; 3"), "[[1]]");
}

static void fits_copies_in_the_middle(void **state) {
  assert_fit(mk_enclosing, box, square, "[[2]]", "[[2,1]]");
  assert_fit(mk_inscribed, box, square, "[[1]]", "[[2,1]]");
  assert_fit(mk_enclosing, box, diamond, "[[3]]", "[[2,1]]");
  assert_fit(mk_inscribed, "0 0; 4 0; 0 4", square, "[[1]]", "[[1,1]]");
  assert_fit(mk_enclosing, box, "5 5; 6 5; 5 6", "[[6]]", "[[-30,-30]]");
}

static void fits_flat_bodies(void **state) {
  assert_fit(mk_inscribed, "0 0; 4 2", square, "[[0]]", "[[2,1]]");
  assert_fit(mk_inscribed, "0 0; 4 2", "0 0; 0 1", "[[0]]", "[[2,1]]");
  assert_fit(mk_inscribed, box, "-1 0; 1 0", "[[2]]", "[[2,1]]");
  assert_fit(mk_inscribed, "3 5", square, "[[0]]", "[[3,5]]");
  assert_fit(mk_enclosing, "0 0; 4 2", "0 1; 2 2", "[[2]]", "[[0,-2]]");
  assert_fit(mk_enclosing, "3 5", square, "[[0]]", "[[3,5]]");
  assert_fit(mk_enclosing, "3 5", "1 1", "[[0]]", "[[3,5]]");
}

static void refuses_what_has_no_answer(void **state) {
  mk_polytope *body = polytope_of(box);
  mk_polytope *flat = polytope_of("-1 0; 1 0");
  mk_polytope *empty = keep_polytope(polytope_empty(context, 2));
  mk_matrix *scale = NULL;
  mk_matrix *center = NULL;
  assert_fails(mk_gauge_distance(context, body, body, body, &scale), MK_INVALID, "origin");
  assert_fails(mk_gauge_distance(context, body, body, flat, &scale), MK_INVALID, "flat");
  assert_fails(mk_gauge_distance(context, body, empty, body, &scale), MK_INVALID, "is empty");
  assert_fails(mk_enclosing(context, body, flat, &scale, &center), MK_INVALID, "flat");
  assert_fails(mk_enclosing(context, body, polytope_of("1"), &scale, &center), MK_INVALID,
               "the ball has ambient dimension 1");
  assert_fails(mk_inscribed(context, empty, body, &scale, &center), MK_INVALID, "is empty");
  assert_fails(mk_inscribed(context, body, polytope_of("1 1"), &scale, &center), MK_INVALID,
               "single point");
  assert_null(scale);
  assert_null(center);
}

static mk_polytope *sample(int dim) {
  return hull_of_matrix(sample_points(random_between(1, dim + 4), dim));
}

static mk_polytope *plus(const mk_polytope *a, const mk_polytope *b) {
  return hull_of_matrix(pairwise_sums(a->vertices, b->vertices));
}

static mk_polytope *times(const mk_polytope *polytope, const mk_matrix *factor) {
  mk_polytope *result = NULL;
  assert_ok(mk_scale(context, polytope, factor, &result));
  return keep_polytope(result);
}

/* A ball around the origin that is seldom symmetric. */
static mk_polytope *sample_ball(int dim) {
  mk_polytope *cross = NULL;
  mk_matrix *inside = NULL;
  assert_ok(mk_cross(context, dim, &cross));
  mk_polytope *body = plus(keep_polytope(cross), sample(dim));
  assert_ok(mk_interior_point(context, body, top_face(body), &inside));
  return plus(body, times(hull_of_matrix(keep_matrix(inside)), matrix_of("-1")));
}

static bool holds(const mk_polytope *outer, const mk_polytope *inner) {
  bool contains = false;
  assert_ok(mk_contains(context, outer, inner, &contains));
  return contains;
}

static bool meet(const mk_polytope *a, const mk_polytope *b) {
  mk_polytope *common = NULL;
  assert_ok(mk_intersection(context, a, b, &common));
  return keep_polytope(common)->dim >= 0;
}

static bool some_shift_fits(const mk_polytope *outer, const mk_polytope *inner) {
  mk_polytope *shifts = NULL;
  assert_ok(mk_erode(context, outer, inner, &shifts));
  return keep_polytope(shifts)->dim >= 0;
}

static void the_grown_body_just_touches(void **state) {
  for (int round = 0; round < 90; round++, release_kept()) {
    int dim = 1 + round % 3;
    mk_polytope *a = sample(dim);
    mk_polytope *b = sample(dim);
    mk_polytope *ball = sample_ball(dim);
    mk_polytope *margin = times(ball, gap(a, b, ball));
    assert_true(meet(plus(a, margin), b));
    if (margin->dim > 0)
      assert_false(meet(plus(a, times(margin, matrix_of("0.99999999999999999999"))), b));
  }
}

static void no_better_copy_fits(void **state) {
  for (int round = 0; round < 120; round++, release_kept()) {
    int dim = 1 + round % 3;
    mk_polytope *body = sample(dim);
    mk_polytope *ball = plus(sample_ball(dim), hull_of_matrix(sample_points(1, dim)));
    mk_matrix *scale = NULL;
    mk_matrix *center = NULL;
    assert_ok(mk_enclosing(context, body, ball, &scale, &center));
    mk_polytope *copy = plus(times(ball, keep_matrix(scale)), hull_of_matrix(keep_matrix(center)));
    assert_true(holds(copy, body));
    assert_int_equal(some_shift_fits(times(copy, matrix_of("0.99999999999999999999")), body),
                     body->dim == 0);
    assert_ok(mk_inscribed(context, body, ball, &scale, &center));
    copy = plus(times(ball, keep_matrix(scale)), hull_of_matrix(keep_matrix(center)));
    assert_true(holds(body, copy));
    assert_int_equal(some_shift_fits(body, times(copy, matrix_of("1.00000000000000000001"))),
                     body->dim < dim);
  }
}

static mk_status measure_and_free(const void *argument) {
  const mk_polytope *const *bodies = argument;
  mk_matrix *results[5] = {NULL};
  mk_status status = mk_gauge_distance(context, bodies[0], bodies[1], bodies[2], &results[0]);
  if (status == MK_OK)
    status = mk_enclosing(context, bodies[0], bodies[2], &results[1], &results[2]);
  if (status == MK_OK)
    status = mk_inscribed(context, bodies[1], bodies[2], &results[3], &results[4]);
  for (size_t i = 0; i < 5; i++) mk_matrix_free(results[i]);
  return status;
}

static void survives_refused_allocations(void **state) {
  assert_survives_refusals(measure_and_free, (const mk_polytope *[]){polytope_of("9 9; 1e40 1/3"),
                                                                     polytope_of("0 0; 4 0; 0 4"),
                                                                     polytope_of(square)});
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(measures_gaps),
                                     TEST(fits_copies_in_the_middle),
                                     TEST(fits_flat_bodies),
                                     TEST(refuses_what_has_no_answer),
                                     TEST(the_grown_body_just_touches),
                                     TEST(no_better_copy_fits),
                                     TEST(survives_refused_allocations)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
