/* Points as doubles, for the floating filter.
 *
 * The points are moved, and each axis is scaled by a power of two, until every coordinate lies in
 * [-1/2, 1/2]. That changes the sign of no determinant, and rules out overflow for input of any
 * size. In any rounding mode, three roundings and underflow leave each double within 1.6 * 2^-52 of
 * the true coordinate. So the difference of two doubles, once rounded, is at most 1 and within
 * FRAME_ERROR of the truth. */
#ifndef MK_LINEAR_FRAME_H
#define MK_LINEAR_FRAME_H

#include "number/matrix.h"

#define FRAME_ERROR 0x1p-50

typedef struct {
  int width;
  size_t count;
  double *coordinates;
  int *exponents; /* an axis was divided by 2 to this power */
  /* Whether the true differences on each axis are multiples of 2^-exponent. */
  bool on_grid;
  double error; /* FRAME_ERROR, or infinity when the filter is off */
} Frame;

/* Takes `width` of the axes of `count` of the rows. NULL for either list means the first ones. */
bool frame_open(Frame *frame, Arena *arena, const mk_matrix *points, const uint32_t *rows,
                size_t count, const int *axes, int width);

static inline const double *frame_point(const Frame *frame, size_t index) {
  return frame->coordinates + index * (size_t)frame->width;
}

/* Rescales two frames until their axes are in the same proportions, so that one determinant may
 * hold differences from both. */
void frames_align(Frame *a, Frame *b);

/* Rescales the axes to their true proportions, which lengths need. */
void frame_use_one_scale(Frame *frame);

/* A number of which all true differences on the axis are multiples, or 0 if none is known. */
double frame_step(const Frame *frame, int axis);

#endif
