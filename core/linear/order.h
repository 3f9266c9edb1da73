/* Exact lexicographic sorting of points. */
#ifndef MK_LINEAR_ORDER_H
#define MK_LINEAR_ORDER_H

#include "number/matrix.h"

/* Sorts `count` of the rows (the first ones, if `rows` is NULL), of which there is at least one.
 * Returns their positions in that list, least point first, or NULL on failure. */
uint32_t *lexicographic_order(Arena *arena, const mk_matrix *points, const uint32_t *rows,
                              size_t count);

#endif
