#include "table.h"

#include <string.h>

#include "../result.h"
#include "callers.h"

static const char CREATE[] = {
#include "cache.sql.inc"
};

static const char FIND[] =
    "SELECT checksum, summands, polytope FROM main.minkowski_cache WHERE key = ?1";
enum { CHECKSUM, SUMMANDS, POLYTOPE };

/* With SELECT and OR ABORT it gets a statement journal, without which a full database would roll
 * back the caller's transaction. SQLite refuses an upsert on a view or a virtual table. */
static const char PUT[] =
    "INSERT OR ABORT INTO main.minkowski_cache(key, created, checksum, summands, polytope) "
    "SELECT ?1, CAST(strftime('%s', 'now') AS INTEGER), ?2, ?3, ?4 WHERE 1 "
    "ON CONFLICT(key) DO UPDATE SET created = excluded.created, checksum = excluded.checksum, "
    "summands = excluded.summands, polytope = excluded.polytope";

static int execute(sqlite3 *db, const char *sql) { return sqlite3_exec(db, sql, NULL, NULL, NULL); }

static int prepare_for_key(sqlite3 *db, const char *sql, const CacheKey *key,
                           sqlite3_stmt **statement) {
  int code = sqlite3_prepare_v2(db, sql, -1, statement, NULL);
  if (code != SQLITE_OK) return code;
  return sqlite3_bind_blob(*statement, 1, key->hash, sizeof key->hash, SQLITE_STATIC);
}

static bool column_blob(sqlite3_stmt *row, int column, mk_bytes *blob) {
  if (sqlite3_column_type(row, column) != SQLITE_BLOB) return false;
  blob->data = sqlite3_column_blob(row, column);
  blob->size = (size_t)sqlite3_column_bytes(row, column);
  return blob->data != NULL;
}

static bool holds_sum(Call *call, sqlite3_stmt *row, const CacheKey *key, mk_bytes *sum) {
  mk_bytes summands;
  mk_summary summary;
  return column_blob(row, SUMMANDS, &summands) && summands.size == key->size &&
         memcmp(summands.data, key->summands, key->size) == 0 && column_blob(row, POLYTOPE, sum) &&
         sqlite3_column_type(row, CHECKSUM) == SQLITE_INTEGER &&
         sqlite3_column_int64(row, CHECKSUM) == cache_key_checksum(key, *sum) &&
         mk_summarize_blob(call->context, sum->data, sum->size, &summary) == MK_OK;
}

int cache_table_find(Call *call, const CacheKey *key, Finding *finding) {
  sqlite3_stmt *query = NULL;
  int code = prepare_for_key(call->connection->db, FIND, key, &query);
  *finding = NO_ENTRY;
  if (code == SQLITE_OK && sqlite3_step(query) == SQLITE_ROW) {
    mk_bytes sum;
    *finding = holds_sum(call, query, key, &sum) && result_blob(call, sum) ? GOOD_ENTRY : BAD_ENTRY;
  }
  int ending = sqlite3_finalize(query);
  if (code == SQLITE_OK) code = ending;
  if (code != SQLITE_ERROR) return code;
  *finding = NO_TABLE;
  return SQLITE_OK;
}

/* Rolling back a change of schema aborts every running scan, so the commit must not meet a lock.
 * For the same reason a failed CREATE, which has undone itself, is followed by COMMIT. */
static int create_under_lock(sqlite3 *db, sqlite3_stmt *create) {
  int code = execute(db, "BEGIN EXCLUSIVE");
  if (code == SQLITE_OK) {
    sqlite3_step(create);
    code = sqlite3_reset(create);
  }
  if (sqlite3_get_autocommit(db)) return code;
  int ending = execute(db, "COMMIT");
  if (!sqlite3_get_autocommit(db)) execute(db, "ROLLBACK");
  /* After an interrupt neither of those runs, but an interrupted write ends the transaction. */
  if (!sqlite3_get_autocommit(db)) sqlite3_step(create);
  return ending != SQLITE_OK ? ending : code;
}

int cache_table_create(sqlite3 *db) {
  if (!sqlite3_get_autocommit(db) || callers_are_writing(db)) return execute(db, CREATE);
  sqlite3_stmt *create = NULL;
  int code = sqlite3_prepare_v2(db, CREATE, -1, &create, NULL);
  if (code == SQLITE_OK) code = create_under_lock(db, create);
  sqlite3_finalize(create);
  return code;
}

int cache_table_put(sqlite3 *db, const CacheKey *key, mk_bytes sum) {
  sqlite3_int64 last_rowid = sqlite3_last_insert_rowid(db);
  int changes = sqlite3_changes(db);
  sqlite3_stmt *put = NULL;
  int code = prepare_for_key(db, PUT, key, &put);
  if (code == SQLITE_OK) code = sqlite3_bind_int64(put, 2, cache_key_checksum(key, sum));
  if (code == SQLITE_OK)
    code = sqlite3_bind_blob64(put, 3, key->summands, key->size, SQLITE_STATIC);
  if (code == SQLITE_OK) code = sqlite3_bind_blob64(put, 4, sum.data, sum.size, SQLITE_STATIC);
  if (code == SQLITE_OK) sqlite3_step(put);
  int ending = sqlite3_finalize(put);
  if (code == SQLITE_OK) code = ending;
  sqlite3_set_last_insert_rowid(db, last_rowid);
  /* changes() has no setter, and 0 is the one count that comes without changing rows. */
  if (code == SQLITE_OK && changes == 0)
    code = execute(db, "DELETE FROM main.minkowski_cache WHERE 0");
  return code;
}
