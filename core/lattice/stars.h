/* The lattice seen from below: the immediate superfaces of each face, each with a witness.
 *
 * A hyperplane through a face supports the polytope exactly when none of these superfaces crosses
 * it. One vertex of the superface outside the face decides that: its witness. */
#ifndef MK_LATTICE_STARS_H
#define MK_LATTICE_STARS_H

#include "lattice/polytope.h"

typedef struct {
  FaceLists superfaces;
  uint32_t *witnesses; /* a vertex id beside each entry of superfaces.ids */
  uint32_t *anchors;   /* the least vertex of each face */
  uint32_t *apexes;    /* the witness of each face over its first subface */
} Stars;

/* Built on first use. NULL on failure. */
const Stars *polytope_stars(mk_context *context, const mk_polytope *polytope);

/* Where `superface` stands in superfaces.ids among those of `face`. If it is none of them, the
 * result is one of theirs all the same. The face is not the polytope itself. */
static inline uint32_t stars_find(const Stars *stars, uint32_t face, uint32_t superface) {
  uint32_t low = stars->superfaces.starts[face];
  for (uint32_t count = stars->superfaces.starts[face + 1] - low; count > 1;) {
    uint32_t half = count / 2;
    low += stars->superfaces.ids[low + half] <= superface ? half : 0;
    count -= half;
  }
  return low;
}

/* Writes `dim` vertices that span a face of that dimension together with its anchor. */
static inline void stars_basis(const Stars *stars, const mk_polytope *polytope, uint32_t face,
                               int dim, uint32_t *vertices) {
  for (int i = 0; i < dim; i++) {
    vertices[i] = stars->apexes[face];
    face = subfaces_of(polytope, face).ids[0];
  }
}

#endif
