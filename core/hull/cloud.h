/* The input of a hull, seen in the chart of its affine hull, where it is full-dimensional. */
#ifndef MK_HULL_CLOUD_H
#define MK_HULL_CLOUD_H

#include "lattice/draft.h"
#include "linear/filter.h"

typedef struct {
  Arena *arena;
  Arena scratch; /* for exact signs; rewound after each */
  const mk_matrix *points;
  uint32_t count;
  int dim;
  int axes[MK_MAX_DIM];
  uint32_t simplex[MK_MAX_DIM + 1]; /* dim + 1 affinely independent points */
  Frame frame;
  const uint32_t *rows; /* of each point, once cloud_gather has renumbered them */
  double grain;
} Cloud;

/* Close the cloud even if this fails. */
bool cloud_open(Cloud *cloud, Arena *arena, const mk_matrix *points);
void cloud_close(Cloud *cloud);

/* Renumbers the points of a large cloud in three dimensions, so that neighbours in space are
 * neighbours in memory. */
bool cloud_gather(Cloud *cloud);

static inline uint32_t cloud_row(const Cloud *cloud, uint32_t point) {
  return cloud->rows ? cloud->rows[point] : point;
}

/* Finds the first affinely independent points among `count` candidates, of which there are enough.
 */
bool cloud_find_simplex(Cloud *cloud, const uint32_t *candidates, size_t count, uint32_t *simplex);

/* The n with n . (p - corners[0]) = det(corners[i] - corners[0] ..., p - corners[0]), up to a
 * positive factor, from `dim` corners. It lives in the scratch arena. NULL on failure. */
Int *cloud_exact_normal(Cloud *cloud, const uint32_t *corners);

/* The sign of that determinant, for when the filter came out within `bound` of zero. */
int cloud_exact_side(Cloud *cloud, const uint32_t *corners, uint32_t point, double bound);

/* Each fills a draft for clouds of its dimension. */
bool polygon_hull(Cloud *cloud, Draft *draft);
bool polyhedron_hull(Cloud *cloud, Draft *draft);
bool general_hull(Cloud *cloud, Draft *draft);

/* Another way in any dimension. It gives up, without failing, at more facets than points. */
bool carve_hull(Cloud *cloud, Draft *draft);

#endif
