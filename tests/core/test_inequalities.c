#include "ops/inequalities.h"
#include "support/laws.h"
#include "support/polytopes.h"
#include "support/random.h"
#include "support/samples.h"

static mk_status solve(const char *a, const char *b, const char *e, const char *f,
                       mk_polytope **result) {
  return mk_from_inequalities(context, matrix_of(a), matrix_of(b), e ? matrix_of(e) : NULL,
                              f ? matrix_of(f) : NULL, result);
}

static const char *solution(const char *a, const char *b, const char *e, const char *f) {
  mk_polytope *result = NULL;
  assert_ok(solve(a, b, e, f, &result));
  return json_of(keep_polytope(result));
}

static void solves_small_systems(void **state) {
  assert_string_equal(solution("-1 0; 0 -1; 3 2; 1 1; 0 0", "0 0 1 7 0", NULL, NULL),
                      "[[0,0],[0,0.5],[\"1/3\",0]]");
  assert_string_equal(solution("1/2; -3", "1/4; 1", NULL, NULL), "[[\"-1/3\"],[0.5]]");
  assert_string_equal(solution("-1 0 0; 0 -1 0; 0 0 -1", "0 0 0", "1 1 1; 2 2 2", "1 2"),
                      "[[0,0,1],[0,1,0],[1,0,0]]");
  assert_string_equal(solution("0 0", "0", "1 1; 1 -1", "1 0"), "[[0.5,0.5]]");
}

static void finds_implicit_equations(void **state) {
  assert_string_equal(solution("-1 0; 0 -1; 1 1", "0 0 0", NULL, NULL), "[[0,0]]");
  assert_string_equal(solution("1 -1 0; 0 1 -1; -1 0 1; 1 0 0; 0 0 -1", "0 0 0 2 1", NULL, NULL),
                      "[[-1,-1,-1],[2,2,2]]");
}

static void no_solution_is_the_empty_polytope(void **state) {
  assert_string_equal(solution("1 0; -1 0", "0 -1e-40", NULL, NULL), "{\"empty\":2}");
  assert_string_equal(solution("0 0 0", "-1", NULL, NULL), "{\"empty\":3}");
  assert_string_equal(solution("1 0", "5", "1 1; 2 2", "1 3"), "{\"empty\":2}");
  assert_string_equal(solution("1 1", "0", "1 0; 0 1", "1 1"), "{\"empty\":2}");
}

static void refuses_unbounded_and_misshapen_systems(void **state) {
  mk_polytope *result = NULL;
  assert_fails(solve("-1 0; 0 -1", "0 0", NULL, NULL, &result), MK_INVALID, "unbounded");
  assert_fails(solve("1 0; -1 0; 0 -1; 1 -1", "1 1 0 9", NULL, NULL, &result), MK_INVALID,
               "unbounded");
  assert_fails(solve("1 0; -1 0; 2 0", "1 1 5", NULL, NULL, &result), MK_INVALID, "unbounded");
  assert_fails(solve("1 0; -1 0", "0 0", NULL, NULL, &result), MK_INVALID, "unbounded");
  assert_fails(solve("1; -1", "1", NULL, NULL, &result), MK_INVALID, "2 rows, but 1 right-hand");
  assert_fails(solve("1; -1", "1 1", "1 1", "0", &result), MK_INVALID, "dimension 2");
  assert_null(result);
}

/* Each row, and with `both_ways` its opposite, in one of several disguises. */
static void add_rows(Constraints *constraints, mk_matrix *normals, mk_matrix *bounds,
                     bool both_ways) {
  keep_matrix(normals);
  keep_matrix(bounds);
  for (size_t i = 0; i < normals->rows; i++) {
    Rational bound = matrix_entry(bounds, i, 0);
    Int *normal = matrix_row(normals, i);
    bool as_equation = both_ways && random_between(0, 1);
    assert_true(constraints_add(constraints, normal, bound, as_equation));
    Rational looser = {int_add(scratch, bound.numerator, int_of(random_between(0, 2))),
                       bound.denominator};
    if (random_between(0, 1)) assert_true(constraints_add(constraints, normal, looser, false));
    if (!both_ways || as_equation) continue;
    vector_negate(scratch, normal, normals->columns);
    bound.numerator = int_negate(scratch, bound.numerator);
    assert_true(constraints_add(constraints, normal, bound, false));
  }
}

static void a_polytope_is_the_solution_of_its_own_rows(void **state) {
  for (int round = 0; round < 600; round++) {
    int dim = random_between(1, 5);
    mk_polytope *polytope = hull_of_matrix(sample_points(random_between(1, 12), dim));
    Constraints constraints = constraints_open(scratch, dim);
    mk_matrix *normals = NULL;
    mk_matrix *bounds = NULL;
    assert_ok(mk_inequalities(context, polytope, &normals, &bounds));
    add_rows(&constraints, normals, bounds, false);
    assert_ok(mk_equations(context, polytope, &normals, &bounds));
    add_rows(&constraints, normals, bounds, true);
    mk_polytope *solved = keep_polytope(constraints_solve(&constraints));
    assert_ok(context_finish(context));
    assert_same_polytope(solved, polytope);
    release_kept();
  }
}

static mk_status solve_and_free(const void *argument) {
  mk_matrix *const *system = argument;
  mk_polytope *result = NULL;
  mk_status status = mk_from_inequalities(context, system[0], system[1], NULL, NULL, &result);
  mk_polytope_free(result);
  return status;
}

static void survives_refused_allocations(void **state) {
  mk_matrix *system[] = {matrix_of("1 1 1e40; -1 -1 -1e40; -1 0 0; 0 -1 0; 0 0 -1"),
                         matrix_of("1/3 -1/3 0 0 0")};
  assert_survives_refusals(solve_and_free, system);
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(solves_small_systems),
                                     TEST(finds_implicit_equations),
                                     TEST(no_solution_is_the_empty_polytope),
                                     TEST(refuses_unbounded_and_misshapen_systems),
                                     TEST(a_polytope_is_the_solution_of_its_own_rows),
                                     TEST(survives_refused_allocations)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
