/* The stored form. docs/blob.md gives it byte for byte. */
#ifndef MK_LATTICE_BLOB_H
#define MK_LATTICE_BLOB_H

#include "lattice/polytope.h"

#include <string.h>

#define BLOB_OPENING "POLYTOPE R^"

enum {
  BLOB_VERSION = 1,
  BLOB_CHECKSUM_BYTES = 8,
  /* The vertices share their least common denominator if it has no more bits than this. */
  BLOB_SHARED_DENOMINATOR_BITS = 256,
  /* The opening line of the largest polytope fits, with its NUL. */
  BLOB_HEADLINE_ROOM = 32 + 11 * MK_MAX_DIM
};

typedef enum { BLOB_OWN_DENOMINATORS = 0, BLOB_SHARED_DENOMINATOR = 1 } BlobScaling;

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the BLOB is copied as little-endian");

/* The bytes that each position in a layer of this size takes. */
static inline size_t blob_position_bytes(uint32_t layer_size) {
  if (layer_size <= 1 << 8) return 1;
  return layer_size <= 1 << 16 ? 2 : 4;
}

/* Writes the opening line and its NUL, and returns their length. */
size_t blob_headline(const mk_summary *summary, char *line);

uint64_t blob_checksum(const void *data, size_t size);

/* Appends the BLOB to the context's output. */
void blob_encode(mk_context *context, const mk_polytope *polytope);

mk_polytope *blob_decode(mk_context *context, const void *data, size_t size);

#endif
