#include "row_sources.h"

#include <string.h>

/* A larger polytope is remembered only until the next one is loaded. */
enum { LARGEST_KEPT = 16 << 20 };

void source_release(SharedSource *shared) {
  if (!shared || --shared->owners > 0) return;
  mk_polytope_free(shared->source.polytope);
  mk_matrix_free(shared->source.normals);
  mk_matrix_free(shared->source.bounds);
  mk_parts_free(shared->source.parts);
  for (int i = 0; i < shared->count; i++) sqlite3_value_free(shared->arguments[i]);
  sqlite3_free(shared);
}

static void forget(SharedSource **entry) {
  source_release(*entry);
  *entry = NULL;
}

void sources_forget(RecentSources *recent) {
  for (int i = 0; i < REMEMBERED_SOURCES; i++) forget(&recent->entries[i]);
}

static const void *content(sqlite3_value *value, int type) {
  return type == SQLITE_TEXT ? sqlite3_value_text(value) : sqlite3_value_blob(value);
}

static bool same_value(sqlite3_value *a, sqlite3_value *b) {
  int type = sqlite3_value_type(a);
  if (type != sqlite3_value_type(b)) return false;
  if (type == SQLITE_INTEGER) return sqlite3_value_int64(a) == sqlite3_value_int64(b);
  if (type == SQLITE_FLOAT) return sqlite3_value_double(a) == sqlite3_value_double(b);
  const void *a_data = content(a, type);
  const void *b_data = content(b, type);
  int size = sqlite3_value_bytes(a);
  return a_data && b_data && size == sqlite3_value_bytes(b) &&
         memcmp(a_data, b_data, (size_t)size) == 0;
}

static bool has_arguments(const SharedSource *shared, sqlite3_value **values, int count) {
  if (!shared || shared->count != count) return false;
  for (int i = 0; i < count; i++)
    if (!same_value(shared->arguments[i], values[i])) return false;
  return true;
}

static SharedSource *load(Call *call, const RowFunction *function, sqlite3_value **values,
                          int count) {
  SharedSource *shared = sqlite3_malloc64(sizeof *shared + (size_t)count * sizeof(sqlite3_value *));
  if (!shared) {
    call_out_of_memory(call);
    return NULL;
  }
  *shared = (SharedSource){.owners = 1};
  bool ok = true;
  while (ok && shared->count < count) {
    sqlite3_value *copy = sqlite3_value_dup(values[shared->count]);
    shared->arguments[shared->count++] = copy;
    ok = copy || call_out_of_memory(call);
  }
  if (ok && function->load(call, shared->arguments, count, &shared->source)) return shared;
  source_release(shared);
  return NULL;
}

static bool is_large(const SharedSource *shared) {
  if (!shared) return false;
  const Source *source = &shared->source;
  return (source->polytope ? mk_polytope_memory(source->polytope) : source->input.size) >
         LARGEST_KEPT;
}

SharedSource *sources_get(Call *call, RecentSources *recent, const RowFunction *function,
                          sqlite3_value **values, int count) {
  SharedSource **entries = recent->entries;
  int place = 0;
  while (place < REMEMBERED_SOURCES && !has_arguments(entries[place], values, count)) place++;
  if (place == REMEMBERED_SOURCES) {
    place--;
    for (int i = 0; i < REMEMBERED_SOURCES; i++)
      if (i == place || is_large(entries[i])) forget(&entries[i]);
    entries[place] = load(call, function, values, count);
  }
  SharedSource *shared = entries[place];
  if (!shared) return NULL;
  for (; place > 0; place--) entries[place] = entries[place - 1];
  entries[0] = shared;
  shared->owners++;
  return shared;
}
