/* Exact convex hulls, with true faces and the whole lattice. */
#ifndef MK_HULL_HULL_H
#define MK_HULL_HULL_H

#include "lattice/polytope.h"

/* The hull of one point or more. NULL on failure. */
mk_polytope *hull_of(mk_context *context, const mk_matrix *points);

#endif
