/* The functions that each file offers. Every list ends with an entry that has no name. */
#ifndef MK_LUA_ENTRIES_H
#define MK_LUA_ENTRIES_H

#include "call.h"

extern const Entry reading_functions[];
extern const Entry data_set_functions[];
extern const Entry drawing_functions[];
extern const Entry option_functions[];
extern const Entry sum_functions[];
extern const Entry operation_functions[];

extern const Entry inspection_methods[];
extern const Entry operation_methods[];
extern const Entry writing_methods[];

extern const Entry sum_operators[];
extern const Entry operation_operators[];
extern const Entry inspection_operators[];

void define_data_set_type(lua_State *lua);

#endif
