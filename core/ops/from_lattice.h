/* Polytopes from a claimed face lattice, which is checked against the hull of its vertices. */
#ifndef MK_OPS_FROM_LATTICE_H
#define MK_OPS_FROM_LATTICE_H

#include "lattice/polytope.h"

/* As the arguments of mk_from_lattice. */
typedef struct {
  const int64_t *members;
  const size_t *starts;
  size_t count;
} ClaimedFaces;

/* NULL on failure. */
mk_polytope *polytope_from_lattice(mk_context *context, const mk_matrix *vertices,
                                   ClaimedFaces faces);

#endif
