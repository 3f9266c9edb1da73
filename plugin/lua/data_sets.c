/* Iterators over the polytopes of a string, an open file or a path. */
#include "arguments.h"
#include "entries.h"
#include "files.h"
#include "reading.h"
#include "results.h"

#include <errno.h>
#include <sys/stat.h>

#define DATA_SET_TYPE "minkowski.data_set"
#define GUARD_TYPE "minkowski.data_set_guard"

/* Its user values: one keeps the string, file handle or path alive. */
enum { SOURCE = 1, PROGRESS_FUNCTION };

typedef struct {
  mk_reader *reader; /* NULL once closed */
  ReadOptions options;
  uint64_t max_faces;
  bool wants_bar;
  const char *path;
  FILE *file;                /* opened from the path */
  const luaL_Stream *handle; /* or else the user's, which may be closed at any time */
  int error;                 /* errno of a failed read */
  lua_Integer position, bytes_read, size;
  bool is_busy; /* the core is reading, and may run hooks and finalisers */
} DataSet;

static void close_data_set(DataSet *set) {
  mk_reader_free(set->reader);
  if (set->file) (void)fclose(set->file);
  set->reader = NULL;
  set->file = NULL;
}

static int finalise(lua_State *lua) {
  DataSet *set = luaL_checkudata(lua, 1, DATA_SET_TYPE);
  if (!set->is_busy) close_data_set(set);
  return 0;
}

/* Lua skips a finaliser that it has no memory to call. So the registry keeps each data set, which
 * is then finalised with the state at the latest, and what the collector finds is a guard around
 * it. */
static void push_guard(lua_State *lua, int set) {
  lua_newuserdatauv(lua, 0, 1);
  lua_pushvalue(lua, set);
  lua_setiuservalue(lua, -2, 1);
  luaL_setmetatable(lua, GUARD_TYPE);
  lua_pushvalue(lua, set);
  lua_rawsetp(lua, LUA_REGISTRYINDEX, lua_touserdata(lua, set));
}

static int finalise_guard(lua_State *lua) {
  luaL_checkudata(lua, 1, GUARD_TYPE);
  lua_getiuservalue(lua, 1, 1);
  lua_replace(lua, 1);
  lua_pushnil(lua);
  lua_rawsetp(lua, LUA_REGISTRYINDEX, lua_touserdata(lua, 1));
  return finalise(lua);
}

static bool read_bytes(void *user, void *buffer, size_t capacity, size_t *size) {
  DataSet *set = user;
  FILE *file = set->handle && set->handle->closef ? set->handle->f : set->file;
  if (!file) {
    set->error = EBADF;
    return false;
  }
  clearerr(file);
  *size = fread(buffer, 1, capacity, file);
  set->bytes_read += (lua_Integer)*size;
  if (ferror(file)) set->error = errno;
  return set->error == 0;
}

static void check(Call *call, DataSet *set, mk_status status) {
  if (status == MK_OK) return;
  close_data_set(set);
  if (set->error && !call->progress.raised) fail_with_errno(call, set->error);
  call_fail_in_core(call);
}

static mk_status open_stream(Call *call, DataSet *set) {
  return mk_reader_on_input(call->context, read_bytes, set, set->options.format,
                            set->options.reading, &set->reader);
}

/* Starts a file again if its ending settles what `status` complains of. */
static bool settle_by_ending(Call *call, DataSet *set, mk_status status) {
  if (!set->path || set->options.format || set->position > 0) return false;
  set->options.format = settling_format(call, status, set->path);
  if (!set->options.format || fseek(set->file, 0, SEEK_SET) != 0) return false;
  mk_reader_free(set->reader);
  set->reader = NULL;
  set->bytes_read = 0;
  return true;
}

/* The data set is on top of the stack. */
static void resume_options(Call *call, const DataSet *set) {
  mk_context_set_limit(call->context, MK_MAX_FACES, set->max_faces);
  call->progress.wants_bar = set->wants_bar;
  if (lua_getiuservalue(call->lua, -1, PROGRESS_FUNCTION) == LUA_TFUNCTION)
    call->progress.function = lua_gettop(call->lua);
}

