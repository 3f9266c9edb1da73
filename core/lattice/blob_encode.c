#include "base/output.h"
#include "lattice/blob.h"

/* The vertices in the one form that the BLOB allows. It is often the form they have already. */
typedef struct {
  const mk_matrix *rows;
  mk_matrix *owned;
  BlobScaling scaling;
} Canonical;

static mk_matrix *divide_all(mk_context *context, const mk_matrix *source, Int divisor) {
  mk_matrix *matrix = matrix_new(context, source->rows, source->columns);
  size_t count = source->rows * (source->columns + 1);
  for (size_t i = 0; matrix && i < count && context_spend(context, 2); i++)
    matrix->entries[i] = int_divide(&matrix->arena, source->entries[i], divisor, NULL);
  return matrix;
}

/* Reduces each row, then brings all to their least common denominator if that is short. */
static Canonical reduce_rows(Arena *scratch, const mk_matrix *source) {
  mk_context *context = scratch->context;
  mk_matrix *matrix = matrix_select(context, source, NULL, source->rows);
  if (!matrix) return (Canonical){0};
  size_t columns = matrix->columns;
  for (size_t row = 0; row < matrix->rows && context_ok(context); row++)
    vector_reduce(&matrix->arena, matrix_row(matrix, row), columns + 1);
  Int common = matrix_common_denominator(scratch, matrix, BLOB_SHARED_DENOMINATOR_BITS);
  if (int_is_zero(common)) return (Canonical){matrix, matrix, BLOB_OWN_DENOMINATORS};
  matrix_scale_to(matrix, scratch, common);
  return (Canonical){matrix, matrix, BLOB_SHARED_DENOMINATOR};
}

static Canonical canonical_vertices(Arena *scratch, const mk_matrix *vertices) {
  if (!vertices->shares_denominator) return reduce_rows(scratch, vertices);
  Int denominator = vertices->entries[vertices->columns];
  Int gcd =
      vector_gcd(scratch, denominator, vertices->entries, vertices->rows * (vertices->columns + 1));
  if (int_bits(int_divide(scratch, denominator, gcd, NULL)) > BLOB_SHARED_DENOMINATOR_BITS)
    return reduce_rows(scratch, vertices);
  if (int_is_one(gcd)) return (Canonical){vertices, NULL, BLOB_SHARED_DENOMINATOR};
  mk_matrix *divided = divide_all(scratch->context, vertices, gcd);
  return (Canonical){divided, divided, BLOB_SHARED_DENOMINATOR};
}

static char *put_varint(char *at, size_t value) {
  for (; value >= 0x80; value >>= 7) *at++ = (char)(value | 0x80);
  *at++ = (char)value;
  return at;
}

/* Bytes go to a small stage first, so that words can be stored whole and then overlapped. */
enum { STAGE_BYTES = 2048, LONGEST_ITEM = 32 };

typedef struct {
  mk_context *context;
  char bytes[STAGE_BYTES + LONGEST_ITEM];
} Stage;

static char *flush(Stage *stage, const char *end) {
  output_bytes(stage->context, stage->bytes, (size_t)(end - stage->bytes));
  return stage->bytes;
}

ALWAYS_INLINE char *make_room(Stage *stage, char *at) {
  return LIKELY(at < stage->bytes + STAGE_BYTES) ? at : flush(stage, at);
}

ALWAYS_INLINE char *put_int(Stage *stage, char *at, Int value) {
  uint64_t storage[2] = {0};
  Limbs view = int_limbs(value, storage);
  size_t bytes = (int_bits(value) + 7) / 8;
  at = put_varint(make_room(stage, at), 2 * bytes + view.negative);
  if (!int_is_big(value)) {
    memcpy(at, storage, sizeof storage);
    return at + bytes;
  }
  at = flush(stage, at);
  output_bytes(stage->context, view.limbs, bytes);
  return at;
}

static char *put_vertices(Stage *stage, char *at, const mk_matrix *vertices) {
  Arena scratch = arena_open(stage->context);
  Canonical canonical = canonical_vertices(&scratch, vertices);
  if (canonical.rows && context_ok(stage->context)) {
    bool shared = canonical.scaling == BLOB_SHARED_DENOMINATOR;
    size_t columns = vertices->columns;
    *at++ = (char)canonical.scaling;
    if (shared) at = put_int(stage, at, canonical.rows->entries[columns]);
    for (size_t row = 0; row < vertices->rows && context_ok(stage->context); row++) {
      const Int *entries = matrix_row(canonical.rows, row);
      for (size_t i = 0; i < columns + !shared; i++) at = put_int(stage, at, entries[i]);
    }
  }
  mk_matrix_free(canonical.owned);
  arena_close(&scratch);
  return at;
}

static char *put_layer(Stage *stage, char *at, const mk_polytope *polytope, int dim) {
  const uint32_t *starts = polytope->subfaces.starts + first_face(polytope, dim);
  uint32_t faces = layer_size(polytope, dim);
  for (uint32_t i = 0; dim > 1 && i < faces; i++)
    at = put_varint(make_room(stage, at), starts[i + 1] - starts[i]);
  at = flush(stage, at);
  const uint32_t *ids = polytope->subfaces.ids + starts[0];
  size_t count = starts[faces] - starts[0];
  uint32_t first_below = first_face(polytope, dim - 1);
  size_t width = blob_position_bytes(layer_size(polytope, dim - 1));
  char *target = output_extend(stage->context, count * width);
  if (!target) return at;
  for (size_t i = 0; width == 1 && i < count; i++) target[i] = (char)(ids[i] - first_below);
  for (size_t i = 0; width == 2 && i < count; i++)
    memcpy(target + 2 * i, &(uint16_t){(uint16_t)(ids[i] - first_below)}, 2);
  for (size_t i = 0; width == 4 && i < count; i++)
    memcpy(target + 4 * i, &(uint32_t){ids[i] - first_below}, 4);
  return at;
}

void blob_encode(mk_context *context, const mk_polytope *polytope) {
  size_t start = context->output.size;
  mk_summary summary;
  mk_summarize(polytope, &summary);
  Stage stage;
  stage.context = context;
  char *at = stage.bytes + blob_headline(&summary, stage.bytes);
  *at++ = BLOB_VERSION;
  at = put_varint(at, (size_t)summary.ambient_dim);
  at = put_varint(at, (size_t)summary.dim + 1);
  for (int dim = 0; dim < summary.dim; dim++) at = put_varint(at, summary.f_vector[dim]);
  const uint32_t *starts = polytope->subfaces.starts;
  if (summary.dim >= 2)
    at = put_varint(at, starts[top_face(polytope)] - starts[first_face(polytope, 1)]);
  if (summary.dim >= 0) at = put_vertices(&stage, at, polytope->vertices);
  for (int dim = 1; dim < summary.dim; dim++) at = put_layer(&stage, at, polytope, dim);
  flush(&stage, at);
  if (!context_ok(context)) return;
  uint64_t checksum = blob_checksum(context->output.data + start, context->output.size - start);
  output_bytes(context, &checksum, BLOB_CHECKSUM_BYTES);
}

mk_status mk_blob(mk_context *context, const mk_polytope *polytope, mk_bytes *blob) {
  output_start(context);
  blob_encode(context, polytope);
  return output_finish(context, blob);
}
