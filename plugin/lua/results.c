#include "results.h"

#include "progress.h"

int push_polytope(Call *call, const mk_polytope *polytope) {
  if (!heap_push_polytope(call->heap, call->lua, polytope)) call_fail(call, "out of memory");
  return 1;
}

int push_bytes(Call *call, mk_bytes bytes) {
  lua_pushlstring(call->lua, bytes.data, bytes.size);
  return 1;
}

void push_list(lua_State *lua, size_t length) {
  lua_createtable(lua, length < INT_MAX ? (int)length : INT_MAX, 0);
}

int push_rounded(Call *call, mk_number number) {
  if (number.is_integer)
    lua_pushinteger(call->lua, number.integer);
  else
    lua_pushnumber(call->lua, number.nearest);
  return 1;
}

int push_entry(Call *call, const mk_matrix *matrix, size_t row, size_t column) {
  if (call->exact) {
    mk_bytes text;
    call_check(call, mk_matrix_exact(call->context, matrix, row, column, &text));
    return push_bytes(call, text);
  }
  mk_number number;
  call_check(call, mk_matrix_number(call->context, matrix, row, column, &number));
  return push_rounded(call, number);
}

int push_row(Call *call, const mk_matrix *matrix, size_t row) {
  size_t columns = mk_matrix_columns(matrix);
  push_list(call->lua, columns);
  for (size_t column = 0; column < columns; column++) {
    push_entry(call, matrix, row, column);
    lua_rawseti(call->lua, -2, (lua_Integer)column + 1);
  }
  return 1;
}

static int push_each_row(Call *call, const mk_matrix *matrix, bool whole_rows) {
  size_t rows = mk_matrix_rows(matrix);
  push_list(call->lua, rows);
  for (size_t row = 0; row < rows; row++) {
    progress_poll_turn(call, row);
    if (whole_rows)
      push_row(call, matrix, row);
    else
      push_entry(call, matrix, row, 0);
    lua_rawseti(call->lua, -2, (lua_Integer)row + 1);
  }
  return 1;
}

int push_rows(Call *call, const mk_matrix *matrix) { return push_each_row(call, matrix, true); }

int push_first_column(Call *call, const mk_matrix *matrix) {
  return push_each_row(call, matrix, false);
}
