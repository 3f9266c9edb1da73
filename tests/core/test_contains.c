#include "ops/facet_index.h"
#include "support/polytopes.h"
#include "support/random.h"
#include "support/reference.h"
#include "support/samples.h"

static bool contains_point(const mk_polytope *polytope, const mk_matrix *point) {
  bool contains = false;
  assert_ok(mk_contains_point(context, polytope, point, &contains));
  return contains;
}

static bool contains(const mk_polytope *outer, const mk_polytope *inner) {
  bool answer = false;
  assert_ok(mk_contains(context, outer, inner, &answer));
  return answer;
}

static bool has_index(const mk_polytope *polytope) {
  return polytope->derived[DERIVED_FACET_INDEX] != NULL;
}

static void ask_for_index(const mk_polytope *polytope) { polytope_count_walk(polytope, 1 << 20); }

static void knows_small_cases(void **state) {
  mk_polytope *triangle = polytope_of("0 0; 3 0; 0 3");
  mk_polytope *segment = polytope_of("0 3; 3 0");
  mk_polytope *point = polytope_of("1 2");
  mk_polytope *empty = keep_polytope(polytope_empty(context, 2));
  assert_true(contains_point(triangle, matrix_of("1/3 8/3")));
  assert_false(contains_point(triangle, matrix_of("1 2.0000000000000000000000001")));
  assert_false(contains_point(segment, matrix_of("1 1")));
  assert_false(contains_point(point, matrix_of("1 1")));
  assert_false(contains_point(empty, matrix_of("0 0")));
  enum { LINKS = 4 };
  const mk_polytope *chain[LINKS] = {empty, point, segment, triangle};
  for (size_t i = 0; i < LINKS; i++)
    for (size_t j = 0; j < LINKS; j++) assert_int_equal(contains(chain[i], chain[j]), i >= j);
  bool answer = false;
  assert_fails(mk_contains_point(context, empty, matrix_of("1"), &answer), MK_INVALID,
               "the point has 1 coordinate");
  assert_fails(mk_contains(context, point, polytope_of("1"), &answer), MK_INVALID, "dimension 1");
}

static bool meets_rows(const mk_polytope *polytope, const mk_matrix *point, bool are_equations) {
  mk_matrix *normals = NULL;
  mk_matrix *bounds = NULL;
  assert_ok((are_equations ? mk_equations : mk_inequalities)(context, polytope, &normals, &bounds));
  const Int *row = matrix_row(point, 0);
  bool meets = true;
  for (size_t i = 0; i < normals->rows; i++) {
    Rational height = {vector_dot(scratch, matrix_row(normals, i), row, point->columns),
                       row[point->columns]};
    int order = rational_compare(scratch, height, matrix_entry(bounds, i, 0));
    meets &= are_equations ? order == 0 : order <= 0;
  }
  mk_matrix_free(normals);
  mk_matrix_free(bounds);
  return meets;
}

/* Moves a point towards a vertex or away from it, or along an axis, by a step of any size. */
static void nudge(const mk_polytope *polytope, mk_matrix *point) {
  static const size_t shifts[] = {0, 2, 30, 48, 52, 56, 200, 1200};
  size_t columns = point->columns;
  Int *row = matrix_row(point, 0);
  const Int *vertex = vertex_row(polytope, random_between(1, (int)polytope->vertices->rows));
  Int scale = int_shift_left(scratch, int_of(1), shifts[random_between(0, COUNT(shifts) - 1)]);
  Int step = int_of(random_between(0, 1) ? 1 : -1);
  if (random_between(0, 15) == 0) step = int_shift_left(scratch, step, 1100);
  int axis = random_between(-(int)columns, (int)columns - 1);
  Int denominator = int_multiply(scratch, row[columns], vertex[columns]);
  for (size_t i = 0; i <= columns; i++) {
    Int move = axis < 0 ? int_cross(scratch, vertex[i], row[columns], row[i], vertex[columns])
                        : int_multiply(scratch, denominator, int_of((int)i == axis));
    row[i] = int_cross(scratch, int_multiply(scratch, row[i], vertex[columns]), scale, move, step);
  }
}

