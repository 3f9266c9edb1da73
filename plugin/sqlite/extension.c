#include "extension.h"

#include "families.h"

SQLITE_EXTENSION_INIT1

/* The first with SQLITE_INNOCUOUS and generated columns. */
#define OLDEST_SQLITE "3.31.0"
enum { OLDEST_SQLITE_NUMBER = 3031000 };

static int register_families(sqlite3 *db, int (*should_stop)(void *user), void *user) {
  static int (*const families[])(Connection *) = {
      register_pure_functions, register_row_functions, register_hull_aggregate,
      register_sum_aggregate,  register_cache,         register_store,
      register_store_check,    register_data_sets,     register_operations,
      register_settings,       register_drawing};
  Connection *connection = connection_new(db);
  if (!connection) return SQLITE_NOMEM;
  connection->should_stop = should_stop;
  connection->stop_user = user;
  int code = SQLITE_OK;
  for (size_t i = 0; i < sizeof families / sizeof *families && code == SQLITE_OK; i++)
    code = families[i](connection);
  connection_release(connection);
  return code;
}

int minkowski_register(sqlite3 *db, char **error, int (*should_stop)(void *user), void *user) {
  if (sqlite3_libversion_number() < OLDEST_SQLITE_NUMBER) {
    if (error)
      *error = sqlite3_mprintf("minkowski needs SQLite " OLDEST_SQLITE " or newer, and this is %s",
                               sqlite3_libversion());
    return SQLITE_ERROR;
  }
  int code = register_families(db, should_stop, user);
  if (code != SQLITE_OK && error)
    *error = sqlite3_mprintf("minkowski cannot register its functions: %s",
                             code == SQLITE_NOMEM ? sqlite3_errstr(code) : sqlite3_errmsg(db));
  return code;
}

/* SQLITE_EXTENSION_INIT2 would write at every loading, while other threads read. */
static void remember_api(const sqlite3_api_routines *api) {
#ifdef SQLITE_CORE
  (void)api;
#else
  const sqlite3_api_routines *known = __atomic_load_n(&sqlite3_api, __ATOMIC_ACQUIRE);
  if (known != api)
    __atomic_compare_exchange_n(&sqlite3_api, &known, api, false, __ATOMIC_ACQ_REL,
                                __ATOMIC_ACQUIRE);
#endif
}

int sqlite3_minkowski_init(sqlite3 *db, char **error, const sqlite3_api_routines *api) {
  remember_api(api);
  return minkowski_register(db, error, NULL, NULL);
}
