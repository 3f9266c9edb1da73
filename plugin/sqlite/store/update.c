/* INSERT, UPDATE and DELETE. A row is refused before anything changes, as conflict clauses need. */
#include "../value.h"
#include "store.h"

enum { ID_PARAMETER = 1, NAME_PARAMETER, POLYTOPE_PARAMETER, SUMMARY_PARAMETERS };

static const char *const ROW_SQL[ROW_STATEMENT_COUNT] = {
    [FIND_NAME] = "SELECT id FROM \"store_polytopes\" WHERE name = CAST(?2 AS TEXT)",
    [FIND_ID] = "SELECT dim, ambient_dim, f_vector FROM \"store_polytopes\" WHERE id = ?1",
    [NEXT_ID] = "SELECT max(id) + 1 FROM \"store_polytopes\"",
    [INSERT_ROW] =
        "INSERT OR FAIL INTO \"store_polytopes\"(id, name, polytope, dim, ambient_dim, f_vector) "
        "VALUES (?1, CAST(?2 AS TEXT), ?3, ?4, ?5, ?6)",
    [UPDATE_ROW] = "UPDATE \"store_polytopes\" SET name = CAST(?2 AS TEXT), polytope = ?3, "
                   "dim = ?4, ambient_dim = ?5, f_vector = ?6 WHERE id = ?1",
    [RENAME_ROW] = "UPDATE \"store_polytopes\" SET name = CAST(?2 AS TEXT) WHERE id = ?1",
    [DELETE_ROW] = "DELETE FROM \"store_polytopes\" WHERE id = ?1",
};

typedef struct {
  bool exists;
  int64_t value;
} Id;

/* One row on its way in. */
typedef struct {
  Call *call;
  Store *store;
  sqlite3_value **columns;
  Id id;
  mk_polytope *polytope; /* NULL if an UPDATE leaves it alone */
  SummaryRow summary;
  Id rivals[2]; /* the rows that have its id and its name, which OR REPLACE deletes */
} Row;

static bool is_null(sqlite3_value *value) { return sqlite3_value_type(value) == SQLITE_NULL; }

/* The statement with its id bound, or NULL on failure. */
static sqlite3_stmt *statement_for(Call *call, Store *store, RowStatement which, Id id) {
  sqlite3_stmt **statement = &store->row_statements[which];
  if (!tables_prepare(call, &store->tables, ROW_SQL[which], statement)) return NULL;
  sqlite3_clear_bindings(*statement);
  if (id.exists) sqlite3_bind_int64(*statement, ID_PARAMETER, id.value);
  return *statement;
}

/* The same, with the row's name bound too. */
static sqlite3_stmt *named_statement(const Row *row, RowStatement which) {
  sqlite3_stmt *statement = statement_for(row->call, row->store, which, row->id);
  if (!statement) return NULL;
  int code = sqlite3_bind_value(statement, NAME_PARAMETER, row->columns[COLUMN_NAME]);
  return sql_check(row->call, code) ? statement : NULL;
}

static bool query_id(Call *call, sqlite3_stmt *query, Id *id) {
  if (!query) return false;
  id->exists = sql_next(call, query) && sqlite3_column_type(query, 0) == SQLITE_INTEGER;
  if (id->exists) id->value = sqlite3_column_int64(query, 0);
  sqlite3_reset(query);
  return call->code == SQLITE_OK;
}

static bool delete_row(Call *call, Store *store, Id id) {
  sqlite3_stmt *erase = statement_for(call, store, DELETE_ROW, id);
  return erase && sql_run(call, erase) &&
         lattice_erase(call, &store->tables, &store->lattice, id.value);
}

/* Reads one value, with failures that name its column. */
static bool read_column(Row *row, int column, sqlite3_value *value) {
  Call *call = row->call;
  call->name = column == COLUMN_ID ? STORE_MODULE ": column id" : STORE_MODULE ": column polytope";
  bool ok = column == COLUMN_ID ? value_to_integer(call, value, &row->id.value)
                                : value_to_polytope(call, value, &row->polytope);
  call->name = STORE_MODULE;
  return ok;
}

static bool read_polytope(Row *row) {
  sqlite3_value *value = row->columns[COLUMN_POLYTOPE];
  if (is_null(value))
    return call_fail(row->call, SQLITE_CONSTRAINT_NOTNULL,
                     "NOT NULL constraint failed: %s.polytope", row->store->tables.name);
  if (!read_column(row, COLUMN_POLYTOPE, value)) return false;
  summary_row_fill(&row->summary, row->polytope);
  return true;
}

