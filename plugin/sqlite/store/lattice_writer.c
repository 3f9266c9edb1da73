/* Rows go in many to a statement, which lets SQLite keep its place in each B-tree between them. */
#include "lattice_writer.h"

typedef struct {
  Call *call;
  const Tables *tables;
  const LatticeTable *table;
  sqlite3_stmt **inserts;
  int64_t id;
  size_t rows_left;
  sqlite3_stmt *insert; /* the one that is being filled, if any */
  int bound, parameter_count;
} Batch;

/* OR FAIL spares each statement a journal of its own. The caller undoes a failed write. */
static bool prepare_insert(const Batch *batch, int rows, sqlite3_stmt **insert) {
  const LatticeTable *table = batch->table;
  sqlite3_str *sql = sqlite3_str_new(NULL);
  sqlite3_str_appendf(sql, "INSERT OR FAIL INTO \"store_%s\"(polytope_id, ", table->suffix);
  lattice_table_append_columns(table, table->column_count, sql);
  sqlite3_str_appendall(sql, ") VALUES ");
  for (int row = 0; row < rows; row++) {
    sqlite3_str_appendall(sql, row > 0 ? ", (?1" : "(?1");
    for (int i = 0; i < table->column_count; i++) sqlite3_str_appendall(sql, ", ?");
    sqlite3_str_appendall(sql, ")");
  }
  return tables_prepare_built(batch->call, batch->tables, sql, insert);
}

/* Takes the largest statement that the remaining rows fill. */
static bool start_batch(Batch *batch) {
  int columns = batch->table->column_count;
  int most_parameters =
      sqlite3_limit(batch->call->connection->db, SQLITE_LIMIT_VARIABLE_NUMBER, -1);
  int size = BATCH_SIZE_COUNT - 1;
  while (size > 0 && (batch->rows_left >> size == 0 || columns << size >= most_parameters)) size--;
  sqlite3_stmt **insert = &batch->inserts[size];
  if (!*insert && !prepare_insert(batch, 1 << size, insert)) return false;
  batch->insert = *insert;
  batch->bound = 1;
  batch->parameter_count = 1 + (columns << size);
  return sql_check(batch->call, sqlite3_bind_int64(*insert, 1, batch->id));
}

static bool add_row(void *user, const Cell *row) {
  Batch *batch = user;
  if (!batch->insert && !start_batch(batch)) return false;
  sqlite3_stmt *insert = batch->insert;
  for (int i = 0; i < batch->table->column_count; i++)
    if (!sql_check(batch->call, cell_bind(&row[i], insert, ++batch->bound))) return false;
  batch->rows_left--;
  if (batch->bound < batch->parameter_count) return true;
  batch->insert = NULL;
  return sql_run(batch->call, insert);
}

bool lattice_write(Call *call, const Tables *tables, LatticeWriter *writer, int64_t id,
                   const mk_polytope *polytope) {
  /* Even a new id may have rows, if a client without the extension deleted their polytope. */
  if (!lattice_erase(call, tables, writer, id)) return false;
  for (size_t i = 0; i < LATTICE_TABLE_COUNT; i++) {
    const LatticeTable *table = &LATTICE_TABLES[i];
    Batch batch = {
        .call = call, .tables = tables, .table = table, .inserts = writer->inserts[i], .id = id};
    if (!table->count(call, polytope, &batch.rows_left) ||
        !table->list(call, polytope, add_row, &batch))
      return false;
  }
  return true;
}

bool lattice_erase(Call *call, const Tables *tables, LatticeWriter *writer, int64_t id) {
  for (size_t i = 0; i < LATTICE_TABLE_COUNT; i++) {
    sqlite3_stmt **erase = &writer->deletes[i];
    if (!*erase) {
      sqlite3_str *sql = sqlite3_str_new(NULL);
      sqlite3_str_appendf(sql, "DELETE FROM \"store_%s\" WHERE polytope_id = ?1",
                          LATTICE_TABLES[i].suffix);
      if (!tables_prepare_built(call, tables, sql, erase)) return false;
    }
    sqlite3_bind_int64(*erase, 1, id);
    if (!sql_run(call, *erase)) return false;
  }
  return true;
}

void lattice_writer_free(LatticeWriter *writer) {
  for (size_t i = 0; i < LATTICE_TABLE_COUNT; i++) {
    for (size_t size = 0; size < BATCH_SIZE_COUNT; size++)
      sqlite3_finalize(writer->inserts[i][size]);
    sqlite3_finalize(writer->deletes[i]);
  }
}
