/* The walk against the scan, and both against the hull of the sum's vertices. */
#include "bodies.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static mk_status add_coordinate(mk_context *context, mk_builder *builder, unsigned style,
                                unsigned byte) {
  int small = (int)(byte % 5) - 2;
  char text[64];
  if (style == 0) return mk_builder_add_integer(context, builder, byte % 2);
  if (style == 1) return mk_builder_add_integer(context, builder, small);
  if (style == 2) return mk_builder_add_integer(context, builder, (int8_t)byte);
  if (style == 3)
    return mk_builder_add_double(context, builder, small * 0.1 * (1 + (byte >> 7)) * 1.5);
  if (style == 4)
    return mk_builder_add_integer(context, builder, small * (INT64_C(1) << 61) + (byte >> 7));
  int size = style == 5 ? snprintf(text, sizeof text, "%d/100000000000000000000%u", small, byte / 5)
                        : snprintf(text, sizeof text, "%de%d", small, (int)(byte >> 6) * 200 - 330);
  return mk_builder_add_text(context, builder, text, (size_t)size);
}

mk_polytope *choose_body(Sandbox *sandbox, Choices *choices, unsigned dim) {
  mk_context *context = sandbox->context;
  unsigned style = choose(choices, 7);
  unsigned count = 1 + choose(choices, dim <= 3 ? 12 : 7);
  mk_builder *builder = NULL;
  mk_matrix *points = NULL;
  mk_polytope *body = NULL;
  bool ok = succeeded(sandbox, mk_builder_new(context, &builder));
  for (unsigned i = 0; ok && i < count; i++) {
    for (unsigned axis = 0; ok && axis < dim; axis++)
      ok = succeeded(sandbox, add_coordinate(context, builder, style, choose(choices, 256)));
    ok = ok && succeeded(sandbox, mk_builder_end_row(context, builder));
  }
  if (ok && succeeded(sandbox, mk_builder_finish(context, builder, &points))) {
    mk_status status = mk_hull(context, points, &body);
    REQUIRE(status == MK_OK || gave_up(status));
  }
  mk_builder_free(builder);
  mk_matrix_free(points);
  return body;
}

/* The first result, which all others must equal byte for byte. */
typedef struct {
  mk_context *context;
  char *bytes;
  size_t size;
} Agreement;

static void require_agreement(Agreement *agreement, mk_status status, const mk_polytope *polytope) {
  mk_bytes blob;
  if (status == MK_OK) status = mk_blob(agreement->context, polytope, &blob);
  if (gave_up(status)) return;
  REQUIRE(status == MK_OK);
  if (!agreement->bytes) {
    agreement->bytes = malloc(blob.size);
    REQUIRE(agreement->bytes != NULL);
    memcpy(agreement->bytes, blob.data, agreement->size = blob.size);
  }
  REQUIRE(blob.size == agreement->size && memcmp(blob.data, agreement->bytes, blob.size) == 0);
}

static void compare_methods(mk_context *context, mk_polytope *a, mk_polytope *b) {
  Agreement agreement = {context};
  mk_polytope *results[3] = {NULL};
  mk_status status = mk_sum(context, (const mk_polytope *[]){a, b}, 2, MK_WALK, &results[0]);
  require_agreement(&agreement, status, results[0]);
  status = mk_sum(context, (const mk_polytope *[]){b, a}, 2, MK_SCAN, &results[1]);
  require_agreement(&agreement, status, results[1]);
  if (results[0]) {
    status = mk_hull(context, mk_vertices(results[0]), &results[2]);
    require_agreement(&agreement, status, results[2]);
  }
  for (int i = 0; i < 3; i++) mk_polytope_free(results[i]);
  free(agreement.bytes);
}

static void fuzz_sums(const char *name, const uint8_t *data, size_t size) {
  Choices choices = {data, data + size};
  Sandbox sandbox;
  sandbox_open(&sandbox);
  unsigned dim = 1 + choose(&choices, 5);
  mk_polytope *a = choose_body(&sandbox, &choices, dim);
  mk_polytope *b = choose_body(&sandbox, &choices, dim);
  if (a && b) compare_methods(sandbox.context, a, b);
  mk_polytope_free(a);
  mk_polytope_free(b);
  sandbox_close(&sandbox);
}

FUZZ_TARGETS(fuzz_sums, "sums")
