/* What a format provides. To add one, write format_NAME.c, declare it here, and give it a place in
 * the table in read.c. */
#ifndef MK_IO_FORMAT_H
#define MK_IO_FORMAT_H

#include "io/source.h"
#include "lattice/polytope.h"
#include "number/builder.h"

typedef struct {
  mk_context *context;
  Source source;
  mk_reading reading;
  bool has_more; /* set by a format that stopped before a further polytope */
} Reader;

typedef struct {
  const char *name;
  /* Text is decoded before it is detected or read. Other formats see the bytes as they are. */
  bool is_text;
  /* Whether input that starts with `head` is meant as this format, valid or not. */
  bool (*detect)(Text head);
  /* Reads one polytope. Returns NULL on failure, with the place in the message. */
  mk_polytope *(*read)(Reader *reader);
} Format;

extern const Format format_blob, format_csv, format_ext, format_json, format_lattice;

/* The hull of the points collected. It empties the builder, also after a failure. */
mk_polytope *hull_of_builder(Builder *points);

#endif
