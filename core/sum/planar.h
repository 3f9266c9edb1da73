/* The sum in the plane. */
#ifndef MK_SUM_PLANAR_H
#define MK_SUM_PLANAR_H

#include "sum/hyperplane.h"

/* Finds the edges of a two-dimensional node whose components are polygons or segments. */
bool planar_expand(Table *table, Hyperplane *plane, const Chart *chart, uint32_t node);

#endif
