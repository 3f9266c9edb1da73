#include "options.h"

#include "entries.h"
#include "values.h"

static const char *const names[] = {WORK_OPTIONS, NULL};

static void set_max_faces(Call *call, int index) {
  int64_t limit = to_integer(call, index);
  if (limit < 1) call_fail(call, "the limit must be at least 1, not %I", (lua_Integer)limit);
  mk_context_set_limit(call->context, MK_MAX_FACES, (uint64_t)limit);
}

static void set_progress(Call *call, int option) {
  if (lua_isfunction(call->lua, option))
    call->progress.function = option;
  else if (lua_isboolean(call->lua, option))
    call->progress.wants_bar = lua_toboolean(call->lua, option);
  else
    call_fail_expecting(call, "a function or true", option);
}

void options_apply(Call *call, int index) {
  int option = enter_option(call, index, "max_faces");
  if (option) {
    set_max_faces(call, option);
    call_leave(call);
  }
  option = enter_option(call, index, "progress");
  if (option) {
    set_progress(call, option);
    call_leave(call);
  }
}

bool options_are_at(lua_State *lua, int index) {
  bool found = false;
  for (const char *const *name = names; *name && !found && lua_istable(lua, index); name++) {
    lua_pushstring(lua, *name);
    found = lua_rawget(lua, index) != LUA_TNIL;
    lua_pop(lua, 1);
  }
  return found;
}

void options_apply_alone(Call *call, int index, int position) {
  call_enter_argument(call, position);
  check_options(call, index, names);
  options_apply(call, index);
  call_leave(call);
}

static int run_max_faces(Call *call) {
  if (call->count > 0) {
    call_enter_argument(call, 1);
    set_max_faces(call, 1);
    call->heap->max_faces = mk_context_limit(call->context, MK_MAX_FACES);
  }
  lua_pushinteger(call->lua, (lua_Integer)mk_context_limit(call->context, MK_MAX_FACES));
  return 1;
}

const Entry option_functions[] = {{"max_faces", run_max_faces, 1, NO_GARBAGE}, {0}};
