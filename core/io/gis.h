/* What the readers of GIS values share: the types of simple features, and their way into a Shape.
 */
#ifndef MK_IO_GIS_H
#define MK_IO_GIS_H

#include "io/format.h"
#include "io/shape.h"

/* Numbered as in WKB. The types left out are curved or abstract. */
typedef enum {
  GIS_ANY,
  GIS_POINT,
  GIS_LINE,
  GIS_POLYGON,
  GIS_MULTIPOINT,
  GIS_MULTILINE,
  GIS_MULTIPOLYGON,
  GIS_COLLECTION,
  GIS_SURFACE = 15,
  GIS_TIN,
  GIS_TRIANGLE,
  GIS_TYPE_COUNT
} GisType;

/* As GeoJSON spells it, such as "MultiPoint". */
const char *gis_type_name(GisType type);

/* Ignores case. GIS_ANY if there is no such type. */
GisType gis_type_named(Text name);

/* The type of the members of a collection. GIS_ANY for any other type, and a mixed collection. */
GisType gis_member_type(GisType type);

/* Each fails with the cause. */
bool gis_allow_type(mk_context *context, GisType type);
bool gis_allow_depth(mk_context *context, int depth);

/* Points that no path takes are loose. */
typedef struct {
  Shape shape;
  mk_reading reading;
  bool declares_z;  /* gives the dimension when there are no points */
  size_t placed;    /* the points that are in a piece */
  bool has_outline; /* the last outer ring had points */
  /* Binary values only: subtract the first point, `origin`, from every point. */
  bool is_relative;
  double origin[3];
} Geometry;

Geometry geometry_open(const Reader *reader, Storage storage);
static inline Arena *geometry_numbers(Geometry *geometry) { return &geometry->shape.points.arena; }
static inline size_t geometry_size(const Geometry *geometry) { return geometry->shape.points.rows; }

bool geometry_add_point(Geometry *geometry, const Decimal *coordinates, size_t dim);

/* Joins the points from `first` to before `end`. Paths come in the order of their points, and a
 * ring repeats its first point. */
bool geometry_add_path(Geometry *geometry, PieceKind kind, size_t first, size_t end);

/* Closes the geometry, also after a failure, and returns NULL then. */
mk_polytope *geometry_finish(Geometry *geometry);

/* Whether the values of a data set go into one polytope: the hull of them all. */
static inline bool gis_merges_values(const Reader *reader) {
  return reader->reading == MK_AS_HULL && !reader->wants_each;
}

#endif
