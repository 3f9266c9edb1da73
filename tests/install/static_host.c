/* Prints the answer to a query, with the extension linked in. */
#include <minkowski-sqlite.h>
#include <stdio.h>

int main(int count, char **arguments) {
  sqlite3 *db = NULL;
  sqlite3_stmt *query = NULL;
  if (count != 2) return 2;
  sqlite3_auto_extension((void (*)(void))sqlite3_minkowski_init);
  if (sqlite3_open(":memory:", &db) != SQLITE_OK ||
      sqlite3_prepare_v2(db, arguments[1], -1, &query, NULL) != SQLITE_OK ||
      sqlite3_step(query) != SQLITE_ROW) {
    puts(sqlite3_errmsg(db));
    return 1;
  }
  puts((const char *)sqlite3_column_text(query, 0));
  sqlite3_finalize(query);
  return sqlite3_close(db);
}
