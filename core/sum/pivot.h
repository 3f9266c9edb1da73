/* The geometric steps of the walk: finding a first facet of a face, and crossing a ridge of it. */
#ifndef MK_SUM_PIVOT_H
#define MK_SUM_PIVOT_H

#include "lattice/stars.h"
#include "sum/hyperplane.h"

typedef struct {
  Table *table;
  Hyperplane plane;
  const Stars *stars[2];
  const FaceLists *vertices[2]; /* fetched on first use, since generic sums never need them */
  uint32_t *rings[2];           /* see ring.h */
} Pivot;

/* Each takes a face of the sum with its chart, leaves `plane` spanning the facet that it returns,
 * and gives a meaningless pair on failure. */
Pair pivot_first_facet(Pivot *pivot, Pair face, const Chart *chart);
Pair pivot_cross(Pivot *pivot, Pair face, const Chart *chart, uint32_t facet, uint32_t ridge);

#endif
