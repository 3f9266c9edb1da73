#include "support/reading.h"

#define SEGMENT "[[0,0.5],[2,0]]"
#define ROWS "[[\"1\",\"0\",\"1/2\"],[\"1\",\"2\",\"0\"]]"

static void reads_every_layout(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {"{\"VERTICES\":" ROWS ",\"_type\":\"polytope::Polytope<Rational>\"}", SEGMENT},
      {"{\"POINTS\":[[2,0,1],{\"1\":2.0,\"0\":1},{},{\"cols\":3}],\"VERTICES\":null}", SEGMENT},
      {"{\"GRAPH\":{\"VERTICES\":[[1,9]]},\"POINTS\":" ROWS "}", SEGMENT},
      {"{\"FACETS\":[{\"1\":1},{\"2\":1},{\"cols\":3}],\"AFFINE_HULL\":[[2,-1,-4]]}", SEGMENT},
      {"{\"EQUATIONS\":[[2,-1,-4]],\"INEQUALITIES\":[[0,1,0],[0,0,1],[1,0,0]]}", SEGMENT},
      {"{\"POINTS\":[[1,[3,0,5]]],\"LINEALITY_SPACE\":[{\"cols\":2}]}", "[[3]]"},
      {"{\"data\":[{\"POINTS\":" ROWS "}],\"_type\":null}", SEGMENT},
      {"{\"VERTICES\":[{\"cols\":3}]}", "{\"empty\":2}"},
      {"{\"FACETS\":[],\"FEASIBLE\":false,\"CONE_AMBIENT_DIM\":4}", "{\"empty\":3}"},
  };
  assert_all_read(cases, COUNT(cases));
  for (size_t i = 0; i < COUNT(cases); i++) assert_survives_refusals(read_and_free, cases[i].text);
}

static void refuses_what_is_no_rational_polytope(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {"{\"VERTICES\":[[1,0],\n[0,1]]}", "line 2: a row that starts with 0 is a ray"},
      {"{\"POINTS\":[[1,0,0]],\"INPUT_LINEALITY\":[[0,1,0]]}", "unbounded"},
      {"{\"FACETS\":[[0,1]]}", "unbounded"},
      {"{\"POINTS\":[[1,[1,2,5]]]}", "quadratic extension"},
      {"{\"POINTS\":[[1,[1,2]]]}", "found a list"},
      {"{\"POINTS\":[[1,[]]]}", "found a list"},
      {"{\"POINTS\":" ROWS ",\"_type\":\"tropical::Polytope<Min,Rational>\"}", "not a Polytope"},
      {"{\"_type\":\"polytope::Cone<Rational>\"}", "not a Polytope"},
      {"{\"_type\":{\"name\":\"Polyhedron\"}}", "not a file of polymake's"},
      {"{\"_type\":\"polytope::Polytope<Float>\"}", "needs VERTICES"},
      {"{\"POINTS\":[[1,0],[1,0,0]]}", "POINTS: row 2: 3 columns, where there were 2"},
      {"{\"POINTS\":[{\"0\":1}]}", "must be followed by"},
      {"{\"POINTS\":[{\"0\":1,\"2\":1},{\"cols\":2}]}", "column 2"},
      {"{\"POINTS\":[{\"0\":1,\"0\":2},{\"cols\":2}]}", "column 0 occurs twice"},
      {"{\"POINTS\":[]}", "CONE_AMBIENT_DIM"},
      {"{\"data\":[{\"POINTS\":" ROWS "},{\"POINTS\":" ROWS "}]}", "each"},
      {"{\"data\":[{\"POINTS\":" ROWS "}", "the JSON ends"},
      {"<?xml version=\"1.0\"?>\n<object xmlns=\"http://www.math.tu-berlin.de/polymake/#3\">",
       "XML"},
      {"\x1f\x8b\b\bdata", "gzip"},
  };
  assert_all_refused(cases, COUNT(cases), MK_INVALID);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(reads_every_layout),
      TEST(refuses_what_is_no_rational_polytope),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
