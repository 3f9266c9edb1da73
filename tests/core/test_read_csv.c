#include "support/reading.h"

#define SEGMENT "[[0,0.5],[2,-3]]"

static void assert_all_give_segment(const char *const *texts, size_t count) {
  for (size_t i = 0; i < count; i++) assert_all_read(&(ReadCase){texts[i], SEGMENT}, 1);
}

static void reads_any_separator(void **state) {
  (void)state;
  const char *const texts[] = {
      "0 .5\n2. -3",
      "0,0.5\r\n2,-3\r\n",
      "0, 1/2\r+2, -3e0\r\x1a",
      "0;0.5;\n;;\n2;-3;\n",
      "0;0,5\n2;-3\n",
      "0\t0,5\n2\t-3\n",
      "0,0 0,5\n2,0 -3,0\n",
      "\t0\t0.5\n\t2\t-3\n",
      ",0,0.5\n,2,-3\n",
      "```csv\n0,0.5\n\xef\xbc\x92,-\xef\xbc\x93\n```\n",
      "0|0.5\n2|-3",
      "sep=:\nx:y\n0:0,5\n2:-3\n",
      "| x | y |\n|---|---|\n| 0 | 0.5 |\n| 2 | -3 |\n",
      "x y\n0,0.5\n2,-3\n",
      "\"X\",\"Y\"\n\"0\",\"0,5\"\n\"2\",\"-3\"\n",
      "name,x,y\n\"a, \"\"b\"\"\n7,8,9\",0,0.5\n5\" bolt,2,-3\n",
      "0\302\2400.5\n2\240\342\210\2223\xc2\xa0\n",
  };
  assert_all_give_segment(texts, COUNT(texts));
}

static void finds_the_coordinates(void **state) {
  (void)state;
  const char *const texts[] = {
      "x1 x2\n0 0.5\n2 -3\n",
      "x_1,x_0\n0.5,0\n-3,2\n",
      "id,name,Y,X,weight\n1,Z\xfcrich,0.5,0,7\n2,Point #2,-3,2,\n",
      "Y (mm) X [mm]\n0.5 0\n-3 2\n",
      "\"Y\n(mm)\";pos_x\n0,5;0\n-3;2\n",
      "y,x\nmm,mm\n0.5,0\n-3,2\n",
      "y,x\n[s],-\n0.5,0\n-3,2\n",
      "Latitude,Longitude\n0.5,0\n-3,2\n",
      "Northing\tEasting\n0.5\t0\n-3\t2\n",
      "lat,lon,x,y\n9,9,0,0.5\n8,8,2,-3\n",
      ",x,y\n0,0,0.5\n1,2,-3\n",
      ",0,1\n0,0,0.5\n1,2,-3\n",
      "\"x\" \"y\"\n\"1\" 0 0.5\n\"2\" 2 -3\n",
      "x,y\nA,0,0.5\nB,2,-3\n",
      "x,y\n0,0.5,start\n2,-3\n",
      "A,0,0.5\nB,2,-3\n",
      "0 0.5 A\n2 -3 B\n",
      "id,u,v\n1,0,0.5\n2,2,-3\n",
      "# id y x\n1 0.5 0\n2 -3 2\n",
      "#,y,x\n1,0.5,0\n2,-3,2\n",
  };
  assert_all_give_segment(texts, COUNT(texts));
}

static void skips_what_is_plainly_no_point(void **state) {
  (void)state;
  const char *const texts[] = {
      "# title\n\n  0   0.5  # first, \"a\n% more\n  2  -3\n",
      "Outline; part 7, 2024\nCount;2\n\nX;Y\n0;0,5\n2;-3\n",
      "Plot of x and y\n0,0.5\n2,-3\n",
      "Point cloud\n0 0.5\n2 -3\n",
      "Survey 2024\n0,0.5\n2,-3\n",
      "x,y\n0,0.5\nPage 2\nx,y\n2,-3\n",
      "x,y\n0,0.5\n2,-3\n\n(2 rows)\nExported 2024-01-01, by us\n",
  };
  assert_all_give_segment(texts, COUNT(texts));
}

static void settles_marks_by_the_whole_file(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {"1.500;0.250", "[[1.5,0.25]]"},
      {"1.500,2.000", "[[1.5,2]]"},
      {"1,500;2,000", "[[1.5,2]]"},
      {"1.500;1\n2.000,5;1", "[[1500,1],[2000.5,1]]"},
      {"\"1,500\",1\n\"2,000.5\",1", "[[1500,1],[2000.5,1]]"},
      {"1 500;1\n2\xc2\xa0"
       "000,5;1",
       "[[1500,1],[2000.5,1]]"},
      {"# decimal=,\n1.500;2", "[[1500,2]]"},
      {"# decimal=.\n1.500;2", "[[1.5,2]]"},
      {"# decimal=,\n1,500\t2", "[[1.5,2]]"},
      {"x\n1,5\n2,5", "[[1.5],[2.5]]"},
      {"x y\n1,5 2,5", "[[1.5,2.5]]"},
      {"x,y\n1,05", "[[1,5]]"},
      {"lon,lat,alt\n1,2,3", "[[1,2,3]]"},
      {"x,y,label\n1,2,3", "[[1,2]]"},
      {"7", "[[7]]"},
  };
  assert_all_read(cases, COUNT(cases));
}

