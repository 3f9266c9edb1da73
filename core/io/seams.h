/* Directed edges that cancel in pairs. Faces that all run one way cover a closed surface evenly
 * exactly when nothing is left of their edges; what is left outlines a gap or an overlap. */
#ifndef MK_IO_SEAMS_H
#define MK_IO_SEAMS_H

#include "io/specimen.h"

typedef struct {
  uint32_t from, to;
} Edge;

typedef LIST(Edge) EdgeList;

/* The edges form closed paths, in two or three dimensions. Cancels those that run against each
 * other, in whole or in part and up to the threshold, and leaves the rest in the list. */
bool seams_close(Specimen *specimen, EdgeList *edges);

#endif
