/* Whether the faces of a shape lie on the boundary of its hull, in three dimensions or more. */
#ifndef MK_IO_DEPTH_H
#define MK_IO_DEPTH_H

#include "io/specimen.h"

/* Refuses the specimen if a ring lies deeper than the threshold. Otherwise, and if the specimen is
 * exact, `normals` gets for each ring the outward normal of a facet that holds it. */
bool depth_check(Specimen *specimen, const Int **normals);

/* Twice the vector area of a ring, in two or three dimensions. */
void ring_area(const Specimen *specimen, mk_faces ring, double area[3]);

#endif
