/* Small inputs must not ask for much memory or work, and long lines must stay cancellable. */
#include "number/matrix.h"
#include "support/reading.h"

#include <stdio.h>

typedef LIST(char) Input;

static void add(Input *input, const char *text, size_t times) {
  for (size_t i = 0; i < times; i++)
    for (const char *at = text; *at; at++) assert_true(LIST_PUSH(scratch, *input, *at));
}

static Input repeated(const char *start, const char *middle, size_t times, const char *end) {
  Input input = {0};
  add(&input, start, 1);
  add(&input, middle, times);
  add(&input, end, 1);
  return input;
}

static mk_status read_input(Input input, const char *format) {
  mk_polytope *polytope = NULL;
  mk_status status = mk_read(context, input.items, input.count, format, MK_AS_IS, &polytope);
  mk_polytope_free(polytope);
  return status;
}

static void refuses_sparse_rows_that_are_nearly_all_zeros(void **state) {
  (void)state;
  const char *start = "{\"POINTS\":[";
  assert_fails(read_input(repeated(start, "{},", 3000, "{\"cols\":1025}]}"), NULL), MK_LIMIT,
               "more zeros than the limit");
  assert_ok(read_input(repeated(start, "{\"0\":1},", 20, "{\"cols\":1025}]}"), NULL));
}

static void stores_no_power_of_ten_for_a_zero(void **state) {
  (void)state;
  Input input = repeated("[", "0,", 1000, "1e-30000]");
  mk_matrix *matrix = NULL;
  assert_ok(mk_matrix_from_json(context, input.items, input.count, &matrix));
  assert_in_range(keep_matrix(matrix)->arena.bytes, 1, 1 << 20);
}

static void refuses_too_many_columns_before_any_row(void **state) {
  (void)state;
  Input header = repeated("x1", "", 0, "");
  for (int axis = 2; axis <= MAX_AMBIENT_DIM + 1; axis++) {
    char name[16];
    (void)snprintf(name, sizeof name, ",x%d", axis);
    add(&header, name, 1);
  }
  assert_fails(read_input(header, "csv"), MK_LIMIT, "line 1: more coordinates than the limit");
}

/* With a look past all the blanks for each field, these would take 10^11 steps. */
static void passes_once_over_blanks_in_a_record_of_several_lines(void **state) {
  (void)state;
  enum { MANY = 300000 };
  Input trailing = repeated("sep=,\nx,y\n1,2,", "a,", MANY, "\"a\nb\"");
  add(&trailing, " ", MANY);
  assert_ok(read_input(trailing, "csv"));
  assert_ok(read_input(repeated("sep=\t\nx\ty\n1\t2", "\t", MANY, "\"a\nb\"\n"), "csv"));
}

static bool count_call(void *calls, const char *stage, uint64_t done, uint64_t total) {
  (void)stage;
  (void)done;
  (void)total;
  ++*(size_t *)calls;
  return false;
}

static void asks_for_progress_inside_one_line(void **state) {
  (void)state;
  enum { WORDS = 1000000 };
  const struct {
    const char *format, *start, *word;
  } cases[] = {
      {"obj", "v 0 0 0", " 1"},
      {"ply",
       "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\n"
       "property list int int other\nend_header\n0 0 1000000",
       " 1"},
  };
  for (size_t i = 0; i < COUNT(cases); i++) {
    size_t calls = 0;
    mk_context_set_progress(context, count_call, &calls);
    assert_ok(read_input(repeated(cases[i].start, cases[i].word, WORDS, "\n"), cases[i].format));
    mk_context_set_progress(context, NULL, NULL);
    assert_in_range(calls, 5, SIZE_MAX);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(refuses_sparse_rows_that_are_nearly_all_zeros),
      TEST(stores_no_power_of_ten_for_a_zero),
      TEST(refuses_too_many_columns_before_any_row),
      TEST(passes_once_over_blanks_in_a_record_of_several_lines),
      TEST(asks_for_progress_inside_one_line),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
