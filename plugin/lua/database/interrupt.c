/* Ctrl-C only sets a hook on the main thread, for every event, which raises when it first runs. */
#include "binding.h"

static bool is_hooked_for_everything(lua_State *thread) {
  return lua_gethookmask(thread) == (LUA_MASKCALL | LUA_MASKRET | LUA_MASKLINE | LUA_MASKCOUNT) &&
         lua_gethookcount(thread) == 1;
}

int interrupt_is_pending(void *database) {
  const Database *watched = database;
  return !watched->is_debugged && is_hooked_for_everything(watched->main_thread);
}

void interrupt_poll(lua_State *lua, Database *database) {
  lua_State *thread = database->main_thread;
  database->is_debugged = false;
  if (!is_hooked_for_everything(thread) || lua_status(thread) != LUA_OK) return;
  if (!lua_checkstack(thread, 1)) return;
  /* Any call runs the hook, and this function does nothing when it has no arguments. */
  lua_pushcfunction(thread, lua_gettop);
  if (lua_pcall(thread, 0, 0, 0) != LUA_OK) {
    lua_xmove(thread, lua, 1);
    lua_error(lua);
  }
  database->is_debugged = true;
}
