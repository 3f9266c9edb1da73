/* Poses as SQLite 3.30.1 and prints the named extension's refusal. The table's other entries are
 * NULL, so an extension that went further would crash. */
#define SQLITE_CORE
#include <dlfcn.h>
#include <sqlite3ext.h>
#include <stdio.h>

static int old_number(void) { return 3030001; }

static const char *old_version(void) { return "3.30.1"; }

int main(int count, char **arguments) {
  static const sqlite3_api_routines api = {
      .libversion_number = old_number, .libversion = old_version, .mprintf = sqlite3_mprintf};
  void *extension = count == 2 ? dlopen(arguments[1], RTLD_NOW) : NULL;
  if (!extension) return 2;
  sqlite3_loadext_entry init = (sqlite3_loadext_entry)dlsym(extension, "sqlite3_minkowski_init");
  char *error = NULL;
  if (!init || init(NULL, NULL, &api) != SQLITE_ERROR) return 1;
  if (init(NULL, &error, &api) != SQLITE_ERROR || !error) return 1;
  puts(error);
  sqlite3_free(error);
  return 0;
}
