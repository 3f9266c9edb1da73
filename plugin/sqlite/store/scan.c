/* Reading a store: each plan is a query of its table of polytopes. */
#include "store.h"

/* A plan is a set of these. The first ones are the bits of CONDITIONS, in order. */
enum {
  ID_IS = 1 << 0,
  NAME_IS = 1 << 1,
  ID_FROM = 1 << 2,
  ID_UP_TO = 1 << 3,
  NAME_IS_NUMBER = 1 << 4,
  ORDER_BY_NAME = 1 << 5,
  DESCENDING = 1 << 6,
  WITH_POLYTOPE = 1 << 7
};

/* SQLite tests every row again, so these may let through too many. */
static const char *const CONDITIONS[] = {"id = ?", "name = ?", "id >= ?", "id <= ?"};
enum { CONDITION_COUNT = sizeof CONDITIONS / sizeof *CONDITIONS };

enum { ASSUMED_ROWS = 100000, ASSUMED_RANGE_SHARE = 4 };

typedef struct {
  sqlite3_vtab_cursor base;
  Scan scan;
  bool has_row;
} Cursor;

static bool is_id(int column) { return column == COLUMN_ID || column < 0; }

/* The condition that serves a constraint, or 0. */
static int condition_for(sqlite3_index_info *info, int i) {
  int column = info->aConstraint[i].iColumn;
  int op = info->aConstraint[i].op;
  if (!info->aConstraint[i].usable) return 0;
  if (column == COLUMN_NAME && op == SQLITE_INDEX_CONSTRAINT_EQ)
    return sqlite3_stricmp(sqlite3_vtab_collation(info, i), "BINARY") == 0 ? NAME_IS : 0;
  if (!is_id(column)) return 0;
  if (op == SQLITE_INDEX_CONSTRAINT_EQ || op == SQLITE_INDEX_CONSTRAINT_IS) return ID_IS;
  if (op == SQLITE_INDEX_CONSTRAINT_GE || op == SQLITE_INDEX_CONSTRAINT_GT) return ID_FROM;
  if (op == SQLITE_INDEX_CONSTRAINT_LE || op == SQLITE_INDEX_CONSTRAINT_LT) return ID_UP_TO;
  return 0;
}

static int choose_conditions(sqlite3_index_info *info) {
  int plan = 0;
  int count = 0;
  for (int bit = 0; bit < CONDITION_COUNT && !(plan & (ID_IS | NAME_IS)); bit++)
    for (int i = 0; i < info->nConstraint; i++)
      if (condition_for(info, i) == 1 << bit) {
        info->aConstraintUsage[i].argvIndex = ++count;
        plan |= 1 << bit;
        break;
      }
  return plan;
}

static int choose_order(sqlite3_index_info *info) {
  if (info->nOrderBy != 1) return 0;
  int column = info->aOrderBy[0].iColumn;
  if (column != COLUMN_NAME && !is_id(column)) return 0;
  info->orderByConsumed = true;
  return (column == COLUMN_NAME ? ORDER_BY_NAME : 0) | (info->aOrderBy[0].desc ? DESCENDING : 0);
}

/* No plan claims SQLITE_INDEX_SCAN_UNIQUE. With it, SQLite would run an UPDATE or a DELETE without
 * the statement journal that undoes it if it fails half-way. */
int store_best_index(sqlite3_vtab *table, sqlite3_index_info *info) {
  (void)table;
  int plan = choose_conditions(info);
  int64_t rows = plan & (ID_IS | NAME_IS) ? 1 : ASSUMED_ROWS;
  if (plan & ID_FROM) rows /= ASSUMED_RANGE_SHARE;
  if (plan & ID_UP_TO) rows /= ASSUMED_RANGE_SHARE;
  info->estimatedRows = rows;
  info->estimatedCost = (double)rows * (plan & NAME_IS ? 20 : 10);
  info->idxNum = plan | choose_order(info);
  if (info->colUsed & 1 << COLUMN_POLYTOPE) info->idxNum |= WITH_POLYTOPE;
  /* For EXPLAIN QUERY PLAN. */
  const char *label = plan & ID_IS ? "id" : plan & NAME_IS ? "name" : plan ? "id range" : "all";
  info->idxStr = sqlite3_mprintf("%s", label);
  info->needToFreeIdxStr = true;
  return info->idxStr ? SQLITE_OK : SQLITE_NOMEM;
}

