/* The face lattice by its definition, in GMP's rationals and with none of the core's geometry. */
#ifndef MK_TESTS_BRUTE_FORCE_H
#define MK_TESTS_BRUTE_FORCE_H

#include "harness.h"

/* Compares vertices, faces, dimensions and incidences. It tries the hyperplane through every subset
 * of the points, so there must be few: at most 64, in at most 6 dimensions. */
void assert_is_hull_of(const mk_polytope *polytope, const mk_matrix *points);

#endif
