#include "support/polytopes.h"

typedef mk_status (*Family)(mk_context *, int64_t, mk_polytope **);
typedef mk_status (*FromTwo)(mk_context *, const mk_matrix *, const mk_matrix *, mk_polytope **);

static mk_polytope *member(Family family, int64_t d) {
  mk_polytope *polytope = NULL;
  assert_ok(family(context, d, &polytope));
  return keep_polytope(polytope);
}

static mk_polytope *from_two(FromTwo make, const char *a, const char *b) {
  mk_polytope *polytope = NULL;
  assert_ok(make(context, matrix_of(a), matrix_of(b), &polytope));
  return keep_polytope(polytope);
}

static void families_have_their_vertices_and_faces(void **state) {
  (void)state;
  assert_string_equal(json_of(member(mk_empty, 4)), "{\"empty\":4}");
  assert_same_polytope(member(mk_cube, 1), polytope_of("0; 1"));
  assert_same_polytope(member(mk_cube, 2), polytope_of("0 0; 0 1; 1 0; 1 1"));
  assert_same_polytope(member(mk_simplex, 2), polytope_of("0 0; 0 1; 1 0"));
  assert_same_polytope(member(mk_cross, 2), polytope_of("-1 0; 1 0; 0 -1; 0 1"));
  for (uint32_t d = 1, power = 3; d <= 7; d++, power *= 3) {
    assert_int_equal(mk_face_count(member(mk_cube, d)), power + 1);
    assert_int_equal(mk_face_count(member(mk_cross, d)), power + 1);
    assert_int_equal(mk_face_count(member(mk_simplex, d)), 2U << d);
  }
}

static void families_keep_to_limits(void **state) {
  (void)state;
  const Family families[] = {mk_cube, mk_cross, mk_simplex, mk_empty};
  mk_polytope *polytope = NULL;
  for (size_t i = 0; i < COUNT(families); i++) {
    assert_fails(families[i](context, 0, &polytope), MK_INVALID, "at least 1");
    assert_fails(families[i](context, INT64_MAX, &polytope), MK_LIMIT, "limit");
  }
  assert_fails(mk_cube(context, 16, &polytope), MK_LIMIT, "max_faces");
  assert_fails(mk_cross(context, 16, &polytope), MK_LIMIT, "max_faces");
  assert_fails(mk_simplex(context, 60, &polytope), MK_LIMIT, "max_faces");
  mk_context_set_limit(context, MK_MAX_FACES, 28);
  assert_int_equal(mk_face_count(member(mk_cube, 3)), 28);
  assert_int_equal(mk_face_count(member(mk_cross, 3)), 28);
  mk_context_set_limit(context, MK_MAX_FACES, 27);
  assert_fails(mk_cube(context, 3, &polytope), MK_LIMIT, "max_faces");
}

static void boxes_and_segments_may_be_flat(void **state) {
  (void)state;
  assert_same_polytope(from_two(mk_box, "-1/3 5 0.1", "1/7 5 1e50"),
                       polytope_of("-1/3 5 0.1; 1/7 5 0.1; -1/3 5 1e50; 1/7 5 1e50"));
  assert_same_polytope(from_two(mk_box, "1 2", "1 2"), polytope_of("1 2"));
  assert_same_polytope(from_two(mk_segment, "1/3 2", "0 0.5"), polytope_of("0 0.5; 1/3 2"));
  assert_same_polytope(from_two(mk_segment, "1 2", "1 2"), polytope_of("1 2"));
}

static void boxes_and_segments_check_their_points(void **state) {
  (void)state;
  mk_polytope *polytope = NULL;
  mk_matrix *point = matrix_of("0 1");
  assert_fails(mk_box(context, point, matrix_of("1 0.9"), &polytope), MK_INVALID,
               "low exceeds high in coordinate 2");
  assert_fails(mk_box(context, point, matrix_of("1"), &polytope), MK_INVALID, "dimension: 2 and 1");
  assert_fails(mk_segment(context, point, matrix_of("1 2; 3 4"), &polytope), MK_INVALID,
               "second argument must be one point");
}

static void zonotopes_take_zero_and_parallel_generators(void **state) {
  (void)state;
  mk_polytope *zonotope = NULL;
  assert_ok(mk_zonotope(context, matrix_of("1 0; 0 0; 0 1; -1/2 0; 1 1"), &zonotope));
  assert_same_polytope(keep_polytope(zonotope),
                       polytope_of("-1/2 0; 1 0; 2 1; 2 2; 1/2 2; -1/2 1"));
  mk_matrix *none = NULL;
  assert_ok(mk_matrix_from_json(context, "[]", 2, &none));
  assert_fails(mk_zonotope(context, keep_matrix(none), &zonotope), MK_INVALID, "no generators");
}

static mk_status make_member(const void *family) {
  mk_polytope *polytope = NULL;
  mk_status status = (*(const Family *)family)(context, 3, &polytope);
  mk_polytope_free(polytope);
  return status;
}

static mk_status make_box(const void *corners) {
  mk_matrix *const *corner = corners;
  mk_polytope *box = NULL;
  mk_status status = mk_box(context, corner[0], corner[1], &box);
  mk_polytope_free(box);
  return status;
}

static void shapes_survive_a_lack_of_memory(void **state) {
  (void)state;
  const Family families[] = {mk_cube, mk_cross, mk_simplex, mk_empty};
  for (size_t i = 0; i < COUNT(families); i++) assert_survives_refusals(make_member, &families[i]);
  mk_matrix *corners[] = {matrix_of("-1e50 0 1"), matrix_of("1/3 1e60 1")};
  assert_survives_refusals(make_box, corners);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(families_have_their_vertices_and_faces),
      TEST(families_keep_to_limits),
      TEST(boxes_and_segments_may_be_flat),
      TEST(boxes_and_segments_check_their_points),
      TEST(zonotopes_take_zero_and_parallel_generators),
      TEST(shapes_survive_a_lack_of_memory),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
