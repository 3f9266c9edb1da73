#include "support/reading.h"

#include <stdio.h>
#include <string.h>

static char listing[256];

/* Lists every polytope of the text as name=JSON. */
static mk_status list_each(const void *text) {
  mk_reader *reader = NULL;
  mk_status status = mk_reader_new(context, text, strlen(text), NULL, MK_AS_IS, &reader);
  listing[0] = '\0';
  while (status == MK_OK) {
    mk_polytope *polytope = NULL;
    mk_bytes name;
    mk_bytes json;
    status = mk_reader_next(context, reader, &polytope, &name);
    if (!polytope) break;
    status = mk_json(context, polytope, &json);
    size_t at = strlen(listing);
    if (status == MK_OK)
      (void)snprintf(listing + at, sizeof listing - at, "%s=%s ", name.data ? name.data : "",
                     json.data);
    mk_polytope_free(polytope);
  }
  mk_reader_free(reader);
  return status;
}

static void goes_through_data_sets(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {"[[1,2],[3,4]]", "=[[1,2],[3,4]] "},
      {"[ [ [1],[2] ], [[3,4]], {\"empty\":2} ]", "=[[1],[2]] =[[3,4]] ={\"empty\":2} "},
      {"[[1],[2]]\r\n\r\n[[3]]\r\n", "=[[1],[2]] =[[3]] "},
      {"{\"a\":[[1]],\"b\":{\"name\":\"c\",\"points\":[[2]]}}", "a=[[1]] b=[[2]] "},
      {"{\"points\":[[1]],\"more\":[[2]]}", "points=[[1]] more=[[2]] "},
      {"[{\"points\":[[1],[2],[3]],\"name\":\"a\"},[[4]]]", "a=[[1],[3]] =[[4]] "},
      {"{\"name\":\"a\",\"points\":[[1]]}\n{\"name\":\"b\",\"points\":[[2]]}", "a=[[1]] b=[[2]] "},
      {"{\"vertices\":[[1]],\"faces\":[]}\n[[2]]", "=[[1]] =[[2]] "},
      {"{}", ""},
  };
  for (size_t i = 0; i < COUNT(cases); i++) {
    assert_ok(list_each(cases[i].text));
    assert_string_equal(listing, cases[i].expected);
    assert_survives_refusals(list_each, cases[i].text);
  }
}

static void reports_the_member_that_is_wrong(void **state) {
  (void)state;
  assert_fails(list_each("[[1]]\n[[1],[2,3]]"), MK_INVALID, "polytope 2: line 2, column 10");
  assert_fails(list_each("[[[1]],[[2]]"), MK_INVALID, "the JSON ends");
  assert_fails(list_each("[[[1]]] x"), MK_INVALID, "nothing more");
  assert_fails(list_each("{\"a\":[[1]],\"b\":2}"), MK_INVALID, "expected a list");
}

static void points_from_one_polytope_to_each(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {"[[[1]],[[2]]]", "each"}, {"[[1]]\n[[2]]", "each"}, {"{\"a\":[[1]]}", "each"}};
  assert_all_refused(cases, COUNT(cases), MK_INVALID);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(goes_through_data_sets),
      TEST(reports_the_member_that_is_wrong),
      TEST(points_from_one_polytope_to_each),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