static void assert_agrees_with_rows(const mk_polytope *polytope, int rounds, int answers[2]) {
  ask_for_index(polytope);
  for (int round = 0; round < rounds; round++) {
    int dim = random_between(0, polytope->dim);
    uint32_t face = first_face(polytope, dim) + random_word() % layer_size(polytope, dim);
    mk_matrix *point = NULL;
    assert_ok(mk_interior_point(context, polytope, face, &point));
    if (round % 4) nudge(polytope, point);
    bool expected = meets_rows(polytope, point, true) && meets_rows(polytope, point, false);
    for (int off = 1; off >= 0; off--) {
      context->filter_off = off;
      assert_int_equal(contains_point(polytope, point), expected);
    }
    answers[expected]++;
    mk_matrix_free(point);
  }
  assert_int_equal(has_index(polytope), polytope->dim > 0);
}

static void agrees_with_the_inequalities_on_and_near_every_face(void **state) {
  int answers[2] = {0};
  for (int round = 0; round < 300; round++, release_kept())
    assert_agrees_with_rows(hull_of_matrix(sample_points(random_between(1, 14), 1 + round % 5)), 24,
                            answers);
  assert_true(answers[false] > 1000 && answers[true] > 1000);
}

/* A cone whose apex ties many facets, over a base whose edges doubles can or cannot tell apart. */
static mk_polytope *cone_over_parabola(size_t flatness) {
  enum { CORNERS = 60 };
  mk_matrix *points = keep_matrix(matrix_new(context, CORNERS + 2, 3));
  Int unit = int_shift_left(scratch, int_of(1), flatness);
  for (int i = 0; i < CORNERS; i++)
    matrix_set_row(points, i,
                   (Int[]){int_multiply(scratch, unit, int_of(i)), int_of(i * i), int_of(0), unit});
  matrix_set_row(points, CORNERS, (Int[]){int_of(30), int_of(5000), int_of(0), int_of(1)});
  matrix_set_row(points, CORNERS + 1, (Int[]){int_of(90), int_of(7000), int_of(50), int_of(3)});
  return hull_of_matrix(points);
}

static void copes_with_ties_and_with_thin_bodies(void **state) {
  int answers[2] = {0};
  for (size_t flatness = 0; flatness < 100; flatness += 12, release_kept())
    assert_agrees_with_rows(cone_over_parabola(flatness), 100, answers);
  assert_agrees_with_rows(polytope_of("0 0; 1 0; 0 1e-30"), 100, answers);
  assert_agrees_with_rows(polytope_of("0 0; 1 0; 0 1e-2000"), 100, answers);
  assert_agrees_with_rows(polytope_of("0 0; 1e400 1e400; 0 1e-400"), 100, answers);
  assert_true(answers[false] > 100 && answers[true] > 100);
}

static void only_repeated_use_builds_an_index(void **state) {
  mk_polytope *cone = cone_over_parabola(0);
  mk_matrix *point = matrix_of("30 2000 1");
  assert_true(contains_point(cone, point));
  assert_false(has_index(cone));
  context->filter_off = true;
  for (int i = 0; i < 100; i++) assert_true(contains_point(cone, point));
  assert_false(has_index(cone));
  context->filter_off = false;
  assert_true(contains(cone, cone));
  assert_true(has_index(cone));
}

static mk_status contain_itself(const void *points) {
  mk_polytope *polytope = NULL;
  mk_status status = mk_hull(context, points, &polytope);
  for (int round = 0; status == MK_OK && round < 2; round++) {
    bool answer = false;
    status = mk_contains(context, polytope, polytope, &answer);
    assert_int_equal(answer, status == MK_OK);
    ask_for_index(polytope);
  }
  mk_polytope_free(polytope);
  return status;
}

static void survives_refused_allocations(void **state) {
  assert_survives_refusals(contain_itself, matrix_of("1e40 0 0; 0 1/3 0; 0 0 1e-40"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(knows_small_cases), TEST(agrees_with_the_inequalities_on_and_near_every_face),
      TEST(copes_with_ties_and_with_thin_bodies), TEST(only_repeated_use_builds_an_index),
      TEST(survives_refused_allocations)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
