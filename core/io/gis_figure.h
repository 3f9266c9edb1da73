/* A polytope as a simple feature, for the writers of GIS values. */
#ifndef MK_IO_GIS_FIGURE_H
#define MK_IO_GIS_FIGURE_H

#include "io/gis.h"
#include "lattice/outline.h"

/* A point or a line has one path, a polygon one ring, or none if it is empty. A solid is a
 * multipolygon of its facets, since SpatiaLite knows no polyhedral surfaces. */
typedef struct {
  mk_context *context;
  Arena *arena;
  const mk_polytope *polytope;
  GisType type;
  bool has_z;
  uint32_t path_count;
  Outlines outlines;
} Figure;

bool figure_open(const Writer *writer, Figure *figure);

/* A ring's size includes the repeat of its first point. */
uint32_t figure_path_size(const Figure *figure, uint32_t path);
Rational figure_coordinate(const Figure *figure, uint32_t path, uint32_t point, int axis);

typedef struct {
  double low[2], high[2];
} Envelope;

/* Of the rounded x and y. All zeros for the empty polytope. */
Envelope figure_envelope(const Figure *figure);

typedef struct {
  const char *open, *close;             /* around a list */
  const char *point_open, *point_close; /* around a point */
  char between_coordinates;
} Punctuation;

/* Prints the coordinates in nested lists, or the one point of a figure that is a point. */
void figure_print(const Figure *figure, const Punctuation *marks);

#endif
