#include "linear/filter.h"

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || __FINITE_MATH_ONLY__
#error "The error bounds need IEEE arithmetic: build without -ffast-math, -Ofast and their parts."
#endif

/* The minor on a set of r columns is that of the first r rows, expanded along the last of them. */
ALWAYS_INLINE double expand_minor(FilterRow *rows, int width, const double *minors, unsigned set) {
  int row = __builtin_popcount(set) - 1;
  double sum = 0;
  int position = 0;
#pragma GCC unroll 8
  for (int column = 0; column < width; column++) {
    if (!(set >> column & 1)) continue;
    double term = rows[row][column] * minors[set ^ 1U << column];
    if ((row + position) % 2) term = -term;
    sum = position++ > 0 ? sum + term : term;
  }
  return sum;
}

/* With a constant width of up to 6 the compiler unrolls this into straight arithmetic. */
ALWAYS_INLINE double cofactors(FilterRow *rows, int width, double error, double *normal) {
  double minors[1 << MAX_FILTER_WIDTH];
  unsigned all = (1U << width) - 1;
  minors[0] = 1;
  if (width <= 6) {
#pragma GCC unroll 64
    for (unsigned set = 1; set < all; set++) minors[set] = expand_minor(rows, width, minors, set);
  } else {
    for (unsigned set = 1; set < all; set++) minors[set] = expand_minor(rows, width, minors, set);
  }
#pragma GCC unroll 8
  for (int column = 0; column < width; column++)
    normal[column] =
        (width - 1 + column) % 2 ? -minors[all ^ 1U << column] : minors[all ^ 1U << column];
  double product = 1;
  double products_but_one = 0;
  for (int row = 0; row < width - 1; row++) {
    double norm = width * error;
    for (int column = 0; column < width; column++) norm += fabs(rows[row][column]);
    products_but_one = products_but_one * norm + product;
    product *= norm;
  }
  return (width + (width <= 5 ? 1 : 4)) * error * (products_but_one + product);
}

double filter_normal(FilterRow *rows, int width, double error, double *normal) {
  switch (width) {
  case 1:
    return cofactors(rows, 1, error, normal);
  case 2:
    return cofactors(rows, 2, error, normal);
  case 3:
    return filter_normal_3(rows[0], rows[1], error, normal);
  case 4:
    return cofactors(rows, 4, error, normal);
  case 5:
    return cofactors(rows, 5, error, normal);
  case 6:
    return cofactors(rows, 6, error, normal);
  case 7:
    return cofactors(rows, 7, error, normal);
  case 8:
    return cofactors(rows, 8, error, normal);
  default:
    for (int column = 0; column < width; column++) normal[column] = 0;
    return INFINITY;
  }
}
