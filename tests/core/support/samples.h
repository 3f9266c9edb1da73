/* Small random point sets, most of them degenerate. Results are kept. */
#ifndef MK_TESTS_SAMPLES_H
#define MK_TESTS_SAMPLES_H

#include "harness.h"

/* Grids, flats, corners of boxes and fractions; some huge, tiny or barely off their grid. Points
 * may repeat. */
mk_matrix *sample_points(int count, int dim);

/* Every row of `a` plus every row of `b`, added by GMP. */
mk_matrix *pairwise_sums(const mk_matrix *a, const mk_matrix *b);

#endif
