/* Qhull's and PALP's files, and the plain rows that resemble them. */
#include "support/reading.h"

#include <string.h>

#define TRIANGLE "[[0,0],[0,2],[2,0]]"
#define ROWS "2 0\n0 2\n0 0\n"
#define COLUMNS "2 0 0\n0 2 0\n"

static void tells_counts_from_points(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {"2 rbox 3 D2\n3\n" ROWS, TRIANGLE},
      {"# corner\n2\n3\n2. 0 first\n0 2e0\n-0 0\n", TRIANGLE},
      {"3\n2\n" ROWS, TRIANGLE},
      {"2\n3\n2 0 0 2\n0 0\n", TRIANGLE},
      {"2 3 corner\n" ROWS, TRIANGLE},
      {"3 rbox 2 D3\n2\n" COLUMNS, "[[0,2,0],[2,0,0]]"},
      {"4 3\n0.5 0 0\n0 0 0\n0 0 0\n0 0 0\n", "[[0,0,0],[0.5,0,0]]"},
      {"3 2 corner\n" ROWS, TRIANGLE},
      {"2 3\n" COLUMNS, TRIANGLE},
      {"<pre>\n2 3  M:6 3 F:3\n" COLUMNS "#NF: 1\n  done (0s)\n</pre>\n", TRIANGLE},
      {"4 2\n" ROWS, "[[0,0],[0,2],[2,0],[4,2]]"},
      {"x y\n3 2\n" ROWS, "[[0,0],[0,2],[2,0],[3,2]]"},
      {"2 2\n2 0\n0 2\n", "[[0,2],[2,0],[2,2]]"},
      {"2\n3\n5\n", "[[2],[5]]"},
  };
  assert_all_read(cases, COUNT(cases));
  for (size_t i = 0; i < COUNT(cases); i++) assert_survives_refusals(read_and_free, cases[i].text);
}

static void a_named_format_settles_the_doubt(void **state) {
  (void)state;
  const char *text = "3 2\n" ROWS;
  assert_string_equal(json_of(read_bytes(text, strlen(text), "palp")), TRIANGLE);
  assert_string_equal(json_of(read_bytes(text, strlen(text), "qhull")), TRIANGLE);
  assert_string_equal(json_of(read_bytes(text, strlen(text), "csv")), "[[0,0],[0,2],[2,0],[3,2]]");
}

static void refuses_doubtful_and_broken_files(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {"3 2\n" ROWS, "name the format"},
      {"2 3\n" ROWS, "name the format"},
      {"3 2\n" ROWS "3 2\n" ROWS, "name the format"},
      {"2\n3\n2\n0\n0\n2\n0\n0\n", "name the format"},
      {"3\n3\n-0 -1 0\n-1 0 0\n0.6 0.8 -2\n", "qhull n"},
      {"2\n4\n" ROWS, "line 5: 4 points of dimension 2 were announced"},
      {"2\n2\n" ROWS, "line 5: numbers follow the 2 points"},
      {"2\n999999999999999999999\n" ROWS, "stops after 3"},
      {"2\n3\n2 0\n0 2x\n0 0\n", "line 4: point 2"},
      {"2 3\n" COLUMNS "2 3\n" COLUMNS, "each"},
      {"2 3\n2 0 0\n", "line 2: 2 by 3 numbers were announced"},
      {"2 999999999999999999999 M:1\n" COLUMNS, "stops after 6"},
      {"2 3\n2 0 0\n0 2 0 1\n", "line 3: '1' follows"},
      {"2 3\n" COLUMNS "1 1 1\n", "line 4: more than two numbers"},
      {"2 3\n2 0 0\n0 .5 0\n", "line 3: expected an integer"},
      {"5 1 1 1 1 1 M:126 5 N:6 5\n", "weight system"},
      {"3 2  Equations of P\n1 0 0\n0 1 0\n-1 -1 2\n", "lists no points"},
      {"2 2 M:3 2\n1 0\n0 1\n", "square"},
  };
  assert_all_refused(cases, COUNT(cases), MK_INVALID);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(tells_counts_from_points),
      TEST(a_named_format_settles_the_doubt),
      TEST(refuses_doubtful_and_broken_files),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
