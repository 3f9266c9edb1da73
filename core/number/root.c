#include "number/root.h"

#include <gmp.h>

/* Of a value that is not big. */
static uint64_t integer_root(Int square, bool *is_exact) {
  uint64_t storage[2];
  Limbs view = int_limbs(square, storage);
  uint64_t root = 0;
  *is_exact = view.size == 0 || mpn_sqrtrem(&root, NULL, view.limbs, (mp_size_t)view.size) == 0;
  return root;
}

mk_number rational_root(Arena *arena, Rational square) {
  Int rest;
  bool is_exact = false;
  Int whole = int_divide(arena, square.numerator, square.denominator, &rest);
  if (int_is_zero(rest) && !int_is_big(whole)) {
    int64_t root = (int64_t)integer_root(whole, &is_exact);
    if (is_exact) return (mk_number){true, root, (double)root};
  }
  /* Scaled by 4^shift the root has about 60 bits, so half a unit more stands for any remainder. */
  int shift = (120 + (int)int_bits(square.denominator) - (int)int_bits(square.numerator)) / 2;
  size_t up = (size_t)MAX(shift, 0);
  size_t down = (size_t)MAX(-shift, 0);
  Int scaled = int_divide(arena, int_shift_left(arena, square.numerator, 2 * up),
                          int_shift_left(arena, square.denominator, 2 * down), &rest);
  uint64_t twice = 2 * integer_root(scaled, &is_exact);
  Int halves = {.low = twice + !(is_exact && int_is_zero(rest))};
  Rational root = {int_shift_left(arena, halves, down), int_shift_left(arena, int_of(2), up)};
  return (mk_number){.nearest = rational_nearest(arena, root)};
}