int store_open(sqlite3_vtab *table, sqlite3_vtab_cursor **opened) {
  Store *store = (Store *)table;
  Call call;
  store_begin(&call, store);
  int code = store_end(&call, store);
  if (code != SQLITE_OK) return code;
  Cursor *cursor = sqlite3_malloc64(sizeof *cursor);
  if (!cursor) return SQLITE_NOMEM;
  *cursor = (Cursor){.scan = store->idle_scan};
  store->idle_scan.query = NULL;
  *opened = &cursor->base;
  return SQLITE_OK;
}

int store_close(sqlite3_vtab_cursor *base) {
  Cursor *cursor = (Cursor *)base;
  Store *store = (Store *)base->pVtab;
  sqlite3_reset(cursor->scan.query);
  sqlite3_finalize(store->idle_scan.query);
  store->idle_scan = cursor->scan;
  sqlite3_free(cursor);
  return SQLITE_OK;
}

static bool prepare_scan(Call *call, const Store *store, int plan, Scan *scan) {
  sqlite3_reset(scan->query);
  if (scan->query && scan->plan == plan) return true;
  sqlite3_finalize(scan->query);
  *scan = (Scan){.plan = plan};
  sqlite3_str *sql = sqlite3_str_new(NULL);
  sqlite3_str_appendf(
      sql, "SELECT name, %s, id, dim, ambient_dim, f_vector FROM \"store_polytopes\" WHERE 1",
      plan & WITH_POLYTOPE ? "polytope" : "NULL");
  for (int bit = 0; bit < CONDITION_COUNT; bit++)
    if (plan & 1 << bit) sqlite3_str_appendf(sql, " AND %s", CONDITIONS[bit]);
  /* A number from a numeric column also equals '007', which no index of text can find. */
  if (plan & NAME_IS_NUMBER) sqlite3_str_appendall(sql, " OR name = CAST(?1 AS NUMERIC)");
  sqlite3_str_appendf(sql, " ORDER BY %s %s", plan & ORDER_BY_NAME ? "name" : "id",
                      plan & DESCENDING ? "DESC" : "ASC");
  return tables_prepare_built(call, &store->tables, sql, &scan->query);
}

int store_filter(sqlite3_vtab_cursor *base, int plan, const char *label, int count,
                 sqlite3_value **values) {
  (void)label;
  Cursor *cursor = (Cursor *)base;
  Store *store = (Store *)base->pVtab;
  int name_type = plan & NAME_IS ? sqlite3_value_type(values[0]) : SQLITE_NULL;
  if (name_type == SQLITE_INTEGER || name_type == SQLITE_FLOAT) plan |= NAME_IS_NUMBER;
  Call call;
  bool ok = call_begin(&call, store->connection, STORE_MODULE, NULL) &&
            prepare_scan(&call, store, plan, &cursor->scan);
  for (int i = 0; ok && i < count; i++)
    ok = sql_check(&call, sqlite3_bind_value(cursor->scan.query, i + 1, values[i]));
  cursor->has_row = ok && sql_next(&call, cursor->scan.query);
  return store_end(&call, store);
}

int store_next(sqlite3_vtab_cursor *base) {
  Cursor *cursor = (Cursor *)base;
  Store *store = (Store *)base->pVtab;
  Call call;
  cursor->has_row = call_begin(&call, store->connection, STORE_MODULE, NULL) &&
                    sql_next(&call, cursor->scan.query);
  return store_end(&call, store);
}

int store_eof(sqlite3_vtab_cursor *base) { return !((Cursor *)base)->has_row; }

int store_column(sqlite3_vtab_cursor *base, sqlite3_context *sql, int column) {
  /* No result tells an UPDATE that it can leave the lattice alone. */
  if (column != COLUMN_POLYTOPE || !sqlite3_vtab_nochange(sql))
    sqlite3_result_value(sql, sqlite3_column_value(((Cursor *)base)->scan.query, column));
  return SQLITE_OK;
}

int store_rowid(sqlite3_vtab_cursor *base, sqlite3_int64 *rowid) {
  *rowid = sqlite3_column_int64(((Cursor *)base)->scan.query, COLUMN_ID);
  return SQLITE_OK;
}
