#include "io/gis_binary.h"

#include "base/output.h"
#include "number/print_float.h"

#include <inttypes.h>
#include <math.h>

bool cursor_expect(Cursor *cursor, uint64_t count, size_t size) {
  if (!context_ok(cursor->context)) return false;
  size_t left = text_size(cursor->rest);
  if (count * size <= left) return true;
  cursor->ran_out = true;
  return context_fail(cursor->context, MK_INVALID,
                      "the value is cut short: it needs at least %" PRIu64
                      " more bytes, but has %zu",
                      count * size, left);
}

static const unsigned char *take(Cursor *cursor, size_t size) {
  if (context_ok(cursor->context)) cursor->field = cursor->rest.at;
  if (!cursor_expect(cursor, 1, size)) return NULL;
  cursor->rest.at += size;
  return (const unsigned char *)cursor->field;
}

static uint64_t take_bits(Cursor *cursor, size_t size) {
  const unsigned char *bytes = take(cursor, size);
  uint64_t bits = 0;
  for (size_t i = 0; bytes && i < size; i++)
    bits = bits << 8 | bytes[cursor->big_endian ? i : size - 1 - i];
  return bits;
}

void cursor_skip(Cursor *cursor, size_t size) { take(cursor, size); }
uint32_t cursor_integer(Cursor *cursor, size_t size) { return (uint32_t)take_bits(cursor, size); }

float cursor_float(Cursor *cursor) {
  uint32_t bits = cursor_integer(cursor, sizeof bits);
  float value = 0;
  memcpy(&value, &bits, sizeof value);
  return value;
}

static double take_double(Cursor *cursor) {
  uint64_t bits = take_bits(cursor, sizeof bits);
  double value = 0;
  memcpy(&value, &bits, sizeof value);
  return value;
}

uint32_t cursor_count(Cursor *cursor, size_t size) {
  uint32_t count = cursor_integer(cursor, 4);
  return cursor_expect(cursor, count, size) ? count : 0;
}

bool cursor_byte_order(Cursor *cursor) {
  uint32_t order = cursor_integer(cursor, 1);
  cursor->big_endian = order == 0;
  return order <= 1 ? context_ok(cursor->context)
                    : context_fail(cursor->context, MK_INVALID,
                                   "the byte order is %" PRIu32 ", not 0 or 1", order);
}

Layout layout_of_code(uint32_t code) {
  uint32_t type = code % 1000;
  uint32_t extra = code / 1000;
  if (type >= GIS_TYPE_COUNT || extra > 3) return (Layout){.type = GIS_ANY};
  return (Layout){.type = (GisType)type, .has_z = extra % 2 == 1, .has_m = extra >= 2};
}

uint32_t code_of_type(GisType type, bool has_z) { return (uint32_t)type + (has_z ? 1000 : 0); }

bool cursor_allow_layout(Cursor *cursor, Layout layout, uint32_t code, GisType parent) {
  if (layout.type == GIS_ANY)
    return context_fail(cursor->context, MK_INVALID, "the geometry type %" PRIu32 " is unknown",
                        code);
  GisType wanted = gis_member_type(parent);
  if (wanted != GIS_ANY && wanted != layout.type)
    return context_fail(cursor->context, MK_INVALID, "a %s cannot hold a %s", gis_type_name(parent),
                        gis_type_name(layout.type));
  if (cursor->geometry) cursor->geometry->declares_z |= layout.has_z;
  return gis_allow_type(cursor->context, layout.type) && context_spend(cursor->context, 2);
}

static size_t vertex_size(Layout layout, bool is_step) {
  return (size_t)(2 + layout.has_z) * (is_step ? 4 : 8) + (layout.has_m ? 8 : 0);
}

/* `vertex` holds the one before, to which a step is added in doubles, as SpatiaLite does it. */
static bool take_vertex(Cursor *cursor, Layout layout, bool is_step, double vertex[3]) {
  const char *start = cursor->rest.at;
  size_t dim = layout.has_z ? 3 : 2;
  for (size_t i = 0; i < dim; i++)
    vertex[i] = is_step ? vertex[i] + (double)cursor_float(cursor) : take_double(cursor);
  if (layout.has_m) cursor_skip(cursor, 8);
  if (!context_ok(cursor->context)) return false;
  cursor->field = start;
  bool is_empty = layout.type == GIS_POINT && isnan(vertex[0]) && isnan(vertex[1]);
  if (is_empty || !cursor->geometry) return true;
  Geometry *geometry = cursor->geometry;
  if (geometry->is_relative && geometry_size(geometry) == 0)
    memcpy(geometry->origin, vertex, sizeof geometry->origin);
  Decimal coordinates[3];
  for (size_t i = 0; i < dim; i++)
    if (!decimal_of_double(geometry_numbers(geometry), vertex[i] - geometry->origin[i],
                           &coordinates[i]))
      return false;
  return geometry_add_point(geometry, coordinates, dim);
}

