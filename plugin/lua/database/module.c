/* The entry point of minkowski.sqlite, and its connections. */
#include "../../sqlite/extension.h"
#include "binding.h"

#include <unistd.h>

__attribute__((visibility("default"))) int luaopen_minkowski_sqlite(lua_State *lua);

enum { BUSY_MILLISECONDS = 5000, INSTRUCTIONS_BETWEEN_POLLS = 1000 };

static Database *check_open(lua_State *lua) {
  Database *database = luaL_checkudata(lua, 1, CONNECTION_TYPE);
  if (!database->handle) raise_cause(lua, "the database is closed");
  return database;
}

static Database *push_database(lua_State *lua) {
  lua_rawgeti(lua, LUA_REGISTRYINDEX, LUA_RIDX_MAINTHREAD);
  Database *database = lua_newuserdatauv(lua, sizeof *database, 1);
  *database = (Database){.main_thread = lua_tothread(lua, -2)};
  luaL_setmetatable(lua, CONNECTION_TYPE);
  lua_newtable(lua);
  lua_createtable(lua, 0, 1);
  lua_pushliteral(lua, "k");
  lua_setfield(lua, -2, "__mode");
  lua_setmetatable(lua, -2);
  lua_setiuservalue(lua, -2, 1);
  return database;
}

static int open_database(lua_State *lua) {
  const char *path = luaL_checkstring(lua, 1);
  Database *database = push_database(lua);
  int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_URI;
  if (open_impatiently(database, path, flags) != SQLITE_OK)
    return raise_cause(lua, sqlite3_errmsg(database->handle));
  int code = minkowski_register(database->handle, NULL, interrupt_is_pending, database);
  if (code != SQLITE_OK)
    return luaL_error(lua, "cannot register the extension with SQLite %s: %s", sqlite3_libversion(),
                      sqlite3_errstr(code));
  sqlite3_busy_timeout(database->handle, BUSY_MILLISECONDS);
  sqlite3_progress_handler(database->handle, INSTRUCTIONS_BETWEEN_POLLS, interrupt_is_pending,
                           database);
  return 1;
}

static int prepare(lua_State *lua) {
  size_t size = 0;
  const char *sql = luaL_checklstring(lua, 2, &size);
  lua_Integer start = luaL_checkinteger(lua, 3);
  luaL_argcheck(lua, start >= 1 && (size_t)start <= size, 3, "out of range");
  check_open(lua);
  Statement *statement = statement_push(lua, 1);
  sqlite3 *handle = check_open(lua)->handle;
  const char *rest = NULL;
  int code = sqlite3_prepare_v2(handle, sql + start - 1, -1, &statement->handle, &rest);
  if (code != SQLITE_OK) {
    lua_pushstring(lua, sqlite3_errmsg(handle));
    interrupt_poll(lua, statement->database);
    return lua_error(lua);
  }
  lua_pushinteger(lua, rest - sql + 1);
  return 2;
}

static int count_changes(lua_State *lua) {
  sqlite3 *handle = check_open(lua)->handle;
  lua_pushinteger(lua, sqlite3_changes(handle));
  lua_pushinteger(lua, sqlite3_total_changes(handle));
  return 2;
}

static int in_transaction(lua_State *lua) {
  const Database *database = luaL_checkudata(lua, 1, CONNECTION_TYPE);
  lua_pushboolean(lua, database->handle && !sqlite3_get_autocommit(database->handle));
  return 1;
}

/* Statements that Lua still refers to would keep their locks, so they go first. */
static int close_database(lua_State *lua) {
  Database *database = luaL_checkudata(lua, 1, CONNECTION_TYPE);
  if (!database->handle) return 0;
  lua_getiuservalue(lua, 1, 1);
  for (lua_pushnil(lua); lua_next(lua, -2); lua_pop(lua, 1))
    statement_finalize(lua_touserdata(lua, -2));
  sqlite3_close_v2(database->handle);
  database->handle = NULL;
  return 0;
}

static int stderr_is_terminal(lua_State *lua) {
  lua_pushboolean(lua, isatty(STDERR_FILENO));
  return 1;
}

/* The method `close` also serves as __close and __gc. */
static void define_type(lua_State *lua, const char *name, const luaL_Reg *methods) {
  luaL_newmetatable(lua, name);
  lua_newtable(lua);
  luaL_setfuncs(lua, methods, 0);
  lua_getfield(lua, -1, "close");
  lua_pushvalue(lua, -1);
  lua_setfield(lua, -4, "__gc");
  lua_setfield(lua, -3, "__close");
  lua_setfield(lua, -2, "__index");
  lua_pop(lua, 1);
}

int luaopen_minkowski_sqlite(lua_State *lua) {
  static const luaL_Reg connection_methods[] = {{"prepare", prepare},
                                                {"changes", count_changes},
                                                {"in_transaction", in_transaction},
                                                {"close", close_database},
                                                {NULL, NULL}};
  static const luaL_Reg functions[] = {
      {"open", open_database}, {"stderr_is_terminal", stderr_is_terminal}, {NULL, NULL}};
  define_type(lua, CONNECTION_TYPE, connection_methods);
  define_type(lua, STATEMENT_TYPE, statement_methods);
  luaL_newlib(lua, functions);
  return 1;
}
