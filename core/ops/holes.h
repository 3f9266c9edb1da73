/* The holes of a polytope inscribed in the unit sphere: the caps that its facets cut off. */
#ifndef MK_OPS_HOLES_H
#define MK_OPS_HOLES_H

#include "lattice/polytope.h"
#include "number/fixed.h"

/* Writes the vertices of a full-dimensional polytope, each moved towards the deepest holes beside
 * it by up to `step` of the way. Returns the depth of the deepest hole, 1 less the inradius. Balls
 * are defined by these very bits. The arena is scratch space. */
Fixed approach_holes(Arena *arena, const mk_polytope *polytope, Fixed step, Fixed *directions);

#endif
