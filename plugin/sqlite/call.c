#include "call.h"

#include <stdarg.h>

bool call_begin(Call *call, Connection *connection, const char *name, sqlite3_context *sql) {
  *call = (Call){.connection = connection,
                 .context = connection_lend_context(connection),
                 .large_requests = connection->large_requests,
                 .sql = sql,
                 .name = name};
  return call->context || call_out_of_memory(call);
}

/* A context keeps its output buffer, which may be large if any request was. */
static void give_up_context(Call *call) {
  if (call->large_requests != call->connection->large_requests)
    mk_context_free(call->context);
  else
    connection_return_context(call->connection, call->context);
}

int call_end(Call *call) {
  give_up_context(call);
  if (call->code == SQLITE_NOMEM) {
    sqlite3_result_error_nomem(call->sql);
  } else if (call->code != SQLITE_OK) {
    sqlite3_result_error(call->sql, call->message, -1);
    sqlite3_result_error_code(call->sql, call->code);
  }
  sqlite3_free(call->message);
  return call->code;
}

int call_end_with_message(Call *call, char **error) {
  give_up_context(call);
  if (call->code != SQLITE_OK) {
    sqlite3_free(*error);
    *error = call->message;
  }
  return call->code;
}

bool call_out_of_memory(Call *call) {
  if (call->code == SQLITE_OK) call->code = SQLITE_NOMEM;
  return false;
}

bool call_fail(Call *call, int code, const char *format, ...) {
  if (call->code != SQLITE_OK) return false;
  sqlite3_str *message = sqlite3_str_new(NULL);
  sqlite3_str_appendf(message, "%s: ", call->name);
  if (call->row > 0) sqlite3_str_appendf(message, "input row %lld: ", (long long)call->row);
  if (call->argument > 0) sqlite3_str_appendf(message, "argument %d: ", call->argument);
  va_list arguments;
  va_start(arguments, format);
  sqlite3_str_vappendf(message, format, arguments);
  va_end(arguments);
  call->message = sqlite3_str_finish(message);
  call->code = call->message ? code : SQLITE_NOMEM;
  return false;
}

bool call_check(Call *call, mk_status status) {
  switch (status) {
  case MK_OK:
    return true;
  case MK_NO_MEMORY:
    return call_out_of_memory(call);
  case MK_CANCELLED:
    call->argument = 0;
    call->row = 0;
    return call_fail(call, SQLITE_INTERRUPT, "interrupted");
  case MK_LIMIT:
    return call_fail(call, SQLITE_TOOBIG, "%s", mk_context_message(call->context));
  default:
    /* Also for a damaged value: applications answer SQLITE_CORRUPT by discarding the database. */
    return call_fail(call, SQLITE_ERROR, "%s", mk_context_message(call->context));
  }
}
