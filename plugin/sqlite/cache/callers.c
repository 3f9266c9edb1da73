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
static int examine_program(sqlite3 *db, const char *sql, Callers *callers) {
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
               column_matches(program, FUNCTION, CACHE_FUNCTION "(*")) {
      callers->are_direct = false;
    }
  }
  int ending = sqlite3_finalize(program);
  return code != SQLITE_OK ? code : ending;
}

static bool names_function(const char *sql) {
  for (; (sql = strpbrk(sql, "mM")); sql++)
    if (sqlite3_strnicmp(sql, CACHE_FUNCTION, sizeof CACHE_FUNCTION - 1) == 0) return true;
  return false;
}

int callers_examine(sqlite3 *db, Callers *callers) {
  *callers = (Callers){0};
  for (sqlite3_stmt *at = next_running(db, NULL); at; at = next_running(db, at))
    callers->are_direct |= names_function(sqlite3_sql(at));
  int code = SQLITE_OK;
  for (sqlite3_stmt *at = next_running(db, NULL); at && callers->are_direct && code == SQLITE_OK;
       at = next_running(db, at)) {
    /* Some pragmas act as they are prepared, even under EXPLAIN. */
    if (sqlite3_strlike("PRAGMA%", sqlite3_sql(at), 0) != 0)
      code = examine_program(db, sqlite3_sql(at), callers);
  }
  return code;
}
