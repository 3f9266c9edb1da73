#include "rows.h"

#include "row_plan.h"
#include "row_sources.h"

typedef struct {
  const RowFunction *function;
  Connection *connection;
} Binding;

typedef struct {
  sqlite3_vtab base;
  const RowFunction *function;
  Connection *connection;
  /* Kept while any cursor is open. A correlated subquery opens its next cursor before it closes
   * the last, so they last through that too. */
  RecentSources recent;
  size_t cursors;
} Table;

typedef struct {
  sqlite3_vtab_cursor base;
  SharedSource *shared;
  Position position;
} Cursor;

static Table *table_of(const Cursor *cursor) { return (Table *)cursor->base.pVtab; }

/* The hidden columns have names that are unlikely to make a user's own columns ambiguous. */
static int declare_columns(sqlite3 *db, const RowFunction *function) {
  int room = sqlite3_limit(db, SQLITE_LIMIT_COLUMN, -1) - function->column_count;
  sqlite3_str *schema = sqlite3_str_new(NULL);
  sqlite3_str_appendf(schema, "CREATE TABLE x(%s", function->columns);
  for (int i = 1; i <= function->most_arguments && i <= room; i++)
    sqlite3_str_appendf(schema, ",_argument%d BLOB HIDDEN", i);
  sqlite3_str_appendall(schema, ")");
  char *text = sqlite3_str_finish(schema);
  int code = text ? sqlite3_declare_vtab(db, text) : SQLITE_NOMEM;
  sqlite3_free(text);
  return code;
}

static int connect_table(sqlite3 *db, void *user, int count, const char *const *words,
                         sqlite3_vtab **result, char **error) {
  (void)count;
  (void)words;
  (void)error;
  const Binding *binding = user;
  int code = declare_columns(db, binding->function);
  if (code == SQLITE_OK) code = sqlite3_vtab_config(db, SQLITE_VTAB_INNOCUOUS);
  if (code != SQLITE_OK) return code;
  Table *table = sqlite3_malloc64(sizeof *table);
  if (!table) return SQLITE_NOMEM;
  *table =
      (Table){.function = binding->function, .connection = connection_retain(binding->connection)};
  *result = &table->base;
  return SQLITE_OK;
}

static int disconnect_table(sqlite3_vtab *base) {
  connection_release(((Table *)base)->connection);
  sqlite3_free(base);
  return SQLITE_OK;
}

static int best_index(sqlite3_vtab *base, sqlite3_index_info *info) {
  return plan_choose(((Table *)base)->function, info);
}

static int open_cursor(sqlite3_vtab *base, sqlite3_vtab_cursor **result) {
  Cursor *cursor = sqlite3_malloc64(sizeof *cursor);
  if (!cursor) return SQLITE_NOMEM;
  *cursor = (Cursor){0};
  ((Table *)base)->cursors++;
  *result = &cursor->base;
  return SQLITE_OK;
}

static void reset_cursor(Cursor *cursor) {
  mk_reader_free(cursor->position.reader);
  mk_polytope_free(cursor->position.polytope);
  source_release(cursor->shared);
  cursor->shared = NULL;
  cursor->position = (Position){0};
}

static int close_cursor(sqlite3_vtab_cursor *base) {
  Cursor *cursor = (Cursor *)base;
  Table *table = table_of(cursor);
  reset_cursor(cursor);
  if (--table->cursors == 0) sources_forget(&table->recent);
  sqlite3_free(cursor);
  return SQLITE_OK;
}

/* Moves to the first row of the first group from `key` on that has any. */
static void enter_group(Call *call, Cursor *cursor) {
  const RowFunction *function = table_of(cursor)->function;
  Position *position = &cursor->position;
  position->item = 0;
  position->items = 1;
  if (!function->enter) return;
  while (position->key < position->end &&
         function->enter(call, &cursor->shared->source, position) && position->items == 0)
    position->key++;
}

