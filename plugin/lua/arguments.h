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
ARGUMENT_KIND(vector, const mk_matrix *, to_vector(call, index))
ARGUMENT_KIND(matrix, const mk_matrix *, to_rows(call, index, "row"))
ARGUMENT_KIND(polytope, const mk_polytope *, to_polytope(call, index))
ARGUMENT_KIND(lattice, const mk_polytope *, to_lattice(call, index))

#endif
