/* A facet of a growing hull in four dimensions or more, and the test of a point against it. */
#ifndef MK_HULL_FACET_H
#define MK_HULL_FACET_H

#include "hull/cloud.h"
#include "hull/meets.h"

typedef struct Facet Facet;

/* Points are numbered in the order of their insertion, so a list stays ascending as it grows. It
 * holds every inserted point on the hyperplane, also those that have stopped being vertices. */
struct Facet {
  uint32_t *points;
  Facet **neighbours;
  uint32_t point_count, point_capacity, neighbour_count, neighbour_capacity;
  uint32_t visit;
  int side;         /* of the point that was being inserted at that visit */
  uint32_t outside; /* a list of rows that see this facet, the farthest first */
  bool is_gone;
  bool is_flipped; /* its first `dim` points give the inward normal */
  double greatest_height;
  /* `dim` coefficients and a constant, whose product with a homogeneous row is positive outside.
   * NULL until it is needed, if the first `dim` points span the hyperplane. */
  const Int *exact;
  double grain, bound, offset;
  double normal[];
};

/* What facets need to know of their hull. */
typedef struct {
  Cloud *cloud;
  Arena *arena;
  IndexList rows; /* of each inserted point */
} FacetSpace;

static inline PointSet facet_points(const Facet *facet) {
  return (PointSet){facet->points, facet->point_count};
}

/* Sets the hyperplane through the facet's `dim` points, with the row `inside` strictly below. */
bool facet_span(FacetSpace *space, Facet *facet, uint32_t inside);

/* Sets the hyperplane through the ridge of two facets and a row that sees only the first. */
bool facet_combine(FacetSpace *space, Facet *facet, Facet *seen, Facet *unseen, uint32_t row);

int facet_exact_side(FacetSpace *space, Facet *facet, uint32_t row);

static inline double facet_height(const Cloud *cloud, const Facet *facet, uint32_t row) {
  return float_dot(facet->normal, frame_point(&cloud->frame, row), cloud->dim) - facet->offset;
}

/* Positive if the row is strictly outside. */
static inline int facet_side(FacetSpace *space, Facet *facet, uint32_t row) {
  double height = facet_height(space->cloud, facet, row);
  if (LIKELY(fabs(height) > facet->bound)) return height > 0 ? 1 : -1;
  return facet_exact_side(space, facet, row);
}

#endif
