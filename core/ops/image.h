/* From the images of a polytope's vertices to the image of the polytope. */
#ifndef MK_OPS_IMAGE_H
#define MK_OPS_IMAGE_H

#include "lattice/polytope.h"

/* Writes the homogeneous image of a homogeneous row. Its denominator may depend on the row's
 * denominator, but not on the numerators. */
typedef void (*PointMap)(Arena *arena, const void *map, const Int *point, size_t columns,
                         Int *image);

/* The image of each vertex, in lowest terms. NULL on failure. */
mk_matrix *map_vertices(mk_context *context, const mk_polytope *polytope, size_t image_columns,
                        PointMap apply, const void *map);

/* Cancels common factors, shares the denominator where that is short, and checks the limit on
 * coordinates. Returns the points, or frees them and returns NULL on failure. */
mk_matrix *in_lowest_terms(mk_context *context, mk_matrix *points);

/* Each of these takes over the images, which are NULL after a failure, and returns NULL on one. */

/* For an affine map that keeps the lexicographic order, and so every id. */
mk_polytope *image_in_order(mk_context *context, const mk_polytope *polytope, mk_matrix *images);

/* For an affine map that is one to one on the polytope. */
mk_polytope *image_renumbered(mk_context *context, const mk_polytope *polytope, mk_matrix *images);

/* For any map. */
mk_polytope *image_by_hull(mk_context *context, mk_matrix *images);

#endif
