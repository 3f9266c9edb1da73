#include "io/gis.h"

const char *gis_type_name(GisType type) {
  static const char *const names[GIS_TYPE_COUNT] = {"Geometry",
                                                    "Point",
                                                    "LineString",
                                                    "Polygon",
                                                    "MultiPoint",
                                                    "MultiLineString",
                                                    "MultiPolygon",
                                                    "GeometryCollection",
                                                    "CircularString",
                                                    "CompoundCurve",
                                                    "CurvePolygon",
                                                    "MultiCurve",
                                                    "MultiSurface",
                                                    "Curve",
                                                    "Surface",
                                                    "PolyhedralSurface",
                                                    "TIN",
                                                    "Triangle"};
  return names[type];
}

GisType gis_type_named(Text name) {
  for (int type = GIS_POINT; type < GIS_TYPE_COUNT; type++) {
    const char *known = gis_type_name((GisType)type);
    const char *at = name.at;
    for (; at < name.end && *known && to_lower(*at) == to_lower(*known); at++) known++;
    if (at == name.end && !*known) return (GisType)type;
  }
  return GIS_ANY;
}

GisType gis_member_type(GisType type) {
  if (type == GIS_MULTIPOINT) return GIS_POINT;
  if (type == GIS_MULTILINE) return GIS_LINE;
  if (type == GIS_MULTIPOLYGON || type == GIS_SURFACE) return GIS_POLYGON;
  return type == GIS_TIN ? GIS_TRIANGLE : GIS_ANY;
}

bool gis_allow_type(mk_context *context, GisType type) {
  return type <= GIS_COLLECTION || type >= GIS_SURFACE ||
         context_fail(context, MK_INVALID,
                      "%s is a curved type; turn it into straight segments first",
                      gis_type_name(type));
}

bool gis_allow_depth(mk_context *context, int depth) {
  return depth <= MAX_NESTING ||
         context_fail(context, MK_LIMIT, "collections nested past the limit of %d levels",
                      MAX_NESTING);
}

Geometry geometry_open(const Reader *reader, Storage storage) {
  return (Geometry){.shape = shape_open(reader->context, storage), .reading = reader->reading};
}

bool geometry_add_point(Geometry *geometry, const Decimal *coordinates, size_t dim) {
  Shape *shape = &geometry->shape;
  if (geometry_size(geometry) > 0 && dim != shape->points.columns)
    return context_fail(shape->arena.context, MK_INVALID,
                        "a point of dimension %zu follows points of dimension %zu", dim,
                        shape->points.columns);
  for (size_t i = 0; i < dim; i++)
    if (!shape_add_coordinate(shape, coordinates[i])) return false;
  return shape_end_point(shape);
}

static bool place_points(Geometry *geometry, PieceKind kind, size_t end) {
  for (; geometry->placed < end; geometry->placed++)
    if (!shape_add_member(&geometry->shape, geometry->placed)) return false;
  return shape_end_piece(&geometry->shape, kind);
}

static bool same_point(Geometry *geometry, size_t first, size_t second) {
  const Builder *points = &geometry->shape.points;
  size_t dim = points->columns;
  const Int *a = points->entries.items + first * (dim + 1);
  const Int *b = points->entries.items + second * (dim + 1);
  for (size_t i = 0; i < dim; i++)
    if (rational_compare(geometry_numbers(geometry), (Rational){a[i], a[dim]},
                         (Rational){b[i], b[dim]}) != 0)
      return false;
  return true;
}

bool geometry_add_path(Geometry *geometry, PieceKind kind, size_t first, size_t end) {
  mk_context *context = geometry->shape.arena.context;
  if (!context_ok(context) || geometry->reading == MK_AS_HULL) return context_ok(context);
  if (kind != PIECE_LINE && first < end && !same_point(geometry, first, end - 1))
    return context_fail(context, MK_INVALID,
                        "a ring is not closed: its last point must repeat its first");
  if (kind == PIECE_RING) geometry->has_outline = first < end;
  if (kind == PIECE_HOLE && first < end && !geometry->has_outline)
    return context_fail(context, MK_INVALID, "a polygon has a hole, but its outer ring is empty");
  return place_points(geometry, PIECE_POINTS, first) && place_points(geometry, kind, end);
}

mk_polytope *geometry_finish(Geometry *geometry) {
  mk_context *context = geometry->shape.arena.context;
  if (context_ok(context) && geometry_size(geometry) > 0) {
    if (geometry->placed > 0) place_points(geometry, PIECE_POINTS, geometry_size(geometry));
    return shape_finish(&geometry->shape, geometry->reading);
  }
  shape_close(&geometry->shape);
  return context_ok(context) ? polytope_empty(context, geometry->declares_z ? 3 : 2) : NULL;
}
