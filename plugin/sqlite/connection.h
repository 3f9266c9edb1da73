/* What the extension keeps for one database connection. SQLite runs one call at a time on a
 * connection, so nothing here is locked; but calls nest when one of them runs SQL. */
#ifndef MK_SQLITE_CONNECTION_H
#define MK_SQLITE_CONNECTION_H

#include "../common/recycler.h"
#include "host.h"
#include "minkowski.h"

typedef struct {
  sqlite3 *db;
  size_t owners;
  int (*should_stop)(void *user); /* the host's own test for an interrupt, or NULL */
  void *stop_user;
  uint64_t max_faces; /* 0 for the default */
  mk_context *idle;   /* NULL while a call has it */
  Recycler recycler;
  size_t recycler_users;
  uint64_t large_requests; /* for more memory than an idle context should hold */
} Connection;

/* Returns NULL when out of memory. The caller is the first owner. */
Connection *connection_new(sqlite3 *db);
Connection *connection_retain(Connection *connection);
void connection_release(Connection *connection);
/* The same, in the form that SQLite takes as a destructor. */
void connection_destructor(void *connection);

/* Lends a context that no other call is using, or NULL when out of memory. It allocates through
 * SQLite, and obeys the connection's limits and interrupts. */
mk_context *connection_lend_context(Connection *connection);
void connection_return_context(Connection *connection, mk_context *context);

/* Freed memory is kept for reuse between these two, which nest and own the connection meanwhile. */
Connection *connection_start_recycling(Connection *connection);
void connection_stop_recycling(Connection *connection);

#endif
