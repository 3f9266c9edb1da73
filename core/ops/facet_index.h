/* The poles of all facets, exactly and as doubles, for a polytope that is asked about many points.
 */
#ifndef MK_OPS_FACET_INDEX_H
#define MK_OPS_FACET_INDEX_H

#include "ops/viewpoint.h"

/* Facets are numbered from 0 here. */
typedef struct {
  Viewpoint view;
  int dim;
  uint32_t count;
  Int *poles;                /* dim + 1 entries each */
  double *floats;            /* dim entries each, none above 1 in size */
  int exponents[MK_MAX_DIM]; /* an axis of `floats` was divided by 2 to this power */
  FaceLists neighbours;
  uint32_t stride; /* a climb starts at the best of the facets this far apart */
} FacetIndex;

/* Built on first use, for a polytope of dimension 1 or more. NULL on failure. */
const FacetIndex *polytope_facet_index(mk_context *context, const mk_polytope *polytope);

/* Whether an offset from the index's viewpoint is within every facet. */
bool facet_index_holds(Arena *scratch, const FacetIndex *index, const Int *offset);

#endif
