/* The ordinary tables behind a store, and SQL on them.
 *
 * The SQL here is written for a store named store: each quoted table name that opens with that word
 * and an underscore stands for the table of the real store, in its database. */
#ifndef MK_SQLITE_STORE_TABLES_H
#define MK_SQLITE_STORE_TABLES_H

#include "../call.h"

#define STORE_MODULE "polytope_store"

typedef struct {
  char *database;
  char *name;
} Tables;

/* Copies the names. The tables must be freed even if this fails. */
bool tables_name(Call *call, Tables *tables, const char *database, const char *name);
void tables_free(Tables *tables);

/* Does nothing if `*statement` is prepared already. */
bool tables_prepare(Call *call, const Tables *tables, const char *sql, sqlite3_stmt **statement);

/* The same for SQL that was built in pieces, which it frees. */
bool tables_prepare_built(Call *call, const Tables *tables, sqlite3_str *sql,
                          sqlite3_stmt **statement);

bool tables_create(Call *call, const Tables *tables);
bool tables_rename(Call *call, const Tables *tables, const char *name);
bool tables_drop(Call *call, const Tables *tables);
int tables_have_suffix(const char *suffix);

/* Fails unless the schema has a version that this code knows. `*query` keeps the statement. */
bool tables_check_version(Call *call, const Tables *tables, sqlite3_stmt **query);

/* Records the failure, if any, of a SQLite function that has just returned `code`. */
bool sql_check(Call *call, int code);

/* Whether there is another row. If not, the statement is reset, and the call may have failed. */
bool sql_next(Call *call, sqlite3_stmt *statement);

/* Runs a statement that gives no rows. */
bool sql_run(Call *call, sqlite3_stmt *statement);

#endif
