/* Polytopes from tables, strings and files. */
#include "reading.h"

#include "arguments.h"
#include "entries.h"
#include "files.h"
#include "options.h"
#include "results.h"

#include <string.h>

static int push_parsed(Call *call, mk_bytes input, const char *format, mk_reading reading) {
  mk_polytope *polytope = NULL;
  call_check(call, mk_read(call->context, input.data, input.size, format, reading, &polytope));
  return push_polytope(call, call_keep_polytope(call, polytope));
}

static int convert(Call *call, mk_reading reading) {
  lua_State *lua = call->lua;
  static const char *const names[] = {"format", WORK_OPTIONS, NULL};
  const char *format = lua_istable(lua, 2) ? argument_format(call, 2, names)
                       : lua_isnil(lua, 2) ? NULL
                                           : argument_name(call, 2);
  if (lua_istable(lua, 2)) {
    call_enter_argument(call, 2);
    options_apply(call, 2);
    call_leave(call);
  }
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

static int run_from_inequalities(Call *call) {
  bool has_equations = call->count > 2;
  const mk_matrix *normals = argument_matrix(call, 1);
  const mk_matrix *bounds = argument_column(call, 2);
  const mk_matrix *equations = has_equations ? argument_matrix(call, 3) : NULL;
  const mk_matrix *values = has_equations ? argument_column(call, 4) : NULL;
  mk_polytope *made = NULL;
  call_check(call, mk_from_inequalities(call->context, normals, bounds, equations, values, &made));
  return push_polytope(call, call_keep_polytope(call, made));
}

ReadOptions argument_read_options(Call *call, int index) {
  static const char *const names[] = {"format", "hull", WORK_OPTIONS, NULL};
  ReadOptions options = {argument_format(call, index, names), MK_AS_IS};
  if (!lua_istable(call->lua, index)) return options;
  call_enter_argument(call, index);
  int option = enter_option(call, index, "hull");
  if (option) {
    if (!lua_isboolean(call->lua, option)) call_fail_expecting(call, "true or false", option);
    if (lua_toboolean(call->lua, option)) options.reading = MK_AS_HULL;
    call_leave(call);
  }
  options_apply(call, index);
  call_leave(call);
  return options;
}

/* No other failure is tried again, since a laxer format might misread what a strict one refused. */
const char *settling_format(const Call *call, mk_status status, const char *path) {
  bool is_ambiguous =
      status == MK_INVALID && strstr(mk_context_message(call->context), "ambiguous");
  return is_ambiguous ? mk_format_of_path(path) : NULL;
}

static int run_read(Call *call) {
  const char *path = argument_name(call, 1);
  ReadOptions options = argument_read_options(call, 2);
  enter_file(call, 1, path);
  luaL_Buffer contents;
  mk_bytes input = load_file(call, path, &contents);
  mk_polytope *polytope = NULL;
  mk_status status =
      mk_read(call->context, input.data, input.size, options.format, options.reading, &polytope);
  const char *settled = options.format ? NULL : settling_format(call, status, path);
  if (settled) return push_parsed(call, input, settled, options.reading);
  call_check(call, status);
  return push_polytope(call, call_keep_polytope(call, polytope));
}

const Entry reading_functions[] = {
    {"polytope", run_polytope, 2, 0},
    {"hull", run_hull, 2, 0},
    {"from_lattice", run_from_lattice, 1, TAKES_OPTIONS},
    {"from_inequalities", run_from_inequalities, 4, TAKES_OPTIONS},
    {"read", run_read, 2, 0},
    {0},
};
