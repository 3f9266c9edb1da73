/* What identifies a sum in the cache. docs/cache.md gives the bytes, which can never change. */
#ifndef MK_SQLITE_CACHE_KEY_H
#define MK_SQLITE_CACHE_KEY_H

#include "../call.h"

/* The hash only finds an entry. It is the comparison of `summands` that makes it a hit. */
typedef struct {
  char *summands;
  size_t size;
  unsigned char hash[16];
  uint64_t seed;
} CacheKey;

/* Takes the stored forms of the summands, and sorts that array. */
bool cache_key_make(Call *call, mk_bytes *blobs, size_t count, CacheKey *key);
void cache_key_free(CacheKey *key);

/* Ties a sum to its key, which the BLOB's own checksum cannot do. */
int64_t cache_key_checksum(const CacheKey *key, mk_bytes sum);

#endif
