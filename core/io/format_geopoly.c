/* The polygon of SQLite's Geopoly module: a BLOB of 32-bit floats, or a closed ring in JSON. */
#include "base/output.h"
#include "io/gis_binary.h"
#include "io/json.h"
#include "number/print_float.h"

#include <math.h>

enum { HEADER_BYTES = 4, VERTEX_BYTES = 8, MOST_VERTICES = 0xffffff };

/* The count is big-endian whatever the order of the coordinates. */
static uint32_t take_header(Cursor *cursor) {
  cursor_byte_order(cursor);
  bool big_endian = cursor->big_endian;
  cursor->big_endian = true;
  uint32_t count = cursor_integer(cursor, 3);
  cursor->big_endian = big_endian;
  return count;
}

/* The length is the only mark. Where it is out of sight the floats have to look like coordinates,
 * which text in UTF-16 does not: its zero bytes make them subnormal. */
static bool is_marked(Text head) {
  if (text_size(head) < HEADER_BYTES || (unsigned char)*head.at > 1) return false;
  mk_context trial = {.status = MK_OK};
  Cursor cursor = {.context = &trial, .rest = head};
  size_t size = HEADER_BYTES + VERTEX_BYTES * (size_t)take_header(&cursor);
  if (MIN(size, SOURCE_HEAD_BYTES) != text_size(head) || size == HEADER_BYTES) return false;
  while (size >= SOURCE_HEAD_BYTES && !text_is_empty(cursor.rest)) {
    float value = cursor_float(&cursor);
    if (value != 0 && !isnormal(value)) return false;
  }
  return true;
}

static bool refuse_count(mk_context *context) {
  return context_fail(context, MK_INVALID, "a Geopoly polygon has at least 3 vertices");
}

static bool parse(Cursor *cursor) {
  size_t count = take_header(cursor);
  if (count < 3) return refuse_count(cursor->context);
  if (!cursor_expect(cursor, count, VERTEX_BYTES)) return false;
  Geometry *geometry = cursor->geometry;
  if (!geometry) {
    cursor_skip(cursor, count * VERTEX_BYTES);
    return true;
  }
  geometry->shape.storage = STORED_AS_FLOAT;
  Decimal first[2];
  Decimal later[2];
  for (size_t i = 0; i < count; i++) {
    Decimal *vertex = i == 0 ? first : later;
    for (int axis = 0; axis < 2; axis++)
      if (!decimal_of_float(geometry_numbers(geometry), cursor_float(cursor), &vertex[axis]))
        return false;
    if (!geometry_add_point(geometry, vertex, 2)) return false;
  }
  return geometry_add_point(geometry, first, 2) &&
         geometry_add_path(geometry, PIECE_RING, 0, count + 1);
}

const BinarySyntax geopoly_syntax = {is_marked, parse};

/* Geopoly drops any ordinates after x and y. */
static bool take_position(Json *json, Geometry *geometry) {
  Decimal vertex[2];
  size_t count = 0;
  if (!json_enter(json, JSON_LIST)) return false;
  for (Decimal dropped; json_next_item(json); count++)
    json_number(json, geometry_numbers(geometry), count < 2 ? &vertex[count] : &dropped);
  if (count < 2) return context_fail(json_context(json), MK_INVALID, "a vertex needs x and y");
  return context_ok(json_context(json)) && geometry_add_point(geometry, vertex, 2);
}

static mk_polytope *read_ring(Reader *reader) {
  Geometry geometry = geometry_open(reader, STORED_AS_TEXT);
  Json json = json_open(&reader->source);
  json_enter(&json, JSON_LIST);
  while (json_next_item(&json)) take_position(&json, &geometry);
  geometry_add_path(&geometry, PIECE_RING, 0, geometry_size(&geometry));
  if (geometry_size(&geometry) < 4) refuse_count(reader->context);
  json_finish(&json);
  return geometry_finish(&geometry);
}

static bool detect_geopoly(Text head) { return gis_syntax_of(head) == &geopoly_syntax; }

static mk_polytope *read_geopoly(Reader *reader) {
  Text head = source_head(&reader->source);
  if (text_is_empty(head) || (unsigned char)*head.at <= 1)
    return gis_read_binary(reader, &geopoly_syntax);
  return source_decode_text(&reader->source) ? read_ring(reader) : NULL;
}

static void write_geopoly(const Writer *writer) {
  Figure figure;
  if (!figure_open(writer, &figure)) return;
  mk_context *context = figure.context;
  uint32_t count = (uint32_t)writer->polytope->vertices->rows;
  if (writer->polytope->dim != 2)
    context_fail(context, MK_INVALID,
                 "the format geopoly holds only polygons, but the polytope has dimension %d",
                 writer->polytope->dim);
  if (count > MOST_VERTICES)
    context_fail(context, MK_LIMIT, "the format geopoly holds at most %d vertices", MOST_VERTICES);
  output_char(context, 1);
  for (int shift = 16; shift >= 0; shift -= 8) output_char(context, (char)(count >> shift & 0xff));
  for (uint32_t i = 0; i < count && context_ok(context); i++)
    for (int axis = 0; axis < 2; axis++) {
      float value = 0;
      uint32_t bits = 0;
      rational_to_float(writer->arena, figure_coordinate(&figure, 0, i, axis), &value);
      memcpy(&bits, &value, sizeof bits);
      put_u32(context, bits);
    }
}

const Format format_geopoly = {.name = "geopoly",
                               .endings = ".geopoly",
                               .detect = detect_geopoly,
                               .read = read_geopoly,
                               .write = write_geopoly,
                               .writes_binary = true,
                               .least_dim = 2,
                               .greatest_dim = 2};
