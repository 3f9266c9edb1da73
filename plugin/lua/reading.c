/* Polytopes from tables, strings and files. */
#include "arguments.h"
#include "entries.h"
#include "progress.h"
#include "results.h"

#include <stdio.h>

static int push_parsed(Call *call, mk_bytes input, const char *format, mk_reading reading) {
  mk_polytope *polytope = NULL;
  call_check(call, mk_read(call->context, input.data, input.size, format, reading, &polytope));
  return push_polytope(call, call_keep_polytope(call, polytope));
}

static int convert(Call *call, mk_reading reading) {
  lua_State *lua = call->lua;
  const char *format = lua_isnil(lua, 2) ? NULL : argument_name(call, 2);
  call_enter_argument(call, 1);
  if (lua_type(lua, 1) != LUA_TSTRING) {
    if (format) call_fail_expecting(call, "a string, since a format is given", 1);
    return push_polytope(call, to_polytope(call, 1));
  }
  mk_bytes input;
  input.data = lua_tolstring(lua, 1, &input.size);
  return push_parsed(call, input, format, reading);
}

static int run_polytope(Call *call) { return convert(call, MK_AS_IS); }
static int run_hull(Call *call) { return convert(call, MK_AS_HULL); }
static int run_from_lattice(Call *call) { return push_polytope(call, argument_lattice(call, 1)); }

static void release_file(void *file) { (void)fclose(file); }

static _Noreturn void fail_with_errno(Call *call) {
  luaL_fileresult(call->lua, 0, NULL);
  const char *cause = lua_tostring(call->lua, -2);
  /* Ctrl-C is what breaks off a read that waits. */
  progress_poll(call);
  call_fail(call, "%s", cause);
}

static mk_bytes load_file(Call *call, const char *path, luaL_Buffer *contents) {
  enum { CHUNK = 64 * 1024 };
  FILE *file = fopen(path, "rb");
  if (!file) fail_with_errno(call);
  call_keep(call, file, release_file);
  luaL_buffinit(call->lua, contents);
  while (!feof(file)) {
    size_t size = fread(luaL_prepbuffsize(contents, CHUNK), 1, CHUNK, file);
    if (ferror(file)) fail_with_errno(call);
    luaL_addsize(contents, size);
    progress_poll(call);
  }
  return (mk_bytes){luaL_buffaddr(contents), luaL_bufflen(contents)};
}

static void read_options(Call *call, const char **format, mk_reading *reading) {
  static const char *const names[] = {"format", "hull", NULL};
  call_enter_argument(call, 2);
  check_options(call, 2, names);
  int option = enter_option(call, 2, "format");
  if (option) {
    *format = to_name(call, option);
    call_leave(call);
  }
  option = enter_option(call, 2, "hull");
  if (option) {
    if (!lua_isboolean(call->lua, option)) call_fail_expecting(call, "true or false", option);
    if (lua_toboolean(call->lua, option)) *reading = MK_AS_HULL;
    call_leave(call);
  }
  call_leave(call);
}

static int run_read(Call *call) {
  const char *path = argument_name(call, 1);
  const char *format = NULL;
  mk_reading reading = MK_AS_IS;
  if (!lua_isnil(call->lua, 2)) read_options(call, &format, &reading);
  call_enter_argument(call, 1);
  call_enter(call, lua_pushfstring(call->lua, "file '%s'", path), 0);
  luaL_Buffer contents;
  return push_parsed(call, load_file(call, path, &contents), format, reading);
}

const Entry reading_functions[] = {
    {"polytope", run_polytope, 2, 0},
    {"hull", run_hull, 2, 0},
    {"from_lattice", run_from_lattice, 1, 0},
    {"read", run_read, 2, 0},
    {0},
};
