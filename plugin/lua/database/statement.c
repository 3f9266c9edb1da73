#include "binding.h"
#include "minkowski.h"

#include <string.h>

/* The opening line alone, as tostring gives it, is just text. */
static bool is_polytope_blob(const void *bytes, size_t size) {
  return mk_is_blob(bytes, size) && memchr(bytes, 0, size);
}

Statement *statement_push(lua_State *lua, int database_index) {
  Statement *statement = lua_newuserdatauv(lua, sizeof *statement, 1);
  *statement = (Statement){.database = lua_touserdata(lua, database_index)};
  luaL_setmetatable(lua, STATEMENT_TYPE);
  lua_pushvalue(lua, database_index);
  lua_setiuservalue(lua, -2, 1);
  lua_getiuservalue(lua, database_index, 1);
  lua_pushvalue(lua, -2);
  lua_pushboolean(lua, true);
  lua_rawset(lua, -3);
  lua_pop(lua, 1);
  return statement;
}

int statement_finalize(Statement *statement) {
  int code = sqlite3_finalize(statement->handle);
  statement->handle = NULL;
  return code;
}

static Statement *check_open(lua_State *lua) {
  Statement *statement = luaL_checkudata(lua, 1, STATEMENT_TYPE);
  if (!statement->database->handle) raise_cause(lua, "the database is closed");
  if (!statement->handle) raise_cause(lua, "the query is closed");
  return statement;
}

static int check_position(lua_State *lua, int count) {
  lua_Integer position = luaL_checkinteger(lua, 2);
  luaL_argcheck(lua, position >= 1 && position <= count, 2, "out of range");
  return (int)position;
}

static int count_parameters(lua_State *lua) {
  lua_pushinteger(lua, sqlite3_bind_parameter_count(check_open(lua)->handle));
  return 1;
}

static int bind_string(lua_State *lua, sqlite3_stmt *handle, int position) {
  size_t size = 0;
  const char *bytes = luaL_checklstring(lua, 3, &size);
  /* NOLINTNEXTLINE(performance-no-int-to-ptr): SQLite defines it so. */
  const sqlite3_destructor_type copy = SQLITE_TRANSIENT;
  if (is_polytope_blob(bytes, size))
    return sqlite3_bind_blob64(handle, position, bytes, size, copy);
  return sqlite3_bind_text64(handle, position, bytes, size, copy, SQLITE_UTF8);
}

static int bind_value(lua_State *lua, sqlite3_stmt *handle, int position) {
  switch (lua_type(lua, 3)) {
  case LUA_TNIL:
    return sqlite3_bind_null(handle, position);
  case LUA_TBOOLEAN:
    return sqlite3_bind_int(handle, position, lua_toboolean(lua, 3));
  case LUA_TNUMBER:
    return lua_isinteger(lua, 3) ? sqlite3_bind_int64(handle, position, lua_tointeger(lua, 3))
                                 : sqlite3_bind_double(handle, position, lua_tonumber(lua, 3));
  default:
    return bind_string(lua, handle, position);
  }
}

static int bind(lua_State *lua) {
  sqlite3_stmt *handle = check_open(lua)->handle;
  int code = bind_value(lua, handle, check_position(lua, sqlite3_bind_parameter_count(handle)));
  return code == SQLITE_OK ? 0 : raise_cause(lua, sqlite3_errstr(code));
}

static int step(lua_State *lua) {
  interrupt_poll(lua, check_open(lua)->database);
  Statement *statement = check_open(lua);
  int code = sqlite3_step(statement->handle);
  statement->has_row = code == SQLITE_ROW;
  if (code == SQLITE_ROW || code == SQLITE_DONE) {
    lua_pushboolean(lua, statement->has_row);
    return 1;
  }
  /* A statement that found the database busy would stay active, and block a commit. */
  sqlite3_reset(statement->handle);
  lua_pushstring(lua, sqlite3_errmsg(statement->database->handle));
  interrupt_poll(lua, statement->database);
  return lua_error(lua);
}

static int list_names(lua_State *lua) {
  int count = sqlite3_column_count(check_open(lua)->handle);
  lua_createtable(lua, count, 0);
  for (int i = 0; i < count; i++) {
    const char *name = sqlite3_column_name(check_open(lua)->handle, i);
    if (!name) return raise_cause(lua, sqlite3_errstr(SQLITE_NOMEM));
    lua_pushstring(lua, name);
    lua_rawseti(lua, -2, i + 1);
  }
  return 1;
}

static int push_string(lua_State *lua, sqlite3_stmt *handle, int column, bool is_text) {
  const void *bytes =
      is_text ? sqlite3_column_text(handle, column) : sqlite3_column_blob(handle, column);
  if (!bytes && sqlite3_errcode(sqlite3_db_handle(handle)) == SQLITE_NOMEM)
    return raise_cause(lua, sqlite3_errstr(SQLITE_NOMEM));
  size_t size = bytes ? (size_t)sqlite3_column_bytes(handle, column) : 0;
  bool is_polytope = !is_text && bytes && is_polytope_blob(bytes, size);
  lua_pushlstring(lua, bytes, size);
  lua_pushboolean(lua, is_polytope);
  return 2;
}

static int read_column(lua_State *lua) {
  sqlite3_stmt *handle = check_open(lua)->handle;
  int column = check_position(lua, sqlite3_data_count(handle)) - 1;
  int type = sqlite3_column_type(handle, column);
  if (type == SQLITE_TEXT || type == SQLITE_BLOB)
    return push_string(lua, handle, column, type == SQLITE_TEXT);
  if (type == SQLITE_INTEGER)
    lua_pushinteger(lua, sqlite3_column_int64(handle, column));
  else if (type == SQLITE_FLOAT)
    lua_pushnumber(lua, sqlite3_column_double(handle, column));
  else
    lua_pushnil(lua);
  return 1;
}

/* A write with RETURNING that is left early commits here, which may fail. */
static int close_statement(lua_State *lua) {
  Statement *statement = luaL_checkudata(lua, 1, STATEMENT_TYPE);
  if (statement_finalize(statement) == SQLITE_OK || !statement->has_row) return 0;
  return raise_cause(lua, sqlite3_errmsg(statement->database->handle));
}

const luaL_Reg statement_methods[] = {
    {"parameter_count", count_parameters},
    {"bind", bind},
    {"step", step},
    {"names", list_names},
    {"column", read_column},
    {"close", close_statement},
    {NULL, NULL},
};