static void refuses_what_is_ambiguous(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {"1,5 2,5\n", "ambiguous"},
      {"1,5, 2,5\n", "ambiguous"},
      {"1,5\n1,05\n", "line 2, column 1: '1,05' is ambiguous"},
      {"\"1,5\"\n\"2,5\"\n", "one number or several"},
      {"1 200\t3\n", "one number or several"},
      {"1;2\n1.500;12.000\n", "line 2, column 1: '1.500' is ambiguous"},
      {"1\t1,500\n", "# decimal=,"},
      {"0.5;0,5\n", "column 2: '0,5' has another decimal mark"},
      {"x,y\n1,2,3\n", "line 2, column 3: '3' is ambiguous"},
      {"x,,y\n1,2,3\n", "line 2, column 2: '2' is ambiguous"},
      {"x,value\n1,2\n", "'2' is ambiguous"},
      {",2,3\n1,2,3\n4,5,6\n", "a number is missing"},
      {",0\n4,0\n4,3\n", "a number is missing"},
      {"1O,2\n3,4\n5,6\n", "a header or a damaged point"},
      {"a,2\n3,4\n", "a header or a damaged point"},
      {"NaN,NaN\n3,4\n", "a header or a damaged point"},
      {"1,2\nx,y\n3,4\n", "a title or a point"},
      {"0,1\n1.0,2.5\n3.5,4.5\n", "number the columns"},
      {"Punkt,u,v\n1,0,0\n2,1,0\n3,0,1\n", "may number the rows"},
      {"x,y,z,w\n1,2,3,4\n", "'w' is ambiguous"},
      {"x1,y1,x2,y2\n1,2,3,4\n", "'y1' is ambiguous"},
      {"x1,x3\n1,2\n", "follows a gap"},
      {"x,y,X\n1,2,3\n", "for the second time"},
      {"name,x,y\na,1,2\nTotal,1,2\n", "a point or a summary"},
      {"name,x,y\na,1,2\n#2,3,4\n", "a comment or the label"},
      {"1,2,abc\n", "a label or a damaged coordinate"},
  };
  assert_all_refused(cases, COUNT(cases), MK_INVALID);
}

static void drops_and_shifts_no_row(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {"1,,3\n", "line 1, column 2: a number is missing"},
      {"1\t\t3\n", "column 2: a number is missing"},
      {"1\t2\t\n\t2\t3\n", "line 2"},
      {"1,2\n#N/A,3\n", "'#N/A' is not a number"},
      {"1,#DIV/0!\n", "'#DIV/0!' is not a number"},
      {"1 2\n\n3\n", "line 3, column 2: 1 field, where the other rows have 2"},
      {"1 nan\n", "not a finite number"},
      {"1 2-3\n", "'2-3' is not a number"},
      {"x,y\n1,2\nsome text\n3,4\n", "line 3, column 1: 'some text' stands between points"},
      {"x,y\n1,2\nabc,4\n", "line 3, column 1: 'abc' is not a number"},
      {"x,y\n1,2\nabc,def\n", "line 3, column 1: 'abc' is not a number"},
      {"x,y\n1,2\ny,x\n3,4\n", "line 3"},
      {"name,x,y\na,1,2\nfar;3;4\n", "line 3"},
      {"name,x,y\na,1,2\nfar,,\n", "line 3, column 2: a number is missing"},
      {"id,x,y,mass\n1,2,3,4\n5,6,7\n", "line 3, column 4: 3 fields, where the header has 4"},
      {"x,y,name\n1,2,a\n1,5,2,b\n", "4 fields"},
      {"x,y,name\n1,2,\"a\n3,4,b\n", "line 2, column 3"},
      {"x,y\n", "no points"},
      {" \n", "no points"},
      {"", "no points"},
  };
  assert_all_refused(cases, COUNT(cases), MK_INVALID);
}

static void survives_a_lack_of_memory(void **state) {
  (void)state;
  assert_survives_refusals(read_and_free, "# c\nTitle\nid;Y;x\n\"a\nb\";1.500;0,5\nc;2;3\nThe end");
  assert_survives_refusals(read_and_free, "id,u,v\n1,0,0.5\n2,2,-3\n");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(reads_any_separator),
      TEST(finds_the_coordinates),
      TEST(skips_what_is_plainly_no_point),
      TEST(settles_marks_by_the_whole_file),
      TEST(refuses_what_is_ambiguous),
      TEST(drops_and_shifts_no_row),
      TEST(survives_a_lack_of_memory),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
