#include "number/matrix.h"
#include "support/brute_force.h"
#include "support/laws.h"
#include "support/polytopes.h"
#include "support/random.h"
#include "support/reference.h"
#include "support/samples.h"

static void small_hulls_match_brute_force(void **state) {
  static const int most_points[] = {8, 24, 16, 12, 11, 10};
  for (int round = 0; round < 900; round++) {
    int dim = 1 + round % 6;
    const mk_matrix *points = sample_points(random_between(1, most_points[dim - 1]), dim);
    const mk_polytope *hull = hull_of_matrix(points);
    assert_is_hull_of(hull, points);
    assert_lattice_laws(hull);
    assert_halfspace_laws(hull);
    release_kept();
  }
}

static mk_matrix *shuffled(const mk_matrix *points) {
  uint32_t *rows = NEW_ZEROED(scratch, uint32_t, points->rows);
  for (int i = 0; i < (int)points->rows; i++) {
    int other = random_between(0, i);
    rows[i] = rows[other];
    rows[other] = i;
  }
  return keep_matrix(matrix_select(context, points, rows, points->rows));
}

static void hulls_depend_on_neither_order_nor_the_filter(void **state) {
  static const int most_points[] = {200, 400, 200, 50, 30};
  for (int round = 0; round < 200; round++) {
    int dim = 1 + round % 5;
    const mk_matrix *points = sample_points(random_between(1, most_points[dim - 1]), dim);
    context->filter_off = false;
    const mk_polytope *hull = hull_of_matrix(points);
    assert_lattice_laws(hull);
    assert_halfspace_laws(hull);
    assert_same_polytope(hull, hull_of_matrix(mk_vertices(hull)));
    context->filter_off = true;
    assert_same_polytope(hull, hull_of_matrix(shuffled(points)));
    release_kept();
  }
}

static void full_grids_have_only_the_faces_of_a_cube(void **state) {
  static const char *const headlines[] = {"POLYTOPE R^1 f=(2)", "POLYTOPE R^2 f=(4,4)",
                                          "POLYTOPE R^3 f=(8,12,6)", "POLYTOPE R^4 f=(16,32,24,8)",
                                          "POLYTOPE R^5 f=(32,80,80,40,10)"};
  for (int dim = 1, count = 4; dim <= 5; dim++, count *= 4) {
    mpq_t *grid = rationals_new(count * dim);
    for (int i = 0; i < count * dim; i++) mpq_set_ui(grid[i], i / dim >> 2 * (i % dim) & 3, 1);
    const mk_matrix *points = matrix_from_rationals(grid, count, dim);
    rationals_free(grid, count * dim);
    assert_string_equal(headline_of(hull_of_matrix(shuffled(points))), headlines[dim - 1]);
  }
}

static void there_is_no_tolerance(void **state) {
  assert_string_equal(headline_of(polytope_of("0 0; 0.1 0.2; 0.3 0.6")), "POLYTOPE R^2 f=(2)");
  assert_string_equal(headline_of(polytope_of("0 0; 1 1e-3000; 2 0")), "POLYTOPE R^2 f=(3,3)");
  assert_string_equal(headline_of(polytope_of("0 0 0; 1 0 0; 0 1 0; 1 1 1e-400; 0 0 1e400")),
                      "POLYTOPE R^3 f=(5,9,6)");
}

static mk_status make_hull(const void *points) {
  mk_polytope *hull = NULL;
  mk_status status = mk_hull(context, points, &hull);
  assert_int_equal(hull != NULL, status == MK_OK);
  mk_polytope_free(hull);
  return status;
}

static void the_face_limit_is_exact(void **state) {
  const mk_matrix *octahedron = matrix_of("1 0 0; -1 0 0; 0 1 0; 0 -1 0; 0 0 1; 0 0 -1");
  mk_context_set_limit(context, MK_MAX_FACES, 28);
  assert_ok(make_hull(octahedron));
  mk_context_set_limit(context, MK_MAX_FACES, 27);
  assert_fails(make_hull(octahedron), MK_LIMIT, "max_faces");
}

static void hulls_survive_refused_allocations(void **state) {
  for (int round = 0; round < 15; round++)
    assert_survives_refusals(make_hull, sample_points(7, 1 + round % 5));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(small_hulls_match_brute_force),
      TEST(hulls_depend_on_neither_order_nor_the_filter),
      TEST(full_grids_have_only_the_faces_of_a_cube),
      TEST(there_is_no_tolerance),
      TEST(the_face_limit_is_exact),
      TEST(hulls_survive_refused_allocations),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
