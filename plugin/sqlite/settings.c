/* minkowski_max_faces([n]): the connection's limit on faces. */
#include "callers.h"
#include "families.h"
#include "scalar.h"

#define NAME_OF_LIMIT "minkowski_max_faces"

BODY(get_max_faces) {
  sqlite3_result_int64(call->sql, (sqlite3_int64)mk_context_limit(call->context, MK_MAX_FACES));
  return true;
}

/* A database from elsewhere must not lift the limit that guards against it. */
static bool check_callers(Call *call) {
  Callers callers;
  int code = callers_examine(call->connection->db, NAME_OF_LIMIT, &callers);
  call->argument = 0;
  if (code == SQLITE_NOMEM) return call_out_of_memory(call);
  if (code != SQLITE_OK)
    return call_fail(call, code, "cannot tell where the call comes from: %s", sqlite3_errstr(code));
  return callers.are_direct ||
         call_fail(call, SQLITE_ERROR, "unsafe use: only top-level SQL can change the limit");
}

BODY(set_max_faces) {
  int64_t limit = arguments->at[0].integer;
  if (limit < 1)
    return call_fail(call, SQLITE_ERROR, "the limit must be at least 1, not %lld",
                     (long long)limit);
  if (!check_callers(call)) return false;
  call->connection->max_faces = (uint64_t)limit;
  mk_context_set_limit(call->context, MK_MAX_FACES, (uint64_t)limit);
  return get_max_faces(call, arguments, detail);
}

int register_settings(Connection *connection) {
  static const Scalar getter = {NAME_OF_LIMIT, "", get_max_faces, {0}};
  static const Scalar setter = {NAME_OF_LIMIT, "i", set_max_faces, {0}};
  int code = scalar_register(connection, &getter, SQLITE_UTF8 | SQLITE_INNOCUOUS);
  return code == SQLITE_OK ? scalar_register(connection, &setter, DIRECT_FUNCTION) : code;
}
