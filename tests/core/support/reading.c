#include "reading.h"

#include <string.h>

mk_polytope *read_bytes(const void *data, size_t size, const char *format) {
  mk_polytope *polytope = NULL;
  assert_ok(mk_read(context, data, size, format, MK_AS_IS, &polytope));
  return keep_polytope(polytope);
}

void assert_all_read(const ReadCase *cases, size_t count) {
  for (size_t i = 0; i < count; i++)
    assert_string_equal(json_of(read_bytes(cases[i].text, strlen(cases[i].text), NULL)),
                        cases[i].expected);
}

void assert_all_refused(const ReadCase *cases, size_t count, mk_status status) {
  for (size_t i = 0; i < count; i++)
    assert_fails(read_and_free(cases[i].text), status, cases[i].expected);
}

mk_status read_and_free(const void *text) {
  mk_polytope *polytope = NULL;
  mk_status status = mk_read(context, text, strlen(text), NULL, MK_AS_IS, &polytope);
  assert_true((status == MK_OK) == (polytope != NULL));
  mk_polytope_free(polytope);
  return status;
}
