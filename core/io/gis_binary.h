/* What the binary GIS values share: fields, and the bodies of points, lines and polygons. */
#ifndef MK_IO_GIS_BINARY_H
#define MK_IO_GIS_BINARY_H

#include "io/gis_figure.h"

typedef struct {
  mk_context *context;
  Geometry *geometry; /* NULL while a format is tried, when coordinates are only stepped over */
  Text rest;
  const char *field; /* the start of what was taken last: the place of a failure */
  bool big_endian;
  bool ran_out;
} Cursor;

/* Fails unless `count` items of `size` bytes each are left. */
bool cursor_expect(Cursor *cursor, uint64_t count, size_t size);

/* After a failure these give 0. */
void cursor_skip(Cursor *cursor, size_t size);
uint32_t cursor_integer(Cursor *cursor, size_t size);
float cursor_float(Cursor *cursor);

/* A count of items that take at least `size` bytes each. */
uint32_t cursor_count(Cursor *cursor, size_t size);

/* Takes the byte 0 for big-endian or 1 for little-endian. */
bool cursor_byte_order(Cursor *cursor);

typedef struct {
  GisType type; /* GIS_ANY for a code that means nothing */
  bool has_z, has_m;
  bool is_compressed; /* inner vertices are steps in 32-bit floats, as in SpatiaLite */
} Layout;

/* ISO's codes add 1000 for Z and 2000 for M. */
Layout layout_of_code(uint32_t code);
uint32_t code_of_type(GisType type, bool has_z);

/* Fails unless the layout is known, straight, and may be a member of `parent`. */
bool cursor_allow_layout(Cursor *cursor, Layout layout, uint32_t code, GisType parent);

static inline bool has_members(GisType type) { return type > GIS_POLYGON && type != GIS_TRIANGLE; }

/* Takes the body of a type that has no members. */
bool cursor_body(Cursor *cursor, Layout layout);

typedef struct {
  bool (*is_marked)(Text head); /* whether the fixed bytes at the start are right */
  bool (*parse)(Cursor *cursor);
} BinarySyntax;

extern const BinarySyntax spatialite_syntax, gpkg_syntax, wkb_syntax, geopoly_syntax;

/* The one that the input is meant as, or NULL. */
const BinarySyntax *gis_syntax_of(Text head);

/* Parses the bytes, all of them, and puts the offset before a failure. */
bool gis_parse_bytes(const BinarySyntax *syntax, Text bytes, Geometry *geometry);

/* The same for the rest of the source. */
Geometry gis_parse_source(Reader *reader, const BinarySyntax *syntax);
mk_polytope *gis_read_binary(Reader *reader, const BinarySyntax *syntax);

/* All writing is little-endian. */
void put_u32(mk_context *context, uint32_t value);
void put_double(mk_context *context, double value);

/* What follows the type. Each member of a solid opens with `member_mark` and its own type. */
void put_body(const Figure *figure, char member_mark, uint32_t member_code);

/* ISO WKB, which is also what a GeoPackage value holds. */
void put_wkb(const Figure *figure);

#endif
