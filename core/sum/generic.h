/* Foresees that a sum of many segments has too many faces. */
#ifndef MK_SUM_GENERIC_H
#define MK_SUM_GENERIC_H

#include "lattice/polytope.h"

/* Fails if some of the summands are segments in general position whose sum is past the limit on
 * faces. Passing proves nothing. */
bool allow_segments(mk_context *context, const mk_polytope *const *summands, size_t count);

#endif
