/* The support function. */
#ifndef MK_OPS_SUPPORT_H
#define MK_OPS_SUPPORT_H

#include "lattice/polytope.h"

/* A vertex that maximizes direction . x on a polytope that is not empty. It climbs along edges from
 * the vertex `start`, so the answer for a nearby direction is a good start. The arena is scratch
 * space. On failure it gives some vertex all the same. */
uint32_t extreme_vertex(Arena *scratch, const mk_polytope *polytope, const Int *direction,
                        uint32_t start);

/* direction . vertex */
static inline Rational vertex_height(Arena *arena, const mk_polytope *polytope,
                                     const Int *direction, uint32_t vertex) {
  const Int *row = vertex_row(polytope, vertex);
  size_t columns = polytope->vertices->columns;
  return (Rational){vector_dot(arena, direction, row, columns), row[columns]};
}

#endif
