#include "support/reading.h"

#include "io/json.h"

#include <string.h>

static void reads_points_exactly(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {"[[1,1],[0,0],[0.5,0.50],[1e0,0],[0,\"2/2\"]]", "[[0,0],[0,1],[1,0],[1,1]]"},
      {" [ 1 ,\r\n\t0.5 ] ", "[[1,0.5]]"},
      {"[[\"1\\/3\",\"\\u0037\",-2.5E-3]]", "[[\"1/3\",7,-0.0025]]"},
      {"[[123456789012345678901234567890.1]]", "[[123456789012345678901234567890.1]]"},
      {"{ \"empty\" : 3 }", "{\"empty\":3}"},
  };
  assert_all_read(cases, COUNT(cases));
}

static void names_place_and_cause(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {"[[0,0],[1]]", "line 1, column 10: point 2: 1 coordinate, where the first row has 2"},
      {"[[0,0],\r\n [1,NaN]]", "line 2, column 5: point 2: coordinate 2: 'NaN' is not a finite"},
      {"[[-Infinity]]", "not a finite number"},
      {"[[\"1/0\"]]", "denominator is zero"},
      {"[[1/3]]", "put it in quotes"},
      {"[[1,000]]", "not a JSON number"},
      {"[[1,null]]", "'null' is not a number"},
      {"[[1,2],]", "point 2: expected a list"},
      {"[[1,2,]]", "expected a number"},
      {"[[1 2]]", "expected ',' or ']'"},
      {"[[1,2]", "the JSON ends"},
      {"[[1]] [[2]]", "expected nothing more"},
      {"[1,[2]]", "coordinate 2: expected a number"},
      {"[[[[[[", "expected a number"},
      {"[[\"1", "not closed"},
      {"[[\"\\x\"]]", "bad escape"},
      {"[]", "no points"},
      {"[[]]", "no coordinates"},
      {"{}", "a JSON object must be"},
      {"{\"empty\":0}", "at least 1"},
      {"{\"empty\":1.5}", "integer"},
      {"{\"empty\":2,\"x\":1}", "a JSON object must be"},
  };
  assert_all_refused(cases, COUNT(cases), MK_INVALID);
}

static void keeps_to_limits(void **state) {
  (void)state;
  char nested[200] = "{\"faces\":[],\"other\":";
  memset(nested + strlen(nested), '[', MAX_NESTING);
  char wide[2 * MAX_AMBIENT_DIM + 4] = "[0";
  for (size_t i = 1; i <= MAX_AMBIENT_DIM; i++) {
    wide[2 * i] = ',';
    wide[2 * i + 1] = '0';
  }
  wide[sizeof wide - 2] = ']';
  const ReadCase cases[] = {{nested, "nested"},
                            {wide, "limit"},
                            {"[[1e999999999]]", "limit"},
                            {"{\"empty\":1e9}", "limit"}};
  assert_all_refused(cases, COUNT(cases), MK_LIMIT);
}

static void reads_matrices_vectors_and_scalars(void **state) {
  (void)state;
  const ReadCase cases[] = {{"[[1,2],[3,4]]", "[[1,2],[3,4]]"},
                            {"[1,2]", "[[1,2]]"},
                            {"0.25", "[[0.25]]"},
                            {"\"2/6\"", "[[\"1/3\"]]"},
                            {"[]", "[]"}};
  mk_matrix *matrix = NULL;
  for (size_t i = 0; i < COUNT(cases); i++) {
    assert_ok(mk_matrix_from_json(context, cases[i].text, strlen(cases[i].text), &matrix));
    assert_string_equal(matrix_json(keep_matrix(matrix)), cases[i].expected);
  }
  assert_fails(mk_matrix_from_json(context, "[[1],[]]", 8, &matrix), MK_INVALID, "row 2");
  assert_fails(mk_matrix_from_json(context, NULL, 0, &matrix), MK_INVALID, "expected a number");
  assert_null(matrix);
}

static void unescapes_strings(void **state) {
  (void)state;
  const char *input = "\"a\\n\\\"\\u00e9\\ud83d\\ude00\\ud800\"";
  Source source = source_open(context, input, strlen(input));
  Json json = json_open(&source);
  Text text;
  assert_true(json_string(&json, &text));
  assert_true(text_equals(text, "a\n\"\xc3\xa9\xf0\x9f\x98\x80\xef\xbf\xbd"));
  source_close(&source);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(reads_points_exactly), TEST(names_place_and_cause),
      TEST(keeps_to_limits),      TEST(reads_matrices_vectors_and_scalars),
      TEST(unescapes_strings),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
