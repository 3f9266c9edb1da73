#include "key.h"

#include <stdlib.h>
#include <string.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

enum { LENGTH_BYTES = 4 };

static int compare_blobs(const void *left, const void *right) {
  const mk_bytes *a = left;
  const mk_bytes *b = right;
  if (a->size != b->size) return a->size < b->size ? -1 : 1;
  return memcmp(a->data, b->data, a->size);
}

bool cache_key_make(Call *call, mk_bytes *blobs, size_t count, CacheKey *key) {
  qsort(blobs, count, sizeof *blobs, compare_blobs);
  *key = (CacheKey){0};
  for (size_t i = 0; i < count; i++) key->size += LENGTH_BYTES + blobs[i].size;
  key->summands = sqlite3_malloc64(key->size);
  if (!key->summands) return call_out_of_memory(call);
  unsigned char *at = (unsigned char *)key->summands;
  for (size_t i = 0; i < count; i++) {
    for (int byte = 0; byte < LENGTH_BYTES; byte++)
      *at++ = (unsigned char)(blobs[i].size >> 8 * byte);
    memcpy(at, blobs[i].data, blobs[i].size);
    at += blobs[i].size;
  }
  XXH128_hash_t hash = XXH3_128bits(key->summands, key->size);
  XXH128_canonical_t canonical;
  XXH128_canonicalFromHash(&canonical, hash);
  memcpy(key->hash, canonical.digest, sizeof key->hash);
  key->seed = hash.low64;
  return true;
}

void cache_key_free(CacheKey *key) { sqlite3_free(key->summands); }

int64_t cache_key_checksum(const CacheKey *key, mk_bytes sum) {
  return (int64_t)XXH3_64bits_withSeed(sum.data, sum.size, key->seed);
}
