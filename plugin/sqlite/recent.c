#include "recent.h"

#include <string.h>

#include "value.h"

enum { STATEMENT_KEY = -0x4d4b5231, ENTRY_COUNT = 4, LARGEST_REMEMBERED = 16 << 20 };

typedef struct {
  void *data;
  size_t size;
  mk_polytope *polytope; /* NULL in an unused entry */
  uint64_t last_use;
} Entry;

typedef struct {
  Entry entries[ENTRY_COUNT];
  uint64_t clock;
  Connection *recycling; /* set once the statement has shown that it repeats its work */
} Recent;

static void clear_entry(Entry *entry) {
  sqlite3_free(entry->data);
  mk_polytope_free(entry->polytope);
}

static void free_recent(void *pointer) {
  Recent *recent = pointer;
  for (int i = 0; i < ENTRY_COUNT; i++) clear_entry(&recent->entries[i]);
  if (recent->recycling) connection_stop_recycling(recent->recycling);
  sqlite3_free(recent);
}

static mk_polytope *recall(Recent *recent, mk_bytes bytes) {
  for (Entry *entry = recent->entries; entry < recent->entries + ENTRY_COUNT; entry++) {
    if (!entry->polytope || entry->size != bytes.size) continue;
    if (memcmp(entry->data, bytes.data, bytes.size) != 0) continue;
    entry->last_use = ++recent->clock;
    return mk_polytope_retain(entry->polytope);
  }
  return NULL;
}

static void remember(Recent *recent, mk_bytes bytes, const mk_polytope *polytope) {
  void *copy = bytes.size <= LARGEST_REMEMBERED ? sqlite3_malloc64(bytes.size) : NULL;
  if (!copy) return;
  memcpy(copy, bytes.data, bytes.size);
  Entry *oldest = recent->entries;
  for (Entry *entry = oldest + 1; entry < recent->entries + ENTRY_COUNT; entry++)
    if (entry->last_use < oldest->last_use) oldest = entry;
  clear_entry(oldest);
  *oldest = (Entry){copy, bytes.size, mk_polytope_retain(polytope), ++recent->clock};
}

bool recent_polytope(Call *call, sqlite3_value *value, mk_polytope **polytope) {
  mk_bytes bytes;
  if (!value_to_bytes(call, value, &bytes)) return false;
  Recent *recent = host_statement_state(call->sql, STATEMENT_KEY, sizeof *recent, free_recent);
  if (recent && !recent->recycling && recent->clock > ENTRY_COUNT)
    recent->recycling = connection_start_recycling(call->connection);
  *polytope = recent ? recall(recent, bytes) : NULL;
  if (*polytope) return true;
  if (!value_to_polytope(call, value, polytope)) return false;
  if (recent) remember(recent, bytes, *polytope);
  return true;
}
