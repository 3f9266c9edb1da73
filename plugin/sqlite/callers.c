#include "callers.h"

#include <string.h>

/* The columns of EXPLAIN. */
enum { ADDRESS = 0, OPCODE = 1, ROOT_PAGE = 3, DATABASE = 4, FUNCTION = 5 };

static sqlite3_stmt *next_running(sqlite3 *db, sqlite3_stmt *statement) {
  do statement = sqlite3_next_stmt(db, statement);
  while (statement && !(sqlite3_stmt_busy(statement) && sqlite3_sql(statement)));
  return statement;
}

bool callers_are_writing(sqlite3 *db) {
  for (sqlite3_stmt *at = next_running(db, NULL); at; at = next_running(db, at))
    if (!sqlite3_stmt_readonly(at)) return true;
  return false;
}

static bool column_matches(sqlite3_stmt *row, int column, const char *pattern) {
  const char *text = (const char *)sqlite3_column_text(row, column);
  return text && sqlite3_strglob(pattern, text) == 0;
}

/* A call without arguments only reads. */
static bool calls_function(sqlite3_stmt *row, const char *function) {
  const char *text = (const char *)sqlite3_column_text(row, FUNCTION);
  size_t size = strlen(function);
  return text && strncmp(text, function, size) == 0 && text[size] == '(' && text[size + 1] != '0';
}

/* Whether the page is the root of the cache's table or of an index on it. */
static int note_root_page(sqlite3 *db, sqlite3_int64 page, Callers *callers) {
  sqlite3_stmt *query = NULL;
  int code = sqlite3_prepare_v2(db,
                                "SELECT 1 FROM main.sqlite_master WHERE rootpage = ?1 "
                                "AND tbl_name = 'minkowski_cache' COLLATE NOCASE",
                                -1, &query, NULL);
  if (code != SQLITE_OK) return code;
  sqlite3_bind_int64(query, 1, page);
  if (sqlite3_step(query) == SQLITE_ROW) callers->use_cache = true;
  return sqlite3_finalize(query);
}

/* The program shows what the text cannot: the tables behind views, and the bodies of triggers. */
static int examine_program(sqlite3 *db, const char *sql, const char *function, Callers *callers) {
  char *explain = sqlite3_mprintf("EXPLAIN %s", sql);
  if (!explain) return SQLITE_NOMEM;
  sqlite3_stmt *program = NULL;
  int code = sqlite3_prepare_v2(db, explain, -1, &program, NULL);
  sqlite3_free(explain);
  for (int row = 0; code == SQLITE_OK && sqlite3_step(program) == SQLITE_ROW; row++) {
    bool in_trigger = sqlite3_column_int(program, ADDRESS) != row;
    if (column_matches(program, OPCODE, "Open[RW]*") ||
        column_matches(program, OPCODE, "ReopenIdx")) {
      if (sqlite3_column_int(program, DATABASE) == 0)
        code = note_root_page(db, sqlite3_column_int64(program, ROOT_PAGE), callers);
    } else if (column_matches(program, OPCODE, in_trigger ? "*Func*" : "PureFunc*") &&
               calls_function(program, function)) {
      callers->are_direct = false;
    }
  }
  int ending = sqlite3_finalize(program);
  return code != SQLITE_OK ? code : ending;
}

static bool names_function(const char *sql, const char *function) {
  for (; *sql; sql++)
    if (sqlite3_strnicmp(sql, function, (int)strlen(function)) == 0) return true;
  return false;
}

static int examine_tables(sqlite3 *db, const unsigned char *schema, const char *function,
                          Callers *callers) {
  char *sql = sqlite3_mprintf("SELECT sql FROM \"%w\".sqlite_master", schema);
  if (!sql) return SQLITE_NOMEM;
  sqlite3_stmt *row = NULL;
  int code = sqlite3_prepare_v2(db, sql, -1, &row, NULL);
  sqlite3_free(sql);
  while (code == SQLITE_OK && sqlite3_step(row) == SQLITE_ROW) {
    if (sqlite3_column_type(row, 0) == SQLITE_NULL) continue;
    const char *text = (const char *)sqlite3_column_text(row, 0);
    if (!text)
      code = SQLITE_NOMEM;
    else if (sqlite3_strglob("CREATE VIEW *", text) != 0 &&
             sqlite3_strglob("CREATE TRIGGER *", text) != 0 && names_function(text, function))
      callers->are_direct = false;
  }
  int ending = sqlite3_finalize(row);
  return code != SQLITE_OK ? code : ending;
}

/* In a program, a call from a CHECK constraint looks like one from the statement's own text. */
static int examine_schemas(sqlite3 *db, const char *function, Callers *callers) {
  sqlite3_stmt *row = NULL;
  int code = sqlite3_prepare_v2(db, "PRAGMA database_list", -1, &row, NULL);
  while (code == SQLITE_OK && sqlite3_step(row) == SQLITE_ROW) {
    const unsigned char *schema = sqlite3_column_text(row, 1);
    code = schema ? examine_tables(db, schema, function, callers) : SQLITE_NOMEM;
  }
  int ending = sqlite3_finalize(row);
  return code != SQLITE_OK ? code : ending;
}

int callers_examine(sqlite3 *db, const char *function, Callers *callers) {
  *callers = (Callers){0};
  for (sqlite3_stmt *at = next_running(db, NULL); at; at = next_running(db, at))
    callers->are_direct |= names_function(sqlite3_sql(at), function);
  int code = SQLITE_OK;
  bool may_run_checks = callers_are_writing(db);
  for (sqlite3_stmt *at = next_running(db, NULL); at && callers->are_direct && code == SQLITE_OK;
       at = next_running(db, at)) {
    /* Some pragmas act as they are prepared, even under EXPLAIN. */
    if (sqlite3_strlike("PRAGMA%", sqlite3_sql(at), 0) != 0)
      code = examine_program(db, sqlite3_sql(at), function, callers);
    else
      may_run_checks = true;
  }
  bool is_in_doubt = code == SQLITE_OK && callers->are_direct && may_run_checks;
  return is_in_doubt ? examine_schemas(db, function, callers) : code;
}
