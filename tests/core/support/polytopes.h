/* Polytopes for tests. Results are kept (see harness.h), so the test does not free them. */
#ifndef MK_TESTS_POLYTOPES_H
#define MK_TESTS_POLYTOPES_H

#include "matrices.h"

mk_polytope *hull_of_matrix(const mk_matrix *points);

/* The hull of points written as for matrix_of. */
mk_polytope *polytope_of(const char *points);

const char *json_of(const mk_polytope *polytope);
const char *headline_of(const mk_polytope *polytope);
mk_bytes blob_of(const mk_polytope *polytope);

/* Compares BLOBs, and so the whole lattices. */
#define assert_same_polytope(a, b) check_same_polytope(a, b, __FILE__, __LINE__)

void check_same_polytope(const mk_polytope *a, const mk_polytope *b, const char *file, int line);

#endif
