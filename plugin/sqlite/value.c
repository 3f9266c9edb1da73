#include "value.h"

#include "../common/point_text.h"

#include <string.h>

static bool is_numeric(sqlite3_value *value) {
  int type = sqlite3_value_type(value);
  return type == SQLITE_INTEGER || type == SQLITE_FLOAT;
}

static bool fail_on_type(Call *call, sqlite3_value *value, const char *expected) {
  static const char *const types[] = {[SQLITE_INTEGER] = "an INTEGER",
                                      [SQLITE_FLOAT] = "a REAL",
                                      [SQLITE_TEXT] = "TEXT",
                                      [SQLITE_BLOB] = "a BLOB",
                                      [SQLITE_NULL] = "NULL"};
  call_fail(call, SQLITE_ERROR, "expected %s, not %s", expected, types[sqlite3_value_type(value)]);
  return false;
}

static bool fetch_content(Call *call, sqlite3_value *value, mk_bytes *bytes) {
  bool is_text = sqlite3_value_type(value) == SQLITE_TEXT;
  /* Asked first, because a zeroblob that cannot be expanded may turn into NULL. */
  bool is_empty_blob = !is_text && sqlite3_value_bytes(value) == 0;
  const void *data = is_text ? sqlite3_value_text(value) : sqlite3_value_blob(value);
  *bytes = data ? (mk_bytes){data, (size_t)sqlite3_value_bytes(value)} : (mk_bytes){"", 0};
  return data || is_empty_blob || call_out_of_memory(call);
}

bool value_to_bytes(Call *call, sqlite3_value *value, mk_bytes *bytes) {
  if (is_numeric(value)) return fail_on_type(call, value, "a polytope as text or a BLOB");
  return fetch_content(call, value, bytes);
}

bool value_to_polytope(Call *call, sqlite3_value *value, mk_polytope **polytope) {
  mk_bytes bytes;
  *polytope = NULL;
  return value_to_bytes(call, value, &bytes) &&
         call_check(call, mk_read(call->context, bytes.data, bytes.size, NULL, MK_AS_IS, polytope));
}

bool value_to_summary(Call *call, sqlite3_value *value, mk_summary *summary) {
  mk_bytes bytes;
  if (!value_to_bytes(call, value, &bytes)) return false;
  if (mk_is_blob(bytes.data, bytes.size))
    return call_check(call, mk_summarize_blob(call->context, bytes.data, bytes.size, summary));
  mk_polytope *polytope = NULL;
  if (!value_to_polytope(call, value, &polytope)) return false;
  mk_summarize(polytope, summary);
  mk_polytope_free(polytope);
  return true;
}

bool value_add_number(Call *call, sqlite3_value *value, mk_builder *builder) {
  mk_context *context = call->context;
  mk_bytes text;
  switch (sqlite3_value_type(value)) {
  case SQLITE_INTEGER:
    return call_check(call, mk_builder_add_integer(context, builder, sqlite3_value_int64(value)));
  case SQLITE_FLOAT:
    return call_check(call, mk_builder_add_double(context, builder, sqlite3_value_double(value)));
  case SQLITE_TEXT:
    return fetch_content(call, value, &text) &&
           call_check(call, mk_builder_add_text(context, builder, text.data, text.size));
  default:
    return fail_on_type(call, value, "a number");
  }
}

bool value_to_number(Call *call, sqlite3_value *value, mk_matrix **number) {
  mk_builder *builder = NULL;
  *number = NULL;
  bool ok = call_check(call, mk_builder_new(call->context, &builder)) &&
            value_add_number(call, value, builder) &&
            call_check(call, mk_builder_end_row(call->context, builder)) &&
            call_check(call, mk_builder_finish(call->context, builder, number));
  mk_builder_free(builder);
  return ok;
}

bool value_to_integer(Call *call, sqlite3_value *value, int64_t *integer) {
  if (sqlite3_value_type(value) == SQLITE_INTEGER) {
    *integer = sqlite3_value_int64(value);
    return true;
  }
  mk_matrix *matrix = NULL;
  mk_number number = {0};
  bool ok = value_to_number(call, value, &matrix) &&
            call_check(call, mk_matrix_number(call->context, matrix, 0, 0, &number));
  mk_matrix_free(matrix);
  *integer = number.integer;
  return ok &&
         (number.is_integer || call_fail(call, SQLITE_ERROR, "expected a 64-bit integer, not %.40s",
                                         (const char *)sqlite3_value_text(value)));
}

bool value_to_matrix(Call *call, sqlite3_value *value, mk_matrix **matrix) {
  if (is_numeric(value)) return value_to_number(call, value, matrix);
  mk_bytes json;
  *matrix = NULL;
  if (!fetch_content(call, value, &json)) return false;
  if (mk_is_blob(json.data, json.size))
    return call_fail(call, SQLITE_ERROR, "expected a JSON list, not a polytope");
  return call_check(call, mk_matrix_from_json(call->context, json.data, json.size, matrix));
}

bool value_is_point(sqlite3_value *value) {
  if (sqlite3_value_type(value) != SQLITE_TEXT) return is_numeric(value);
  const char *text = (const char *)sqlite3_value_text(value);
  return text && is_point_text(text, (size_t)sqlite3_value_bytes(value));
}

bool value_to_name(Call *call, sqlite3_value *value, const char **name) {
  mk_bytes text;
  if (sqlite3_value_type(value) != SQLITE_TEXT) return fail_on_type(call, value, "a name as text");
  if (!fetch_content(call, value, &text)) return false;
  *name = text.data;
  return strlen(text.data) == text.size ||
         call_fail(call, SQLITE_ERROR, "a name cannot hold a NUL character");
}

bool value_is_word(sqlite3_value *value, const char *word) {
  if (sqlite3_value_type(value) != SQLITE_TEXT) return false;
  const unsigned char *text = sqlite3_value_text(value);
  return text && (size_t)sqlite3_value_bytes(value) == strlen(word) &&
         memcmp(text, word, strlen(word)) == 0;
}
