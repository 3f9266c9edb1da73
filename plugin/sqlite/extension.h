/* The entry point. To link the extension statically, link libminkowski-sqlite.a, and either call
 * this on a connection, with NULL for `api`, or pass it to sqlite3_auto_extension. */
#ifndef MK_SQLITE_EXTENSION_H
#define MK_SQLITE_EXTENSION_H

#include <sqlite3.h>

#ifdef __cplusplus
extern "C" {
#endif

/* On failure `*error`, if `error` is not NULL, may get a message to release with sqlite3_free. */
#ifndef SQLITE_CORE
__attribute__((visibility("default")))
#endif
int sqlite3_minkowski_init(sqlite3 *db, char **error, const sqlite3_api_routines *api);

/* The same for a statically linked host, and with a way to stop long geometry, during which SQLite
 * calls no progress handler. `should_stop` may be NULL; it is called often, and answers as a
 * progress handler does. */
int minkowski_register(sqlite3 *db, char **error, int (*should_stop)(void *user), void *user);

#ifdef __cplusplus
}
#endif

#endif
