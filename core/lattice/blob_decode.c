/* The checksum catches damage. Beyond it the reader checks what memory safety needs, and no count
 * is believed before the bytes that it promises are seen to be there. */
#include "lattice/blob.h"

typedef struct {
  mk_context *context;
  const unsigned char *at, *end; /* the checksum follows `end` */
} Reader;

static bool damaged(Reader *reader, const char *cause) {
  reader->at = reader->end;
  return context_fail(reader->context, MK_DAMAGED, "the stored polytope is damaged: %s", cause);
}

static size_t bytes_left(const Reader *reader) { return (size_t)(reader->end - reader->at); }
static bool cut_short(Reader *reader) { return damaged(reader, "it ends too early"); }

/* Gives 0 on failure. */
static uint32_t read_long_varint(Reader *reader) {
  uint64_t value = 0;
  for (int shift = 0; shift < 35 && reader->at < reader->end; shift += 7) {
    unsigned char byte = *reader->at++;
    value |= (uint64_t)(byte & 0x7f) << shift;
    if (byte < 0x80 && value < NONE) return (uint32_t)value;
  }
  return damaged(reader, "a count is unreadable");
}

ALWAYS_INLINE uint32_t read_varint(Reader *reader) {
  if (LIKELY(reader->at < reader->end && *reader->at < 0x80)) return *reader->at++;
  return read_long_varint(reader);
}

static Int read_long_int(Reader *reader, Arena *arena, size_t bytes, bool negative) {
  if (bytes > bytes_left(reader) ||
      bytes > (MAX_COORDINATE_BITS + BLOB_SHARED_DENOMINATOR_BITS) / 8)
    return int_of(damaged(reader, "a number is too long"));
  size_t limbs = bytes / 8 + 1;
  Big *big = big_new(arena, limbs);
  if (!big) return int_of(0);
  big->limbs[limbs - 1] = 0;
  memcpy(big->limbs, reader->at, bytes);
  reader->at += bytes;
  return big_finish(big, limbs, negative);
}

ALWAYS_INLINE Int read_int(Reader *reader, Arena *arena) {
  uint32_t head = read_varint(reader);
  size_t bytes = head / 2;
  UnsignedWide magnitude = 0;
  if (!LIKELY(bytes < sizeof magnitude &&
              bytes_left(reader) + BLOB_CHECKSUM_BYTES >= sizeof magnitude &&
              bytes <= bytes_left(reader)))
    return read_long_int(reader, arena, bytes, head % 2);
  memcpy(&magnitude, reader->at, sizeof magnitude);
  reader->at += bytes;
  magnitude &= ((UnsignedWide)1 << 8 * bytes) - 1;
  Wide sign = -(Wide)(head % 2);
  return int_of_wide(arena, ((Wide)magnitude ^ sign) - sign);
}

static bool read_counts(Reader *reader, mk_summary *summary) {
  uint32_t ambient = read_varint(reader);
  uint32_t layers = read_varint(reader);
  if (ambient < 1 || ambient > MAX_AMBIENT_DIM || layers > MIN(ambient, MK_MAX_DIM) + 1)
    return damaged(reader, "its dimensions are impossible");
  *summary = (mk_summary){.dim = (int)layers - 1, .ambient_dim = (int)ambient};
  for (int dim = 0; dim < summary->dim; dim++) {
    uint32_t count = summary->f_vector[dim] = read_varint(reader);
    if (count < layers || count > bytes_left(reader) || (summary->dim == 1 && count != 2))
      return damaged(reader, "its f-vector is impossible");
  }
  return context_ok(reader->context);
}

static bool read_header(Reader *reader, mk_context *context, const void *data, size_t size,
                        mk_summary *summary) {
  *summary = (mk_summary){0};
  *reader = (Reader){context, data, data};
  if (!mk_is_blob(data, size)) return context_fail(context, MK_INVALID, "not a stored polytope");
  reader->end += size - BLOB_CHECKSUM_BYTES;
  uint64_t checksum = 0;
  memcpy(&checksum, reader->end, sizeof checksum);
  if (checksum != blob_checksum(data, bytes_left(reader)))
    return damaged(reader, "its checksum is wrong");
  const unsigned char *line_end = memchr(data, 0, bytes_left(reader));
  if (!line_end || line_end + 1 == reader->end) return cut_short(reader);
  if (line_end[1] > BLOB_VERSION)
    return context_fail(context, MK_INVALID,
                        "the polytope was stored in format %d by a newer version of minkowski; "
                        "this one reads up to format %d",
                        line_end[1], BLOB_VERSION);
  reader->at = line_end + 2;
  if (!read_counts(reader, summary)) return false;
  char line[BLOB_HEADLINE_ROOM];
  blob_headline(summary, line);
  return (line_end[1] == BLOB_VERSION && strcmp(line, data) == 0) ||
         damaged(reader, "its opening line does not match");
}

