/* The sources that a table-valued function has loaded lately, found again by their arguments. A
 * join or a correlated subquery repeats the same arguments for many look-ups. */
#ifndef MK_SQLITE_ROW_SOURCES_H
#define MK_SQLITE_ROW_SOURCES_H

#include "rows.h"

enum { REMEMBERED_SOURCES = 4 };

typedef struct {
  Source source;
  size_t owners;
  int count;
  sqlite3_value *arguments[];
} SharedSource;

/* It starts as zeros. The latest comes first. */
typedef struct {
  SharedSource *entries[REMEMBERED_SOURCES];
} RecentSources;

/* Finds or loads a source, for the caller to release. Returns NULL after a failure. */
SharedSource *sources_get(Call *call, RecentSources *recent, const RowFunction *function,
                          sqlite3_value **values, int count);
void sources_forget(RecentSources *recent);

/* Accepts NULL. */
void source_release(SharedSource *shared);

#endif
