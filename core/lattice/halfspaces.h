/* The inequalities and equations of a polytope. */
#ifndef MK_LATTICE_HALFSPACES_H
#define MK_LATTICE_HALFSPACES_H

#include "lattice/stars.h"
#include "linear/span.h"

/* Adds the directions of a face, which is not the empty one, to a span of the ambient space. */
bool span_add_face(Span *span, const mk_polytope *polytope, uint32_t face);

/* An outward normal on the `axes` of the polytope's chart (NULL means the first ones), not in
 * lowest terms. NULL on failure. */
const Int *facet_normal(Arena *arena, const mk_polytope *polytope, const Stars *stars,
                        const int *axes, uint32_t facet);

/* As mk_inequalities and mk_equations. The normals of a flat polytope's facets are zero on the axes
 * outside its chart, which makes them unique. */
bool polytope_inequalities(mk_context *context, const mk_polytope *polytope, mk_matrix **normals,
                           mk_matrix **bounds);
bool polytope_equations(mk_context *context, const mk_polytope *polytope, mk_matrix **normals,
                        mk_matrix **bounds);

#endif
