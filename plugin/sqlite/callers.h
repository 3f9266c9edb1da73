/* What the statements that are running on a connection allow a function with side effects to do.
 * SQLite does not tell a function which statement calls it, so all of them are examined. */
#ifndef MK_SQLITE_CALLERS_H
#define MK_SQLITE_CALLERS_H

#include "host.h"

/* SQLite 3.40 keeps a direct-only function out of CHECK constraints only if it is also
 * deterministic. */
enum { DIRECT_FUNCTION = SQLITE_UTF8 | SQLITE_DIRECTONLY | SQLITE_DETERMINISTIC };

typedef struct {
  /* One names the function in its own text, and none calls it from a trigger or a table's
   * definition. SQLITE_DIRECTONLY misses TEMP objects, and CHECK constraints that were parsed
   * before the extension was loaded. */
  bool are_direct;
  /* One opens minkowski_cache. A scan that met the rows it caused might never end. */
  bool use_cache;
} Callers;

/* Returns a SQLite result code. */
int callers_examine(sqlite3 *db, const char *function, Callers *callers);

bool callers_are_writing(sqlite3 *db);

#endif
