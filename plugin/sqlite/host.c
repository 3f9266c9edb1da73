#include "host.h"

#include <stddef.h>
#include <string.h>

enum { FIRST_VERSION_WITH_IS_INTERRUPTED = 3041000 };

typedef int (*InterruptTest)(sqlite3 *db);

/* The tokenizer looks at the flag whenever it meets a space. A space alone makes no statement, so
 * the application's authoriser and trace hooks see nothing. */
static int probe_for_interrupt(sqlite3 *db) {
  sqlite3_stmt *none = NULL;
  int code = sqlite3_prepare_v2(db, " ", -1, &none, NULL);
  sqlite3_finalize(none);
  return code == SQLITE_INTERRUPT;
}

/* Only for hosts that have sqlite3_is_interrupted, which our headers may be too old to name. */
static InterruptTest newest_interrupt_test(void) {
#if SQLITE_VERSION_NUMBER >= 3041000
  return sqlite3_is_interrupted;
#elif SQLITE_VERSION_NUMBER >= 3040000 && !defined(SQLITE_CORE)
  /* Its slot comes right after the last one of 3.40. */
  InterruptTest test = NULL;
  size_t slot = offsetof(sqlite3_api_routines, value_encoding) + sizeof test;
  memcpy(&test, (const char *)sqlite3_api + slot, sizeof test);
  return test;
#else
  return probe_for_interrupt;
#endif
}

bool host_is_interrupted(sqlite3 *db) {
  if (sqlite3_libversion_number() < FIRST_VERSION_WITH_IS_INTERRUPTED)
    return probe_for_interrupt(db);
  return newest_interrupt_test()(db);
}

void *host_statement_state(sqlite3_context *sql, int key, size_t size, void (*release)(void *)) {
  void *state = sqlite3_get_auxdata(sql, key);
  if (state) return state;
  state = sqlite3_malloc64(size);
  if (!state) return NULL;
  sqlite3_set_auxdata(sql, key, memset(state, 0, size), release);
  return sqlite3_get_auxdata(sql, key); /* it may be freed already */
}
