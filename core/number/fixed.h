/* Fixed-point reals, for approximations that must be the same on every machine, as libm's are not.
 * Rotations and balls are defined by these very bits. */
#ifndef MK_NUMBER_FIXED_H
#define MK_NUMBER_FIXED_H

#include "number/integer.h"

/* A multiple of 2^-FIXED_BITS in (-8, 8). Results are rounded towards zero. */
typedef int64_t Fixed;

enum { FIXED_BITS = 60 };
#define FIXED_ONE (INT64_C(1) << FIXED_BITS)

static inline Fixed fixed_multiply(Fixed a, Fixed b) { return (Fixed)((Wide)a * b / FIXED_ONE); }
static inline Fixed fixed_divide(Fixed a, Fixed b) { return (Fixed)((Wide)a * FIXED_ONE / b); }

/* `a` is not negative. */
Fixed fixed_root(Fixed a);

Fixed fixed_ratio(Arena *arena, Int numerator, Int denominator);
Fixed fixed_dot(const Fixed *a, const Fixed *b, size_t count);

/* Scales a vector, which is not near zero, to length 1. */
void fixed_normalize(Fixed *vector, size_t count);

typedef struct {
  Fixed cosine, sine;
} Bearing;

/* At `part` / `whole` of a full turn, where 0 <= part < whole. Each is within 2^-55. */
Bearing fixed_bearing(int64_t part, int64_t whole);

#endif
