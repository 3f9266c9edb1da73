/* A hull that grows by one point at a time, in four dimensions or more.
 *
 * Facets are true ones throughout: a point on a facet's hyperplane joins that facet. Nothing is
 * triangulated, so a cube stays as small as it is. */
#ifndef MK_HULL_BOUNDARY_H
#define MK_HULL_BOUNDARY_H

#include "hull/facet.h"

typedef LIST(Facet *) FacetList;

typedef struct {
  uint32_t tag, facet, dropped;
} RidgeSlot;

typedef struct {
  FacetSpace space;
  FacetList facets; /* those that are gone too; they wait in `unused` to be made anew */
  FacetList unused;
  FacetList visible; /* removed by the latest insertion, and still unchanged */
  FacetList star;    /* the facets through the latest point */
  Meets meets;
  LIST(RidgeSlot) ridges;
  uint64_t work;
  bool is_degenerate; /* some point has joined a facet */
} Boundary;

/* Starts with a simplex, whose facets become the star. */
bool boundary_open(Boundary *boundary, Arena *arena, Cloud *cloud, const uint32_t *simplex);

/* Inserts a row that sees the given facet. */
bool boundary_insert(Boundary *boundary, uint32_t row, Facet *seen);

/* The lattice under a finished boundary. */
bool boundary_draft(const Boundary *boundary, Draft *draft);

#endif
