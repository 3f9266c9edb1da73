/* Multiplication, division and gcd of magnitudes, without GMP ever reaching for the heap.
 *
 * GMP aborts the process when an allocation fails. Its temporaries stay on the stack while they are
 * small, so operands up to STACK_LIMBS go to its fast routines, and larger ones are cut up or go to
 * routines that take their scratch space from the caller. */
#ifndef MK_NUMBER_LIMBS_H
#define MK_NUMBER_LIMBS_H

#include "number/integer.h"

enum { STACK_LIMBS = 256 };

/* Writes a.size + b.size limbs. Neither operand is zero. */
bool limbs_multiply(Arena *arena, uint64_t *product, Limbs a, Limbs b);

/* Writes a.size - b.size + 1 and b.size limbs. Needs a.size >= b.size >= 1. */
bool limbs_divide(Arena *arena, uint64_t *quotient, uint64_t *remainder, Limbs a, Limbs b);

/* Writes at most b.size limbs and returns their number, or 0 on failure. Needs a >= b > 0. */
size_t limbs_gcd(Arena *arena, uint64_t *gcd, Limbs a, Limbs b);

#endif
