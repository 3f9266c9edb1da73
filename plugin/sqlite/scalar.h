/* Scalar functions, described by data. One dispatcher gives NULL for NULL, decodes the arguments,
 * keeps the constant ones for the next row, runs the function's body and reports its failure. */
#ifndef MK_SQLITE_SCALAR_H
#define MK_SQLITE_SCALAR_H

#include "call.h"

/* A function's parameters are spelled with one of these letters each. */
typedef enum {
  POLYTOPE = 'p',          /* in `polytopes`, not in `at` */
  POINT_OR_POLYTOPE = 'x', /* a point is a matrix in `at`, with NULL in `polytopes` */
  SUMMARY = 's',
  MATRIX = 'm',
  NUMBER = 'n', /* a matrix of one entry */
  INTEGER = 'i',
  NAME = 'w',
  BYTES = 'b',
  OPTIONAL = '|', /* the parameters after this may be left out */
  REPEATED = '+', /* the parameter before this may be repeated */
  EXACT = 'e'     /* last of all: the word 'exact' may follow the other arguments */
} Parameter;

typedef union {
  mk_summary summary;
  mk_matrix *matrix;
  int64_t integer;
  const char *name;
  mk_bytes bytes;
} Argument;

/* The arrays go by position. The body borrows what is in them. */
typedef struct {
  int count; /* without 'exact' */
  bool exact;
  Argument *at;
  mk_polytope **polytopes;
  sqlite3_value **values; /* as SQLite gave them */
} Arguments;

/* Lets one body serve all the core functions of one signature. */
typedef union {
  mk_status (*from_integer)(mk_context *, int64_t, mk_polytope **);
  mk_status (*from_matrix)(mk_context *, const mk_matrix *, mk_polytope **);
  mk_status (*from_matrices)(mk_context *, const mk_matrix *, const mk_matrix *, mk_polytope **);
  mk_reading reading;
} Detail;

typedef struct {
  const char *name;
  const char *parameters;
  /* Writes the result, or records a failure. If there is one argument, that gets the blame. */
  bool (*body)(Call *call, const Arguments *arguments, Detail detail);
  Detail detail;
} Scalar;

#define BODY(name)                                                                 \
  static bool name(Call *call, __attribute__((unused)) const Arguments *arguments, \
                   __attribute__((unused)) Detail detail)

/* For functions of their arguments alone, which SQLite then allows anywhere in a schema. */
enum {
  PURE_FUNCTION = SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS | SQLITE_RESULT_SUBTYPE
};

/* `scalar` must outlive the connection. Returns a SQLite result code. */
int scalar_register(Connection *connection, const Scalar *scalar, int flags);
int scalar_register_pure(Connection *connection, const Scalar *scalars, size_t count);

#endif
