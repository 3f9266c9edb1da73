#include "result.h"

enum { JSON_SUBTYPE = 'J' };

bool result_blob(Call *call, mk_bytes blob) {
  sqlite3_result_blob64(call->sql, blob.data, blob.size, SQLITE_TRANSIENT);
  return true;
}

bool result_text(Call *call, mk_bytes text) {
  sqlite3_result_text64(call->sql, text.data, text.size, SQLITE_TRANSIENT, SQLITE_UTF8);
  return true;
}

bool result_json(Call *call, mk_bytes json) {
  result_text(call, json);
  sqlite3_result_subtype(call->sql, JSON_SUBTYPE);
  return true;
}

bool result_polytope(Call *call, const mk_polytope *polytope) {
  mk_bytes blob;
  call->argument = 0;
  return call_check(call, mk_blob(call->context, polytope, &blob)) && result_blob(call, blob);
}

bool result_new_polytope(Call *call, mk_status status, mk_polytope **polytope) {
  bool ok = call_check(call, status) && result_polytope(call, *polytope);
  mk_polytope_free(*polytope);
  *polytope = NULL;
  return ok;
}

bool result_sum(Call *call, mk_polytope *const *summands, size_t count, mk_method method) {
  mk_polytope *sum = NULL;
  call->argument = 0;
  mk_status status =
      mk_sum(call->context, (const mk_polytope *const *)summands, count, method, &sum);
  return result_new_polytope(call, status, &sum);
}

sqlite3_str *json_start(const Call *call) { return sqlite3_str_new(call->connection->db); }

void json_append_ids(sqlite3_str *json, const uint32_t *ids, size_t count) {
  sqlite3_str_appendall(json, "[");
  for (size_t i = 0; i < count; i++) sqlite3_str_appendf(json, i > 0 ? ",%u" : "%u", ids[i]);
  sqlite3_str_appendall(json, "]");
}

void json_append_entries(Call *call, sqlite3_str *json, const mk_matrix *matrix, size_t row,
                         bool exact) {
  mk_bytes text;
  if (!exact) {
    if (call_check(call, mk_matrix_row_json(call->context, matrix, row, &text)))
      sqlite3_str_append(json, text.data + 1, (int)text.size - 2);
    return;
  }
  for (size_t column = 0; column < mk_matrix_columns(matrix); column++) {
    if (!call_check(call, mk_matrix_exact(call->context, matrix, row, column, &text))) break;
    sqlite3_str_appendf(json, column > 0 ? ",\"%s\"" : "\"%s\"", text.data);
  }
}

bool result_built_json(Call *call, sqlite3_str *json) {
  int code = sqlite3_str_errcode(json);
  call->argument = 0;
  if (code == SQLITE_TOOBIG)
    call_fail(call, code, "the result is longer than the limit of %d bytes",
              sqlite3_limit(call->connection->db, SQLITE_LIMIT_LENGTH, -1));
  else if (code != SQLITE_OK)
    call_out_of_memory(call);
  else if (call->code == SQLITE_OK)
    result_json(call, (mk_bytes){sqlite3_str_value(json), (size_t)sqlite3_str_length(json)});
  sqlite3_free(sqlite3_str_finish(json));
  return call->code == SQLITE_OK;
}

bool result_vector(Call *call, const mk_matrix *matrix, size_t row, bool exact) {
  mk_bytes text;
  if (!exact)
    return call_check(call, mk_matrix_row_json(call->context, matrix, row, &text)) &&
           result_json(call, text);
  sqlite3_str *json = json_start(call);
  sqlite3_str_appendall(json, "[");
  json_append_entries(call, json, matrix, row, true);
  sqlite3_str_appendall(json, "]");
  return result_built_json(call, json);
}

bool result_number(Call *call, mk_number number) {
  if (number.is_integer)
    sqlite3_result_int64(call->sql, number.integer);
  else
    sqlite3_result_double(call->sql, number.nearest);
  return true;
}

bool result_entry(Call *call, const mk_matrix *matrix, size_t row, size_t column, bool exact) {
  if (exact) {
    mk_bytes text;
    if (!call_check(call, mk_matrix_exact(call->context, matrix, row, column, &text))) return false;
    sqlite3_result_text64(call->sql, text.data, text.size, SQLITE_TRANSIENT, SQLITE_UTF8);
    return true;
  }
  mk_number number;
  return call_check(call, mk_matrix_number(call->context, matrix, row, column, &number)) &&
         result_number(call, number);
}

bool result_f_vector(Call *call, const mk_summary *summary) {
  sqlite3_str *json = json_start(call);
  json_append_ids(json, summary->f_vector, summary->dim > 0 ? (size_t)summary->dim : 0);
  return result_built_json(call, json);
}
