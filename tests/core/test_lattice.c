/* Looking inside polytopes whose lattices are known. */
#include "lattice/polytope.h"
#include "support/polytopes.h"

#define assert_ids(list, ...) \
  check_ids(list, (uint32_t[]){__VA_ARGS__}, sizeof((uint32_t[]){__VA_ARGS__}))

static void check_ids(mk_faces list, const uint32_t *expected, size_t bytes) {
  assert_int_equal(list.count * sizeof *list.ids, bytes);
  assert_memory_equal(list.ids, expected, bytes);
}

static void a_square_has_its_documented_ids(void **state) {
  const mk_polytope *square = polytope_of("1 1; 0 1; 0.5 0.5; 1 0; 0 0");
  mk_faces list;
  assert_string_equal(json_of(square), "[[0,0],[0,1],[1,0],[1,1]]");
  assert_ok(mk_subfaces(context, square, 7, &list));
  assert_ids(list, 2, 4);
  assert_ok(mk_subfaces(context, square, 9, &list));
  assert_ids(list, 5, 6, 7, 8);
  assert_ok(mk_superfaces(context, square, 3, &list));
  assert_ids(list, 6, 8);
  assert_ok(mk_superfaces(context, square, 0, &list));
  assert_ids(list, 1, 2, 3, 4);
  assert_int_equal(mk_first_face(square, INT64_MIN), 0);
  assert_int_equal(mk_first_face(square, INT64_MAX), 10);
  assert_fails(mk_subfaces(context, square, 10, &list), MK_INVALID, "10");
  assert_fails(mk_face_vertices(context, square, -1, &list), MK_INVALID, "-1");
}

static void interior_points_are_means_of_vertices(void **state) {
  const mk_polytope *triangle = polytope_of("0 0; 0 1/7; 1 0");
  static const char *const means[] = {
      "[[0,0]]",          "[[0,\"1/7\"]]",       "[[1,0]]", "[[0,\"1/14\"]]", "[[0.5,0]]",
      "[[0.5,\"1/14\"]]", "[[\"1/3\",\"1/21\"]]"};
  mk_matrix *point = NULL;
  for (int face = 1; face <= (int)COUNT(means); face++) {
    assert_ok(mk_interior_point(context, triangle, face, &point));
    assert_string_equal(matrix_json(keep_matrix(point)), means[face - 1]);
  }
  assert_fails(mk_interior_point(context, triangle, 0, &point), MK_INVALID, "empty");
  assert_null(point);
}

static void the_empty_polytope_has_one_face_and_no_solution(void **state) {
  const mk_polytope *empty = keep_polytope(polytope_empty(context, 2));
  assert_int_equal(mk_dim(empty), -1);
  assert_int_equal(mk_face_count(empty), 1);
  mk_matrix *normals = NULL;
  mk_matrix *bounds = NULL;
  assert_ok(mk_equations(context, empty, &normals, &bounds));
  assert_string_equal(matrix_json(keep_matrix(normals)), "[[0,0]]");
  assert_string_equal(matrix_json(keep_matrix(bounds)), "[[1]]");
}

static bool equal(const char *a, const char *b) {
  bool result = false;
  assert_ok(mk_equal(context, polytope_of(a), polytope_of(b), &result));
  return result;
}

static void equality_compares_point_sets(void **state) {
  assert_true(equal("0 0; 1/7 1/7; 0.5 0.5", "2/4 1/2; 0 0"));
  assert_false(equal("0 0; 1 1", "0 0; 1 1.00000000000000000000000000001"));
  assert_false(equal("0; 1", "0 0; 1 0"));
}

static mk_status inspect(const void *points) {
  mk_polytope *polytope = NULL;
  enum { RESULTS = 5 };
  mk_matrix *results[RESULTS] = {NULL};
  mk_status status = mk_hull(context, points, &polytope);
  if (status == MK_OK) status = mk_inequalities(context, polytope, &results[0], &results[1]);
  if (status == MK_OK) status = mk_equations(context, polytope, &results[2], &results[3]);
  if (status == MK_OK) status = mk_interior_point(context, polytope, 5, &results[4]);
  for (size_t i = 0; i < RESULTS; i++) mk_matrix_free(results[i]);
  mk_polytope_free(polytope);
  return status;
}

static void inspection_survives_refused_allocations(void **state) {
  assert_survives_refusals(inspect, matrix_of("0 0 0; 1e50 0 1; 0 1/3 1"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(a_square_has_its_documented_ids),
      TEST(interior_points_are_means_of_vertices),
      TEST(the_empty_polytope_has_one_face_and_no_solution),
      TEST(equality_compares_point_sets),
      TEST(inspection_survives_refused_allocations),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
