/* Directions that are well spread over a sphere. They define `ball`, so they must never change. */
#ifndef MK_OPS_SPREAD_H
#define MK_OPS_SPREAD_H

#include "number/fixed.h"

/* `count` vectors of `dim` entries, each of length 1 up to rounding. They surround the origin, so
 * count > dim; a line has two. NULL on failure. */
Fixed *spread_directions(Arena *arena, int dim, size_t count);

#endif
