/* Signs of determinants of frame differences, where doubles can prove them.
 *
 * Take k - 1 differences in k dimensions. Let N_i be the 1-norm of row i plus k * FRAME_ERROR, A
 * the product of all N_i, and S the sum of the products that leave one out. The cofactors have a
 * 1-norm of at most A. In any rounding mode an operation is off by at most u = FRAME_ERROR / 4. The
 * rows' errors move the cofactors by at most k * FRAME_ERROR * S, and rounding by at most
 * (k^2 / 2) * u * A. Their product with one more difference, formed at once or as normal . head -
 * normal . tail, adds at most (k + 5) * u * A. The total is below c * FRAME_ERROR * (S + A), where
 * c is k + 1 up to k = 5 and k + 4 up to MAX_FILTER_WIDTH, with room for the rounding of that
 * bound. As each N_i is at least FRAME_ERROR, underflow is negligible beside it, even if it is
 * flushed to zero. Fused multiply-adds only lower the error. */
#ifndef MK_LINEAR_FILTER_H
#define MK_LINEAR_FILTER_H

#include "linear/frame.h"

#include <math.h>

/* The cofactors take k * 2^k steps. Wider determinants are left to exact arithmetic. */
enum { MAX_FILTER_WIDTH = 8 };

typedef double FilterRow[MAX_FILTER_WIDTH];

/* Sets the n with n . w = det(rows, w), and returns the bound on the error of such a product. */
double filter_normal(FilterRow *rows, int width, double error, double *normal);

ALWAYS_INLINE double filter_normal_3(const double *u, const double *v, double error,
                                     double *normal) {
  normal[0] = u[1] * v[2] - u[2] * v[1];
  normal[1] = u[2] * v[0] - u[0] * v[2];
  normal[2] = u[0] * v[1] - u[1] * v[0];
  double u_norm = fabs(u[0]) + fabs(u[1]) + fabs(u[2]) + 3 * error;
  double v_norm = fabs(v[0]) + fabs(v[1]) + fabs(v[2]) + 3 * error;
  return 4 * error * (u_norm + v_norm + u_norm * v_norm);
}

/* det(u, v) in the plane. Its bound shrinks with both vectors, as fine polygons need. */
ALWAYS_INLINE double filter_turn(const double *u, const double *v, double error, double *bound) {
  *bound = 2 * error * (fabs(u[0]) + fabs(u[1]) + fabs(v[0]) + fabs(v[1]) + 2 * error);
  return u[0] * v[1] - u[1] * v[0];
}

/* A determinant that came out within its bound is at most twice that. If it must also be a
 * multiple of `grain`, the product of its axes' steps, it may have no choice but to be zero. */
static inline bool filter_proves_zero(double bound, double grain) { return 2 * bound < grain; }

ALWAYS_INLINE double float_dot(const double *a, const double *b, int width) {
  double sum = a[0] * b[0];
  for (int i = 1; i < width; i++) sum += a[i] * b[i];
  return sum;
}

#endif