static mk_matrix *read_vertices(Reader *reader, size_t rows, size_t columns) {
  uint32_t scaling = read_varint(reader);
  if (scaling > BLOB_SHARED_DENOMINATOR) damaged(reader, "its scaling is unknown");
  if (rows * columns > bytes_left(reader)) cut_short(reader);
  mk_matrix *matrix =
      context_ok(reader->context) ? matrix_new(reader->context, rows, columns) : NULL;
  if (!matrix) return NULL;
  Arena *arena = &matrix->arena;
  matrix->shares_denominator = scaling == BLOB_SHARED_DENOMINATOR;
  Int denominator = matrix->shares_denominator ? read_int(reader, arena) : int_of(1);
  for (size_t row = 0; row < rows && context_spend(reader->context, columns); row++) {
    Int *entries = matrix_row(matrix, row);
    for (size_t i = 0; i < columns; i++) entries[i] = read_int(reader, arena);
    entries[columns] = matrix->shares_denominator ? denominator : read_int(reader, arena);
    if (int_sign(entries[columns]) <= 0) damaged(reader, "a denominator is not positive");
  }
  if (context_ok(reader->context)) matrix_share_denominator(matrix);
  return matrix_checked(reader->context, matrix);
}

/* Returns how many entries are not above the one before, or NONE if one is out of range. */
ALWAYS_INLINE uint32_t widen(const unsigned char *restrict source, size_t width, size_t count,
                             uint32_t first, uint32_t size, uint32_t *restrict ids) {
  uint32_t out_of_range = 0;
  for (size_t i = 0; i < count; i++) {
    uint16_t half = 0;
    uint32_t position = source[i];
    if (width == 2) position = (memcpy(&half, source + 2 * i, 2), half);
    if (width == 4) memcpy(&position, source + 4 * i, 4);
    out_of_range |= position >= size;
    ids[i] = first + position;
  }
  uint32_t descents = 0;
  for (size_t i = 1; i < count; i++) descents += ids[i] <= ids[i - 1];
  return out_of_range ? NONE : descents;
}

static bool read_sizes(Reader *reader, uint32_t *starts, uint32_t faces, int dim, uint32_t limit) {
  uint64_t end = starts[0];
  uint32_t smallest = NONE;
  if (dim == 1) {
    for (uint32_t i = 1; i <= faces; i++) starts[i] = (uint32_t)end + 2 * i;
    end += 2 * (uint64_t)faces;
  }
  for (uint32_t i = 1; dim > 1 && i <= faces; i++) {
    uint32_t size = read_varint(reader);
    smallest = MIN(smallest, size);
    starts[i] = (uint32_t)(end += size);
  }
  return (smallest > (uint32_t)dim && end <= limit) ||
         damaged(reader, "a face has an impossible size");
}

static bool read_layer(Reader *reader, mk_polytope *polytope, int dim, uint32_t limit) {
  uint32_t *starts = polytope->subfaces.starts + first_face(polytope, dim);
  uint32_t *ids = polytope->subfaces.ids;
  uint32_t faces = layer_size(polytope, dim);
  if (!read_sizes(reader, starts, faces, dim, limit)) return false;
  uint32_t first = first_face(polytope, dim - 1);
  uint32_t below = layer_size(polytope, dim - 1);
  size_t width = blob_position_bytes(below);
  size_t count = starts[faces] - starts[0];
  if (count * width > bytes_left(reader)) return cut_short(reader);
  uint32_t descents = NONE;
  if (width == 1) descents = widen(reader->at, 1, count, first, below, ids + starts[0]);
  if (width == 2) descents = widen(reader->at, 2, count, first, below, ids + starts[0]);
  if (width == 4) descents = widen(reader->at, 4, count, first, below, ids + starts[0]);
  reader->at += count * width;
  /* Every list ascends if all the descents lie between lists. */
  uint32_t between = 0;
  for (uint32_t i = 1; i < faces; i++) between += ids[starts[i]] <= ids[starts[i] - 1];
  if (descents != between) return damaged(reader, "a face has impossible subfaces");
  return context_spend(reader->context, count / 4);
}

static mk_polytope *read_body(Reader *reader, const mk_summary *summary) {
  int dim = summary->dim;
  uint32_t incidences = dim >= 2 ? read_varint(reader) : 0;
  if (incidences > bytes_left(reader)) cut_short(reader);
  uint32_t rows = dim > 0 ? summary->f_vector[0] : 1;
  mk_matrix *vertices = read_vertices(reader, rows, (size_t)summary->ambient_dim);
  mk_polytope *polytope =
      polytope_new(reader->context, vertices, dim, summary->f_vector, incidences);
  if (!polytope) return NULL;
  for (int layer = 1; layer < dim; layer++)
    if (!read_layer(reader, polytope, layer, rows + incidences)) return polytope;
  if (dim >= 2 && polytope->subfaces.starts[top_face(polytope)] != rows + incidences)
    damaged(reader, "its incidences do not add up");
  return polytope;
}

mk_polytope *blob_decode(mk_context *context, const void *data, size_t size) {
  Reader reader;
  mk_summary summary;
  if (!read_header(&reader, context, data, size, &summary) ||
      !context_allow_dim(context, summary.dim))
    return NULL;
  mk_polytope *polytope =
      summary.dim < 0 ? polytope_empty(context, summary.ambient_dim) : read_body(&reader, &summary);
  if (bytes_left(&reader) > 0) damaged(&reader, "bytes follow its end");
  return polytope_checked(context, polytope);
}

mk_status mk_summarize_blob(mk_context *context, const void *data, size_t size,
                            mk_summary *summary) {
  Reader reader;
  read_header(&reader, context, data, size, summary);
  return context_finish(context);
}
