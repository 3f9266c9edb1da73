/* The geometry value of a GeoPackage table: a header, an envelope, and WKB. */
#include "base/output.h"
#include "io/gis_binary.h"

enum {
  FLAG_LITTLE_ENDIAN = 1,
  FLAG_XY_ENVELOPE = 1 << 1,
  FLAG_EMPTY = 1 << 4,
  FLAG_EXTENDED = 1 << 5,
  FLAGS_RESERVED = 3 << 6
};

/* With its NUL, which is the version. */
static const char magic[] = "GP";

static bool is_marked(Text head) {
  return text_size(head) >= sizeof magic && memcmp(head.at, magic, sizeof magic) == 0;
}

static bool parse(Cursor *cursor) {
  static const size_t envelope_sizes[] = {0, 32, 48, 48, 64};
  mk_context *context = cursor->context;
  if (!is_marked(cursor->rest))
    return context_fail(context, MK_INVALID, "a GeoPackage value opens with 'GP' and version 0");
  cursor_skip(cursor, sizeof magic);
  uint32_t flags = cursor_integer(cursor, 1);
  uint32_t envelope = flags >> 1 & 7;
  if (flags & FLAG_EXTENDED)
    return context_fail(context, MK_INVALID, "extended GeoPackage geometry is not read");
  if (envelope > 4 || flags & FLAGS_RESERVED)
    return context_fail(context, MK_INVALID, "the flags of the GeoPackage value are invalid");
  cursor_skip(cursor, 4 + envelope_sizes[envelope]);
  const char *payload = cursor->rest.at;
  if (!wkb_syntax.parse(cursor)) return false;
  if (!(flags & FLAG_EMPTY) || !cursor->geometry || geometry_size(cursor->geometry) == 0)
    return true;
  cursor->field = payload;
  return context_fail(context, MK_INVALID, "the GeoPackage value is flagged empty, but has points");
}

const BinarySyntax gpkg_syntax = {is_marked, parse};

static bool detect_gpkg(Text head) { return gis_syntax_of(head) == &gpkg_syntax; }
static mk_polytope *read_gpkg(Reader *reader) { return gis_read_binary(reader, &gpkg_syntax); }

static void write_gpkg(const Writer *writer) {
  Figure figure;
  if (!figure_open(writer, &figure)) return;
  mk_context *context = figure.context;
  bool is_empty = figure.path_count == 0;
  output_bytes(context, magic, sizeof magic);
  output_char(context, (char)(FLAG_LITTLE_ENDIAN | (is_empty ? FLAG_EMPTY : FLAG_XY_ENVELOPE)));
  put_u32(context, (uint32_t)writer->srid);
  Envelope envelope = figure_envelope(&figure);
  for (int axis = 0; axis < 2 && !is_empty; axis++) {
    put_double(context, envelope.low[axis]);
    put_double(context, envelope.high[axis]);
  }
  put_wkb(&figure);
}

/* It has no ending, since a .gpkg file is a whole database. */
const Format format_gpkg = {.name = "gpkg",
                            .detect = detect_gpkg,
                            .read = read_gpkg,
                            .write = write_gpkg,
                            .writes_binary = true,
                            .takes_srid = true,
                            .least_dim = 2,
                            .greatest_dim = 3};
