/* SQLite's interface. With -DSQLITE_CORE the calls go straight to a linked libsqlite3; without it
 * they go through the table that the loading host hands over. */
#ifndef MK_SQLITE_HOST_H
#define MK_SQLITE_HOST_H

#include <sqlite3ext.h>
#include <stdbool.h>
#include <stddef.h>

SQLITE_EXTENSION_INIT3

/* SQLite 3.45 needs this on a function that sets a subtype, and older versions ignore it. */
#ifndef SQLITE_RESULT_SUBTYPE
#define SQLITE_RESULT_SUBTYPE 0x1000000
#endif

/* Whether sqlite3_interrupt has been called on the statement that is running. */
bool host_is_interrupted(sqlite3 *db);

/* A block, zeroed at first, that a scalar function finds again until its statement is reset; or
 * NULL when out of memory. It is auxiliary data under a negative `key`, which is how SQLite's JSON
 * functions keep their cache. Were it dropped sooner, only time must be lost. */
void *host_statement_state(sqlite3_context *sql, int key, size_t size, void (*release)(void *));

#endif
