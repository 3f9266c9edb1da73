#include "lattice/blob.h"
#include "support/polytopes.h"
#include "support/random.h"
#include "support/samples.h"

#include <stdlib.h>

#define BYTES(text) ((mk_bytes){text, sizeof(text) - 1})
#define PYRAMID "0 0 0; 0 2 0; 2 0 0; 2 2 0; 1 1 -1/3"

/* Decodes a copy of exactly that size, so that a sanitizer sees any read past its end. */
static mk_status decode(mk_bytes blob, mk_polytope **polytope) {
  char *copy = malloc(MAX(blob.size, 1));
  assert_non_null(copy);
  *polytope = blob_decode(context, memcpy(copy, blob.data, blob.size), blob.size);
  free(copy);
  return context_finish(context);
}

static mk_status try_decoding(const void *blob) {
  mk_polytope *polytope = NULL;
  mk_status status = decode(*(const mk_bytes *)blob, &polytope);
  assert_int_equal(polytope != NULL, status == MK_OK);
  mk_polytope_free(polytope);
  return status;
}

static void check_round_trip(const mk_polytope *polytope) {
  mk_polytope *decoded = NULL;
  assert_ok(decode(blob_of(polytope), &decoded));
  assert_same_polytope(keep_polytope(decoded), polytope);
  assert_string_equal(json_of(decoded), json_of(polytope));
  uint32_t faces = face_count(polytope);
  assert_memory_equal(decoded->subfaces.starts, polytope->subfaces.starts,
                      (faces + 1) * sizeof(uint32_t));
  assert_memory_equal(decoded->subfaces.ids, polytope->subfaces.ids,
                      polytope->subfaces.starts[faces] * sizeof(uint32_t));
}

static void check_pinned(const mk_polytope *polytope, mk_bytes body, uint64_t checksum) {
  mk_bytes blob = blob_of(polytope);
  assert_int_equal(blob.size, body.size + BLOB_CHECKSUM_BYTES);
  assert_memory_equal(blob.data, body.data, body.size);
  assert_memory_equal(blob.data + body.size, &checksum, BLOB_CHECKSUM_BYTES);
  check_round_trip(polytope);
}

/* Stored data must keep opening and keep comparing equal: never change these bytes. */
static void the_format_is_pinned(void **state) {
  check_pinned(keep_polytope(polytope_empty(context, 300)),
               BYTES("POLYTOPE R^300 empty\0\1\xac\2\0"), UINT64_C(0xcc7d526b0e7a4d15));
  check_pinned(polytope_of("-256"), BYTES("POLYTOPE R^1 f=()\0\1\1\1\1\2\1\5\0\1"),
               UINT64_C(0xf8d0e705ae0498f1));
  check_pinned(polytope_of("0 0; 0 1; -0.5 0"),
               BYTES("POLYTOPE R^2 f=(3,3)\0\1\2\3\3\3\6" /* header */
                     "\1\2\2\3\1\0\0\0\0\2\2"             /* vertices */
                     "\0\1\0\2\1\2"),                     /* edges */
               UINT64_C(0x793452500a209df2));
  check_pinned(polytope_of("0 0 0; 1 0 0; 0 1 0; 0 0 1"),
               BYTES("POLYTOPE R^3 f=(4,6,4)\0\1\3\4\4\6\4\x18" /* header */
                     "\1\2\1\0\0\0\0\0\2\1\0\2\1\0\2\1\0\0"     /* vertices */
                     "\0\1\0\2\0\3\1\2\1\3\2\3"                 /* edges */
                     "\3\3\3\3\0\1\3\0\2\4\1\2\5\3\4\5"),       /* facets */
               UINT64_C(0x5ac0d906150a621e));
  check_pinned(
      polytope_of("0; 1/" /* 2^256 */
                  "115792089237316195423570985008687907853269984665640564039457584007913129639936"),
      BYTES("POLYTOPE R^1 f=(2)\0\1\1\2\2\0\0\2\1\2\1\x42"
            "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\1"),
      UINT64_C(0xd8d889fd43605b3a));
}

/* The same points, with every row or all rows multiplied through by some factor. */
static mk_matrix *rescaled(const mk_matrix *points, bool shared) {
  mk_matrix *copy = keep_matrix(matrix_select(context, points, NULL, points->rows));
  if (shared) matrix_scale_to(copy, scratch, matrix_common_denominator(scratch, copy, SIZE_MAX));
  copy->shares_denominator = shared;
  Int factor = int_of(1);
  for (size_t i = 0; i < copy->rows * (copy->columns + 1); i++) {
    if (i == 0 || (!shared && i % (copy->columns + 1) == 0))
      factor = int_power(&copy->arena, int_of(random_between(1, 12)), random_between(0, 90));
    copy->entries[i] = int_multiply(&copy->arena, copy->entries[i], factor);
  }
  return copy;
}

static void bytes_depend_on_the_point_set_alone(void **state) {
  for (int round = 0; round < 300; round++) {
    const mk_matrix *points = sample_points(random_between(1, 9), 1 + round % 5);
    const mk_polytope *polytope = hull_of_matrix(points);
    check_round_trip(polytope);
    assert_same_polytope(hull_of_matrix(rescaled(points, false)), polytope);
    assert_same_polytope(hull_of_matrix(rescaled(points, true)), polytope);
    release_kept();
  }
}

