/* The core's values as Lua's. Numbers are strings if the call asked for "exact". */
#ifndef MK_LUA_RESULTS_H
#define MK_LUA_RESULTS_H

#include "call.h"

/* Each pushes one value and returns 1. */
int push_polytope(Call *call, const mk_polytope *polytope);
int push_bytes(Call *call, mk_bytes bytes);
int push_rounded(Call *call, mk_number number);
int push_entry(Call *call, const mk_matrix *matrix, size_t row, size_t column);
int push_row(Call *call, const mk_matrix *matrix, size_t row);
int push_rows(Call *call, const mk_matrix *matrix);
int push_first_column(Call *call, const mk_matrix *matrix);

/* Pushes an empty table with room for a list. */
void push_list(lua_State *lua, size_t length);

#endif