static bool read_new_id(Row *row, sqlite3_value *rowid) {
  sqlite3_value *id = row->columns[COLUMN_ID];
  row->id = (Id){!is_null(id) || !is_null(rowid), sqlite3_value_int64(rowid)};
  if (is_null(id)) return true;
  if (!read_column(row, COLUMN_ID, id)) return false;
  return is_null(rowid) || sqlite3_value_int64(rowid) == row->id.value ||
         call_fail(row->call, SQLITE_ERROR,
                   "id and rowid are one column, but were given two values");
}

static bool fail_as_read_only(const Row *row, const char *column) {
  return call_fail(row->call, SQLITE_ERROR, "%s.%s is read-only", row->store->tables.name, column);
}

static bool is_stored_value(sqlite3_stmt *old, int column, sqlite3_value *value) {
  Cell cell = {.type = sqlite3_column_type(old, column)};
  if (cell.type == SQLITE_INTEGER) {
    cell.integer = sqlite3_column_int64(old, column);
  } else if (cell.type == SQLITE_FLOAT) {
    cell.real = sqlite3_column_double(old, column);
  } else if (cell.type == SQLITE_TEXT) {
    cell.text.data = (const char *)sqlite3_column_text(old, column);
    cell.text.size = (size_t)sqlite3_column_bytes(old, column);
  } else {
    return sqlite3_value_type(value) == cell.type; /* only in a damaged row */
  }
  return cell_equals(&cell, value);
}

/* A summary column may be left as it is, or be given its true value, as when rows are copied from
 * another store. `old` stands on the row that is being updated, if any. */
static bool check_summary(const Row *row, sqlite3_stmt *old) {
  for (int i = 0; i < SUMMARY_COLUMN_COUNT; i++) {
    sqlite3_value *value = row->columns[COLUMN_DIM + i];
    bool is_left = old ? is_stored_value(old, i, value) : is_null(value);
    if (!is_left && !(row->polytope && cell_equals(&row->summary.cells[i], value)))
      return fail_as_read_only(row, SUMMARY_COLUMNS[i]);
  }
  return true;
}

static bool may_replace(const Row *row, int code, const char *column) {
  return sqlite3_vtab_on_conflict(row->call->connection->db) == SQLITE_REPLACE ||
         call_fail(row->call, code, "UNIQUE constraint failed: %s.%s", row->store->tables.name,
                   column);
}

static bool find_rival_by_id(Row *row) {
  if (!row->id.exists) return true;
  sqlite3_stmt *query = statement_for(row->call, row->store, FIND_ID, row->id);
  if (!query) return false;
  if (!sql_next(row->call, query)) return row->call->code == SQLITE_OK;
  sqlite3_reset(query);
  row->rivals[0] = row->id;
  return may_replace(row, SQLITE_CONSTRAINT_PRIMARYKEY, "id");
}

static bool find_rival_by_name(Row *row) {
  Id *rival = &row->rivals[1];
  if (!query_id(row->call, named_statement(row, FIND_NAME), rival)) return false;
  if (row->id.exists && rival->value == row->id.value) rival->exists = false;
  return !rival->exists || may_replace(row, SQLITE_CONSTRAINT_UNIQUE, "name");
}

static bool delete_rivals(const Row *row) {
  for (size_t i = 0; i < sizeof row->rivals / sizeof *row->rivals; i++)
    if (row->rivals[i].exists && !delete_row(row->call, row->store, row->rivals[i])) return false;
  return true;
}

/* The statement with every column bound. It must run before the context's next output. */
static sqlite3_stmt *full_statement(const Row *row, RowStatement which) {
  Call *call = row->call;
  mk_bytes blob;
  sqlite3_stmt *statement = named_statement(row, which);
  if (!statement || !call_check(call, mk_blob(call->context, row->polytope, &blob))) return NULL;
  int code =
      sqlite3_bind_blob64(statement, POLYTOPE_PARAMETER, blob.data, blob.size, SQLITE_STATIC);
  for (int i = 0; i < SUMMARY_COLUMN_COUNT && code == SQLITE_OK; i++)
    code = cell_bind(&row->summary.cells[i], statement, SUMMARY_PARAMETERS + i);
  return sql_check(call, code) ? statement : NULL;
}

static bool write_lattice(const Row *row) {
  return lattice_write(row->call, &row->store->tables, &row->store->lattice, row->id.value,
                       row->polytope);
}

static bool makes_sqlite_roll_back(int code) {
  code &= 0xff;
  return code == SQLITE_NOMEM || code == SQLITE_IOERR || code == SQLITE_FULL ||
         code == SQLITE_INTERRUPT;
}

