/* A lattice in the order in which an algorithm found its faces, and the way to the canonical order.
 */
#ifndef MK_LATTICE_DRAFT_H
#define MK_LATTICE_DRAFT_H

#include "lattice/polytope.h"

typedef struct {
  uint32_t start, count;
} Run;

/* The faces of one dimension. Subfaces are positions in the layer below. */
typedef struct {
  size_t count;
  const Run *runs;    /* each face's part of `subfaces`; unused for edges, which take two each */
  uint32_t *subfaces; /* overwritten by draft_finish */
  uint32_t *ids;      /* set by draft_finish: the id that each face got */
} DraftLayer;

/* The proper faces. A single point has its vertex in layer 0 all the same. */
typedef struct {
  int dim;
  const mk_matrix *points;
  const uint32_t *vertex_rows; /* the row of each vertex */
  mk_matrix
      *vertices; /* instead of those two: a row for each vertex, which draft_finish takes over */
  DraftLayer layers[MK_MAX_DIM];
} Draft;

mk_polytope *draft_finish(Arena *arena, Draft *draft);

/* Sorts ids in place. */
void sort_ids(uint32_t *ids, size_t count);

#endif