static void start(Call *call, Cursor *cursor, int plan, sqlite3_value **values) {
  Table *table = table_of(cursor);
  int count = plan_arguments(plan);
  if (count == 0) {
    call_fail(call, SQLITE_ERROR, "needs at least 1 argument, and none may be left out between");
    return;
  }
  for (int i = 0; i < count; i++)
    if (sqlite3_value_type(values[i]) == SQLITE_NULL) return;
  Lookup lookups[MOST_LOOKUP_COLUMNS];
  cursor->shared = sources_get(call, &table->recent, table->function, values, count);
  if (!cursor->shared || !plan_lookups(call, plan, values, lookups)) return;
  call->argument = 0;
  table->function->start(&cursor->shared->source, lookups, &cursor->position);
  enter_group(call, cursor);
}

static int filter(sqlite3_vtab_cursor *base, int plan, const char *plan_text, int count,
                  sqlite3_value **values) {
  (void)plan_text;
  (void)count;
  Cursor *cursor = (Cursor *)base;
  Table *table = table_of(cursor);
  reset_cursor(cursor);
  Call call;
  if (call_begin(&call, table->connection, table->function->name, NULL))
    start(&call, cursor, plan, values);
  return call_end_with_message(&call, &table->base.zErrMsg);
}

static int next_row(sqlite3_vtab_cursor *base) {
  Cursor *cursor = (Cursor *)base;
  if (++cursor->position.item < cursor->position.items) return SQLITE_OK;
  cursor->position.key++;
  Table *table = table_of(cursor);
  Call call;
  if (call_begin(&call, table->connection, table->function->name, NULL)) enter_group(&call, cursor);
  return call_end_with_message(&call, &table->base.zErrMsg);
}

static int is_at_end(sqlite3_vtab_cursor *base) {
  const Position *position = &((Cursor *)base)->position;
  return position->key >= position->end;
}

static int give_column(sqlite3_vtab_cursor *base, sqlite3_context *sql, int column) {
  Cursor *cursor = (Cursor *)base;
  Table *table = table_of(cursor);
  int argument = column - table->function->column_count;
  if (argument >= 0) {
    if (argument < cursor->shared->count)
      sqlite3_result_value(sql, cursor->shared->arguments[argument]);
    return SQLITE_OK;
  }
  Call call;
  if (call_begin(&call, table->connection, table->function->name, sql))
    table->function->column(&call, &cursor->shared->source, &cursor->position, column);
  return call_end(&call);
}

/* SQLite merges the branches of an OR by rowid, so a row must have the same one under any plan. */
static int give_rowid(sqlite3_vtab_cursor *base, sqlite3_int64 *rowid) {
  const Position *position = &((Cursor *)base)->position;
  uint64_t key = (uint64_t)position->key;
  uint64_t item =
      position->neighbours.count > 0 ? position->neighbours.ids[position->item] : position->item;
  *rowid = (sqlite3_int64)(position->upwards ? key << 32 | item : item << 32 | key);
  return SQLITE_OK;
}

static void free_binding(void *pointer) {
  Binding *binding = pointer;
  connection_release(binding->connection);
  sqlite3_free(binding);
}

int rows_register(Connection *connection, const RowFunction *function) {
  static const sqlite3_module module = {.xConnect = connect_table,
                                        .xBestIndex = best_index,
                                        .xDisconnect = disconnect_table,
                                        .xOpen = open_cursor,
                                        .xClose = close_cursor,
                                        .xFilter = filter,
                                        .xNext = next_row,
                                        .xEof = is_at_end,
                                        .xColumn = give_column,
                                        .xRowid = give_rowid};
  Binding *binding = sqlite3_malloc64(sizeof *binding);
  if (!binding) return SQLITE_NOMEM;
  *binding = (Binding){function, connection_retain(connection)};
  /* SQLite calls free_binding even if this fails. */
  return sqlite3_create_module_v2(connection->db, function->name, &module, binding, free_binding);
}
