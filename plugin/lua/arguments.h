/* The kinds of argument. argument_KIND reads one, and names it in any error. */
#ifndef MK_LUA_ARGUMENTS_H
#define MK_LUA_ARGUMENTS_H

#include "values.h"

#define ARGUMENT_KIND(kind, Type, conversion)                 \
  static inline Type argument_##kind(Call *call, int index) { \
    call_enter_argument(call, index);                         \
    Type value = conversion;                                  \
    call_leave(call);                                         \
    return value;                                             \
  }

ARGUMENT_KIND(integer, int64_t, to_integer(call, index))
ARGUMENT_KIND(name, const char *, to_name(call, index))
ARGUMENT_KIND(scalar, const mk_matrix *, to_scalar(call, index))
ARGUMENT_KIND(vector, const mk_matrix *, to_vector(call, index))
ARGUMENT_KIND(column, const mk_matrix *, to_column(call, index))
ARGUMENT_KIND(matrix, const mk_matrix *, to_rows(call, index, "row"))
ARGUMENT_KIND(polytope, const mk_polytope *, to_polytope(call, index))
ARGUMENT_KIND(operand, const mk_polytope *, to_operand(call, index))
ARGUMENT_KIND(lattice, const mk_polytope *, to_lattice(call, index))

/* The format in an argument that is nil, a name, or a table of the options `names`. */
static inline const char *argument_format(Call *call, int index, const char *const *names) {
  if (lua_isnil(call->lua, index)) return NULL;
  if (lua_type(call->lua, index) == LUA_TSTRING) return argument_name(call, index);
  call_enter_argument(call, index);
  check_options(call, index, names);
  int option = enter_option(call, index, "format");
  const char *format = option ? to_name(call, option) : NULL;
  if (option) call_leave(call);
  call_leave(call);
  return format;
}

#endif
