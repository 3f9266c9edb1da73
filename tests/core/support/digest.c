#include "digest.h"

#include "polytopes.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

uint64_t digest_bytes(uint64_t digest, mk_bytes bytes) {
  return XXH64(bytes.data, bytes.size, digest);
}

uint64_t digest_word(uint64_t digest, uint64_t word) {
  XXH64_canonical_t big_endian;
  XXH64_canonicalFromHash(&big_endian, word);
  return XXH64(&big_endian, sizeof big_endian, digest);
}

uint64_t digest_number(uint64_t digest, mk_number number) {
  uint64_t bits = 0;
  memcpy(&bits, &number.nearest, sizeof bits);
  return digest_word(digest_word(digest, bits), number.is_integer ? number.integer : -1);
}

uint64_t digest_polytope(uint64_t digest, mk_polytope *polytope) {
  return digest_bytes(digest, blob_of(keep_polytope(polytope)));
}

uint64_t digest_matrix(uint64_t digest, mk_matrix *matrix) {
  mk_bytes json;
  assert_ok(mk_matrix_json(context, keep_matrix(matrix), &json));
  return digest_bytes(digest, json);
}

uint64_t digest_sums(uint64_t digest, const mk_polytope *a, const mk_polytope *b) {
  for (mk_method method = MK_WALK; method <= MK_SCAN; method++) {
    mk_polytope *sum = NULL;
    assert_ok(mk_sum(context, (const mk_polytope *[]){a, b}, 2, method, &sum));
    digest = digest_polytope(digest, sum);
  }
  return digest;
}

uint64_t digest_measures(uint64_t digest, const mk_polytope *polytope) {
  mk_number diameter;
  mk_number volume;
  assert_ok(mk_diameter(context, polytope, &diameter));
  assert_ok(mk_volume_number(context, polytope, &volume));
  return digest_number(digest_number(digest, diameter), volume);
}
