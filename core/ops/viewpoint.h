/* A polytope seen from a point inside it, in the chart of its affine hull.
 *
 * Each facet has a pole g, for which its inequality is g . (x - center) <= 1. The poles are the
 * vertices of the polar, and neighbouring facets are its edges. So a climb from neighbour to
 * neighbour finds the greatest g . (x - center), and with it the facet that decides about x. */
#ifndef MK_OPS_VIEWPOINT_H
#define MK_OPS_VIEWPOINT_H

#include "lattice/halfspaces.h"

/* Numerators on the axes of the chart, then their denominator. */
typedef Int ChartRow[MK_MAX_DIM + 1];

typedef struct {
  const mk_polytope *polytope;
  const Stars *stars;
  Span directions; /* of a flat polytope only */
  int axes[MK_MAX_DIM];
  ChartRow center;
} Viewpoint;

/* The polytope is not empty. The center is that of a simplex of its vertices. */
bool viewpoint_open(Viewpoint *view, Arena *arena, const mk_polytope *polytope);

/* Whether a homogeneous point is on the affine hull. */
bool viewpoint_spans(Arena *scratch, const Viewpoint *view, const Int *point);

/* point - center, times the center's denominator. Poles are divided by the same. */
void viewpoint_offset(Arena *arena, const Viewpoint *view, const Int *point, Int *offset);

/* Returns false on failure, and if the center is not strictly inside the facet. */
bool viewpoint_pole(Arena *arena, const Viewpoint *view, uint32_t facet, Int *pole);

/* The other facet on a ridge. */
static inline uint32_t facet_across(const Stars *stars, uint32_t facet, uint32_t ridge) {
  mk_faces facets = face_list(&stars->superfaces, ridge);
  return facets.ids[facets.ids[0] == facet ? facets.count - 1 : 0];
}

/* Whether the offset is within every facet, by an exact climb that works out only the poles on its
 * way. It starts at `*facet`, and leaves there where it ended. */
bool viewpoint_walk(Arena *scratch, const Viewpoint *view, const Int *offset, uint32_t *facet);

#endif
