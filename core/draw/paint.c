#include "draw/paint.h"

#include "draw/markup.h"

#include <math.h>

/* Past these, dots and hidden edges would clutter a figure, and its edges are drawn thin. */
enum { MOST_DOTS = 40, MOST_PLAIN_EDGES = 48, MOST_BOLD_EDGES = 400 };

typedef struct {
  mk_context *context;
  const View *view;
  const Figure *figure;
  const int *origins;
  int origin;
} Brush;

void paint_start(mk_context *context, int width, int height, const char *title) {
  markup(context,
         "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
         "viewBox=\"0 0 %d %d\" role=\"img\" font-family=\"sans-serif\" font-size=\"14\" "
         "text-anchor=\"middle\" fill=\"" INK "\" stroke-linejoin=\"round\" "
         "stroke-linecap=\"round\">\n<title>%t</title>\n",
         width, height, width, height, title);
}

void paint_end(mk_context *context) { markup(context, "</svg>\n"); }

static int origin_of(const Brush *brush, uint32_t face) {
  return brush->origins ? brush->origins[face] : brush->origin;
}

static Pixel pixel_of(const Brush *brush, uint32_t vertex) {
  return view_pixel(brush->view, brush->figure->vertices[vertex]);
}

/* Moves a colour some percent of the way to white, or to black if that is negative. */
static uint32_t lighten(uint32_t colour, int percent) {
  uint32_t result = 0;
  for (int shift = 0; shift < 24; shift += 8) {
    int level = (int)(colour >> shift & 0xff);
    result |= (uint32_t)(level + (percent > 0 ? 0xff - level : level) * percent / 100) << shift;
  }
  return result;
}

/* The lamp is above the viewer's left shoulder. Shades stay close enough to tell colours apart. */
static uint32_t shade(const Camera *camera, uint32_t colour, Spot normal) {
  double light = 4 * spot_dot(camera->eye, normal) + 5 * spot_dot(camera->up, normal) -
                 3 * spot_dot(camera->right, normal);
  return lighten(colour, (int)lround(5 * light) - 6);
}

/* Leaves the tag open. The classes let a style sheet pick faces by their origin. */
static void open_face(const Brush *brush, const char *tag, const char *kind, uint32_t face) {
  int origin = origin_of(brush, face);
  markup(brush->context, "<%s class=\"%s", tag, kind);
  if (brush->origins) markup(brush->context, origin < 0 ? " mixed" : " from-%d", origin + 1);
  markup(brush->context, "\"");
}

static void open_polygon(const Brush *brush, const char *kind, uint32_t index) {
  mk_faces ring = face_list(&brush->figure->outlines.rings, index);
  open_face(brush, "polygon", kind, first_face(brush->figure->polytope, 2) + index);
  for (size_t i = 0; i < ring.count && context_ok(brush->context); i++) {
    Pixel pixel = pixel_of(brush, ring.ids[i]);
    markup(brush->context, "%s%f,%f", i ? " " : " points=\"", pixel.x, pixel.y);
  }
  markup(brush->context, "\"");
}

static void paint_edge(const Brush *brush, const char *kind, uint32_t edge, int percent) {
  const uint32_t *ends = subfaces_of(brush->figure->polytope, edge).ids;
  Pixel from = pixel_of(brush, ends[0]);
  Pixel to = pixel_of(brush, ends[1]);
  int origin = origin_of(brush, edge);
  /* Dashes set a mixed edge apart for those to whom some colour looks grey too. */
  bool is_dashed = origin == ORIGIN_MIXED && brush->figure->polytope->dim < 3;
  open_face(brush, "line", kind, edge);
  markup(brush->context, " x1=\"%f\" y1=\"%f\" x2=\"%f\" y2=\"%f\" stroke=\"%c\"%s/>\n", from.x,
         from.y, to.x, to.y, lighten(origin_colour(origin), is_dashed ? -20 : percent),
         is_dashed ? " stroke-dasharray=\"5 7\"" : "");
}

static void paint_solid(Arena *arena, const Brush *brush) {
  const Figure *figure = brush->figure;
  const mk_polytope *solid = figure->polytope;
  const Camera *camera = brush->view->camera;
  uint32_t first_facet = first_face(solid, 2);
  bool *is_seen = NEW_ZEROED(arena, bool, first_facet);
  for (uint32_t i = 0; i < figure->outlines.count && context_spend(brush->context, 1); i++) {
    if (spot_dot(camera->eye, figure->normals[i]) <= 0) continue;
    mk_faces edges = subfaces_of(solid, first_facet + i);
    for (size_t k = 0; k < edges.count; k++) is_seen[edges.ids[k]] = true;
    open_polygon(brush, "facet", i);
    uint32_t colour = origin_colour(origin_of(brush, first_facet + i));
    markup(brush->context, " fill=\"%c\"/>\n", shade(camera, colour, figure->normals[i]));
  }
  if (!brush->origins && layer_size(solid, 1) <= MOST_PLAIN_EDGES) {
    markup(brush->context, "<g stroke-dasharray=\"2 4\" stroke-opacity=\"0.55\">\n");
    for (uint32_t edge = first_face(solid, 1); edge < first_facet && is_seen; edge++)
      if (!is_seen[edge]) paint_edge(brush, "hidden", edge, -50);
    markup(brush->context, "</g>\n");
  }
  markup(brush->context, "<g stroke-width=\"%s\">\n",
         layer_size(solid, 1) <= MOST_BOLD_EDGES ? "1.4" : "0.5");
  for (uint32_t edge = first_face(solid, 1); edge < first_facet && context_ok(brush->context);
       edge++)
    if (is_seen[edge]) paint_edge(brush, "edge", edge, -30);
  markup(brush->context, "</g>\n");
}

static void paint_flat(const Brush *brush) {
  const mk_polytope *flat = brush->figure->polytope;
  if (flat->dim == 2) {
    open_polygon(brush, "inside", 0);
    markup(brush->context, " fill=\"%c\" fill-opacity=\"%s\"/>\n",
           origin_colour(origin_of(brush, top_face(flat))), brush->origins ? "0.2" : "0.35");
  }
  markup(brush->context, "<g stroke-width=\"%d\">\n", brush->origins ? 4 : 3);
  for (uint32_t i = 0; flat->dim > 0 && i < layer_size(flat, 1) && context_ok(brush->context); i++)
    paint_edge(brush, "edge", first_face(flat, 1) + i, 0);
  markup(brush->context, "</g>\n");
  for (uint32_t i = 1; layer_size(flat, 0) <= MOST_DOTS && i <= layer_size(flat, 0); i++) {
    Pixel pixel = pixel_of(brush, i);
    markup(brush->context, "<circle class=\"vertex\" cx=\"%f\" cy=\"%f\" r=\"%d\" fill=\"%c\"/>\n",
           pixel.x, pixel.y, flat->dim == 0 ? 5 : 3,
           lighten(origin_colour(origin_of(brush, i)), -30));
  }
}

void paint_figure(Arena *arena, const View *view, const Figure *figure, const int *origins,
                  int origin) {
  Brush brush = {arena->context, view, figure, origins, origin};
  if (figure->polytope->dim < 0)
    markup(arena->context, "<text x=\"%f\" y=\"%f\" font-style=\"italic\">empty</text>\n",
           view->origin.x, view->origin.y + 5);
  else if (figure->polytope->dim == 3)
    paint_solid(arena, &brush);
  else
    paint_flat(&brush);
}
