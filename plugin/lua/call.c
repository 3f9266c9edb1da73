#include "call.h"

#include "options.h"
#include "progress.h"

#include <string.h>

enum { HEAP_UPVALUE = 1, ENTRY_UPVALUE, METHOD_UPVALUE, BOUND_UPVALUE };

/* On the call stack, the body is level 0 and `dispatch` level 1. */
enum { CALLER_LEVEL = 2 };

static _Noreturn void raise_top(lua_State *lua) {
  lua_error(lua);
  __builtin_unreachable();
}

void call_fail(Call *call, const char *format, ...) {
  lua_State *lua = call->lua;
  luaL_checkstack(lua, LUA_MINSTACK, NULL);
  luaL_where(lua, CALLER_LEVEL);
  lua_pushfstring(lua, "%s: ", call->entry->name);
  for (int i = 0; i < call->depth; i++) {
    const Place *place = &call->places[i];
    const char *separator = i + 1 < call->depth ? ", " : ": ";
    if (place->number == 0)
      lua_pushfstring(lua, "%s%s", place->noun, separator);
    else
      lua_pushfstring(lua, "%s %I%s", place->noun, place->number, separator);
  }
  va_list arguments;
  va_start(arguments, format);
  lua_pushvfstring(lua, format, arguments);
  va_end(arguments);
  lua_concat(lua, call->depth + 3);
  raise_top(lua);
}

void call_fail_expecting(Call *call, const char *expected, int index) {
  const char *found = luaL_typename(call->lua, index);
  if (luaL_testudata(call->lua, index, POLYTOPE_TYPE)) found = "polytope";
  call_fail(call, "expected %s, got %s", expected, found);
}

void call_fail_in_core(Call *call) {
  if (call->progress.raised) raise_top(call->lua);
  call_fail(call, "%s", mk_context_message(call->context));
}

static void free_kept_list(Call *call) {
  if (call->kept != call->first_kept)
    heap_resize(call->heap, call->kept, call->kept_capacity * sizeof(Kept), 0);
}

/* There is always room for the results of the next core function. */
static void make_room(Call *call) {
  if (call->kept_count + ROOM_TO_KEEP <= call->kept_capacity) return;
  Kept *grown = heap_resize(call->heap, NULL, 0, 2 * call->kept_capacity * sizeof(Kept));
  if (!grown) call_fail(call, "out of memory");
  memcpy(grown, call->kept, call->kept_count * sizeof(Kept));
  free_kept_list(call);
  call->kept = grown;
  call->kept_capacity *= 2;
}

void call_keep_all(Call *call, const Kept *objects, size_t count) {
  for (size_t i = 0; i < count; i++) call->kept[call->kept_count++] = objects[i];
  make_room(call);
}

void call_keep(Call *call, void *object, void (*release)(void *object)) {
  call_keep_all(call, &(Kept){object, release}, 1);
}

void release_polytope(void *polytope) { mk_polytope_free(polytope); }
void release_matrix(void *matrix) { mk_matrix_free(matrix); }

const mk_polytope *call_keep_polytope(Call *call, mk_polytope *polytope) {
  call_keep(call, polytope, release_polytope);
  return polytope;
}

const mk_matrix *call_keep_matrix(Call *call, mk_matrix *matrix) {
  call_keep(call, matrix, release_matrix);
  return matrix;
}

void *call_push_array(Call *call, size_t count, size_t size) {
  if (count > SIZE_MAX / 4 / size) call_fail(call, "out of memory");
  return lua_newuserdatauv(call->lua, count * size, 0);
}

/* Moves a last table of options above the arguments, and applies it. */
static bool settle_options(Call *call, int count) {
  lua_State *lua = call->lua;
  int most = call->entry->arguments;
  if (count < 2 || count > most + 1 || !lua_istable(lua, count)) return false;
  if (count <= most ? !options_are_at(lua, count) : lua_rawlen(lua, count) > 0) return false;
  lua_settop(lua, most + 1);
  lua_rotate(lua, count, -1);
  for (call->count = count - 1; call->count > 0 && lua_isnil(lua, call->count);) call->count--;
  options_apply_alone(call, most + 1, count);
  return true;
}

