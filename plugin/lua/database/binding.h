/* minkowski.sqlite: connections and statements of libsqlite3, with the extension registered.
 * lua/minkowski/query.lua documents it, and is its only user.
 *
 * Each handle belongs to a userdata that existed before it. No Lua code runs inside SQLite, but
 * a finaliser may close a handle whenever Lua allocates, so none is held across such a call. */
#ifndef MK_LUA_DATABASE_BINDING_H
#define MK_LUA_DATABASE_BINDING_H

#include <lauxlib.h>
#include <lua.h>
#include <sqlite3.h>
#include <stdbool.h>

#define CONNECTION_TYPE "minkowski.connection"
#define STATEMENT_TYPE "minkowski.statement"

/* Its user value is a table whose weak keys are its statements. */
typedef struct {
  sqlite3_vfs vfs; /* first, so that its methods can find the database */
  sqlite3_vfs *usual_vfs;
  sqlite3 *handle; /* NULL once closed */
  lua_State *main_thread;
  bool is_debugged; /* a debugger's hook looks like Ctrl-C */
} Database;

/* Its user value is its database. */
typedef struct {
  sqlite3_stmt *handle; /* NULL once closed */
  Database *database;
  bool has_row;
} Statement;

extern const luaL_Reg statement_methods[];

/* Pushes a statement that has no handle yet, for the database at an absolute index. */
Statement *statement_push(lua_State *lua, int database_index);
int statement_finalize(Statement *statement);

/* Whether Ctrl-C was pressed. It runs no Lua code. `database` is a Database. */
int interrupt_is_pending(void *database);

/* Raises the interpreter's own error if Ctrl-C was pressed. */
void interrupt_poll(lua_State *lua, Database *database);

/* As sqlite3_open_v2, with waits for a lock that end at Ctrl-C. */
int open_impatiently(Database *database, const char *path, int flags);

/* Raises without a position, since the Lua side adds that of its own caller. */
static inline int raise_cause(lua_State *lua, const char *cause) {
  lua_pushstring(lua, cause);
  return lua_error(lua);
}

#endif
