/* The polygons of a polytope, as rings of vertices. */
#ifndef MK_LATTICE_OUTLINE_H
#define MK_LATTICE_OUTLINE_H

#include "lattice/polytope.h"

/* Ring i, read with face_list, belongs to the face first_face(polytope, 2) + i. It holds vertex
 * ids, starts at the least, and does not repeat it. */
typedef struct {
  uint32_t count; /* 0 below dimension 2 */
  FaceLists rings;
} Outlines;

/* The facets of a three-dimensional polytope run counter-clockwise seen from outside, and a polygon
 * does so in the first two axes on which it is not flat. In higher dimensions the direction is
 * arbitrary. */
bool polytope_outlines(Arena *arena, const mk_polytope *polytope, Outlines *outlines);

#endif
