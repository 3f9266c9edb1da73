/* Minkowski sums of any number of summands. */
#ifndef MK_SUM_SUM_H
#define MK_SUM_SUM_H

#include "lattice/polytope.h"

/* As mk_decompose, but `parts` may be NULL. Returns NULL on failure. */
mk_polytope *sum_of(mk_context *context, const mk_polytope *const *summands, size_t count,
                    mk_method method, mk_parts **parts);

#endif
