/* The shortest vector between two polytopes, found without their sum. */
#ifndef MK_OPS_GAP_H
#define MK_OPS_GAP_H

#include "lattice/polytope.h"

/* From `a` to `b`, neither empty, as a homogeneous row in the arena. NULL on failure. */
const Int *shortest_gap(Arena *arena, const mk_polytope *a, const mk_polytope *b);

/* False on failure too. */
bool polytopes_intersect(Arena *arena, const mk_polytope *a, const mk_polytope *b);

#endif
