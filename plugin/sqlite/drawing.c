/* minkowski_draw, and the options that may follow its summands. */
#include "families.h"
#include "result.h"
#include "scalar.h"
#include "value.h"

#include <string.h>

/* Owns its strings. */
typedef struct {
  char *format, *title, **names;
  int summands;
} Options;

/* One member of a JSON object or list. */
typedef struct {
  const char *key, *type;
  sqlite3_value *value;
} Member;

typedef bool (*Visitor)(Call *call, Member member, void *user);

static bool visit_row(Call *call, sqlite3_stmt *rows, Visitor visit, void *user) {
  Member member = {(const char *)sqlite3_column_text(rows, 0),
                   (const char *)sqlite3_column_text(rows, 1),
                   sqlite3_value_dup(sqlite3_column_value(rows, 2))};
  bool ok = member.key && member.type && member.value ? visit(call, member, user)
                                                      : call_out_of_memory(call);
  sqlite3_value_free(member.value);
  return ok;
}

/* SQLite parses the JSON. Text that is not JSON has no members; json_valid cannot be asked first,
 * since it says no when memory runs out. */
static bool each_member(Call *call, sqlite3_value *json, Visitor visit, void *user) {
  static const char query[] = "SELECT key, type, value FROM json_each(?1)";
  sqlite3 *db = call->connection->db;
  sqlite3_stmt *rows = NULL;
  int code = sqlite3_prepare_v2(db, query, -1, &rows, NULL);
  if (code == SQLITE_OK) code = sqlite3_bind_value(rows, 1, json);
  if (code == SQLITE_OK) {
    code = sqlite3_step(rows);
    if (code == SQLITE_ERROR) code = SQLITE_DONE;
  }
  while (code == SQLITE_ROW && visit_row(call, rows, visit, user)) code = sqlite3_step(rows);
  if (code == SQLITE_NOMEM)
    call_out_of_memory(call);
  else if (code != SQLITE_DONE && code != SQLITE_ROW)
    call_fail(call, code, "cannot read the JSON: %s", sqlite3_errmsg(db));
  sqlite3_finalize(rows);
  return code == SQLITE_DONE;
}

static bool copy_text(Call *call, sqlite3_value *value, char **copy) {
  const char *text = NULL;
  if (!value_to_name(call, value, &text)) return false;
  sqlite3_free(*copy);
  *copy = sqlite3_mprintf("%s", text);
  return *copy || call_out_of_memory(call);
}

static bool is_of_type(Member member, const char *type) { return strcmp(member.type, type) == 0; }

static bool take_string(Call *call, Member member, const char *what, char **copy) {
  if (is_of_type(member, "null")) return true;
  if (is_of_type(member, "text")) return copy_text(call, member.value, copy);
  return call_fail(call, SQLITE_ERROR, "%s must be a string, but is of type %s", what, member.type);
}

typedef struct {
  Options *options;
  int count;
} NameList;

static bool take_name(Call *call, Member member, void *user) {
  NameList *list = user;
  int at = list->count++;
  return at >= list->options->summands ||
         take_string(call, member, "a name", &list->options->names[at]);
}

static bool take_names(Call *call, Member member, Options *options) {
  if (is_of_type(member, "null")) return true;
  if (!is_of_type(member, "array"))
    return call_fail(call, SQLITE_ERROR, "names must be a list, but is of type %s", member.type);
  if (!options->names) {
    size_t size = (size_t)options->summands * sizeof *options->names;
    options->names = sqlite3_malloc64(size);
    if (!options->names) return call_out_of_memory(call);
    memset(options->names, 0, size);
  }
  NameList list = {options, 0};
  return each_member(call, member.value, take_name, &list) &&
         (list.count == options->summands ||
          call_fail(call, SQLITE_ERROR, "expected one name for each summand, so %d, not %d",
                    options->summands, list.count));
}

static bool take_option(Call *call, Member member, void *user) {
  Options *options = user;
  if (strcmp(member.key, "format") == 0)
    return take_string(call, member, "the format", &options->format);
  if (strcmp(member.key, "title") == 0)
    return take_string(call, member, "the title", &options->title);
  if (strcmp(member.key, "names") == 0) return take_names(call, member, options);
  return call_fail(call, SQLITE_ERROR,
                   "unknown option '%.40s' (the options are format, title, names)", member.key);
}

typedef struct {
  bool has_option, has_other;
} Keys;

static bool note_key(__attribute__((unused)) Call *call, Member member, void *user) {
  Keys *keys = user;
  if (!strcmp(member.key, "format") || !strcmp(member.key, "title") || !strcmp(member.key, "names"))
    keys->has_option = true;
  else
    keys->has_other = true;
  return true;
}

/* A polytope's object may carry a title too, so with keys of both kinds it is options only if it
 * does not read as a polytope. */
static bool tell_options(Call *call, sqlite3_value *value, mk_bytes text, bool *is_options) {
  const char *start = text.data + strspn(text.data, " \t\r\n");
  Keys keys = {0};
  *is_options = strcmp(start, "{}") == 0;
  if (*start != '{') return true;
  if (!each_member(call, value, note_key, &keys)) return false;
  if (!keys.has_option) return true;
  mk_polytope *polytope = NULL;
  *is_options = !keys.has_other || mk_read(call->context, text.data, text.size, NULL, MK_AS_IS,
                                           &polytope) == MK_INVALID;
  mk_polytope_free(polytope);
  return true;
}

/* Takes the last argument off the summands if it is options. */
static bool read_options(Call *call, const Arguments *arguments, Options *options) {
  int last = arguments->count - 1;
  sqlite3_value *value = arguments->values[last];
  if (sqlite3_value_type(value) != SQLITE_TEXT) return true;
  mk_bytes text = arguments->at[last].bytes;
  bool is_format = (text.size == 3 && sqlite3_stricmp(text.data, "svg") == 0) ||
                   (text.size == 4 && sqlite3_stricmp(text.data, "html") == 0);
  bool is_object = false;
  call->argument = last + 1;
  if (!tell_options(call, value, text, &is_object)) return false;
  if (!is_format && !is_object) return true;
  if (last == 0) return call_fail(call, SQLITE_ERROR, "a summand must come before the options");
  options->summands = last;
  return is_format ? copy_text(call, value, &options->format)
                   : each_member(call, value, take_option, options);
}

/* The dispatcher takes over the polytopes that are put among the arguments. */
static bool draw_with(Call *call, const Arguments *arguments, const Options *options) {
  for (int i = 0; i < options->summands; i++) {
    call->argument = i + 1;
    if (!value_to_polytope(call, arguments->values[i], &arguments->polytopes[i])) return false;
  }
  call->argument = 0;
  mk_bytes picture;
  return call_check(call,
                    mk_draw(call->context, (const mk_polytope *const *)arguments->polytopes,
                            (size_t)options->summands, (const char *const *)options->names,
                            options->title, options->format ? options->format : "svg", &picture)) &&
         result_text(call, picture);
}

BODY(draw) {
  Options options = {.summands = arguments->count};
  bool ok = read_options(call, arguments, &options) && draw_with(call, arguments, &options);
  for (int i = 0; options.names && i < options.summands; i++) sqlite3_free(options.names[i]);
  sqlite3_free(options.names);
  sqlite3_free(options.title);
  sqlite3_free(options.format);
  return ok;
}

int register_drawing(Connection *connection) {
  static const Scalar function = {"minkowski_draw", "b+", draw, {0}};
  return scalar_register_pure(connection, &function, 1);
}
