/* Tells faces that overlap from faces that leave a gap. */
#ifndef MK_IO_OVERLAP_H
#define MK_IO_OVERLAP_H

#include "io/seams.h"

/* The solid angle of a ring seen from the centre, in three dimensions; positive if it faces out. */
double ring_solid_angle(const Specimen *specimen, mk_faces ring);

/* Whether the edges that did not cancel form loops that are fans of positive triangles, and so
 * outline parts that are covered more than once. In space it adds up their solid angles. */
bool loops_are_surplus(Specimen *specimen, const EdgeList *edges, double *solid_angle);

#endif
