#include "table.h"

#include <string.h>

#include "../callers.h"

static const char CREATE[] = {
#include "cache.sql.inc"
};

static const char FIND[] =
    "SELECT rowid, checksum, typeof(checksum) = 'integer' AND typeof(summands) = 'blob' AND "
    "typeof(polytope) = 'blob' AND length(summands) = ?2 AND length(polytope) > 0 "
    "FROM main.minkowski_cache WHERE key = ?1";
enum { ROWID, CHECKSUM, IS_WELL_FORMED };
enum { PIECE_BYTES = 8192 };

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

/* The two BLOBs are read in place. Copies of them would have the C library map and unmap memory on
 * every hit, which can take several times as long as the rest. */
static int open_column(sqlite3_stmt *row, const char *column, sqlite3_blob **blob) {
  return sqlite3_blob_open(sqlite3_db_handle(row), "main", "minkowski_cache", column,
                           sqlite3_column_int64(row, ROWID), 0, blob);
}

static int compare_summands(sqlite3_stmt *row, const CacheKey *key, bool *equal) {
  sqlite3_blob *blob = NULL;
  int code = open_column(row, "summands", &blob);
  *equal = code == SQLITE_OK;
  for (size_t at = 0; *equal && at < key->size; at += PIECE_BYTES) {
    char piece[PIECE_BYTES];
    size_t size = key->size - at < PIECE_BYTES ? key->size - at : PIECE_BYTES;
    code = sqlite3_blob_read(blob, piece, (int)size, (int)at);
    *equal = code == SQLITE_OK && memcmp(piece, key->summands + at, size) == 0;
  }
  sqlite3_blob_close(blob);
  return code;
}

/* A sum past the limit is left to be computed, and so fails as it would without the cache. */
static bool is_within_limit(const Call *call, const mk_summary *summary) {
  uint64_t faces = summary->dim < 0 ? 1 : 2;
  for (int dim = 0; dim < summary->dim; dim++) faces += summary->f_vector[dim];
  return faces <= mk_context_limit(call->context, MK_MAX_FACES);
}

static int return_sum_if_sound(Call *call, sqlite3_stmt *row, const CacheKey *key,
                               Finding *finding) {
  sqlite3_blob *blob = NULL;
  int code = open_column(row, "polytope", &blob);
  if (code != SQLITE_OK) return code;
  int size = sqlite3_blob_bytes(blob);
  bool fits = size <= sqlite3_limit(call->connection->db, SQLITE_LIMIT_LENGTH, -1);
  char *data = fits ? sqlite3_malloc(size) : NULL;
  if (fits) code = data ? sqlite3_blob_read(blob, data, size, 0) : SQLITE_NOMEM;
  sqlite3_blob_close(blob);
  mk_bytes sum = {data, (size_t)size};
  mk_summary summary;
  if (fits && code == SQLITE_OK &&
      sqlite3_column_int64(row, CHECKSUM) == cache_key_checksum(key, sum) &&
      mk_summarize_blob(call->context, sum.data, sum.size, &summary) == MK_OK &&
      is_within_limit(call, &summary)) {
    *finding = GOOD_ENTRY;
    sqlite3_result_blob(call->sql, data, size, sqlite3_free);
  } else {
    sqlite3_free(data);
  }
  return code;
}

int cache_table_find(Call *call, const CacheKey *key, Finding *finding) {
  sqlite3_stmt *query = NULL;
  int code = prepare_for_key(call->connection->db, FIND, key, &query);
  if (code == SQLITE_OK) code = sqlite3_bind_int64(query, 2, (sqlite3_int64)key->size);
  *finding = code == SQLITE_OK && sqlite3_step(query) == SQLITE_ROW ? BAD_ENTRY : NO_ENTRY;
  bool is_ours = false;
  if (*finding == BAD_ENTRY && sqlite3_column_int(query, IS_WELL_FORMED))
    code = compare_summands(query, key, &is_ours);
  if (is_ours) code = return_sum_if_sound(call, query, key, finding);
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
