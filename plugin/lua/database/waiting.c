/* Lets Ctrl-C cut short the wait for a lock. A busy handler of our own would be lost to
 * PRAGMA busy_timeout. But SQLite's handler adds up the sleeps that it asks of the VFS, so it gives
 * up at once if they are skipped. Each database has its own copy of the VFS for that. */
#include "binding.h"

static int sleep_unless_interrupted(sqlite3_vfs *vfs, int microseconds) {
  Database *database = (Database *)vfs;
  sqlite3_vfs *usual = database->usual_vfs;
  return interrupt_is_pending(database) ? 0 : usual->xSleep(usual, microseconds);
}

int open_impatiently(Database *database, const char *path, int flags) {
  sqlite3_vfs *usual = database->usual_vfs = sqlite3_vfs_find(NULL);
  if (!usual) return SQLITE_NOMEM;
  char name[40];
  database->vfs = *usual;
  database->vfs.xSleep = sleep_unless_interrupted;
  database->vfs.zName = sqlite3_snprintf(sizeof name, name, "minkowski-%p", (void *)database);
  int code = sqlite3_vfs_register(&database->vfs, false);
  if (code == SQLITE_OK) code = sqlite3_open_v2(path, &database->handle, flags, name);
  sqlite3_vfs_unregister(&database->vfs);
  /* ATTACH looks the connection's VFS up by name. */
  database->vfs.zName = usual->zName;
  return code;
}
