#include "support/reading.h"
#include "support/samples.h"

#include <string.h>

static const char *const exact_formats[] = {"blob", "json", "lattice", "csv"};

static mk_bytes exported(const mk_polytope *polytope, const char *format) {
  mk_bytes bytes;
  bool is_text = false;
  assert_ok(mk_export(context, polytope, format, NULL, &bytes, &is_text));
  assert_int_equal(is_text, strcmp(format, "blob") != 0);
  return keep_bytes(bytes);
}

static void assert_reads_back(const mk_polytope *polytope) {
  for (size_t i = 0; i < COUNT(exact_formats); i++) {
    mk_bytes bytes = exported(polytope, exact_formats[i]);
    assert_same_polytope(read_bytes(bytes.data, bytes.size, NULL), polytope);
    assert_same_polytope(read_bytes(bytes.data, bytes.size, exact_formats[i]), polytope);
  }
}

static void writes_the_documented_text(void **state) {
  (void)state;
  const mk_polytope *segment = polytope_of("0 0.5; 2 -1/3");
  assert_string_equal(exported(segment, "csv").data, "x,y\n0,0.5\n2,-1/3\n");
  assert_string_equal(exported(segment, "json").data, "[[0,0.5],[2,\"-1/3\"]]");
  assert_string_equal(exported(segment, "lattice").data,
                      "{\"vertices\":[[0,0.5],[2,\"-1/3\"]],\"faces\":[[1],[2],[1,2]]}");
  assert_string_equal(exported(polytope_of("1 2 3 4"), "csv").data, "x1,x2,x3,x4\n1,2,3,4\n");
}

static void every_polytope_reads_back(void **state) {
  (void)state;
  for (int round = 0; round < 200; round++) {
    assert_reads_back(hull_of_matrix(sample_points(1 + round % 9, 1 + round % 5)));
    release_kept();
  }
  for (int dim = 1; dim < 6; dim++) {
    mk_polytope *empty = NULL;
    assert_ok(mk_empty(context, dim, &empty));
    assert_reads_back(keep_polytope(empty));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(writes_the_documented_text),
      TEST(every_polytope_reads_back),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
