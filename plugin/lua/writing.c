/* Polytopes to strings and files. */
#include "arguments.h"
#include "entries.h"
#include "files.h"
#include "results.h"

typedef struct {
  const char *format;
  bool has_srid;
  int64_t srid;
} WriteOptions;

static mk_bytes export_polytope(Call *call, const mk_polytope *polytope, WriteOptions options) {
  mk_bytes bytes;
  bool is_text = false;
  call_check(call, mk_export(call->context, polytope, options.format,
                             options.has_srid ? &options.srid : NULL, &bytes, &is_text));
  return bytes;
}

static int run_export(Call *call) {
  const mk_polytope *polytope = argument_polytope(call, 1);
  WriteOptions options = {.format = argument_name(call, 2), .has_srid = !lua_isnil(call->lua, 3)};
  if (options.has_srid) options.srid = argument_integer(call, 3);
  return push_bytes(call, export_polytope(call, polytope, options));
}

static WriteOptions argument_write_options(Call *call, int index) {
  static const char *const names[] = {"format", "srid", NULL};
  WriteOptions options = {.format = argument_format(call, index, names)};
  if (!lua_istable(call->lua, index)) return options;
  call_enter_argument(call, index);
  int option = enter_option(call, index, "srid");
  if (option) {
    options.has_srid = true;
    options.srid = to_integer(call, option);
    call_leave(call);
  }
  call_leave(call);
  return options;
}

static int run_write(Call *call) {
  const mk_polytope *polytope = argument_polytope(call, 1);
  const char *path = argument_name(call, 2);
  WriteOptions options = argument_write_options(call, 3);
  enter_file(call, 2, path);
  if (!options.format) options.format = mk_format_of_path(path);
  if (!options.format)
    call_fail(call, "the ending names no format; give one, as in {format = \"json\"}");
  save_file(call, path, export_polytope(call, polytope, options));
  return 0;
}

const Entry writing_methods[] = {
    {"export", run_export, 3, 0},
    {"write", run_write, 3, 0},
    {0},
};