static void positions_widen_with_their_layer(void **state) {
  static const int sizes[] = {256, 257, 65536, 65537};
  static const int widths[] = {1, 2, 2, 4};
  for (size_t i = 0; i < COUNT(sizes); i++) {
    mk_matrix *parabola = keep_matrix(matrix_new(context, sizes[i], 2));
    for (int64_t x = 0; x < sizes[i]; x++)
      matrix_set_row(parabola, x, (Int[]){int_of(x), int_of(x * x), int_of(1)});
    parabola->shares_denominator = true;
    const mk_polytope *polygon = hull_of_matrix(parabola);
    mk_bytes blob = blob_of(polygon);
    uint32_t last_position = 0;
    memcpy(&last_position, blob.data + blob.size - BLOB_CHECKSUM_BYTES - widths[i], widths[i]);
    assert_int_equal(last_position, sizes[i] - 1);
    check_round_trip(polygon);
    release_kept();
  }
}

static char *copy_of(mk_bytes blob) {
  return memcpy(NEW(scratch, char, blob.size), blob.data, blob.size);
}

static void flip(char *bytes, size_t bit) {
  bytes[bit / 8] = (char)(bytes[bit / 8] ^ 1 << bit % 8);
}

static mk_bytes with_checksum(char *bytes, size_t size) {
  uint64_t checksum = blob_checksum(bytes, size - BLOB_CHECKSUM_BYTES);
  memcpy(bytes + size - BLOB_CHECKSUM_BYTES, &checksum, sizeof checksum);
  return (mk_bytes){bytes, size};
}

static void every_truncation_and_flipped_bit_is_refused(void **state) {
  mk_bytes blob = blob_of(polytope_of(PYRAMID));
  size_t opening = strlen(BLOB_OPENING);
  for (size_t size = 0; size < blob.size; size++)
    assert_fails(try_decoding(&(mk_bytes){blob.data, size}),
                 size < opening ? MK_INVALID : MK_DAMAGED, "stored polytope");
  for (size_t size = opening + BLOB_CHECKSUM_BYTES; size < blob.size; size++) {
    mk_bytes forged = with_checksum(copy_of(blob), size);
    assert_fails(try_decoding(&forged), MK_DAMAGED, "damaged");
  }
  for (size_t bit = 0; bit < 8 * blob.size; bit++) {
    char *bytes = copy_of(blob);
    flip(bytes, bit);
    assert_fails(try_decoding(&(mk_bytes){bytes, blob.size}),
                 bit < 8 * opening ? MK_INVALID : MK_DAMAGED, "stored polytope");
  }
}

static void a_newer_format_is_named_as_such(void **state) {
  mk_bytes blob = blob_of(polytope_of("0"));
  char *bytes = copy_of(blob);
  bytes[strlen(bytes) + 1] = BLOB_VERSION + 1;
  blob = with_checksum(bytes, blob.size);
  assert_fails(try_decoding(&blob), MK_INVALID, "newer version");
}

static void use_forgery(const mk_polytope *forged, const mk_polytope *honest) {
  mk_matrix *normals = NULL;
  mk_matrix *bounds = NULL;
  mk_status status = mk_inequalities(context, forged, &normals, &bounds);
  assert_true(status == MK_OK || status == MK_DAMAGED);
  keep_matrix(normals);
  keep_matrix(bounds);
  for (mk_method method = MK_WALK; method <= MK_SCAN; method++) {
    mk_polytope *sum = NULL;
    status = mk_sum(context, (const mk_polytope *[]){forged, honest}, 2, method, &sum);
    assert_true(status == MK_OK || status == MK_DAMAGED);
    if (keep_polytope(sum)) assert_true(blob_of(sum).size > 0);
  }
}

/* With a right checksum the answer may be meaningless, but there must be one. */
static void forgeries_neither_crash_nor_hang(void **state) {
  static const char *const shapes[] = {"0 0; 2 0; 3 1; 1 2; 0 1", PYRAMID,
                                       "0 0 0 0; 1 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1"};
  int accepted = 0;
  for (size_t i = 0; i < COUNT(shapes); i++) {
    const mk_polytope *honest = polytope_of(shapes[i]);
    mk_bytes blob = blob_of(honest);
    for (size_t bit = 8 * strlen(blob.data); bit < 8 * (blob.size - BLOB_CHECKSUM_BYTES); bit++) {
      char *bytes = copy_of(blob);
      mk_polytope *forged = NULL;
      flip(bytes, bit);
      if (decode(with_checksum(bytes, blob.size), &forged) != MK_OK) continue;
      use_forgery(keep_polytope(forged), honest);
      accepted++;
    }
    release_kept();
  }
  assert_true(accepted > 0);
}

static mk_status encode(const void *polytope) {
  mk_bytes blob;
  return mk_blob(context, polytope, &blob);
}

static void storage_survives_refused_allocations(void **state) {
  const mk_polytope *polytope = polytope_of("1e-90 0; 1/3 1e50; 2/7 -1");
  assert_survives_refusals(encode, polytope);
  mk_bytes blob = blob_of(polytope);
  assert_survives_refusals(try_decoding, &blob);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(the_format_is_pinned),
      TEST(bytes_depend_on_the_point_set_alone),
      TEST(positions_widen_with_their_layer),
      TEST(every_truncation_and_flipped_bit_is_refused),
      TEST(a_newer_format_is_named_as_such),
      TEST(forgeries_neither_crash_nor_hang),
      TEST(storage_survives_refused_allocations),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
