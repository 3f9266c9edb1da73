#include "io/gis_figure.h"

#include "base/output.h"
#include "number/print_float.h"

bool figure_open(const Writer *writer, Figure *figure) {
  static const GisType types[] = {GIS_POLYGON, GIS_POINT, GIS_LINE, GIS_POLYGON, GIS_MULTIPOLYGON};
  const mk_polytope *polytope = writer->polytope;
  *figure = (Figure){.context = writer->arena->context,
                     .arena = writer->arena,
                     .polytope = polytope,
                     .type = types[polytope->dim + 1],
                     .has_z = ambient_dim(polytope) == 3};
  if (!polytope_outlines(writer->arena, polytope, &figure->outlines)) return false;
  figure->path_count = polytope->dim < 2 ? polytope->dim >= 0 : figure->outlines.count;
  return true;
}

uint32_t figure_path_size(const Figure *figure, uint32_t path) {
  if (figure->polytope->dim < 2) return (uint32_t)(figure->polytope->dim + 1);
  return (uint32_t)face_list(&figure->outlines.rings, path).count + 1;
}

static Rational vertex_coordinate(const Figure *figure, uint32_t vertex, int axis) {
  const Int *row = vertex_row(figure->polytope, vertex);
  return (Rational){row[axis], row[ambient_dim(figure->polytope)]};
}

Rational figure_coordinate(const Figure *figure, uint32_t path, uint32_t point, int axis) {
  if (figure->polytope->dim < 2) return vertex_coordinate(figure, point + 1, axis);
  mk_faces ring = face_list(&figure->outlines.rings, path);
  return vertex_coordinate(figure, ring.ids[point < ring.count ? point : 0], axis);
}

Envelope figure_envelope(const Figure *figure) {
  Envelope envelope = {{0}, {0}};
  size_t count = figure->polytope->vertices->rows;
  for (uint32_t vertex = 1; vertex <= count && context_spend(figure->context, 8); vertex++)
    for (int axis = 0; axis < 2; axis++) {
      double value = 0;
      rational_to_double(figure->arena, vertex_coordinate(figure, vertex, axis), &value);
      if (vertex == 1 || value < envelope.low[axis]) envelope.low[axis] = value;
      if (vertex == 1 || value > envelope.high[axis]) envelope.high[axis] = value;
    }
  return envelope;
}

static void print_path(const Figure *figure, uint32_t path, const Punctuation *marks) {
  mk_context *context = figure->context;
  for (uint32_t i = 0; i < figure_path_size(figure, path) && context_ok(context); i++) {
    if (i > 0) output_char(context, ',');
    output_text(context, marks->point_open);
    for (int axis = 0; axis < 2 + figure->has_z; axis++) {
      if (axis > 0) output_char(context, marks->between_coordinates);
      print_real(figure->arena, figure_coordinate(figure, path, i, axis));
    }
    output_text(context, marks->point_close);
  }
}

void figure_print(const Figure *figure, const Punctuation *marks) {
  mk_context *context = figure->context;
  /* Each dimension of the polytope adds a level of brackets. */
  int levels = figure->polytope->dim;
  if (levels != 0) output_text(context, marks->open);
  for (uint32_t path = 0; path < figure->path_count && context_ok(context); path++) {
    if (path > 0) output_char(context, ',');
    for (int level = 1; level < levels; level++) output_text(context, marks->open);
    print_path(figure, path, marks);
    for (int level = 1; level < levels; level++) output_text(context, marks->close);
  }
  if (levels != 0) output_text(context, marks->close);
}
