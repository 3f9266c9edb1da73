/* What a format provides. To add one, write format_NAME.c, declare it here, and give it a place in
 * the table in formats.c. */
#ifndef MK_IO_FORMAT_H
#define MK_IO_FORMAT_H

#include "io/source.h"
#include "lattice/polytope.h"
#include "number/builder.h"

typedef struct Format Format;

typedef struct mk_reader {
  mk_context *context;
  Source source;
  mk_reading reading;
  /* The caller wants every polytope. Otherwise a second one is an error, and a format whose parts
   * may also be the pieces of one shape reads them as one. */
  bool wants_each;
  bool
      has_more; /* set by a format that stopped before a further polytope; `read` is called again */
  void *state;  /* NULL at first; what a format keeps between those calls, in source.arena */
  const Format *format;
  uint64_t position; /* of the polytope that is being read, from 1 */
  bool has_name;
  LIST(char) name;
} Reader;

typedef struct {
  Arena *arena; /* scratch space */
  const mk_polytope *polytope;
  bool has_srid;
  int32_t srid; /* 0 if there is none */
} Writer;

struct Format {
  const char *name; /* NULL for one that is only detected */
  /* Text is decoded before it is detected or read. Other formats see the bytes as they are. */
  bool is_text;
  /* Whether input that starts with `head` is meant as this format, valid or not. It is the whole
   * input if it is shorter than SOURCE_HEAD_BYTES. NULL for a format that must be named. */
  bool (*detect)(Text head);
  /* Reads one polytope. Returns NULL on failure, with the place in the message. NULL without a
   * failure says that the data set has no more. */
  mk_polytope *(*read)(Reader *reader);

  /* Appends to the context's output (base/output.h), or fails. NULL for a format that is only read.
   */
  void (*write)(const Writer *writer);
  bool writes_binary, takes_srid;
  int least_dim, greatest_dim; /* the ambient dimensions that it can write; 0 for no bound */
  const char *endings;         /* of file names, such as ".csv .txt" */
};

extern const Format format_blob;
extern const Format format_json;
extern const Format format_lattice;

extern const Format format_spatialite, format_gpkg, format_wkb, format_geopoly;
extern const Format format_geojson, format_wkt, format_hexwkb;

extern const Format format_off, format_obj, format_stl, format_stl_binary, format_ply;

extern const Format format_csv;

extern const Format format_ext, format_ine, format_polymake, format_qhull, format_palp;
extern const Format format_doubtful;

extern const Format format_svg, format_dot, format_hasse;

/* NULL, with a failure that lists the formats, if there is none of that name. */
const Format *format_named(mk_context *context, const char *name);

/* Decodes the source if it turns out to be text. NULL on failure. */
const Format *format_detected(Source *source);

/* Names the polytope that is being read. */
bool reader_set_name(Reader *reader, Text name);

/* The hull of the points collected. It empties the builder, also after a failure. */
mk_polytope *hull_of_builder(Builder *points);

#endif