static int run_next(Call *call) {
  lua_State *lua = call->lua;
  lua_getiuservalue(lua, 1, 1);
  DataSet *set = lua_touserdata(lua, -1);
  if (set->is_busy) call_fail(call, "the iterator is already running");
  if (!set->reader) return 0;
  resume_options(call, set);
  if (set->path)
    enter_file(call, 1, set->path);
  else
    call_enter_argument(call, 1);
  mk_polytope *polytope = NULL;
  mk_bytes name = {0};
  set->is_busy = true;
  mk_status status = mk_reader_next(call->context, set->reader, &polytope, &name);
  if (settle_by_ending(call, set, status) && (status = open_stream(call, set)) == MK_OK)
    status = mk_reader_next(call->context, set->reader, &polytope, &name);
  set->is_busy = false;
  check(call, set, status);
  if (!polytope) {
    close_data_set(set);
    return 0;
  }
  call_keep_polytope(call, polytope);
  /* The name is copied first, before a finaliser can move the reader on. */
  if (name.data)
    push_bytes(call, name);
  else
    lua_pushnil(lua);
  lua_pushinteger(lua, ++set->position);
  push_polytope(call, polytope);
  lua_rotate(lua, -3, -1);
  if (!set->path) return 3;
  lua_pushinteger(lua, set->bytes_read);
  lua_pushinteger(lua, set->size);
  return 5;
}

/* Pushes a data set over argument 1, with the options in argument 2. */
static DataSet *push_data_set(Call *call) {
  lua_State *lua = call->lua;
  ReadOptions options = argument_read_options(call, 2);
  DataSet *set = lua_newuserdatauv(lua, sizeof *set, PROGRESS_FUNCTION);
  *set = (DataSet){.options = options,
                   .max_faces = mk_context_limit(call->context, MK_MAX_FACES),
                   .wants_bar = call->progress.wants_bar};
  luaL_setmetatable(lua, DATA_SET_TYPE);
  lua_pushvalue(lua, 1);
  lua_setiuservalue(lua, -2, SOURCE);
  if (call->progress.function) {
    lua_pushvalue(lua, call->progress.function);
    lua_setiuservalue(lua, -2, PROGRESS_FUNCTION);
  }
  return set;
}

/* The values of a generic `for`, which closes the last when the loop is left. */
static int push_loop(Call *call, const Entry *next) {
  lua_State *lua = call->lua;
  int set = lua_gettop(lua);
  push_guard(lua, set);
  call_push_bound(lua, next, set + 1);
  lua_pushnil(lua);
  lua_pushnil(lua);
  lua_pushvalue(lua, set);
  return 4;
}

static int run_each(Call *call) {
  static const Entry next = {"each", run_next, 1, 0};
  DataSet *set = push_data_set(call);
  call_enter_argument(call, 1);
  set->handle = luaL_testudata(call->lua, 1, LUA_FILEHANDLE);
  if (set->handle) {
    if (!set->handle->closef) call_fail(call, "the file is closed");
    check(call, set, open_stream(call, set));
    return push_loop(call, &next);
  }
  mk_bytes input;
  if (lua_type(call->lua, 1) != LUA_TSTRING) {
    if (set->options.format) call_fail_expecting(call, "a string or a file, given a format", 1);
    call_check(call, mk_blob(call->context, to_polytope(call, 1), &input));
    push_bytes(call, input);
    lua_copy(call->lua, -1, 1);
    lua_setiuservalue(call->lua, -2, SOURCE);
  }
  input.data = lua_tolstring(call->lua, 1, &input.size);
  check(call, set,
        mk_reader_new(call->context, input.data, input.size, set->options.format,
                      set->options.reading, &set->reader));
  return push_loop(call, &next);
}

static int run_read_each(Call *call) {
  static const Entry next = {"read_each", run_next, 1, 0};
  const char *path = argument_name(call, 1);
  DataSet *set = push_data_set(call);
  enter_file(call, 1, path);
  set->path = path;
  set->file = fopen(path, "rb");
  if (!set->file) fail_with_errno(call, errno);
  struct stat about;
  if (stat(path, &about) == 0 && S_ISREG(about.st_mode)) set->size = about.st_size;
  mk_status status = open_stream(call, set);
  check(call, set, settle_by_ending(call, set, status) ? open_stream(call, set) : status);
  lua_pop(call->lua, 1);
  return push_loop(call, &next);
}

void define_data_set_type(lua_State *lua) {
  luaL_newmetatable(lua, DATA_SET_TYPE);
  luaL_setfuncs(lua, (const luaL_Reg[]){{"__gc", finalise}, {"__close", finalise}, {0}}, 0);
  luaL_newmetatable(lua, GUARD_TYPE);
  luaL_setfuncs(lua, (const luaL_Reg[]){{"__gc", finalise_guard}, {0}}, 0);
  lua_pop(lua, 2);
}

const Entry data_set_functions[] = {
    {"each", run_each, 2, 0},
    {"read_each", run_read_each, 2, 0},
    {0},
};
