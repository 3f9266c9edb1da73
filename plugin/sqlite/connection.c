#include "connection.h"

static void *resize_with_sqlite(void *user, void *block, size_t old_size, size_t new_size) {
  (void)user;
  (void)old_size;
  return sqlite3_realloc64(block, new_size);
}

static void *resize_for_core(void *user, void *block, size_t old_size, size_t new_size) {
  enum { LARGEST_KEPT_OUTPUT = 128 << 10 };
  Connection *connection = user;
  connection->large_requests += new_size > LARGEST_KEPT_OUTPUT;
  return recycler_resize(&connection->recycler, block, old_size, new_size);
}

Connection *connection_new(sqlite3 *db) {
  Connection *connection = sqlite3_malloc64(sizeof *connection);
  if (connection)
    *connection = (Connection){
        .db = db, .owners = 1, .recycler = {.host = resize_with_sqlite, .is_paused = true}};
  return connection;
}

Connection *connection_retain(Connection *connection) {
  connection->owners++;
  return connection;
}

void connection_release(Connection *connection) {
  if (--connection->owners > 0) return;
  mk_context_free(connection->idle);
  sqlite3_free(connection);
}

void connection_destructor(void *connection) { connection_release(connection); }

Connection *connection_start_recycling(Connection *connection) {
  /* Under a heap limit, idle blocks could starve SQLite itself. */
  if (connection->recycler_users++ == 0)
    connection->recycler.is_paused = sqlite3_soft_heap_limit64(-1) > 0;
  return connection_retain(connection);
}

void connection_stop_recycling(Connection *connection) {
  if (--connection->recycler_users == 0) recycler_pause(&connection->recycler);
  connection_release(connection);
}

static bool cancel_if_interrupted(void *user, const char *stage, uint64_t done, uint64_t total) {
  (void)stage;
  (void)done;
  (void)total;
  const Connection *connection = user;
  if (connection->should_stop && connection->should_stop(connection->stop_user)) return true;
  return host_is_interrupted(connection->db);
}

mk_context *connection_lend_context(Connection *connection) {
  mk_context *context = connection->idle;
  connection->idle = NULL;
  if (!context) {
    context = mk_context_new(resize_for_core, connection);
    if (!context) return NULL;
    mk_context_set_progress(context, cancel_if_interrupted, connection);
  }
  int longest = sqlite3_limit(connection->db, SQLITE_LIMIT_LENGTH, -1);
  mk_context_set_limit(context, MK_MAX_BYTES, (uint64_t)longest);
  if (connection->max_faces) mk_context_set_limit(context, MK_MAX_FACES, connection->max_faces);
  return context;
}

void connection_return_context(Connection *connection, mk_context *context) {
  if (connection->idle)
    mk_context_free(context);
  else
    connection->idle = context;
}
