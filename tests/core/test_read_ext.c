#include "support/reading.h"

#define V "V-representation\nbegin\n"
#define H "H-representation\nbegin\n"
#define CORNER "3 3 integer\n0 1 0\n0 0 1\n2 -1 -2\nend\n"
#define SEGMENT "[[0,0.5],[2,-3]]"
#define ROWS "2 3 rational\n1 0 1/2\n1 2 -3\nend\n"

static void reads_what_cdd_and_lrs_write(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {V ROWS, SEGMENT},
      {"name\n* begin linearity 1 1\nHull of a project\nlinearity 0\n" V ROWS "volume\n", SEGMENT},
      {"hull\nbegin\n" ROWS, SEGMENT},
      {"begin\n" ROWS "hull\n", SEGMENT},
      {"V-representation begin 2 3 real 1 0 5E-1 1 2. -3. end", SEGMENT},
      {V "2 3 integer\n2 0\n1\n1/3 2/3\n-1\nend\nend\n", SEGMENT},
      {V "***** 3 rational\nV#1 R#0 B#1 h=0 facets 1 2\n1 0 1/2\n*note\n1 2 -3\nend\n*Totals\n",
       SEGMENT},
      {V "***** 3 rational\n1 0 1/2\n*lrs:lrslib v.7.1\nname\n" V "***** 3 rational\n1 2 -3\nend\n",
       SEGMENT},
      {V "0 4 rational\nend\n", "{\"empty\":3}"},
  };
  assert_all_read(cases, COUNT(cases));
}

static void reads_inequalities(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {H CORNER, "[[0,0],[0,1],[2,0]]"},
      {"nonnegative corner\nbegin\n" CORNER "maximize 0 1 1\n", "[[0,0],[0,1],[2,0]]"},
      {"linearity 1 3\n" H CORNER, "[[0,1],[2,0]]"},
      {H CORNER "equality 2, 1,\n3\n", "[[0,1]]"},
      {"linearity 1 2\n" H CORNER "linearity 1 3\n", "[[2,0]]"},
      {"linearity 3 1 2 3\n" H CORNER, "{\"empty\":2}"},
      {"nonnegative\n" H "1 3 real\n1 -.5 -1.\nend\n", "[[0,0],[0,1],[2,0]]"},
      {"nonnegative\n" H "1 2 integer\n3 -1\n0 1\nend\n", "[[0],[3]]"},
      {"linearity 1 1\n" V "***** 3 rational\nend\nNo feasible solution\n", "{\"empty\":2}"},
  };
  assert_all_read(cases, COUNT(cases));
  assert_survives_refusals(read_and_free, "nonnegative\nlinearity 1 3\n" H CORNER);
  assert_survives_refusals(read_and_free, V ROWS);
}

static void refuses_other_sets_and_broken_files(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {V "2 3 integer\n1 0 0\n0 1 0\nend\n", "line 5: a row that starts with 0 is a ray"},
      {"linearity 1 2\n" V ROWS, "unbounded"},
      {V ROWS "linearity 1 2\n", "line 7: linearity turns rows into lines"},
      {"nonnegative\n" H "1 2 integer\n3 -1\n2 -1\nend\n", "1 rows were announced"},
      {H ROWS, "unbounded"},
      {"begin\n" ROWS, "as an H-representation"},
      {"linearity 1 3\n" H ROWS, "line 1: linearity names row 3"},
      {"linearity 1 0\n" H ROWS, "line 1: linearity names row 0"},
      {"linearity 2 1\n" H ROWS, "line 2: linearity takes a count"},
      {"linearity 1 1 2\n" H ROWS, "line 1: linearity takes a count"},
      {V ROWS "begin\n" ROWS, "line 7: a further 'begin'"},
      {V ROWS "H-representation\n", "stops before 'begin'"},
      {V ROWS "project 1 1\n", "projection"},
      {V ROWS V ROWS, "more than one polytope"},
      {V "1 2 integer\n-1 1\nend\n", "line 4: a row starts with a negative number"},
      {V "3 2 integer\n1 1\nend\n", "3 rows were announced, but there are 1"},
      {V "1 2 integer\n1 1\n1 2\nend\n", "1 rows were announced, but there are 2"},
      {V "99999999999999999999999 2 integer\nend\n", "were announced"},
      {V "1 3 integer\n1 1\nend\n", "row 1: 'end' comes after 2 of its 3 numbers"},
      {V "1 2 integer\n1 x\nend\n", "line 4: row 1: 'x' is not a number"},
      {V "***** 2 integer\n1 1\nnan 2\nend\n", "'nan' is not a finite number"},
      {V "1 2 integer\n1 1\n", "stops before 'end'"},
      {V "1 2\n1 1\nend\n", "rows columns type"},
      {V "1 1 integer\n1\nend\n", "at least 1"},
      {"V-representation\n", "stops before 'begin'"},
  };
  assert_all_refused(cases, COUNT(cases), MK_INVALID);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(reads_what_cdd_and_lrs_write),
      TEST(reads_inequalities),
      TEST(refuses_other_sets_and_broken_files),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
