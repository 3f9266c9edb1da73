#include "lattice/polytope.h"
#include "number/root.h"
#include "support/polytopes.h"
#include "support/random.h"
#include "support/reference.h"
#include "support/samples.h"

#include <math.h>

typedef mk_status (*Measure)(mk_context *, const mk_polytope *, const mk_polytope *, mk_number *,
                             mk_matrix **);

static void check_vector(Measure measure, const char *a, const char *b, double length,
                         const char *json) {
  mk_number number;
  mk_matrix *vector = NULL;
  assert_ok(measure(context, polytope_of(a), polytope_of(b), &number, &vector));
  assert_string_equal(matrix_json(keep_matrix(vector)), json);
  assert_true(number.nearest == length);
  assert_int_equal(number.is_integer, length == floor(length));
}

static const char SQUARE[] = "0 0; 1 0; 0 1; 1 1";

static void distances_worked_out_by_hand(void **state) {
  check_vector(mk_distance, SQUARE, "4 5; 9 9", 5, "[[3,4]]");
  check_vector(mk_distance, SQUARE, "3 0; 0 3", sqrt(0.5), "[[0.5,0.5]]");
  check_vector(mk_distance, SQUARE, "1 1; 2 2", 0, "[[0,0]]");
  check_vector(mk_distance, "-1 0 0; 1 0 0", "0 -1 -1/4; 0 1 -1/4", 0.25, "[[0,0,-0.25]]");
  check_vector(mk_distance, "3 0 0; 0 3 0; 0 0 3", "0 0 0", sqrt(3), "[[-1,-1,-1]]");
}

static void penetrations_worked_out_by_hand(void **state) {
  check_vector(mk_penetration, SQUARE, "0.75 0.5; 2 0.5; 0.75 2; 2 2", 0.25, "[[0.25,0]]");
  check_vector(mk_penetration, SQUARE, "0.5 0.125", 0.125, "[[0,-0.125]]");
  check_vector(mk_penetration, SQUARE, "1 0; 2 0; 1 1", 0, "[[0,0]]");
  check_vector(mk_penetration, SQUARE, "7 7", 0, "[[0,0]]");
  check_vector(mk_penetration, "0 0; 2 0", "1 0; 3 0", 0, "[[0,0]]");
}

static void check_extent(const mk_polytope *polytope, double width, double diameter) {
  mk_number number;
  assert_ok(mk_width(context, polytope, &number));
  assert_true(number.nearest == width);
  assert_ok(mk_diameter(context, polytope, &number));
  assert_true(number.nearest == diameter);
}

static void widths_and_diameters_worked_out_by_hand(void **state) {
  check_extent(polytope_of("0 0; 3 0; 0 4"), 2.4, 5);
  check_extent(polytope_of("1 1 1; 1 -1 -1; -1 1 -1; -1 -1 1"), 2,
               sqrt(8)); /* between skew edges */
  check_extent(polytope_of("0 0; 3e200 4e200"), 0, 5e200);
  check_extent(polytope_of("2; 7"), 5, 5);
  check_extent(polytope_of("1/3 1/3"), 0, 0);
  check_extent(keep_polytope(polytope_empty(context, 2)), 0, 0);
}

static void a_polygon_of_many_vertices_has_its_diameter(void **state) {
  mk_matrix *points = keep_matrix(matrix_new(context, 4501, 2));
  for (int64_t i = 0; i <= 4500; i++)
    matrix_set_row(points, i, (Int[]){int_of(3 * i * 4500), int_of(4 * i * i), int_of(4500)});
  mk_number number;
  assert_ok(mk_diameter(context, hull_of_matrix(points), &number));
  assert_true(number.is_integer);
  assert_int_equal(number.integer, 5 * 4500);
}

static void empty_and_mismatched_operands(void **state) {
  mk_polytope *empty = keep_polytope(polytope_empty(context, 2));
  mk_number number;
  bool meets = true;
  assert_ok(mk_intersects(context, empty, polytope_of(SQUARE), &meets));
  assert_false(meets);
  assert_ok(mk_penetration(context, polytope_of(SQUARE), empty, &number, NULL));
  assert_true(number.is_integer && number.integer == 0);
  assert_fails(mk_distance(context, polytope_of(SQUARE), empty, &number, NULL), MK_INVALID,
               "empty");
  assert_fails(mk_distance(context, polytope_of(SQUARE), polytope_of("1"), &number, NULL),
               MK_INVALID, "dimension");
  assert_fails(mk_penetration(context, polytope_of(SQUARE), polytope_of("1"), &number, NULL),
               MK_INVALID, "dimension");
}

