/* Cancelling at one poll after another. The harness fails a test that leaks. */
#include "support/harness.h"
#include "support/polytopes.h"

typedef mk_status (*Work)(mk_polytope **result);

static const mk_polytope *round_body, *cube;
static mk_bytes input;

/* Polls at every chance, so that small inputs reach every place where work can stop. */
static bool count_down(void *user, const char *stage, uint64_t done, uint64_t total) {
  context->work_until_poll = -1;
  return --*(uint64_t *)user == 0;
}

static void assert_can_be_cancelled(Work work) {
  mk_polytope *expected = NULL;
  mk_polytope *result = NULL;
  assert_ok(work(&expected));
  keep_polytope(expected);
  uint64_t poll = 1;
  for (;; poll += 1 + poll / 16) {
    uint64_t left = poll;
    mk_context_set_progress(context, count_down, &left);
    mk_status status = work(&result);
    mk_context_set_progress(context, NULL, NULL);
    if (status == MK_OK && left > 0 && left <= poll) break;
    assert_fails(status, MK_CANCELLED, "interrupted");
    assert_null(result);
  }
  assert_true(poll > 2);
  assert_same_polytope(keep_polytope(result), expected);
}

static void make_operands(void) {
  mk_polytope *made = NULL;
  assert_ok(mk_ball(context, 3, 20, &made));
  round_body = keep_polytope(made);
  cube =
      polytope_of("0 0 0; 1/4 0 0; 0 1/4 0; 1/4 1/4 0; 0 0 1/4; 1/4 0 1/4; 0 1/4 1/4; 1/4 1/4 1/4");
}

static mk_status hull_2d(mk_polytope **result) { return mk_ball(context, 2, 40, result); }
static mk_status hull_3d(mk_polytope **result) { return mk_ball(context, 3, 30, result); }
static mk_status hull_5d(mk_polytope **result) { return mk_ball(context, 5, 12, result); }
static mk_status many_segments(mk_polytope **result) { return mk_cube(context, 5, result); }

static mk_status add_by(mk_method method, mk_polytope **result) {
  return mk_sum(context, (const mk_polytope *[]){round_body, cube, cube}, 3, method, result);
}

static mk_status walk(mk_polytope **result) { return add_by(MK_WALK, result); }
static mk_status scan(mk_polytope **result) { return add_by(MK_SCAN, result); }
static mk_status erode(mk_polytope **result) { return mk_erode(context, round_body, cube, result); }
static mk_status negate(mk_polytope **result) { return mk_negate(context, round_body, result); }
static mk_status product(mk_polytope **result) { return mk_product(context, cube, cube, result); }

static mk_status intersect(mk_polytope **result) {
  return mk_intersection(context, round_body, cube, result);
}

static mk_status read_input(mk_polytope **result) {
  return mk_read(context, input.data, input.size, NULL, MK_AS_IS, result);
}

static void hulls_sums_and_operations(void **state) {
  static const Work works[] = {hull_2d, hull_3d, hull_5d, many_segments, walk,
                               scan,    erode,   negate,  product,       intersect};
  make_operands();
  for (size_t i = 0; i < COUNT(works); i++) assert_can_be_cancelled(works[i]);
}

static void readers(void **state) {
  static const char *const formats[] = {"blob", "json", "lattice", "csv", "ext", "ine",
                                        "off",  "obj",  "ply",     "stl", "wkt", "wkb"};
  make_operands();
  for (size_t i = 0; i < COUNT(formats); i++) {
    bool is_text = false;
    assert_ok(mk_export(context, cube, formats[i], NULL, &input, &is_text));
    input = keep_bytes(input);
    assert_can_be_cancelled(read_input);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(hulls_sums_and_operations), TEST(readers)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
