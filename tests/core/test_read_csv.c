#include "support/reading.h"

#define SEGMENT "[[0,0.5],[2,-3]]"

static void reads_rows_as_people_write_them(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {"0 .5\n2. -3", SEGMENT},
      {"0,0.5\r\n2,-3\r\n", SEGMENT},
      {"0, 1/2\r+2, -3e0\r", SEGMENT},
      {"0;0.5;\n;;\n2;-3;\n", SEGMENT},
      {"\t0\t0.5\n\t2\t-3\n", SEGMENT},
      {",0,0.5\n,2,-3\n", SEGMENT},
      {"# title\n\n  0   0.5  # first\n  2  -3\n", SEGMENT},
      {"\"X\",\"Y\"\n\"0\",\"0.5\"\n\"2\",\"-3\"\n", SEGMENT},
      {"x1 x2\n0 0.5\n2 -3\n", SEGMENT},
      {"1.500;0.250", "[[1.5,0.25]]"},
      {"1.500,2.000", "[[1.5,2]]"},
      {"7", "[[7]]"},
  };
  assert_all_read(cases, COUNT(cases));
}

static void refuses_what_it_could_misread(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {"0,5;1\n", "line 1: field 1: '0,5' is ambiguous"},
      {"1,5 2,5\n", "ambiguous"},
      {"1,5\t2,5\n", "ambiguous"},
      {"1,5, 2,5\n", "ambiguous"},
      {"1,5\n1,05\n", "line 2: '1,05' is ambiguous"},
      {"\"1,5\",\"2,5\"\n", "is not a number"},
      {"1;2\n1.500;12.000\n", "line 2: '1.500' is ambiguous"},
      {"1,,3\n", "field 2: a number is missing"},
      {"1\t\t3\n", "field 2: a number is missing"},
      {"1\t2\t\n\t2\t3\n", "line 2: field 1: a number is missing"},
      {",2,3\n1,2,3\n", "the first row has no number here"},
      {"1,2\n#N/A,3\n", "'#N/A' is not a number"},
      {"1,#DIV/0!\n", "'#DIV/0!' is not a number"},
      {"id,x,y\n1,2,3\n", "'id' is not a number"},
      {"y,x\n1,2\n", "neither a point nor the header x,y,z"},
      {"x,y\n1,2,3\n", "where the header has 2"},
      {"1 2\n\n3\n", "line 3: point 2: 1 coordinate"},
      {"1 nan\n", "not a finite number"},
      {"1 2-3\n", "'2-3' is not a number"},
      {" \n", "no points"},
      {"", "no points"},
  };
  assert_all_refused(cases, COUNT(cases), MK_INVALID);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(reads_rows_as_people_write_them),
      TEST(refuses_what_it_could_misread),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
