/* The life of a store: creating, connecting, renaming and dropping. */
#include "store.h"

#include "../families.h"

enum { DATABASE_ARGUMENT = 1, NAME_ARGUMENT, FIXED_ARGUMENTS };

/* The version is checked on each use, since another process may upgrade the store at any time. */
bool store_begin(Call *call, Store *store) {
  return call_begin(call, store->connection, STORE_MODULE, NULL) &&
         tables_check_version(call, &store->tables, &store->version_query);
}

int store_end(Call *call, Store *store) {
  return call_end_with_message(call, &store->base.zErrMsg);
}

static int store_disconnect(sqlite3_vtab *table) {
  Store *store = (Store *)table;
  sqlite3_finalize(store->version_query);
  sqlite3_finalize(store->idle_scan.query);
  for (size_t i = 0; i < ROW_STATEMENT_COUNT; i++) sqlite3_finalize(store->row_statements[i]);
  lattice_writer_free(&store->lattice);
  tables_free(&store->tables);
  connection_release(store->connection);
  sqlite3_free(store->base.zErrMsg);
  sqlite3_free(store);
  return SQLITE_OK;
}

static bool declare(Call *call, sqlite3 *db) {
  static const char columns[] = "CREATE TABLE x(name TEXT, polytope BLOB, id INTEGER, dim INTEGER, "
                                "ambient_dim INTEGER, f_vector TEXT)";
  return sql_check(call, sqlite3_declare_vtab(db, columns)) &&
         sql_check(call, sqlite3_vtab_config(db, SQLITE_VTAB_CONSTRAINT_SUPPORT, 1)) &&
         sql_check(call, sqlite3_vtab_config(db, SQLITE_VTAB_INNOCUOUS));
}

static int open_store(Connection *connection, const char *const *arguments, bool is_new,
                      sqlite3_vtab **table, char **error) {
  Store *store = sqlite3_malloc64(sizeof *store);
  if (!store) return SQLITE_NOMEM;
  *store = (Store){.connection = connection_retain(connection)};
  Call call;
  if (call_begin(&call, connection, STORE_MODULE, NULL) &&
      tables_name(&call, &store->tables, arguments[DATABASE_ARGUMENT], arguments[NAME_ARGUMENT]) &&
      declare(&call, connection->db) && (!is_new || tables_create(&call, &store->tables)))
    *table = &store->base;
  else
    store_disconnect(&store->base);
  return call_end_with_message(&call, error);
}

static int store_create(sqlite3 *db, void *connection, int count, const char *const *arguments,
                        sqlite3_vtab **table, char **error) {
  (void)db;
  if (count == FIXED_ARGUMENTS) return open_store(connection, arguments, true, table, error);
  *error = sqlite3_mprintf(STORE_MODULE ": takes no arguments");
  return SQLITE_ERROR;
}

/* Reads nothing: SQLite must connect to a store to drop it, even a damaged or a newer one. */
static int store_connect(sqlite3 *db, void *connection, int count, const char *const *arguments,
                         sqlite3_vtab **table, char **error) {
  (void)db;
  (void)count;
  return open_store(connection, arguments, false, table, error);
}

static int store_destroy(sqlite3_vtab *table) {
  Store *store = (Store *)table;
  Call call;
  if (call_begin(&call, store->connection, STORE_MODULE, NULL)) tables_drop(&call, &store->tables);
  int code = store_end(&call, store);
  return code == SQLITE_OK ? store_disconnect(table) : code;
}

/* SQLite connects anew afterwards, under the new name. */
static int store_rename(sqlite3_vtab *table, const char *name) {
  Store *store = (Store *)table;
  Call call;
  if (store_begin(&call, store)) tables_rename(&call, &store->tables, name);
  return store_end(&call, store);
}

int register_store(Connection *connection) {
  static const sqlite3_module module = {.iVersion = 3,
                                        .xCreate = store_create,
                                        .xConnect = store_connect,
                                        .xBestIndex = store_best_index,
                                        .xDisconnect = store_disconnect,
                                        .xDestroy = store_destroy,
                                        .xOpen = store_open,
                                        .xClose = store_close,
                                        .xFilter = store_filter,
                                        .xNext = store_next,
                                        .xEof = store_eof,
                                        .xColumn = store_column,
                                        .xRowid = store_rowid,
                                        .xUpdate = store_update,
                                        .xRename = store_rename,
                                        .xShadowName = tables_have_suffix};
  return sqlite3_create_module_v2(connection->db, STORE_MODULE, &module,
                                  connection_retain(connection), connection_destructor);
}
