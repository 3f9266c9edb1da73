#include "tables.h"

#include <string.h>

enum { SCHEMA_VERSION = 1 };

static const char SCHEMA[] = {
#include "store.sql.inc"
};

static const char *const SUFFIXES[] = {"version", "polytopes", "vertices", "faces", "incidences"};
enum { SUFFIX_COUNT = sizeof SUFFIXES / sizeof *SUFFIXES };

bool sql_check(Call *call, int code) {
  if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE) return true;
  int primary = code & 0xff;
  if (primary == SQLITE_NOMEM) return call_out_of_memory(call);
  /* OR IGNORE and OR FAIL would take a constraint for leave to keep half a row. */
  return call_fail(call, primary == SQLITE_CONSTRAINT ? SQLITE_ERROR : code, "%s",
                   sqlite3_errmsg(call->connection->db));
}

bool sql_next(Call *call, sqlite3_stmt *statement) {
  int code = sqlite3_step(statement);
  if (code == SQLITE_ROW) return true;
  sql_check(call, code);
  sqlite3_reset(statement);
  return false;
}

bool sql_run(Call *call, sqlite3_stmt *statement) {
  /* PRAGMA count_changes gives writes a row. */
  while (sql_next(call, statement)) continue;
  return call->code == SQLITE_OK;
}

bool tables_name(Call *call, Tables *tables, const char *database, const char *name) {
  *tables = (Tables){sqlite3_mprintf("%s", database), sqlite3_mprintf("%s", name)};
  return (tables->database && tables->name) || call_out_of_memory(call);
}

void tables_free(Tables *tables) {
  sqlite3_free(tables->database);
  sqlite3_free(tables->name);
}

/* Returns NULL when out of memory. */
static char *with_real_names(const Tables *tables, const char *sql) {
  static const char prefix[] = "\"store_";
  sqlite3_str *text = sqlite3_str_new(NULL);
  for (const char *at = strstr(sql, prefix); at; at = strstr(sql, prefix)) {
    sqlite3_str_append(text, sql, (int)(at - sql));
    sqlite3_str_appendf(text, "\"%w\".\"%w_", tables->database, tables->name);
    sql = at + strlen(prefix);
  }
  sqlite3_str_appendall(text, sql);
  return sqlite3_str_finish(text);
}

bool tables_prepare(Call *call, const Tables *tables, const char *sql, sqlite3_stmt **statement) {
  if (*statement) return true;
  char *text = with_real_names(tables, sql);
  if (!text) return call_out_of_memory(call);
  int code = sqlite3_prepare_v3(call->connection->db, text, -1, SQLITE_PREPARE_PERSISTENT,
                                statement, NULL);
  sqlite3_free(text);
  return sql_check(call, code);
}

bool tables_prepare_built(Call *call, const Tables *tables, sqlite3_str *sql,
                          sqlite3_stmt **statement) {
  char *text = sqlite3_str_finish(sql);
  bool ok = text ? tables_prepare(call, tables, text, statement) : call_out_of_memory(call);
  sqlite3_free(text);
  return ok;
}

static bool execute_and_free(Call *call, char *sql) {
  int code = sql ? sqlite3_exec(call->connection->db, sql, NULL, NULL, NULL) : SQLITE_NOMEM;
  sqlite3_free(sql);
  return sql_check(call, code);
}

bool tables_create(Call *call, const Tables *tables) {
  return execute_and_free(call, with_real_names(tables, SCHEMA));
}

bool tables_rename(Call *call, const Tables *tables, const char *name) {
  sqlite3_str *sql = sqlite3_str_new(NULL);
  for (size_t i = 0; i < SUFFIX_COUNT; i++)
    sqlite3_str_appendf(sql, "ALTER TABLE \"%w\".\"%w_%s\" RENAME TO \"%w_%s\";", tables->database,
                        tables->name, SUFFIXES[i], name, SUFFIXES[i]);
  return execute_and_free(call, sqlite3_str_finish(sql));
}

bool tables_drop(Call *call, const Tables *tables) {
  sqlite3_str *sql = sqlite3_str_new(NULL);
  for (size_t i = 0; i < SUFFIX_COUNT; i++)
    sqlite3_str_appendf(sql, "DROP TABLE IF EXISTS \"%w\".\"%w_%s\";", tables->database,
                        tables->name, SUFFIXES[i]);
  return execute_and_free(call, sqlite3_str_finish(sql));
}

int tables_have_suffix(const char *suffix) {
  for (size_t i = 0; i < SUFFIX_COUNT; i++)
    if (sqlite3_stricmp(suffix, SUFFIXES[i]) == 0) return true;
  return false;
}

bool tables_check_version(Call *call, const Tables *tables, sqlite3_stmt **query) {
  if (!tables_prepare(call, tables, "SELECT version FROM \"store_version\"", query)) return false;
  bool found = sql_next(call, *query) && sqlite3_column_type(*query, 0) == SQLITE_INTEGER;
  long long version = found ? sqlite3_column_int64(*query, 0) : 0;
  sqlite3_reset(*query);
  if (version > SCHEMA_VERSION)
    return call_fail(call, SQLITE_ERROR,
                     "the store %s has schema version %lld, which is newer than the version %d of "
                     "minkowski %s: upgrade minkowski",
                     tables->name, version, SCHEMA_VERSION, mk_version());
  return version == SCHEMA_VERSION ||
         call_fail(call, SQLITE_ERROR, "the store %s is damaged: %s_version holds no version",
                   tables->name, tables->name);
}