static bool take_path(Cursor *cursor, Layout layout, PieceKind kind) {
  size_t count = cursor_count(cursor, vertex_size(layout, layout.is_compressed));
  size_t steps = layout.is_compressed && count > 2 ? count - 2 : 0;
  Geometry *geometry = cursor->geometry;
  if (!geometry)
    return take(cursor,
                steps * vertex_size(layout, true) + (count - steps) * vertex_size(layout, false));
  if (steps > 0) geometry->shape.storage = STORED_AS_FLOAT;
  size_t first = geometry_size(geometry);
  double vertex[3] = {0};
  for (size_t i = 0; i < count; i++)
    if (!take_vertex(cursor, layout, i > 0 && i <= steps, vertex)) return false;
  return geometry_add_path(geometry, kind, first, first + count);
}

bool cursor_body(Cursor *cursor, Layout layout) {
  if (layout.type == GIS_POINT) return take_vertex(cursor, layout, false, (double[3]){0});
  if (layout.type == GIS_LINE) return take_path(cursor, layout, PIECE_LINE);
  uint32_t rings = cursor_count(cursor, 4);
  for (uint32_t i = 0; i < rings && context_spend(cursor->context, 1); i++)
    take_path(cursor, layout, i == 0 ? PIECE_RING : PIECE_HOLE);
  return context_ok(cursor->context);
}

bool gis_parse_bytes(const BinarySyntax *syntax, Text bytes, Geometry *geometry) {
  mk_context *context = geometry->shape.arena.context;
  Cursor cursor = {.context = context, .geometry = geometry, .rest = bytes, .field = bytes.at};
  if (syntax->parse(&cursor) && !text_is_empty(cursor.rest)) {
    cursor.field = cursor.rest.at;
    context_fail(context, MK_INVALID, "the value ends here, but more bytes follow");
  }
  return context_ok(context) || context_locate(context, "byte %td", cursor.field - bytes.at);
}

Geometry gis_parse_source(Reader *reader, const BinarySyntax *syntax) {
  source_has(&reader->source, SIZE_MAX);
  Geometry geometry = geometry_open(reader, STORED_AS_DOUBLE);
  if (context_ok(reader->context)) gis_parse_bytes(syntax, reader->source.window, &geometry);
  return geometry;
}

mk_polytope *gis_read_binary(Reader *reader, const BinarySyntax *syntax) {
  Geometry geometry = gis_parse_source(reader, syntax);
  return geometry_finish(&geometry);
}

static void put_bits(mk_context *context, uint64_t bits, size_t size) {
  char *bytes = output_extend(context, size);
  for (size_t i = 0; bytes && i < size; i++) bytes[i] = (char)(bits >> (8 * i) & 0xff);
}

void put_u32(mk_context *context, uint32_t value) { put_bits(context, value, sizeof value); }

void put_double(mk_context *context, double value) {
  uint64_t bits = 0;
  memcpy(&bits, &value, sizeof bits);
  put_bits(context, bits, sizeof bits);
}

static void put_path(const Figure *figure, uint32_t path) {
  uint32_t size = figure_path_size(figure, path);
  if (figure->type != GIS_POINT) put_u32(figure->context, size);
  for (uint32_t i = 0; i < size && context_ok(figure->context); i++)
    for (int axis = 0; axis < 2 + figure->has_z; axis++) {
      double value = 0;
      rational_to_double(figure->arena, figure_coordinate(figure, path, i, axis), &value);
      put_double(figure->context, value);
    }
}

void put_body(const Figure *figure, char member_mark, uint32_t member_code) {
  mk_context *context = figure->context;
  if (figure->type >= GIS_POLYGON) put_u32(context, figure->path_count);
  for (uint32_t path = 0; path < figure->path_count && context_ok(context); path++) {
    if (figure->type == GIS_MULTIPOLYGON) {
      output_char(context, member_mark);
      put_u32(context, member_code);
      put_u32(context, 1);
    }
    put_path(figure, path);
  }
}
