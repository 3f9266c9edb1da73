/* minkowski_check(store [, database]): compares a store's rows with those that its BLOBs give. */
#include <math.h>

#include "../families.h"
#include "../value.h"
#include "derived.h"
#include "tables.h"

enum { MOST_REPORTED = 100 };
enum { POLYTOPE_ID, POLYTOPE_NAME, POLYTOPE_BLOB, POLYTOPE_SUMMARY };

typedef struct {
  Call *call;
  Tables tables;
  sqlite3_stmt *version_query, *polytopes, *queries[LATTICE_TABLE_COUNT];
  sqlite3_str *report;
  long long fault_count;
  long long id; /* of the polytope in hand */
} Check;

/* Walks one table's stored rows beside the expected ones. Both come in the order of their keys. */
typedef struct {
  Check *check;
  const LatticeTable *table;
  sqlite3_stmt *stored;
  bool has_stored;
} Merge;

/* Counts a fault and starts its line. Returns false if the report is full. */
static bool start_fault(Check *check, const char *suffix) {
  if (++check->fault_count > MOST_REPORTED) return false;
  sqlite3_str_appendf(check->report, "%s%s_%s: ", check->fault_count > 1 ? "\n" : "",
                      check->tables.name, suffix);
  return true;
}

static void report_polytope(Check *check, const char *fault, const char *detail) {
  if (start_fault(check, "polytopes"))
    sqlite3_str_appendf(check->report, "id %lld: %s%s", check->id, fault, detail);
}

/* Names the row by the expected keys if there are any, else by the stored ones. */
static void report_row(const Merge *merge, const Cell *expected, const char *fault,
                       const char *detail) {
  sqlite3_str *report = merge->check->report;
  if (!start_fault(merge->check, merge->table->suffix)) return;
  sqlite3_str_appendf(report, "polytope_id %lld", merge->check->id);
  for (int i = 0; i < merge->table->key_count; i++) {
    sqlite3_str_appendf(report, ", %s ", merge->table->columns[i]);
    if (expected)
      sqlite3_str_appendf(report, "%lld", (long long)expected[i].integer);
    else
      sqlite3_str_appendf(report, "%.40s", sqlite3_column_text(merge->stored, i));
  }
  sqlite3_str_appendf(report, ": %s%s", fault, detail);
}

/* Negative if the stored row comes first, or has keys that no expected row could have. */
static int compare_keys(const Merge *merge, const Cell *expected) {
  for (int i = 0; i < merge->table->key_count; i++) {
    if (sqlite3_column_type(merge->stored, i) != SQLITE_INTEGER) return -1;
    int64_t key = sqlite3_column_int64(merge->stored, i);
    if (key != expected[i].integer) return key < expected[i].integer ? -1 : 1;
  }
  return 0;
}

static void advance(Merge *merge) {
  merge->has_stored = sql_next(merge->check->call, merge->stored);
}

static void skip_extra_rows(Merge *merge, const Cell *until) {
  for (; merge->has_stored && (!until || compare_keys(merge, until) < 0); advance(merge))
    report_row(merge, NULL, "extra row", "");
}

/* SQLite may read so small a decimal one bit wrong, and so alter it when it restores a dump. */
static bool is_tiny_neighbor(const Cell *expected, sqlite3_value *value) {
  const double tiny = 1e-280;
  if (expected->type != SQLITE_FLOAT || sqlite3_value_type(value) != SQLITE_FLOAT) return false;
  double stored = sqlite3_value_double(value);
  return fabs(expected->real) < tiny && nextafter(expected->real, stored) == stored;
}

static bool expect_row(void *user, const Cell *row) {
  Merge *merge = user;
  skip_extra_rows(merge, row);
  if (merge->has_stored && compare_keys(merge, row) == 0) {
    for (int i = merge->table->key_count; i < merge->table->column_count; i++) {
      sqlite3_value *stored = sqlite3_column_value(merge->stored, i);
      if (!cell_equals(&row[i], stored) && !is_tiny_neighbor(&row[i], stored))
        report_row(merge, row, "wrong ", merge->table->columns[i]);
    }
    advance(merge);
  } else {
    report_row(merge, row, "missing row", "");
  }
  return merge->check->call->code == SQLITE_OK;
}