/* Inside a transaction SQLite keeps no journal for an INSERT of one row, and allows no savepoint
 * during it. So half a row is deleted again; if that cannot restore all, the transaction goes. */
static void undo_insert(const Row *row, bool is_inserted) {
  Call *call = row->call;
  Call undo;
  sqlite3 *db = call->connection->db;
  if (makes_sqlite_roll_back(call->code) || sqlite3_get_autocommit(db)) return;
  bool is_undone = call_begin(&undo, call->connection, STORE_MODULE, NULL) &&
                   !row->rivals[0].exists && !row->rivals[1].exists &&
                   (!is_inserted || delete_row(&undo, row->store, row->id));
  char *ignored = NULL;
  call_end_with_message(&undo, &ignored);
  sqlite3_free(ignored);
  if (is_undone) return;
  if (sqlite3_exec(db, "ROLLBACK", NULL, NULL, NULL) == SQLITE_OK)
    call->message = sqlite3_mprintf("%z; the transaction was rolled back", call->message);
  else
    call->code = SQLITE_IOERR; /* which has SQLite do it */
}

static bool insert_row(Row *row, sqlite3_value *rowid) {
  Call *call = row->call;
  if (!read_new_id(row, rowid) || !read_polytope(row) || !check_summary(row, NULL) ||
      !find_rival_by_id(row) || !find_rival_by_name(row))
    return false;
  /* As in any table, a row does not inherit the id of the one that it replaces. */
  if (row->rivals[1].exists && !row->id.exists &&
      !query_id(call, statement_for(call, row->store, NEXT_ID, row->id), &row->id))
    return false;
  sqlite3_stmt *insert = full_statement(row, INSERT_ROW);
  if (!insert) return false;
  bool is_inserted = delete_rivals(row) && sql_run(call, insert);
  if (is_inserted) row->id = (Id){true, sqlite3_last_insert_rowid(call->connection->db)};
  if (is_inserted && write_lattice(row)) return true;
  undo_insert(row, is_inserted);
  return false;
}

static bool keeps_id(const Row *row, sqlite3_value *value) {
  return sqlite3_value_numeric_type(value) == SQLITE_INTEGER &&
         sqlite3_value_int64(value) == row->id.value;
}

static bool update_row(Row *row, sqlite3_value *rowid) {
  Call *call = row->call;
  if (!keeps_id(row, rowid) || !keeps_id(row, row->columns[COLUMN_ID]))
    return fail_as_read_only(row, "id");
  if (!sqlite3_value_nochange(row->columns[COLUMN_POLYTOPE]) && !read_polytope(row)) return false;
  sqlite3_stmt *old = statement_for(call, row->store, FIND_ID, row->id);
  /* UPDATE OR REPLACE may have deleted this row for the sake of an earlier one. */
  if (!old || !sql_next(call, old)) return call->code == SQLITE_OK;
  bool ok = check_summary(row, old);
  sqlite3_reset(old);
  if (!ok || !find_rival_by_name(row) || !delete_rivals(row)) return false;
  sqlite3_stmt *update =
      row->polytope ? full_statement(row, UPDATE_ROW) : named_statement(row, RENAME_ROW);
  return update && sql_run(call, update) && (!row->polytope || write_lattice(row));
}

static void change(Call *call, Store *store, int count, sqlite3_value **values,
                   sqlite3_int64 *rowid) {
  Id old = {!is_null(values[0]), sqlite3_value_int64(values[0])};
  if (count == 1) {
    delete_row(call, store, old);
    return;
  }
  Row row = {.call = call, .store = store, .columns = values + 2, .id = old};
  if (old.exists)
    update_row(&row, values[1]);
  else if (insert_row(&row, values[1]))
    *rowid = row.id.value;
  mk_polytope_free(row.polytope);
}

int store_update(sqlite3_vtab *table, int count, sqlite3_value **values, sqlite3_int64 *rowid) {
  Store *store = (Store *)table;
  sqlite3 *db = store->connection->db;
  sqlite3_int64 last_rowid = sqlite3_last_insert_rowid(db);
  Call call;
  bool ok = store_begin(&call, store);
  if (ok && store->is_writing) {
    call_fail(&call, SQLITE_ERROR, "a trigger on the tables of %s cannot change that store",
              store->tables.name);
  } else if (ok) {
    store->is_writing = true;
    change(&call, store, count, values, rowid);
    store->is_writing = false;
  }
  /* SQLite sets it itself, after an INSERT that succeeds. */
  sqlite3_set_last_insert_rowid(db, last_rowid);
  return store_end(&call, store);
}
