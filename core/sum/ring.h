/* The superfaces of a face three dimensions below its polytope, such as the edges at a vertex in
 * space, form a ring. Around it the angle of rotation rises and falls once, so its peak can be
 * found by bisection instead of looking at every witness. */
#ifndef MK_SUM_RING_H
#define MK_SUM_RING_H

#include "sum/pivot.h"

enum { SHORTEST_RING = 32, RING_SHORTLIST = 3 };

/* Needs the plane to span the facet that is left, and leaves it so. Writes the positions, among the
 * superfaces, of the witness that turns furthest and of its two neighbours. */
bool ring_shortlist(Pivot *pivot, int side, uint32_t face, uint32_t *shortlist);

#endif