static mk_polytope *moved(const mk_polytope *polytope, const mk_matrix *offset) {
  mk_polytope *result = NULL;
  assert_ok(mk_translate(context, polytope, offset, &result));
  return keep_polytope(result);
}

static Rational extreme(const mk_polytope *polytope, const Int *direction, int sign) {
  Rational best = {0};
  for (uint32_t vertex = 1; vertex <= polytope->vertices->rows; vertex++) {
    const Int *row = vertex_row(polytope, vertex);
    Rational height = {vector_dot(scratch, row, direction, ambient_dim(polytope)),
                       row[ambient_dim(polytope)]};
    if (vertex == 1 || sign * rational_compare(scratch, height, best) > 0) best = height;
  }
  return best;
}

/* The vector closes the gap, and a slab as thick as it is long separates the bodies. */
static void the_gap_is_the_shortest_and_zero_exactly_where_they_meet(void **state) {
  int apart = 0;
  for (int round = 0; round < 400; round++) {
    int dim = random_between(1, 4);
    mk_polytope *a = hull_of_matrix(sample_points(random_between(1, 8), dim));
    mk_polytope *b = hull_of_matrix(sample_points(random_between(1, 8), dim));
    mk_number length;
    mk_matrix *gap = NULL;
    mk_polytope *common = NULL;
    bool meets = false;
    assert_ok(mk_distance(context, a, b, &length, &gap));
    const Int *row = matrix_row(keep_matrix(gap), 0);
    Rational thickness = {vector_dot(scratch, row, row, dim), row[dim]};
    assert_int_equal(
        rational_compare(scratch,
                         rational_subtract(scratch, extreme(b, row, -1), extreme(a, row, 1)),
                         thickness),
        0);
    assert_ok(mk_intersection(context, moved(a, gap), b, &common));
    assert_true(mk_dim(keep_polytope(common)) >= 0);
    assert_ok(mk_intersects(context, a, b, &meets));
    assert_int_equal(meets, int_is_zero(thickness.numerator));
    apart += !meets;
    assert_ok(mk_penetration(context, a, b, &length, &gap));
    assert_ok(mk_penetration(context, a, moved(b, keep_matrix(gap)), &length, NULL));
    assert_true(length.is_integer && length.integer == 0);
    release_kept();
  }
  assert_in_range(apart, 40, 380);
}

/* IEEE square roots are correctly rounded too. */
static void roots_round_as_the_hardware_does(void **state) {
  for (int round = 0; round < 5000; round++) {
    int64_t mantissa = (int64_t)(random_word() >> random_between(11, 62));
    int up = random_between(0, 400);
    int down = random_between(0, 400);
    Rational square = {int_shift_left(scratch, int_of(mantissa), up),
                       int_shift_left(scratch, int_of(1), down)};
    assert_true(rational_root(scratch, square).nearest == sqrt(ldexp((double)mantissa, up - down)));
    release_kept();
  }
}

static mk_status measure_all(const void *argument) {
  mk_polytope *const *bodies = argument;
  mk_number number;
  mk_matrix *vector = NULL;
  mk_status status = mk_distance(context, bodies[0], bodies[1], &number, &vector);
  mk_matrix_free(vector);
  if (status == MK_OK) status = mk_penetration(context, bodies[0], bodies[0], &number, NULL);
  return status == MK_OK ? mk_diameter(context, bodies[0], &number) : status;
}

static void survives_refused_allocations(void **state) {
  mk_polytope *bodies[] = {polytope_of("0 0; 1e40 1; 1 1e40"), polytope_of("2e40 0; 0 3e40")};
  assert_survives_refusals(measure_all, bodies);
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(distances_worked_out_by_hand),
                                     TEST(penetrations_worked_out_by_hand),
                                     TEST(widths_and_diameters_worked_out_by_hand),
                                     TEST(a_polygon_of_many_vertices_has_its_diameter),
                                     TEST(empty_and_mismatched_operands),
                                     TEST(the_gap_is_the_shortest_and_zero_exactly_where_they_meet),
                                     TEST(roots_round_as_the_hardware_does),
                                     TEST(survives_refused_allocations)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
