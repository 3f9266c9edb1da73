/* Well-known binary, with ISO's type codes or the flags of EWKB, as bytes or in hexadecimal. */
#include "base/output.h"
#include "io/gis_binary.h"

#define EWKB_Z UINT32_C(0x80000000)
#define EWKB_M UINT32_C(0x40000000)
#define EWKB_SRID UINT32_C(0x20000000)

enum { HEADER_BYTES = 5, SHORTEST_VALUE = 9, LITTLE_ENDIAN_MARK = 1 };

static Layout wkb_layout(uint32_t code) {
  Layout layout = layout_of_code(code & ~(EWKB_Z | EWKB_M | EWKB_SRID));
  layout.has_z |= (code & EWKB_Z) != 0;
  layout.has_m |= (code & EWKB_M) != 0;
  return layout;
}

static bool is_marked(Text head) {
  if (text_size(head) < HEADER_BYTES || (unsigned char)*head.at > 1) return false;
  uint32_t code = 0;
  for (int i = 1; i < HEADER_BYTES; i++)
    code = code << 8 | (unsigned char)head.at[*head.at ? HEADER_BYTES - i : i];
  return wkb_layout(code).type != GIS_ANY;
}

static bool parse_geometry(Cursor *cursor, GisType parent, int depth) {
  if (!gis_allow_depth(cursor->context, depth) || !cursor_byte_order(cursor)) return false;
  uint32_t code = cursor_integer(cursor, 4);
  Layout layout = wkb_layout(code);
  if (!cursor_allow_layout(cursor, layout, code, parent)) return false;
  if (code & EWKB_SRID) cursor_skip(cursor, 4);
  if (!has_members(layout.type)) return cursor_body(cursor, layout);
  for (uint32_t left = cursor_count(cursor, SHORTEST_VALUE); left > 0; left--)
    if (!parse_geometry(cursor, layout.type, depth + 1)) return false;
  return context_ok(cursor->context);
}

static bool parse(Cursor *cursor) { return parse_geometry(cursor, GIS_ANY, 0); }

const BinarySyntax wkb_syntax = {is_marked, parse};

/* PostgreSQL prints bytes after \x, and SQL Server after 0x. */
static Text hex_digits(Text text) {
  text = text_trim(text);
  if (text_size(text) >= 2 && (*text.at == '\\' || *text.at == '0') && to_lower(text.at[1]) == 'x')
    text.at += 2;
  return text;
}

/* Returns the number of digits before the first character that is none. */
static size_t decode_hex(Text digits, char *bytes) {
  unsigned pair = 0;
  for (size_t i = 0; i < text_size(digits); i++) {
    char c = to_lower(digits.at[i]);
    if (!is_digit(c) && (c < 'a' || c > 'f')) return i;
    pair = (pair << 4 & 0xf0) | (unsigned)(is_digit(c) ? c - '0' : c - 'a' + 10);
    bytes[i / 2] = (char)pair;
  }
  return text_size(digits);
}

static bool detect_hex(Text head) {
  char bytes[SHORTEST_VALUE] = {0};
  Text digits = hex_digits(head);
  digits.end = digits.at + MIN(text_size(digits), 2 * sizeof bytes);
  return decode_hex(digits, bytes) == 2 * sizeof bytes &&
         is_marked((Text){bytes, bytes + sizeof bytes});
}

static bool parse_hex(Text digits, Geometry *geometry) {
  mk_context *context = geometry->shape.arena.context;
  Arena arena = arena_open(context);
  size_t size = text_size(digits);
  char *bytes = NEW(&arena, char, size / 2 + 1);
  size_t good = bytes ? decode_hex(digits, bytes) : size;
  if (good < size)
    context_fail(context, MK_INVALID, "byte %zu: '%s' is not a hexadecimal digit", good / 2,
                 excerpt(digits.at + good, 1).text);
  if (size % 2) context_fail(context, MK_INVALID, "the number of hexadecimal digits is odd");
  if (bytes && context_ok(context))
    gis_parse_bytes(&wkb_syntax, (Text){bytes, bytes + size / 2}, geometry);
  arena_close(&arena);
  return context_ok(context);
}

static mk_polytope *read_hex(Reader *reader) {
  Geometry geometry = geometry_open(reader, STORED_AS_DOUBLE);
  bool found = false;
  for (Text line; (!found || gis_merges_values(reader)) && source_line(&reader->source, &line);) {
    if (text_is_empty(text_trim(line))) continue;
    found = true;
    if (!parse_hex(hex_digits(line), &geometry)) break;
  }
  reader->has_more = found;
  if (!found) {
    shape_close(&geometry.shape);
    return NULL;
  }
  mk_polytope *polytope = geometry_finish(&geometry);
  if (!polytope) source_locate(&reader->source);
  return polytope;
}

static bool detect_wkb(Text head) { return gis_syntax_of(head) == &wkb_syntax; }

/* The name "wkb" also stands for the hexadecimal form, which never opens with a byte order. */
static mk_polytope *read_wkb(Reader *reader) {
  Text head = source_head(&reader->source);
  bool is_utf16 = text_size(head) > 1 && !head.at[0] && (head.at[1] == '0' || head.at[1] == '\\');
  if (!is_utf16 && (text_is_empty(head) || (unsigned char)*head.at < '\t'))
    return gis_read_binary(reader, &wkb_syntax);
  reader->format = &format_hexwkb;
  return source_decode_text(&reader->source) ? read_hex(reader) : NULL;
}

void put_wkb(const Figure *figure) {
  output_char(figure->context, LITTLE_ENDIAN_MARK);
  put_u32(figure->context, code_of_type(figure->type, figure->has_z));
  put_body(figure, LITTLE_ENDIAN_MARK, code_of_type(GIS_POLYGON, figure->has_z));
}

static void put_ewkb(const Figure *figure, int32_t srid) {
  uint32_t z = figure->has_z ? EWKB_Z : 0;
  output_char(figure->context, LITTLE_ENDIAN_MARK);
  put_u32(figure->context, (uint32_t)figure->type | z | EWKB_SRID);
  put_u32(figure->context, (uint32_t)srid);
  put_body(figure, LITTLE_ENDIAN_MARK, GIS_POLYGON | z);
}

static void write_wkb(const Writer *writer) {
  Figure figure;
  if (!figure_open(writer, &figure)) return;
  if (writer->has_srid)
    put_ewkb(&figure, writer->srid);
  else
    put_wkb(&figure);
}

/* Spreads the bytes out in place, from the last to the first. */
static void write_hex(const Writer *writer) {
  static const char digits[] = "0123456789ABCDEF";
  mk_context *context = writer->arena->context;
  write_wkb(writer);
  size_t size = context->output.size;
  char *added = output_extend(context, size);
  if (!added) return;
  char *text = added - size;
  while (size-- > 0) {
    unsigned char byte = (unsigned char)text[size];
    text[2 * size] = digits[byte >> 4];
    text[2 * size + 1] = digits[byte & 15];
  }
}

const Format format_wkb = {.name = "wkb",
                           .detect = detect_wkb,
                           .read = read_wkb,
                           .write = write_wkb,
                           .writes_binary = true,
                           .takes_srid = true,
                           .least_dim = 2,
                           .greatest_dim = 3,
                           .endings = ".wkb"};

const Format format_hexwkb = {.name = "hexwkb",
                              .is_text = true,
                              .detect = detect_hex,
                              .read = read_hex,
                              .write = write_hex,
                              .takes_srid = true,
                              .least_dim = 2,
                              .greatest_dim = 3};
