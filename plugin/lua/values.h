/* Lua values as the core's. Every index is absolute, and every result lasts until the call ends.
 * Each function raises on a value of the wrong kind, at the place that the caller has entered. */
#ifndef MK_LUA_VALUES_H
#define MK_LUA_VALUES_H

#include "call.h"

int64_t to_integer(Call *call, int index);

/* A string with no NUL in it. */
const char *to_name(Call *call, int index);

/* The length of a list. A numeric key outside it is an error, since its value would be lost. */
lua_Integer to_length(Call *call, int index, const char *expected);

/* A number, or text such as "1/3", as a matrix of one entry. */
const mk_matrix *to_scalar(Call *call, int index);

/* A list of numbers, and a list of such lists. Either may be JSON text. */
const mk_matrix *to_vector(Call *call, int index);
const mk_matrix *to_rows(Call *call, int index, const char *row_noun);

/* A list of numbers that may be empty, or its JSON. */
const mk_matrix *to_column(Call *call, int index);

/* A polytope, a list of points, text, a BLOB, {empty = d} or {vertices =, faces =}. */
const mk_polytope *to_polytope(Call *call, int index);

/* Whether it is a flat list of numbers, or the JSON of one, to judge by how it opens. */
bool is_point(lua_State *lua, int index);

/* What to_polytope takes, or one such point. */
const mk_polytope *to_operand(Call *call, int index);

/* {vertices =, faces =}, as a table or JSON text. */
const mk_polytope *to_lattice(Call *call, int index);

/* Whether the table has a value under `key`. */
bool has_field(lua_State *lua, int index, const char *key);

/* Whether the table describes a polytope by named fields. */
bool is_description(lua_State *lua, int index);

/* Refuses anything but a table whose keys are all in `names`, which ends with NULL. */
void check_options(Call *call, int index, const char *const *names);

/* Pushes an option and enters its place, or does neither and returns 0. Otherwise returns its
 * index. */
int enter_option(Call *call, int options, const char *name);

#endif