/* Takes a last "exact" off the stack, refuses spare arguments, and fills in absent ones. */
static void settle_arguments(Call *call) {
  lua_State *lua = call->lua;
  const Entry *entry = call->entry;
  int count = lua_gettop(lua);
  bool takes_any = entry->arguments == ANY_NUMBER;
  bool takes_exact = entry->flags & TAKES_EXACT;
  /* Among any number of arguments, a last nil may be one that is missing. */
  while (!takes_any && count > 0 && lua_isnil(lua, count)) count--;
  if (takes_exact && count > 1 && lua_type(lua, count) == LUA_TSTRING) {
    size_t size = 0;
    call->exact = strcmp(lua_tolstring(lua, count, &size), "exact") == 0 && size == strlen("exact");
    if (call->exact) lua_settop(lua, --count);
  }
  call->count = count;
  if (takes_any || ((entry->flags & TAKES_OPTIONS) && settle_options(call, count))) return;
  if (count > entry->arguments) {
    call_enter_argument(call, count);
    call_fail(call, takes_exact ? "only \"exact\" may come last" : "too many arguments");
  }
  lua_settop(lua, entry->arguments);
}

static int run_body(lua_State *lua) {
  Call *call = lua_touserdata(lua, -1);
  lua_pop(lua, 1);
  if (call->heap->closed) call_fail(call, "the Lua state is closing");
  call->context = mk_context_new(heap_resize, call->heap);
  if (!call->context) call_fail(call, "out of memory");
  mk_context_set_progress(call->context, progress_report, call);
  if (call->heap->max_faces)
    mk_context_set_limit(call->context, MK_MAX_FACES, call->heap->max_faces);
  settle_arguments(call);
  return call->entry->body(call);
}

static int dispatch(lua_State *lua) {
  Call call = {.lua = lua,
               .heap = lua_touserdata(lua, lua_upvalueindex(HEAP_UPVALUE)),
               .entry = *(const Entry **)lua_touserdata(lua, lua_upvalueindex(ENTRY_UPVALUE)),
               .is_method = lua_toboolean(lua, lua_upvalueindex(METHOD_UPVALUE)),
               .kept_capacity = FIRST_KEPT};
  call.kept = call.first_kept;
  /* Before the work, so that garbage goes before more memory is taken. */
  if (!(call.entry->flags & NO_GARBAGE)) heap_pace_collector(call.heap, lua);
  lua_pushcfunction(lua, run_body);
  lua_insert(lua, 1);
  lua_pushlightuserdata(lua, &call);
  int status = lua_pcall(lua, lua_gettop(lua) - 1, LUA_MULTRET, 0);
  progress_finish(&call.progress, status == LUA_OK);
  for (size_t i = call.kept_count; i-- > 0;) call.kept[i].release(call.kept[i].object);
  free_kept_list(&call);
  mk_context_free(call.context);
  return status == LUA_OK ? lua_gettop(lua) : lua_error(lua);
}

static void push_upvalues(lua_State *lua, const Entry *entry, bool is_method) {
  heap_push(lua);
  *(const Entry **)lua_newuserdatauv(lua, sizeof(const Entry *), 0) = entry;
  lua_pushboolean(lua, is_method);
}

static int dispatch_bound(lua_State *lua) {
  lua_settop(lua, 0);
  lua_pushvalue(lua, lua_upvalueindex(BOUND_UPVALUE));
  return dispatch(lua);
}

void call_push_bound(lua_State *lua, const Entry *entry, int index) {
  push_upvalues(lua, entry, false);
  lua_pushvalue(lua, index);
  lua_pushcclosure(lua, dispatch_bound, BOUND_UPVALUE);
}

void call_register(lua_State *lua, const Entry *entries, bool are_methods) {
  for (const Entry *entry = entries; entry->name; entry++) {
    push_upvalues(lua, entry, are_methods);
    lua_pushcclosure(lua, dispatch, METHOD_UPVALUE);
    lua_setfield(lua, -2, entry->name);
  }
}
