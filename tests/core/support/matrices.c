#include "matrices.h"

#include <string.h>

mk_matrix *matrix_of(const char *rows) {
  mk_builder *builder = NULL;
  assert_ok(mk_builder_new(context, &builder));
  for (const char *at = rows; *at; at += strspn(at, " ;")) {
    size_t size = strcspn(at, " ;");
    assert_ok(mk_builder_add_text(context, builder, at, size));
    at += size + strspn(at + size, " ");
    if (*at == ';' || *at == '\0') assert_ok(mk_builder_end_row(context, builder));
  }
  mk_matrix *matrix = NULL;
  assert_ok(mk_builder_finish(context, builder, &matrix));
  mk_builder_free(builder);
  return keep_matrix(matrix);
}

const char *matrix_json(const mk_matrix *matrix) {
  mk_bytes json;
  assert_ok(mk_matrix_json(context, matrix, &json));
  return keep_bytes(json).data;
}
