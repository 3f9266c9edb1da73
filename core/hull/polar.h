/* A full-dimensional polytope from its inequalities and a point inside. */
#ifndef MK_HULL_POLAR_H
#define MK_HULL_POLAR_H

#include "lattice/draft.h"

/* Takes integer rows (a, b), for a . x <= b in `dim` >= 1 variables, and a homogeneous point that
 * meets them all strictly. Fills the draft, whose `vertices` the caller then owns. Fails if the set
 * is unbounded. */
bool polar_draft(Arena *arena, const Int *rows, size_t count, int dim, const Int *center,
                 Draft *draft);

#endif
