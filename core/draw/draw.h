/* The formats of mk_draw. Each appends a whole document to the context's output, or fails. */
#ifndef MK_DRAW_DRAW_H
#define MK_DRAW_DRAW_H

#include "draw/scene.h"

void draw_svg(Arena *arena, const Scene *scene);
void draw_html(Arena *arena, const Scene *scene);

#endif
