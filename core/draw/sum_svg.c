/* The summands beside their sum, as SVG. */
#include "draw/draw.h"
#include "draw/markup.h"

void draw_svg(Arena *arena, const Scene *scene) {
  markup(arena->context, "<svg xmlns=\"http://www.w3.org/2000/svg\"><title>%t</title></svg>\n",
         scene->title ? scene->title : "");
}
