/* minkowski_sum_cached(a, b, ...). A hit on stored summands builds no lattice. */
#include <string.h>

#include "../callers.h"
#include "../families.h"
#include "../recent.h"
#include "../result.h"
#include "../scalar.h"
#include "cache.h"

/* By argument. An entry of `polytopes` or `copies` is NULL until it is needed. */
typedef struct {
  const Arguments *arguments;
  size_t count;
  mk_polytope **polytopes;
  char **copies;
  mk_bytes *blobs;
} Summands;

static void *zeroed(size_t size) {
  void *block = sqlite3_malloc64(size);
  return block ? memset(block, 0, size) : NULL;
}

static bool open_summand(Call *call, Summands *summands, size_t i) {
  call->argument = (int)i + 1;
  return summands->polytopes[i] ||
         recent_polytope(call, summands->arguments->values[i], &summands->polytopes[i]);
}

/* A BLOB needs no check here: a damaged one matches no entry, and fails when it is opened. */
static bool find_stored_form(Call *call, Summands *summands, size_t i) {
  mk_bytes *blob = &summands->blobs[i];
  *blob = summands->arguments->at[i].bytes;
  if (mk_is_blob(blob->data, blob->size)) return true;
  if (!open_summand(call, summands, i) ||
      !call_check(call, mk_blob(call->context, summands->polytopes[i], blob)))
    return false;
  summands->copies[i] = sqlite3_malloc64(blob->size);
  if (!summands->copies[i]) return call_out_of_memory(call);
  blob->data = memcpy(summands->copies[i], blob->data, blob->size);
  return true;
}

static bool compute(Call *call, Summands *summands, mk_bytes *blob) {
  for (size_t i = 0; i < summands->count; i++)
    if (!open_summand(call, summands, i)) return false;
  call->argument = 0;
  mk_polytope *sum = NULL;
  bool ok = call_check(call, mk_sum(call->context, (const mk_polytope *const *)summands->polytopes,
                                    summands->count, MK_AUTO, &sum)) &&
            call_check(call, mk_blob(call->context, sum, blob));
  mk_polytope_free(sum);
  return ok;
}

static bool recall_or_compute(Call *call, Summands *summands) {
  for (size_t i = 0; i < summands->count; i++)
    if (!find_stored_form(call, summands, i)) return false;
  call->argument = 0;
  CacheKey key;
  Finding finding = NO_ENTRY;
  mk_bytes sum;
  bool ok = cache_key_make(call, summands->blobs, summands->count, &key) &&
            cache_recall(call, &key, &finding);
  if (ok && finding != GOOD_ENTRY)
    ok = compute(call, summands, &sum) && cache_remember(call, &key, finding, sum) &&
         result_blob(call, sum);
  cache_key_free(&key);
  return ok;
}

static bool sum_cached(Call *call, const Arguments *arguments, Detail detail) {
  (void)detail;
  size_t count = (size_t)arguments->count;
  Summands summands = {arguments, count, zeroed(count * sizeof(mk_polytope *)),
                       zeroed(count * sizeof(char *)), zeroed(count * sizeof(mk_bytes))};
  bool allocated = summands.polytopes && summands.copies && summands.blobs;
  bool ok = allocated ? recall_or_compute(call, &summands) : call_out_of_memory(call);
  for (size_t i = 0; allocated && i < count; i++) {
    mk_polytope_free(summands.polytopes[i]);
    sqlite3_free(summands.copies[i]);
  }
  sqlite3_free(summands.polytopes);
  sqlite3_free(summands.copies);
  sqlite3_free(summands.blobs);
  return ok;
}

int register_cache(Connection *connection) {
  static const Scalar function = {CACHE_FUNCTION, "b+", sum_cached, {0}};
  return scalar_register(connection, &function, DIRECT_FUNCTION);
}
