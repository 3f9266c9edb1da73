/* What an application does to use the extension. */
#ifndef MK_TESTS_SQLITE_HOST_H
#define MK_TESTS_SQLITE_HOST_H

#include "../../core/support/faults.h"

#include <sqlite3.h>

/* Makes each of SQLite's allocations subject to the faults. It comes before any other call. */
void expose_sqlite_to_faults(void);

/* Loads the extension from the folder MINKOWSKI_BUILD. */
int load_extension(sqlite3 *db);

/* A database in memory, with the extension. NULL on failure. */
sqlite3 *open_database(void);

typedef struct {
  int code;
  uint64_t digest; /* of the rows */
} Answer;

/* Runs one statement or more. */
Answer ask(sqlite3 *db, const char *sql);

/* A call of every function that needs no table. Ends with NULL. */
extern const char *const pure_queries[];

#endif
