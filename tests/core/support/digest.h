/* Running hashes of results. Each function returns the hash that follows `digest`. */
#ifndef MK_TESTS_DIGEST_H
#define MK_TESTS_DIGEST_H

#include "harness.h"

uint64_t digest_word(uint64_t digest, uint64_t word);
uint64_t digest_bytes(uint64_t digest, mk_bytes bytes);
uint64_t digest_number(uint64_t digest, mk_number number);

/* These keep their argument, as keep_polytope and keep_matrix do. */
uint64_t digest_polytope(uint64_t digest, mk_polytope *polytope);
uint64_t digest_matrix(uint64_t digest, mk_matrix *matrix);

/* Adds the sums by walk and by scan. */
uint64_t digest_sums(uint64_t digest, const mk_polytope *a, const mk_polytope *b);

/* Adds the diameter and the rounded volume. */
uint64_t digest_measures(uint64_t digest, const mk_polytope *polytope);

#endif
