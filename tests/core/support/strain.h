/* Points that are degenerate up to one unit, at sizes where doubles cannot tell. They are the same
 * under every compiler. */
#ifndef MK_TESTS_STRAIN_H
#define MK_TESTS_STRAIN_H

#include "harness.h"

/* Small integer points, with many on one line or plane. */
typedef enum { GRID, PARABOLOID, CONE } Figure;

/* The linear map that enlarges them. SHEARED has determinant 1, so volumes stay a few units. */
typedef enum { ALIGNED, SKEWED, SHEARED, MAP_KINDS } MapKind;

typedef struct {
  int dim;
  Figure figure;
  MapKind map;
  int bits;       /* of the map's entries */
  uint64_t seed;  /* of the map: samples that share it have parallel edges */
  bool nudged;    /* some coordinates then move by one unit */
  bool unrelated; /* or by less, with another denominator for each point */
  int distance;   /* bits of a move away from the origin */
  int tens[2];    /* the even and the odd axes are last scaled by these powers of ten */
} Strain;

/* The result is kept. */
mk_matrix *strained_points(Strain strain, int count);

#endif
