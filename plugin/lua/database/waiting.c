/* Lets Ctrl-C cut short the wait for a lock. A busy handler of our own would be lost to
 * PRAGMA busy_timeout. But SQLite's handler adds up the sleeps that it asks of the VFS, so it gives
 * up at once if they are skipped. */
#include "binding.h"

#include <pthread.h>

#define VFS_NAME "minkowski"

static sqlite3_vfs *usual_vfs, impatient_vfs;
static _Thread_local Database *at_work;

static int sleep_unless_interrupted(sqlite3_vfs *vfs, int microseconds) {
  (void)vfs;
  return at_work && interrupt_is_pending(at_work) ? 0 : usual_vfs->xSleep(usual_vfs, microseconds);
}

static void register_vfs(void) {
  usual_vfs = sqlite3_vfs_find(NULL);
  if (!usual_vfs) return;
  impatient_vfs = *usual_vfs;
  impatient_vfs.zName = VFS_NAME;
  impatient_vfs.xSleep = sleep_unless_interrupted;
  if (sqlite3_vfs_register(&impatient_vfs, false) != SQLITE_OK) usual_vfs = NULL;
}

/* libsqlite3 may outlive this module. */
__attribute__((destructor)) static void unregister_vfs(void) {
  if (usual_vfs) sqlite3_vfs_unregister(&impatient_vfs);
}

const char *waiting_vfs(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, register_vfs);
  return usual_vfs ? VFS_NAME : NULL;
}

void waiting_watch(Database *database) { at_work = database; }
