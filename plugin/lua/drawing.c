/* Pictures of summands beside their sum. */
#include "arguments.h"
#include "entries.h"
#include "files.h"
#include "options.h"
#include "results.h"
#include "sums.h"

#include <string.h>

static const char *const option_names[] = {"title", "names", "format", WORK_OPTIONS, NULL};

static bool is_ending(const char *ending, const char *lower, const char *upper) {
  while (*lower && (*ending == *lower || *ending == *upper)) ending++, lower++, upper++;
  return !*ending && !*lower;
}

static const char *format_of_path(Call *call, const char *path) {
  const char *ending = strrchr(path, '.');
  if (!ending) ending = "";
  if (is_ending(ending, ".svg", ".SVG")) return "svg";
  if (is_ending(ending, ".html", ".HTML") || is_ending(ending, ".htm", ".HTM")) return "html";
  enter_file(call, 2, path);
  call_fail(call, "the ending is neither .svg nor .html; give a format, as in {format = \"svg\"}");
}

/* Applies the options that govern work, and returns the title. */
static const char *apply_options(Call *call, int index) {
  call_enter_argument(call, index);
  options_apply(call, index);
  int option = enter_option(call, index, "title");
  const char *title = option ? to_name(call, option) : NULL;
  if (option) call_leave(call);
  call_leave(call);
  return title;
}

static const char *const *to_names(Call *call, int index, size_t count) {
  lua_State *lua = call->lua;
  lua_Integer length = to_length(call, index, "a list of names");
  if (length != (lua_Integer)count)
    call_fail(call, "expected one name for each summand, so %I, not %I", (lua_Integer)count,
              length);
  const char **names = call_push_array(call, count, sizeof *names);
  /* Holds the strings, which a metamethod may have made just now. */
  push_list(lua, count);
  Place *place = call_enter(call, "name", 0);
  for (size_t i = 0; i < count; i++) {
    bool is_false =
        lua_geti(lua, index, ++place->number) == LUA_TBOOLEAN && !lua_toboolean(lua, -1);
    names[i] = is_false ? NULL : to_name(call, lua_gettop(lua));
    lua_rawseti(lua, -2, place->number);
  }
  call_leave(call);
  return names;
}

static const char *const *option_of_names(Call *call, int index, size_t count) {
  call_enter_argument(call, index);
  int option = enter_option(call, index, "names");
  const char *const *names = option ? to_names(call, option, count) : NULL;
  if (option) call_leave(call);
  call_leave(call);
  return names;
}

static int run_draw(Call *call) {
  lua_State *lua = call->lua;
  int options = lua_istable(lua, 2) && lua_isnil(lua, 3) ? 2 : 3;
  const char *path = options == 3 && !lua_isnil(lua, 2) ? argument_name(call, 2) : NULL;
  const char *format = argument_format(call, options, option_names);
  if (!format) format = path ? format_of_path(call, path) : "svg";
  bool has_table = lua_istable(lua, options);
  const char *title = has_table ? apply_options(call, options) : NULL;
  Summands summands;
  read_first_as_summands(call, &summands);
  const char *const *names = has_table ? option_of_names(call, options, summands.count) : NULL;
  mk_bytes picture;
  call_check(
      call, mk_draw(call->context, summands.items, summands.count, names, title, format, &picture));
  if (!path) return push_bytes(call, picture);
  enter_file(call, 2, path);
  save_file(call, path, picture);
  return 0;
}

const Entry drawing_functions[] = {{"draw", run_draw, 3, 0}, {0}};
