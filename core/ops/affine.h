/* Images under affine maps. */
#ifndef MK_OPS_AFFINE_H
#define MK_OPS_AFFINE_H

#include "lattice/polytope.h"

/* NULL on failure. */
mk_polytope *polytope_negate(mk_context *context, const mk_polytope *polytope);

#endif
