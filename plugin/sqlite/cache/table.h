/* The SQL that reads and writes minkowski_cache from within a running statement. These return
 * SQLite result codes. */
#ifndef MK_SQLITE_CACHE_TABLE_H
#define MK_SQLITE_CACHE_TABLE_H

#include "key.h"

typedef enum { NO_TABLE, NO_ENTRY, BAD_ENTRY, GOOD_ENTRY } Finding;

/* A good entry becomes the call's result. */
int cache_table_find(Call *call, const CacheKey *key, Finding *finding);

/* Does nothing if the name is taken. */
int cache_table_create(sqlite3 *db);

/* Adds the entry, or overwrites it where it stands. */
int cache_table_put(sqlite3 *db, const CacheKey *key, mk_bytes sum);

#endif
