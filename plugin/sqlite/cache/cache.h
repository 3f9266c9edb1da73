/* The cache as the function sees it: it may have a sum, and may take one. Trouble with the database
 * is a failure only if it is an interrupt, lack of memory, or the end of the caller's transaction.
 */
#ifndef MK_SQLITE_CACHE_CACHE_H
#define MK_SQLITE_CACHE_CACHE_H

#include "table.h"

#define CACHE_FUNCTION "minkowski_sum_cached"

/* A good entry becomes the call's result. */
bool cache_recall(Call *call, const CacheKey *key, Finding *finding);

/* `finding` is what cache_recall gave. */
bool cache_remember(Call *call, const CacheKey *key, Finding finding, mk_bytes sum);

#endif
