/* A sum as one page that needs nothing else. Users' text goes only into the markup; page.js reads
 * nothing but numbers and colours, in the JSON that its types describe. */
#include "draw/draw.h"

#include "draw/markup.h"

static const char style[] = {
#include "page.css.inc"
};

static const char script[] = {
#include "page.js.inc"
};

static const char policy[] = "default-src 'none'; script-src 'unsafe-inline'; "
                             "style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

enum { DECIMALS = 7 /* enough to tell the steps of SCENE_GRID apart */ };

static const char *comma(size_t index) { return index > 0 ? "," : ""; }

static void write_spots(mk_context *context, const Spot *spots, size_t count) {
  output_char(context, '[');
  for (size_t i = 0; i < count && context_spend(context, 8); i++) {
    markup(context, "%s[", comma(i));
    for (size_t axis = 0; axis < 3; axis++) {
      output_text(context, comma(axis));
      markup_number(context, spots[i].at[axis], DECIMALS);
    }
    output_char(context, ']');
  }
  output_char(context, ']');
}

static void write_corners(mk_context *context, const Figure *figure, uint32_t face) {
  const mk_polytope *polytope = figure->polytope;
  int dim = face_dim(polytope, face);
  mk_faces corners = {&face, dim == 0};
  if (dim == 1) corners = subfaces_of(polytope, face);
  if (dim == 2) corners = face_list(&figure->outlines.rings, face - first_face(polytope, 2));
  output_char(context, '[');
  for (size_t i = 0; i < corners.count && context_spend(context, 1); i++)
    markup(context, "%s%d", comma(i), (int)corners.ids[i] - 1);
  output_char(context, ']');
}

static void write_body(mk_context *context, const Figure *figure, int origin) {
  const mk_polytope *polytope = figure->polytope;
  markup(context, "{\"dim\":%d,\"colour\":\"%c\",\"points\":", polytope->dim,
         origin_colour(origin));
  write_spots(context, figure->vertices + 1, polytope->vertices->rows);
  output_text(context, ",\n\"normals\":");
  write_spots(context, figure->normals, figure->outlines.count);
  output_text(context, ",\n\"faces\":[");
  for (uint32_t face = 0; face < face_count(polytope) && context_spend(context, 1); face++) {
    output_text(context, comma(face));
    write_corners(context, figure, face);
  }
  output_text(context, "]}");
}

static void write_geometry(mk_context *context, const Scene *scene) {
  uint32_t faces = face_count(scene->sum.polytope);
  markup(context, "{\"ambient\":%d,\"bodies\":[\n", scene->ambient_dim);
  for (size_t i = 0; i < scene->count; i++) {
    write_body(context, &scene->summands[i], (int)i);
    output_text(context, ",\n");
  }
  write_body(context, &scene->sum, ORIGIN_MIXED);
  output_text(context, "],\n\"colours\":[");
  for (uint32_t face = 0; face < faces && context_spend(context, 1); face++)
    markup(context, "%s\"%c\"", comma(face), origin_colour(scene->origins[face]));
  output_text(context, "],\n\"parts\":[");
  for (uint32_t face = 0; face < faces && context_spend(context, scene->count); face++) {
    markup(context, "%s[", comma(face));
    for (size_t i = 0; i < scene->count; i++)
      markup(context, "%s%d", comma(i), (int)mk_parts_face(scene->parts, face, i));
    output_char(context, ']');
  }
  output_text(context, "]}");
}

static void write_swatch(mk_context *context, int origin) {
  markup(context, "<span class=\"swatch\" style=\"background:%c\"></span>", origin_colour(origin));
}

static void write_figure(mk_context *context, const Figure *figure, int origin) {
  markup(context, "<figure><canvas role=\"img\" aria-label=\"%t\"></canvas>\n<figcaption>",
         figure->name);
  if (origin != ORIGIN_NONE) write_swatch(context, origin);
  markup(context,
         "<bdi class=\"name\">%t</bdi><span class=\"part\"></span><span class=\"note\"></span>"
         "</figcaption></figure>\n",
         figure->name);
}

static bool has_mixed_face(const Scene *scene) {
  const mk_polytope *sum = scene->sum.polytope;
  for (uint32_t face = 0; face < face_count(sum); face++)
    if (scene->origins[face] == ORIGIN_MIXED && face_dim(sum, face) < 3) return true;
  return false;
}

static void write_footer(mk_context *context, const Scene *scene) {
  if (scene->sum.polytope->dim < 0) return;
  output_text(context, "<footer>\n<p>A face of the sum has the colour of the summand that it "
                       "comes from.");
  if (has_mixed_face(scene)) {
    output_text(context, " <span class=\"key\">");
    write_swatch(context, ORIGIN_MIXED);
    output_text(context, "mixed: from several</span>");
  }
  output_text(context, "</p>\n<p>Point at a face, edge or vertex of the sum to see its parts.");
  if (scene->ambient_dim == 3)
    output_text(context, " Drag, or press the arrow keys, to turn; Home turns back.");
  output_text(context, "</p>\n</footer>\n");
}

void draw_html(Arena *arena, const Scene *scene) {
  mk_context *context = arena->context;
  markup(context,
         "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
         "<meta http-equiv=\"Content-Security-Policy\" content=\"%s\">\n"
         "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
         "<title>%t</title>\n<style>\n%s</style>\n</head>\n<body>\n",
         policy, scene->title ? scene->title : "Minkowski sum", style);
  if (scene->title) markup(context, "<h1>%t</h1>\n", scene->title);
  output_text(context, "<noscript>This picture needs JavaScript.</noscript>\n<main>\n");
  for (size_t i = 0; i < scene->count; i++) {
    write_figure(context, &scene->summands[i], (int)i);
    markup(context, "<span class=\"sign\">%s</span>\n", i + 1 < scene->count ? "+" : "=");
  }
  write_figure(context, &scene->sum, ORIGIN_NONE);
  output_text(context, "</main>\n");
  write_footer(context, scene);
  output_text(context, "<script type=\"application/json\" id=\"scene\">\n");
  write_geometry(context, scene);
  markup(context, "\n</script>\n<script>\n%s</script>\n</body>\n</html>\n", script);
}
