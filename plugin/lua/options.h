/* The options that govern work of any kind: max_faces and progress. */
#ifndef MK_LUA_OPTIONS_H
#define MK_LUA_OPTIONS_H

#include "call.h"

#define WORK_OPTIONS "max_faces", "progress"

/* Applies those two from a table, whose argument has been entered. A progress function stays on
 * the stack. */
void options_apply(Call *call, int index);

/* Whether the value is a table that holds either. */
bool options_are_at(lua_State *lua, int index);

/* Applies a table that holds no others, which was given as argument `position`. */
void options_apply_alone(Call *call, int index, int position);

#endif
