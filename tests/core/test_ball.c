#include "number/fixed.h"
#include "number/matrix.h"
#include "support/polytopes.h"

#include <math.h>

static mk_polytope *ball(int d, int count) {
  mk_polytope *polytope = NULL;
  assert_ok(mk_ball(context, d, count, &polytope));
  return keep_polytope(polytope);
}

/* Not positive unless the origin is strictly inside. */
static double inradius(const mk_polytope *polytope) {
  mk_matrix *normals = NULL;
  mk_matrix *bounds = NULL;
  assert_ok(mk_inequalities(context, polytope, &normals, &bounds));
  keep_matrix(normals);
  keep_matrix(bounds);
  double least = 1;
  for (size_t row = 0; row < normals->rows; row++) {
    const Int *normal = matrix_row(normals, row);
    Rational square = {vector_dot(scratch, normal, normal, normals->columns), int_of(1)};
    least = fmin(least, rational_nearest(scratch, matrix_entry(bounds, row, 0)) /
                            sqrt(rational_nearest(scratch, square)));
  }
  return least;
}

static void check_ball(int d, int count) {
  const mk_polytope *polytope = ball(d, count);
  const mk_matrix *points = mk_vertices(polytope);
  assert_int_equal(points->rows, count);
  assert_int_equal(points->columns, d);
  assert_int_equal(mk_dim(polytope), MIN(d, count - 1));
  for (int i = 0; i < count; i++) {
    Int *row = NEW(scratch, Int, d + 1);
    for (int k = 0; k <= d; k++) row[k] = matrix_row(points, i)[k];
    vector_reduce(scratch, row, d + 1);
    assert_true(int_equal(vector_dot(scratch, row, row, d), int_multiply(scratch, row[d], row[d])));
    assert_in_range(int_bits(row[d]), 1, d == 2 ? 40 : 28);
  }
  if (count > d) assert_true(inradius(polytope) > 0.99 / d);
  release_kept();
}

static void every_point_is_a_vertex_on_the_sphere(void **state) {
  (void)state;
  for (int d = 2; d <= 7; d++)
    for (int count = 1; count <= (d <= 3 ? 70 : 2 * d + 2); count++) check_ball(d, count);
  check_ball(2, 10000);
  check_ball(3, 20000);
  check_ball(4, 4200);
  check_ball(1024, 5);
}

static void balls_come_close_to_the_regular_polytopes(void **state) {
  (void)state;
  assert_string_equal(json_of(ball(2, 4)), "[[-1,0],[0,-1],[0,1],[1,0]]");
  assert_true(inradius(ball(2, 7)) > cos(acos(-1) / 7) - 0.001);
  assert_true(inradius(ball(3, 12)) > sqrt((5 + 2 * sqrt(5)) / 15) - 0.001);
  assert_true(inradius(ball(3, 8)) > 1 / sqrt(3));  /* the cube's */
  assert_true(inradius(ball(4, 24)) > 1 / sqrt(2)); /* the 24-cell's */
  assert_true(inradius(ball(3, 5000)) > 1 - 4.0 / 5000);
  mk_polytope *cross = NULL;
  assert_ok(mk_cross(context, 5, &cross));
  assert_same_polytope(ball(5, 10), keep_polytope(cross));
}

static void even_polygons_are_symmetric(void **state) {
  (void)state;
  for (int count = 2; count <= 200; count += 2, release_kept()) {
    mk_polytope *negated = NULL;
    assert_ok(mk_negate(context, ball(2, count), &negated));
    assert_same_polytope(keep_polytope(negated), ball(2, count));
  }
}

static void bearings_are_within_their_bound(void **state) {
  (void)state;
  for (int part = 0; part < 997; part++) {
    Bearing bearing = fixed_bearing(part, 997);
    long double angle = 2 * acosl(-1) * part / 997;
    assert_true(fabsl(ldexpl(bearing.cosine, -FIXED_BITS) - cosl(angle)) < 0x1p-55L);
    assert_true(fabsl(ldexpl(bearing.sine, -FIXED_BITS) - sinl(angle)) < 0x1p-55L);
  }
}

/* Stored data depends on these points. A change of this hash breaks a promise. */
static void balls_never_change(void **state) {
  (void)state;
  const int sizes[][2] = {{2, 7},  {2, 1000}, {3, 5},    {3, 20}, {3, 200}, {3, 900}, {3, 2000},
                          {4, 30}, {4, 1000}, {4, 4200}, {5, 8},  {5, 60},  {6, 72},  {9, 4}};
  uint64_t hash = 0;
  for (size_t i = 0; i < COUNT(sizes); i++, release_kept())
    for (const char *at = json_of(ball(sizes[i][0], sizes[i][1])); *at; at++)
      hash = hash * 1000003 + (unsigned char)*at;
  assert_int_equal(hash, UINT64_C(0x21ac1a7012f48a7c));
}

static void limits_come_before_the_work(void **state) {
  (void)state;
  mk_polytope *out = NULL;
  refuse_allocation(1);
  assert_fails(mk_ball(context, 1, 2, &out), MK_INVALID, "at least 2");
  assert_fails(mk_ball(context, 3, 0, &out), MK_INVALID, "at least 1");
  assert_fails(mk_ball(context, 1025, 2, &out), MK_LIMIT, "ambient dimension");
  assert_fails(mk_ball(context, 3, INT64_MAX, &out), MK_LIMIT, "max_faces");
  assert_fails(mk_ball(context, 3, 4000000, &out), MK_LIMIT, "max_faces");
  assert_fails(mk_ball(context, 40, 100, &out), MK_LIMIT, "max_faces");
  assert_fails(mk_ball(context, 16, 32, &out), MK_LIMIT, "max_faces");
  assert_fails(mk_ball(context, 17, 30, &out), MK_LIMIT, "max_faces");
  refuse_allocation(0);
}

static mk_status make_ball(const void *count) {
  mk_polytope *polytope = NULL;
  mk_status status = mk_ball(context, 3, *(const int *)count, &polytope);
  mk_polytope_free(polytope);
  return status;
}

static void balls_survive_a_lack_of_memory(void **state) {
  (void)state;
  assert_survives_refusals(make_ball, &(int){5});
  /* The rounds that close holes are all alike, so the first few stand for them. */
  for (size_t n = 1; n < 400; n++) {
    refuse_allocation(n);
    mk_status status = make_ball(&(int){7});
    assert_int_equal(status, allocation_was_refused() ? MK_NO_MEMORY : MK_OK);
  }
  refuse_allocation(0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(every_point_is_a_vertex_on_the_sphere),
      TEST(balls_come_close_to_the_regular_polytopes),
      TEST(even_polygons_are_symmetric),
      TEST(bearings_are_within_their_bound),
      TEST(balls_never_change),
      TEST(limits_come_before_the_work),
      TEST(balls_survive_a_lack_of_memory),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
