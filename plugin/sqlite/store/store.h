/* The virtual table polytope_store. It keeps statements but no rows, so there is nothing to undo in
 * memory when a transaction rolls back, and nothing that another connection can outdate. */
#ifndef MK_SQLITE_STORE_STORE_H
#define MK_SQLITE_STORE_STORE_H

#include "lattice_writer.h"

/* The last three are SUMMARY_COLUMNS. */
enum { COLUMN_NAME, COLUMN_POLYTOPE, COLUMN_ID, COLUMN_DIM, COLUMN_AMBIENT_DIM, COLUMN_F_VECTOR };

typedef enum {
  FIND_NAME,
  FIND_ID,
  NEXT_ID,
  INSERT_ROW,
  UPDATE_ROW,
  RENAME_ROW,
  DELETE_ROW,
  ROW_STATEMENT_COUNT
} RowStatement;

/* A query of the table of polytopes, and the plan that it was made for. */
typedef struct {
  sqlite3_stmt *query;
  int plan;
} Scan;

typedef struct {
  sqlite3_vtab base;
  Connection *connection;
  Tables tables;
  sqlite3_stmt *version_query;
  sqlite3_stmt *row_statements[ROW_STATEMENT_COUNT];
  LatticeWriter lattice;
  Scan idle_scan; /* left by the last cursor for the next */
  bool is_writing;
} Store;

/* Begins a call, and checks the schema's version. The call must be ended, even if this fails. */
bool store_begin(Call *call, Store *store);
int store_end(Call *call, Store *store);

/* The methods that read, in scan.c. */
int store_best_index(sqlite3_vtab *table, sqlite3_index_info *info);
int store_open(sqlite3_vtab *table, sqlite3_vtab_cursor **opened);
int store_close(sqlite3_vtab_cursor *base);
int store_filter(sqlite3_vtab_cursor *base, int plan, const char *label, int count,
                 sqlite3_value **values);
int store_next(sqlite3_vtab_cursor *base);
int store_eof(sqlite3_vtab_cursor *base);
int store_column(sqlite3_vtab_cursor *base, sqlite3_context *sql, int column);
int store_rowid(sqlite3_vtab_cursor *base, sqlite3_int64 *rowid);

/* The method that writes, in update.c. */
int store_update(sqlite3_vtab *table, int count, sqlite3_value **values, sqlite3_int64 *rowid);

#endif
