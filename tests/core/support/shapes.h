/* Shapes described in text, for the convexity check. */
#ifndef MK_TESTS_SHAPES_H
#define MK_TESTS_SHAPES_H

#include "harness.h"

/* Pieces such as "R 0 0, 1 0, 0 1 P 5 5": R is a ring, H a hole, L a line and P loose points.
 * Frees the result, so it is also a call for assert_survives_refusals. */
mk_status check_shape(const void *text);

/* With NULL `words` the shape must pass; otherwise it must be refused with them. */
void assert_verdict(const char *text, const char *words);

#endif