static void check_lattice(Check *check, const mk_polytope *polytope) {
  for (size_t i = 0; i < LATTICE_TABLE_COUNT && check->call->code == SQLITE_OK; i++) {
    Merge merge = {.check = check, .table = &LATTICE_TABLES[i], .stored = check->queries[i]};
    sqlite3_bind_int64(merge.stored, 1, check->id);
    advance(&merge);
    if (merge.table->list(check->call, polytope, expect_row, &merge)) skip_extra_rows(&merge, NULL);
  }
}

/* The polytope of the row in hand, or NULL after a fault or a failure. */
static mk_polytope *open_blob(Check *check) {
  Call *call = check->call;
  bool is_blob = sqlite3_column_type(check->polytopes, POLYTOPE_BLOB) == SQLITE_BLOB;
  const void *data = sqlite3_column_blob(check->polytopes, POLYTOPE_BLOB);
  size_t size = (size_t)sqlite3_column_bytes(check->polytopes, POLYTOPE_BLOB);
  if (!is_blob || !data || !mk_is_blob(data, size)) {
    report_polytope(check, "damaged BLOB: ", "not a stored polytope");
    return NULL;
  }
  mk_polytope *polytope = NULL;
  mk_status status = mk_read(call->context, data, size, NULL, MK_AS_IS, &polytope);
  if (status == MK_DAMAGED || status == MK_INVALID)
    report_polytope(check, "damaged BLOB: ", mk_context_message(call->context));
  else
    call_check(call, status);
  return polytope;
}

static void check_polytope(Check *check) {
  check->id = sqlite3_column_int64(check->polytopes, POLYTOPE_ID);
  if (sqlite3_column_type(check->polytopes, POLYTOPE_NAME) == SQLITE_BLOB)
    report_polytope(check, "the name is not text", "");
  mk_polytope *polytope = open_blob(check);
  if (!polytope) return;
  SummaryRow summary;
  summary_row_fill(&summary, polytope);
  for (int i = 0; i < SUMMARY_COLUMN_COUNT; i++)
    if (!cell_equals(&summary.cells[i],
                     sqlite3_column_value(check->polytopes, POLYTOPE_SUMMARY + i)))
      report_polytope(check, "wrong ", SUMMARY_COLUMNS[i]);
  check_lattice(check, polytope);
  mk_polytope_free(polytope);
}

static void check_orphans(Check *check, const LatticeTable *table) {
  sqlite3_stmt *query = NULL;
  sqlite3_str *sql = sqlite3_str_new(NULL);
  sqlite3_str_appendf(sql,
                      "SELECT * FROM (SELECT polytope_id, count(*) FROM \"store_%s\" GROUP BY 1) "
                      "WHERE polytope_id NOT IN (SELECT id FROM \"store_polytopes\")",
                      table->suffix);
  if (!tables_prepare_built(check->call, &check->tables, sql, &query)) return;
  while (sql_next(check->call, query)) {
    long long count = sqlite3_column_int64(query, 1);
    if (start_fault(check, table->suffix))
      sqlite3_str_appendf(check->report, "polytope_id %.40s: %lld orphaned row%s",
                          sqlite3_column_text(query, 0), count, count == 1 ? "" : "s");
  }
  sqlite3_finalize(query);
}

static bool prepare_queries(Check *check) {
  for (size_t i = 0; i < LATTICE_TABLE_COUNT; i++) {
    const LatticeTable *table = &LATTICE_TABLES[i];
    sqlite3_str *sql = sqlite3_str_new(NULL);
    sqlite3_str_appendall(sql, "SELECT ");
    lattice_table_append_columns(table, table->column_count, sql);
    sqlite3_str_appendf(sql, " FROM \"store_%s\" WHERE polytope_id = ?1 ORDER BY ", table->suffix);
    lattice_table_append_columns(table, table->key_count, sql);
    if (!tables_prepare_built(check->call, &check->tables, sql, &check->queries[i])) return false;
  }
  return tables_prepare(check->call, &check->tables,
                        "SELECT id, name, polytope, dim, ambient_dim, f_vector "
                        "FROM \"store_polytopes\" ORDER BY id",
                        &check->polytopes);
}

