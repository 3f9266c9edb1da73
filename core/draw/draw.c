/* The choice among the formats of a sum's picture. */
#include "draw/draw.h"

#include "base/ascii.h"
#include "base/output.h"

typedef struct {
  const char *name;
  void (*draw)(Arena *arena, const Scene *scene);
} Medium;

static const Medium media[] = {
    {"svg", draw_svg},
    {"html", draw_html},
};

static const Medium *medium_named(mk_context *context, const char *name) {
  for (size_t i = 0; i < sizeof media / sizeof media[0]; i++)
    if (equals_word(name, strlen(name), media[i].name)) return &media[i];
  context_fail(context, MK_INVALID, "unknown format '%s'; a picture is svg or html",
               excerpt(name, strlen(name)).text);
  return NULL;
}

mk_status mk_draw(mk_context *context, const mk_polytope *const *summands, size_t count,
                  const char *const *names, const char *title, const char *format,
                  mk_bytes *picture) {
  const Medium *medium = medium_named(context, format);
  Arena arena = arena_open(context);
  Scene scene = {0};
  output_start(context);
  if (medium && scene_open(&scene, &arena, summands, count, names, title))
    medium->draw(&arena, &scene);
  scene_close(&scene);
  arena_close(&arena);
  return output_finish(context, picture);
}
