/* One polytope among its axes, as SVG. */
#ifndef MK_DRAW_PLOT_H
#define MK_DRAW_PLOT_H

#include "lattice/polytope.h"

/* Appends the document to the context's output, or fails. The ambient dimension is at most 3. */
void draw_plot(Arena *arena, const mk_polytope *polytope);

#endif