static bool check_store(Check *check) {
  Call *call = check->call;
  if (!tables_check_version(call, &check->tables, &check->version_query) || !prepare_queries(check))
    return false;
  while (call->code == SQLITE_OK && sql_next(call, check->polytopes)) check_polytope(check);
  for (size_t i = 0; i < LATTICE_TABLE_COUNT && call->code == SQLITE_OK; i++)
    check_orphans(check, &LATTICE_TABLES[i]);
  return call->code == SQLITE_OK;
}

static bool prepare_and_free(Call *call, char *sql, sqlite3_stmt **query) {
  int code = sql ? sqlite3_prepare_v2(call->connection->db, sql, -1, query, NULL) : SQLITE_NOMEM;
  sqlite3_free(sql);
  return sql_check(call, code);
}

/* Names `check->tables` if the database has such a store. */
static void look_in(Check *check, const char *database, const char *name) {
  sqlite3_stmt *query = NULL;
  char *sql = sqlite3_mprintf("SELECT 1 FROM \"%w\".sqlite_master WHERE name = %Q COLLATE NOCASE "
                              "AND sql LIKE 'CREATE VIRTUAL TABLE%%USING%%" STORE_MODULE "%%'",
                              database, name);
  if (prepare_and_free(check->call, sql, &query) && sql_next(check->call, query))
    tables_name(check->call, &check->tables, database, name);
  sqlite3_finalize(query);
}

/* Searches as SQL does: temp, main, and then the attached databases in order. */
static void look_everywhere(Check *check, const char *name) {
  Call *call = check->call;
  sqlite3_stmt *list = NULL;
  look_in(check, "temp", name);
  if (!prepare_and_free(call, sqlite3_mprintf("PRAGMA database_list"), &list)) return;
  while (call->code == SQLITE_OK && !check->tables.name && sql_next(call, list))
    look_in(check, (const char *)sqlite3_column_text(list, 1), name);
  sqlite3_finalize(list);
}

static bool find_store(Check *check, int count, sqlite3_value **values) {
  Call *call = check->call;
  const char *names[2] = {NULL, NULL};
  for (int i = 0; i < count; i++) {
    call->argument = i + 1;
    if (!value_to_name(call, values[i], &names[i])) return false;
  }
  call->argument = 0;
  if (names[1])
    look_in(check, names[1], names[0]);
  else
    look_everywhere(check, names[0]);
  if (check->tables.name) return call->code == SQLITE_OK;
  call->argument = 1;
  return call_fail(call, SQLITE_ERROR, "there is no " STORE_MODULE " named '%s'", names[0]);
}

static void write_report(const Check *check) {
  sqlite3_str *report = check->report;
  if (check->fault_count == 0) sqlite3_str_appendall(report, "ok");
  if (check->fault_count > MOST_REPORTED)
    sqlite3_str_appendf(report, "\nand %lld more", check->fault_count - MOST_REPORTED);
  if (sqlite3_str_errcode(report) != SQLITE_OK)
    call_out_of_memory(check->call);
  else
    sqlite3_result_text(check->call->sql, sqlite3_str_value(report), -1, SQLITE_TRANSIENT);
}

static void minkowski_check(sqlite3_context *sql, int count, sqlite3_value **values) {
  for (int i = 0; i < count; i++)
    if (sqlite3_value_type(values[i]) == SQLITE_NULL) return;
  Call call;
  Check check = {.call = &call, .report = sqlite3_str_new(NULL)};
  if (call_begin(&call, sqlite3_user_data(sql), "minkowski_check", sql) &&
      find_store(&check, count, values) && check_store(&check))
    write_report(&check);
  for (size_t i = 0; i < LATTICE_TABLE_COUNT; i++) sqlite3_finalize(check.queries[i]);
  sqlite3_finalize(check.polytopes);
  sqlite3_finalize(check.version_query);
  sqlite3_free(sqlite3_str_finish(check.report));
  tables_free(&check.tables);
  call_end(&call);
}

int register_store_check(Connection *connection) {
  int code = SQLITE_OK;
  for (int count = 1; count <= 2 && code == SQLITE_OK; count++)
    code = sqlite3_create_function_v2(connection->db, "minkowski_check", count, SQLITE_UTF8,
                                      connection_retain(connection), minkowski_check, NULL, NULL,
                                      connection_destructor);
  return code;
}
