#include "number/fixed.h"

#define FIXED_HALF_PI INT64_C(0x1921fb54442d1847)

Fixed fixed_root(Fixed a) {
  Wide square = (Wide)a * FIXED_ONE;
  Fixed root = 0;
  for (Fixed bit = 2 * FIXED_ONE; bit > 0; bit /= 2)
    if ((Wide)(root + bit) * (root + bit) <= square) root += bit;
  return root;
}

Fixed fixed_ratio(Arena *arena, Int numerator, Int denominator) {
  Int scaled = int_multiply(arena, numerator, int_of(FIXED_ONE));
  return (Fixed)int_divide(arena, scaled, denominator, NULL).low;
}

Fixed fixed_dot(const Fixed *a, const Fixed *b, size_t count) {
  Fixed sum = 0;
  for (size_t i = 0; i < count; i++) sum += fixed_multiply(a[i], b[i]);
  return sum;
}

void fixed_normalize(Fixed *vector, size_t count) {
  Fixed length = fixed_root(fixed_dot(vector, vector, count));
  for (size_t i = 0; i < count; i++) vector[i] = fixed_divide(vector[i], length);
}

/* Taylor's series, for at most an eighth of a turn. */
static Bearing small_bearing(Fixed radians) {
  Bearing sum = {0, 0};
  Fixed term = FIXED_ONE;
  for (int power = 0; term != 0; power += 2) {
    sum.cosine += term;
    term = fixed_multiply(term, radians) / (power + 1);
    sum.sine += term;
    term = -fixed_multiply(term, radians) / (power + 2);
  }
  return sum;
}

Bearing fixed_bearing(int64_t part, int64_t whole) {
  int quarters = (int)(((Wide)8 * part + whole) / ((Wide)2 * whole));
  Wide rest = (Wide)4 * part - (Wide)quarters * whole;
  Bearing bearing = small_bearing((Fixed)(rest * FIXED_HALF_PI / whole));
  for (int i = 0; i < quarters; i++) bearing = (Bearing){-bearing.sine, bearing.cosine};
  return bearing;
}
