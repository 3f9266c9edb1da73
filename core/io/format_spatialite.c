/* SpatiaLite's BLOB: plain, compressed or a TinyPoint. */
#include "base/output.h"
#include "io/gis_binary.h"

enum {
  MARK_START = 0x00,
  MARK_CLASS = 0x7c,
  MARK_MEMBER = 0x69,
  MARK_END = 0xfe,
  ORDER_LITTLE_ENDIAN = 0x01,
  ORDER_TINY = 0x80,
  SRID_BYTES = 4,
  ENVELOPE_BYTES = 32,
  TINY_KIND_OFFSET = 2 + SRID_BYTES,
  CLASS_MARK_OFFSET = 2 + SRID_BYTES + ENVELOPE_BYTES,
  SHORTEST_MEMBER = 9,
  COMPRESSED = 1000000
};

static bool is_marked(Text head) {
  const unsigned char *bytes = (const unsigned char *)head.at;
  if (text_size(head) <= TINY_KIND_OFFSET || bytes[0] != MARK_START) return false;
  if (bytes[1] >> 1 == ORDER_TINY >> 1)
    return bytes[TINY_KIND_OFFSET] >= 1 && bytes[TINY_KIND_OFFSET] <= 4;
  return bytes[1] <= 1 && text_size(head) > CLASS_MARK_OFFSET &&
         bytes[CLASS_MARK_OFFSET] == MARK_CLASS;
}

static bool take_mark(Cursor *cursor, unsigned mark) {
  unsigned found = cursor_integer(cursor, 1);
  return found == mark
             ? context_ok(cursor->context)
             : context_fail(cursor->context, MK_INVALID,
                            "expected SpatiaLite's mark 0x%02X, but found 0x%02X", mark, found);
}

static Layout class_layout(uint32_t code) {
  bool is_compressed = code >= COMPRESSED;
  Layout layout = layout_of_code(is_compressed ? code - COMPRESSED : code);
  layout.is_compressed = is_compressed;
  bool is_path = layout.type == GIS_LINE || layout.type == GIS_POLYGON;
  if (layout.type > GIS_COLLECTION || (is_compressed && !is_path)) layout.type = GIS_ANY;
  return layout;
}

/* Collections do not nest, so this recurses once. */
static bool parse_class(Cursor *cursor, GisType parent) {
  uint32_t code = cursor_integer(cursor, 4);
  Layout layout = class_layout(code);
  if (!cursor_allow_layout(cursor, layout, code, parent)) return false;
  if (!has_members(layout.type)) return cursor_body(cursor, layout);
  if (parent != GIS_ANY)
    return context_fail(cursor->context, MK_INVALID, "SpatiaLite's collections do not nest");
  for (uint32_t left = cursor_count(cursor, SHORTEST_MEMBER); left > 0; left--)
    if (!take_mark(cursor, MARK_MEMBER) || !parse_class(cursor, layout.type)) return false;
  return context_ok(cursor->context);
}

static bool parse_tiny_point(Cursor *cursor) {
  cursor->big_endian = cursor_integer(cursor, 1) == ORDER_TINY;
  cursor_skip(cursor, SRID_BYTES);
  uint32_t kind = cursor_integer(cursor, 1);
  Layout layout = layout_of_code(kind > 0 ? GIS_POINT + 1000 * (kind - 1) : 0);
  return cursor_allow_layout(cursor, layout, kind, GIS_ANY) && cursor_body(cursor, layout);
}

static bool parse(Cursor *cursor) {
  if (!take_mark(cursor, MARK_START)) return false;
  if (text_starts(cursor->rest, (char)ORDER_TINY) ||
      text_starts(cursor->rest, (char)(ORDER_TINY | ORDER_LITTLE_ENDIAN)))
    return parse_tiny_point(cursor) && take_mark(cursor, MARK_END);
  cursor_byte_order(cursor);
  cursor_skip(cursor, SRID_BYTES + ENVELOPE_BYTES);
  return take_mark(cursor, MARK_CLASS) && parse_class(cursor, GIS_ANY) &&
         take_mark(cursor, MARK_END);
}

const BinarySyntax spatialite_syntax = {is_marked, parse};

static bool detect_spatialite(Text head) { return gis_syntax_of(head) == &spatialite_syntax; }

/* Compression rounds the steps, not the coordinates. Judged where it lies, a parcel far from the
 * origin would have a notch of a metre put down to rounding. */
static void check_compressed(Reader *reader) {
  Geometry moved = geometry_open(reader, STORED_AS_FLOAT);
  moved.is_relative = true;
  gis_parse_bytes(&spatialite_syntax, reader->source.window, &moved);
  mk_polytope *polytope = geometry_finish(&moved);
  if (!polytope) context_locate(reader->context, "measured from the first point");
  mk_polytope_free(polytope);
}

static mk_polytope *read_spatialite(Reader *reader) {
  Geometry geometry = gis_parse_source(reader, &spatialite_syntax);
  bool is_compressed = geometry.shape.storage == STORED_AS_FLOAT;
  if (is_compressed && reader->reading == MK_AS_IS && context_ok(reader->context)) {
    check_compressed(reader);
    geometry.reading = MK_AS_HULL;
  }
  return geometry_finish(&geometry);
}

static void write_spatialite(const Writer *writer) {
  Figure figure;
  if (!figure_open(writer, &figure)) return;
  mk_context *context = figure.context;
  output_char(context, MARK_START);
  output_char(context, ORDER_LITTLE_ENDIAN);
  put_u32(context, (uint32_t)writer->srid);
  Envelope envelope = figure_envelope(&figure);
  for (int axis = 0; axis < 2; axis++) put_double(context, envelope.low[axis]);
  for (int axis = 0; axis < 2; axis++) put_double(context, envelope.high[axis]);
  output_char(context, MARK_CLASS);
  put_u32(context, code_of_type(figure.type, figure.has_z));
  put_body(&figure, MARK_MEMBER, code_of_type(GIS_POLYGON, figure.has_z));
  output_char(context, (char)MARK_END);
}

const Format format_spatialite = {.name = "spatialite",
                                  .detect = detect_spatialite,
                                  .read = read_spatialite,
                                  .write = write_spatialite,
                                  .writes_binary = true,
                                  .takes_srid = true,
                                  .least_dim = 2,
                                  .greatest_dim = 3};
