/* One entry from SQLite into the extension: a function call, or a method of a virtual table.
 *
 * The first failure stays in the call until it ends. Functions that take a call and return bool
 * return false once they have recorded one. */
#ifndef MK_SQLITE_CALL_H
#define MK_SQLITE_CALL_H

#include "connection.h"

typedef struct {
  Connection *connection;
  mk_context *context;
  sqlite3_context *sql;    /* takes the result; NULL where there is none, as in xFilter */
  const char *name;        /* opens every message */
  int argument;            /* the one that a failure is blamed on, from 1; 0 for none */
  int64_t row;             /* likewise, for an aggregate */
  uint64_t large_requests; /* the connection's, when the call began */
  int code;
  char *message;
} Call;

/* The call must be ended, even if this fails. */
bool call_begin(Call *call, Connection *connection, const char *name, sqlite3_context *sql);

/* Ends the call, and reports any failure to `call->sql`. Returns the SQLite result code. */
int call_end(Call *call);

/* The same, but puts the message in `*error` (a table's zErrMsg, say), freeing the one there. */
int call_end_with_message(Call *call, char **error);

/* Records a failure with a SQLite result code. The format is sqlite3_mprintf's. */
bool call_fail(Call *call, int code, const char *format, ...) __attribute__((format(printf, 3, 4)));
bool call_out_of_memory(Call *call);

/* Records the failure, if any, of a core function that was given `call->context`. */
bool call_check(Call *call, mk_status status);

#endif
