/* Figures as SVG elements. Pictures have no background, and suit light and dark pages alike. */
#ifndef MK_DRAW_PAINT_H
#define MK_DRAW_PAINT_H

#include "draw/camera.h"

/* The grey of text and axes, which has about the same contrast with white as with black. */
#define INK "#767c85"

/* Opens the document, in which text is centred. */
void paint_start(mk_context *context, int width, int height, const char *title);
void paint_end(mk_context *context);

/* The dimension of the faces whose colours a legend counts: the facets, or a segment itself. */
static inline int coloured_dim(const mk_polytope *polytope) { return polytope->dim == 3 ? 2 : 1; }

/* Faces take their colours from `origins`, by face id, or all from `origin` if that is NULL. */
void paint_figure(Arena *arena, const View *view, const Figure *figure, const int *origins,
                  int origin);

#endif
