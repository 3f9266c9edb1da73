/* Table-valued functions, described by data. One virtual table plans their queries, gives no rows
 * for NULL, remembers decoded arguments and steps through the rows. */
#ifndef MK_SQLITE_ROWS_H
#define MK_SQLITE_ROWS_H

#include "call.h"

enum { MOST_LOOKUP_COLUMNS = 2 };

/* What a function makes of its arguments. It starts as zeros, cursors share it once it is loaded,
 * and whatever is in it gets freed. */
typedef struct {
  mk_polytope *polytope;
  mk_matrix *normals, *bounds;
  mk_parts *parts;
  size_t summands;
  bool has_dim, exact;
  int64_t dim;
  mk_bytes input; /* this and the format lie in the arguments */
  const char *format;
  mk_reading reading;
} Source;

/* The values that a query asks of the leading columns. SQLite checks each row against them again,
 * so a function may give more rows than match. */
typedef struct {
  bool given;
  int64_t value;
} Lookup;

/* Rows come in groups, whose keys run from `key` to just before `end`. It starts as zeros. */
typedef struct {
  int64_t key, end;
  size_t item, items; /* the row within its group, and the size of the group */
  mk_faces neighbours;
  bool upwards; /* the neighbours are superfaces */
  /* In a data set. The cursor frees the reader and the polytope. */
  mk_reader *reader;
  mk_polytope *polytope;
  mk_bytes name;
} Position;

typedef struct {
  const char *name;
  const char *columns; /* as in CREATE TABLE */
  int column_count;
  int lookup_columns; /* how many leading columns take a Lookup; if any, rows ascend by the first */
  int most_arguments;
  /* There is one argument or more, and none is NULL. They last as long as the source. */
  bool (*load)(Call *call, sqlite3_value **values, int count, Source *source);
  /* Sets the range of keys. */
  void (*start)(const Source *source, const Lookup *lookups, Position *position);
  /* Sets the size of the group at `key`. Without this, each group is one row. */
  bool (*enter)(Call *call, const Source *source, Position *position);
  /* Writes one value to `call->sql`, or records a failure. */
  bool (*column)(Call *call, const Source *source, const Position *position, int column);
} RowFunction;

/* `function` must outlive the connection. Returns a SQLite result code. */
int rows_register(Connection *connection, const RowFunction *function);

#endif
