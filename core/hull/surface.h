/* The triangulated boundary of a hull in three dimensions. */
#ifndef MK_HULL_SURFACE_H
#define MK_HULL_SURFACE_H

#include "hull/cloud.h"

/* Corners run counter-clockwise seen from outside. Side i goes from corner i to the next, and is
 * named 4 * triangle + i. */
typedef struct {
  double normal[3], offset, bound;
  double greatest_height; /* of the points outside */
  uint32_t corners[3];    /* corners[0] is NONE once the triangle is gone */
  uint32_t twins[3];      /* the same sides, as the neighbours name them */
  uint32_t outside;       /* a list of points that see this triangle, the farthest first */
  uint32_t visit;
} Triangle;

typedef struct {
  Cloud *cloud;
  LIST(Triangle) triangles;
} Surface;

static inline uint32_t next_of_three(uint32_t i) { return i == 2 ? 0 : i + 1; }

static inline double triangle_height(const Triangle *triangle, const double *point) {
  return float_dot(triangle->normal, point, 3) - triangle->offset;
}

/* Positive if the point is strictly outside the triangle's plane. */
ALWAYS_INLINE int triangle_side(Cloud *cloud, const Triangle *triangle, uint32_t point) {
  double height = triangle_height(triangle, cloud->frame.coordinates + 3 * (size_t)point);
  if (LIKELY(fabs(height) > triangle->bound)) return height > 0 ? 1 : -1;
  return cloud_exact_side(cloud, triangle->corners, point, triangle->bound);
}

/* Neighbours may be coplanar, and a corner need not be a vertex of the hull. */
bool surface_build(Surface *surface, Arena *arena);

#endif
