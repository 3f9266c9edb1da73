/* What the pictures of a face lattice share: the limit on its size, its labels, and its order. */
#ifndef MK_DRAW_DIAGRAM_H
#define MK_DRAW_DIAGRAM_H

#include "lattice/polytope.h"

typedef struct {
  mk_context *context;
  const mk_polytope *polytope;
  const FaceLists *vertices;
  bool shows_sets; /* labels are sets of vertices, and otherwise ids */
  uint32_t *order; /* the faces by layer, as their ids are, and in each from left to right */
  uint32_t *place; /* of each face in its layer */
} Diagram;

/* Fails on a lattice that is too large to read. */
bool diagram_open(Diagram *diagram, Arena *arena, const mk_polytope *polytope);

/* Fills `order` and `place` so that few lines cross. */
bool diagram_arrange(Diagram *diagram, Arena *arena);

/* No label needs escaping, in XML or in DOT. */
typedef struct {
  char text[200];
  int columns;
} FaceLabel;

FaceLabel diagram_label(const Diagram *diagram, uint32_t face);

/* Says what the labels are. */
const char *diagram_caption(const Diagram *diagram);

#endif
