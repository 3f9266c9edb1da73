/* Exact integers. Values of up to 126 bits live in the Int itself; larger ones are immutable limbs
 * in the arena that the operation was given. A result other than a sum or a difference may share
 * limbs with an operand, so use int_copy to move a value into an arena that outlives its operands.
 *
 * An operation that fails returns zero and fails the arena's context. */
#ifndef MK_NUMBER_INTEGER_H
#define MK_NUMBER_INTEGER_H

#include "base/arena.h"

__extension__ typedef __int128 Wide;
__extension__ typedef unsigned __int128 UnsignedWide;

typedef struct {
  int64_t size; /* limbs, negated for a negative value */
  uint64_t limbs[];
} Big;

/* Two words rather than a Wide, because hosts align their memory to 8 bytes only. All zero bytes
 * are the value 0. A value in [-2^126, 2^126) is never a Big, so sums of two cannot overflow. */
typedef struct {
  union {
    uint64_t low;
    const Big *big;
  };
  int64_t high; /* BIG_TAG for a Big */
} Int;

#define BIG_TAG INT64_MIN

static inline Int int_of(int64_t value) {
  return (Int){.low = (uint64_t)value, .high = value >> 63};
}
static inline bool int_is_big(Int a) { return a.high == BIG_TAG; }
static inline bool int_is_zero(Int a) { return (a.low | (uint64_t)a.high) == 0; }
static inline bool int_is_one(Int a) { return a.low == 1 && a.high == 0; }

/* Whether the value is `(int64_t)a.low`. */
static inline bool int_is_word(Int a) { return a.high == (int64_t)a.low >> 63; }

/* The value of an Int that is not big. */
static inline Wide int_wide(Int a) { return (Wide)((UnsignedWide)a.high << 64 | a.low); }

static inline int int_sign(Int a) {
  if (int_is_big(a)) return a.big->size < 0 ? -1 : 1;
  return a.high < 0 ? -1 : !int_is_zero(a);
}

Int big_of_wide(Arena *arena, Wide value);
Int big_add(Arena *arena, Int a, Int b, bool subtract);
Int big_multiply(Arena *arena, Int a, Int b);
Int big_copy(Arena *arena, Int a);
int big_compare(Int a, Int b);

static inline Int int_of_wide(Arena *arena, Wide value) {
  int64_t high = (int64_t)(value >> 64);
  if (LIKELY((uint64_t)high + (UINT64_C(1) << 62) < UINT64_C(1) << 63))
    return (Int){.low = (uint64_t)value, .high = high};
  return big_of_wide(arena, value);
}

static inline Int int_add(Arena *arena, Int a, Int b) {
  if (LIKELY(!int_is_big(a) && !int_is_big(b)))
    return int_of_wide(arena, int_wide(a) + int_wide(b));
  return big_add(arena, a, b, false);
}

static inline Int int_subtract(Arena *arena, Int a, Int b) {
  if (LIKELY(!int_is_big(a) && !int_is_big(b)))
    return int_of_wide(arena, int_wide(a) - int_wide(b));
  return big_add(arena, a, b, true);
}

static inline Int int_multiply(Arena *arena, Int a, Int b) {
  if (LIKELY(int_is_word(a) && int_is_word(b)))
    return int_of_wide(arena, (Wide)(int64_t)a.low * (int64_t)b.low);
  return big_multiply(arena, a, b);
}

static inline Int int_negate(Arena *arena, Int a) { return int_subtract(arena, int_of(0), a); }
static inline Int int_abs(Arena *arena, Int a) {
  return int_sign(a) < 0 ? int_negate(arena, a) : a;
}
static inline Int int_copy(Arena *arena, Int a) { return int_is_big(a) ? big_copy(arena, a) : a; }

/* a * b - c * d */
static inline Int int_cross(Arena *arena, Int a, Int b, Int c, Int d) {
  return int_subtract(arena, int_multiply(arena, a, b), int_multiply(arena, c, d));
}

static inline int int_compare(Int a, Int b) {
  if (int_is_big(a) || int_is_big(b)) return big_compare(a, b);
  return (int_wide(a) > int_wide(b)) - (int_wide(a) < int_wide(b));
}

static inline bool int_equal(Int a, Int b) {
  return a.high == b.high && (a.low == b.low || (int_is_big(a) && big_compare(a, b) == 0));
}

/* The magnitude of an Int as limbs, least significant first and without leading zeros. */
typedef struct {
  const uint64_t *limbs;
  size_t size;
  bool negative;
} Limbs;

/* `storage` holds the limbs of a value that is not big. */
static inline Limbs int_limbs(Int a, uint64_t storage[2]) {
  if (int_is_big(a))
    return (Limbs){a.big->limbs, (size_t)(a.big->size < 0 ? -a.big->size : a.big->size),
                   a.big->size < 0};
  UnsignedWide magnitude = (UnsignedWide)(a.high < 0 ? -int_wide(a) : int_wide(a));
  storage[0] = (uint64_t)magnitude;
  storage[1] = (uint64_t)(magnitude >> 64);
  return (Limbs){storage, storage[1] ? 2 : storage[0] != 0, a.high < 0};
}

/* The bits of the magnitude; 0 for zero. */
static inline size_t int_bits(Int a) {
  uint64_t storage[2];
  Limbs view = int_limbs(a, storage);
  return view.size ? 64 * view.size - (size_t)__builtin_clzll(view.limbs[view.size - 1]) : 0;
}

/* Room for a magnitude, to be filled and then passed to big_finish. NULL on failure. */
Big *big_new(Arena *arena, size_t limbs);
Int big_finish(Big *big, size_t limbs, bool negative);

/* The quotient, rounded towards zero. `remainder` may be NULL. A zero divisor is a failure. */
Int int_divide(Arena *arena, Int a, Int b, Int *remainder);

/* Neither is ever negative. */
Int int_gcd(Arena *arena, Int a, Int b);
Int int_lcm(Arena *arena, Int a, Int b);

Int int_shift_left(Arena *arena, Int a, size_t bits);
Int int_power(Arena *arena, Int base, size_t exponent);
Int int_power_of_ten(Arena *arena, size_t exponent);

/* a = result * 2^exponent, within a relative error of 2^-53 + 2^-63, and |result| <= 2^128. */
double int_approximate(Int a, int *exponent);

#endif
