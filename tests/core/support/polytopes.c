#include "polytopes.h"

#include <string.h>

mk_polytope *hull_of_matrix(const mk_matrix *points) {
  mk_polytope *hull = NULL;
  assert_ok(mk_hull(context, points, &hull));
  return keep_polytope(hull);
}

mk_polytope *polytope_of(const char *points) { return hull_of_matrix(matrix_of(points)); }

static mk_bytes output_of(mk_status (*write)(mk_context *, const mk_polytope *, mk_bytes *),
                          const mk_polytope *polytope) {
  mk_bytes bytes;
  assert_ok(write(context, polytope, &bytes));
  return keep_bytes(bytes);
}

const char *json_of(const mk_polytope *polytope) { return output_of(mk_json, polytope).data; }
mk_bytes blob_of(const mk_polytope *polytope) { return output_of(mk_blob, polytope); }

const char *headline_of(const mk_polytope *polytope) {
  return output_of(mk_headline, polytope).data;
}

void check_same_polytope(const mk_polytope *a, const mk_polytope *b, const char *file, int line) {
  mk_bytes x = blob_of(a);
  mk_bytes y = blob_of(b);
  if (x.size == y.size && memcmp(x.data, y.data, x.size) == 0) return;
  print_error("%s %s\n", x.data, json_of(a));
  print_error("is not %s %s\n", y.data, json_of(b));
  _fail(file, line);
}
