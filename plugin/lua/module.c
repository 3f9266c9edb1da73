/* The entry point of minkowski.core. lua/minkowski/init.lua documents what it offers. */
#include "entries.h"

__attribute__((visibility("default"))) int luaopen_minkowski_core(lua_State *lua);

static void set_closer(lua_State *lua, const char *key) {
  heap_push(lua);
  lua_pushcclosure(lua, heap_close_polytope, 1);
  lua_setfield(lua, -2, key);
}

static void define_polytope_type(lua_State *lua) {
  luaL_newmetatable(lua, POLYTOPE_TYPE);
  set_closer(lua, "__gc");
  set_closer(lua, "__close");
  call_register(lua, sum_operators, false);
  call_register(lua, operation_operators, false);
  call_register(lua, inspection_operators, false);
  lua_newtable(lua);
  set_closer(lua, "close");
  call_register(lua, inspection_methods, true);
  call_register(lua, operation_methods, true);
  call_register(lua, writing_methods, true);
  lua_setfield(lua, -2, "__index");
  lua_pop(lua, 1);
}

int luaopen_minkowski_core(lua_State *lua) {
  luaL_checkversion(lua);
  define_polytope_type(lua);
  define_data_set_type(lua);
  lua_newtable(lua);
  call_register(lua, reading_functions, false);
  call_register(lua, data_set_functions, false);
  call_register(lua, drawing_functions, false);
  call_register(lua, operation_functions, false);
  call_register(lua, option_functions, false);
  call_register(lua, sum_functions, false);
  lua_pushstring(lua, mk_version());
  lua_setfield(lua, -2, "version");
  return 1;
}
