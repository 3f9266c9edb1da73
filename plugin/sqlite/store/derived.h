/* All that a store derives from a polytope: what is written, and what minkowski_check expects. */
#ifndef MK_SQLITE_STORE_DERIVED_H
#define MK_SQLITE_STORE_DERIVED_H

#include "../call.h"

typedef struct {
  int type; /* SQLITE_INTEGER, SQLITE_FLOAT, SQLITE_TEXT or SQLITE_NULL */
  union {
    int64_t integer;
    double real;
    mk_bytes text;
  };
} Cell;

/* Returns a SQLite result code. Text is copied. */
int cell_bind(const Cell *cell, sqlite3_stmt *statement, int parameter);

/* Whether the type and the content are the same. */
bool cell_equals(const Cell *cell, sqlite3_value *value);

enum { SUMMARY_COLUMN_COUNT = 3 };
extern const char *const SUMMARY_COLUMNS[SUMMARY_COLUMN_COUNT];

/* One cell points into `f_vector`, so a copy is no use. */
typedef struct {
  Cell cells[SUMMARY_COLUMN_COUNT];
  char f_vector[MK_MAX_DIM * sizeof "4294967295" + sizeof "[]"];
} SummaryRow;

void summary_row_fill(SummaryRow *row, const mk_polytope *polytope);

/* Takes a row without its polytope_id. Returns false once the call has failed. */
typedef bool (*RowSink)(void *user, const Cell *row);

enum { LATTICE_TABLE_COUNT = 3, MOST_LATTICE_COLUMNS = 5 };

typedef struct {
  const char *suffix;
  const char *columns[MOST_LATTICE_COLUMNS]; /* those after polytope_id */
  int column_count;
  int key_count; /* this many come first, and are integers that tell the rows apart */
  bool (*count)(Call *call, const mk_polytope *polytope, size_t *rows);
  /* Gives the rows in the order of their keys. */
  bool (*list)(Call *call, const mk_polytope *polytope, RowSink sink, void *user);
} LatticeTable;

extern const LatticeTable LATTICE_TABLES[LATTICE_TABLE_COUNT];

/* Appends the first `count` column names, with commas between them. */
void lattice_table_append_columns(const LatticeTable *table, int count, sqlite3_str *sql);

#endif
