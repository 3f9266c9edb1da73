#include "cache.h"

#include "../callers.h"

enum { STATEMENT_KEY = -0x4d4b4331, PRIMARY_CODE = 0xff };

/* What a statement has learnt, so that it meets each obstacle once rather than on every row. */
typedef struct {
  bool cannot_read, cannot_write, knows_callers;
  Callers callers;
} Lessons;

/* One use of the table, during which the connection does not wait for locks. */
typedef struct {
  sqlite3 *db;
  Lessons *lessons;
  int busy_timeout;
  bool in_transaction;
} Visit;

/* 0 also where the application has a busy handler of its own, which could not be put back. */
static int busy_timeout_of(sqlite3 *db) {
  sqlite3_stmt *pragma = NULL;
  sqlite3_prepare_v2(db, "PRAGMA busy_timeout", -1, &pragma, NULL);
  int timeout = pragma && sqlite3_step(pragma) == SQLITE_ROW ? sqlite3_column_int(pragma, 0) : 0;
  sqlite3_finalize(pragma);
  return timeout;
}

static bool visit_begin(Call *call, Visit *visit) {
  sqlite3 *db = call->connection->db;
  *visit = (Visit){
      .db = db,
      .lessons = host_statement_state(call->sql, STATEMENT_KEY, sizeof(Lessons), sqlite3_free),
      .in_transaction = !sqlite3_get_autocommit(db)};
  if (!visit->lessons) {
    call_out_of_memory(call);
    return false;
  }
  visit->busy_timeout = busy_timeout_of(db);
  if (visit->busy_timeout > 0) sqlite3_busy_timeout(db, 0);
  return true;
}

static bool visit_end(Call *call, const Visit *visit, int code) {
  if (visit->busy_timeout > 0) sqlite3_busy_timeout(visit->db, visit->busy_timeout);
  int cause = code & PRIMARY_CODE;
  if (cause == SQLITE_OK) return true;
  if (cause == SQLITE_NOMEM || code == SQLITE_IOERR_NOMEM) return call_out_of_memory(call);
  if (cause == SQLITE_INTERRUPT) return call_check(call, MK_CANCELLED);
  bool rolled_back = visit->in_transaction
                         ? sqlite3_get_autocommit(visit->db)
                         : cause == SQLITE_IOERR && callers_are_writing(visit->db);
  return !rolled_back || call_fail(call, code, "minkowski_cache rolled the transaction back: %s",
                                   sqlite3_errstr(code));
}

bool cache_recall(Call *call, const CacheKey *key, Finding *finding) {
  Visit visit;
  *finding = NO_ENTRY;
  if (!visit_begin(call, &visit)) return false;
  int code = visit.lessons->cannot_read ? SQLITE_OK : cache_table_find(call, key, finding);
  if (code != SQLITE_OK) visit.lessons->cannot_read = visit.lessons->cannot_write = true;
  return visit_end(call, &visit, code);
}

static int write_if_allowed(const Visit *visit, const CacheKey *key, Finding finding,
                            mk_bytes sum) {
  Lessons *lessons = visit->lessons;
  if (lessons->cannot_write || sqlite3_db_readonly(visit->db, "main")) return SQLITE_OK;
  int code = lessons->knows_callers ? SQLITE_OK
                                    : callers_examine(visit->db, CACHE_FUNCTION, &lessons->callers);
  lessons->knows_callers = true;
  if (code != SQLITE_OK || !lessons->callers.are_direct) return code;
  if (lessons->callers.use_cache && finding != BAD_ENTRY) return SQLITE_OK;
  if (finding == NO_TABLE) code = cache_table_create(visit->db);
  return code == SQLITE_OK ? cache_table_put(visit->db, key, sum) : code;
}

bool cache_remember(Call *call, const CacheKey *key, Finding finding, mk_bytes sum) {
  Visit visit;
  if (!visit_begin(call, &visit)) return false;
  int code = write_if_allowed(&visit, key, finding, sum);
  /* An entry that is too long says nothing about the next. */
  if (code != SQLITE_OK && code != SQLITE_TOOBIG) visit.lessons->cannot_write = true;
  return visit_end(call, &visit, code);
}
