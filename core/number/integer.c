#include "number/integer.h"

#include "number/limbs.h"

#include <gmp.h>
#include <string.h>

Big *big_new(Arena *arena, size_t limbs) {
  if (limbs > MAX_INTEGER_BITS / 64)
    context_fail(arena->context, MK_LIMIT, "a computed number is past the limit of %d bits",
                 MAX_INTEGER_BITS);
  if (!context_spend(arena->context, 2 + limbs / 16)) return NULL;
  return arena_allocate(arena, 1, sizeof(Big) + limbs * sizeof(uint64_t));
}

Int big_finish(Big *big, size_t limbs, bool negative) {
  while (limbs > 0 && big->limbs[limbs - 1] == 0) limbs--;
  if (limbs <= 2) {
    UnsignedWide magnitude = limbs > 0 ? big->limbs[0] : 0;
    if (limbs == 2) magnitude |= (UnsignedWide)big->limbs[1] << 64;
    if (magnitude < ((UnsignedWide)1 << 126) + negative) {
      UnsignedWide value = negative ? -magnitude : magnitude;
      return (Int){.low = (uint64_t)value, .high = (int64_t)(value >> 64)};
    }
  }
  big->size = negative ? -(int64_t)limbs : (int64_t)limbs;
  return (Int){.big = big, .high = BIG_TAG};
}

static Int int_of_limbs(Arena *arena, Limbs value) {
  Big *big = big_new(arena, value.size);
  if (!big) return int_of(0);
  memcpy(big->limbs, value.limbs, value.size * sizeof(uint64_t));
  return big_finish(big, value.size, value.negative);
}

Int big_of_wide(Arena *arena, Wide value) {
  UnsignedWide magnitude = value < 0 ? -(UnsignedWide)value : (UnsignedWide)value;
  uint64_t limbs[2] = {(uint64_t)magnitude, (uint64_t)(magnitude >> 64)};
  return int_of_limbs(arena, (Limbs){limbs, 2, value < 0});
}

Int big_copy(Arena *arena, Int a) {
  uint64_t storage[2];
  return int_of_limbs(arena, int_limbs(a, storage));
}

static int compare_magnitudes(Limbs a, Limbs b) {
  if (a.size != b.size) return a.size < b.size ? -1 : 1;
  for (size_t i = a.size; i-- > 0;)
    if (a.limbs[i] != b.limbs[i]) return a.limbs[i] < b.limbs[i] ? -1 : 1;
  return 0;
}

static void put_larger_first(Limbs *a, Limbs *b) {
  if (compare_magnitudes(*a, *b) >= 0) return;
  Limbs smaller = *a;
  *a = *b;
  *b = smaller;
}

int big_compare(Int a, Int b) {
  uint64_t storage[2][2];
  Limbs x = int_limbs(a, storage[0]);
  Limbs y = int_limbs(b, storage[1]);
  if (x.negative != y.negative) return x.negative ? -1 : 1;
  return x.negative ? compare_magnitudes(y, x) : compare_magnitudes(x, y);
}

Int big_add(Arena *arena, Int a, Int b, bool subtract) {
  uint64_t storage[2][2];
  Limbs x = int_limbs(a, storage[0]);
  Limbs y = int_limbs(b, storage[1]);
  y.negative ^= subtract;
  put_larger_first(&x, &y);
  Big *sum = big_new(arena, x.size + 1);
  if (!sum) return int_of(0);
  sum->limbs[x.size] =
      x.negative == y.negative
          ? mpn_add(sum->limbs, x.limbs, (mp_size_t)x.size, y.limbs, (mp_size_t)y.size)
          : mpn_sub(sum->limbs, x.limbs, (mp_size_t)x.size, y.limbs, (mp_size_t)y.size);
  return big_finish(sum, x.size + 1, x.negative);
}

/* The bits that a value which is not big needs beside its sign, or 64 if it needs fewer. */
static int bits_from_high_word(Int a) { return 127 - __builtin_clrsbll(a.high); }

Int big_multiply(Arena *arena, Int a, Int b) {
  if (int_is_word(a)) {
    Int word = a;
    a = b;
    b = word;
  }
  if (int_is_word(b) && !int_is_big(a) &&
      bits_from_high_word(a) + 63 - __builtin_clrsbll((int64_t)b.low) <= 126)
    return int_of_wide(arena, int_wide(a) * (int64_t)b.low);
  if (int_is_zero(b)) return b;
  if (int_is_one(b)) return a;
  uint64_t storage[2][2];
  Limbs x = int_limbs(a, storage[0]);
  Limbs y = int_limbs(b, storage[1]);
  Big *product = big_new(arena, x.size + y.size);
  if (!product || !limbs_multiply(arena, product->limbs, x, y)) return int_of(0);
  return big_finish(product, x.size + y.size, x.negative != y.negative);
}

static Int divide_big(Arena *arena, Int a, Int b, Int *remainder) {
  uint64_t storage[2][2];
  Limbs x = int_limbs(a, storage[0]);
  Limbs y = int_limbs(b, storage[1]);
  *remainder = x.size < y.size ? a : int_of(0);
  if (x.size < y.size) return int_of(0);
  Big *quotient = big_new(arena, x.size - y.size + 1);
  Big *rest = big_new(arena, y.size);
  if (!quotient || !rest || !limbs_divide(arena, quotient->limbs, rest->limbs, x, y))
    return int_of(0);
  *remainder = big_finish(rest, y.size, x.negative);
  return big_finish(quotient, x.size - y.size + 1, x.negative != y.negative);
}

Int int_divide(Arena *arena, Int a, Int b, Int *remainder) {
  Int unwanted;
  if (!remainder) remainder = &unwanted;
  *remainder = int_of(0);
  if (int_is_one(b)) return a;
  if (int_is_zero(b)) {
    context_inconsistent(arena->context);
    return b;
  }
  if (int_is_big(a) || int_is_big(b)) return divide_big(arena, a, b, remainder);
  Wide quotient = int_is_word(a) && int_is_word(b) && (int64_t)a.low != INT64_MIN
                      ? (int64_t)a.low / (int64_t)b.low
                      : int_wide(a) / int_wide(b);
  *remainder = int_of_wide(arena, int_wide(a) - quotient * int_wide(b));
  return int_of_wide(arena, quotient);
}

Int int_gcd(Arena *arena, Int a, Int b) {
  if (int_is_one(a) || int_is_one(b)) return int_of(1);
  if (int_is_zero(a)) return int_abs(arena, b);
  if (int_is_zero(b)) return int_abs(arena, a);
  uint64_t storage[2][2];
  Limbs x = int_limbs(a, storage[0]);
  Limbs y = int_limbs(b, storage[1]);
  put_larger_first(&x, &y);
  if (y.size == 1) {
    uint64_t word = 0;
    limbs_gcd(arena, &word, x, y);
    return (Int){.low = word};
  }
  Big *gcd = big_new(arena, y.size);
  return gcd ? big_finish(gcd, limbs_gcd(arena, gcd->limbs, x, y), false) : int_of(0);
}

Int int_lcm(Arena *arena, Int a, Int b) {
  if (int_equal(a, b)) return int_abs(arena, a);
  return int_abs(arena, int_multiply(arena, a, int_divide(arena, b, int_gcd(arena, a, b), NULL)));
}

Int int_shift_left(Arena *arena, Int a, size_t bits) {
  if (int_is_zero(a)) return a;
  if (int_bits(a) + bits <= 126) return int_of_wide(arena, int_wide(a) * ((Wide)1 << bits));
  uint64_t storage[2];
  Limbs x = int_limbs(a, storage);
  size_t whole = bits / 64;
  Big *shifted = big_new(arena, whole + x.size + 1);
  if (!shifted) return int_of(0);
  memset(shifted->limbs, 0, whole * sizeof(uint64_t));
  shifted->limbs[whole + x.size] =
      mpn_mul_1(shifted->limbs + whole, x.limbs, (mp_size_t)x.size, UINT64_C(1) << bits % 64);
  return big_finish(shifted, whole + x.size + 1, x.negative);
}

Int int_power(Arena *arena, Int base, size_t exponent) {
  Int power = int_of(1);
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2) power = int_multiply(arena, power, base);
    if (exponent > 1) base = int_multiply(arena, base, base);
  }
  return power;
}

Int int_power_of_ten(Arena *arena, size_t exponent) {
  enum { LAST = 18 };
  static const int64_t powers[LAST + 1] = {
      (int64_t)1e0,  (int64_t)1e1,  (int64_t)1e2,  (int64_t)1e3,  (int64_t)1e4,
      (int64_t)1e5,  (int64_t)1e6,  (int64_t)1e7,  (int64_t)1e8,  (int64_t)1e9,
      (int64_t)1e10, (int64_t)1e11, (int64_t)1e12, (int64_t)1e13, (int64_t)1e14,
      (int64_t)1e15, (int64_t)1e16, (int64_t)1e17, (int64_t)1e18};
  if (exponent > (size_t)2 * LAST) return int_power(arena, int_of(10), exponent);
  size_t first = MIN(exponent, LAST);
  return int_of_wide(arena, (Wide)powers[first] * powers[exponent - first]);
}

double int_approximate(Int a, int *exponent) {
  *exponent = 0;
  if (int_is_word(a)) return (double)(int64_t)a.low;
  uint64_t storage[2];
  Limbs x = int_limbs(a, storage);
  if (x.size == 0) return 0;
  uint64_t top = x.limbs[x.size - 1];
  int zeros = __builtin_clzll(top);
  if (x.size > 1 && zeros > 0) {
    top = top << zeros | x.limbs[x.size - 2] >> (64 - zeros);
    *exponent = -zeros;
  }
  *exponent += 64 * (int)(x.size - 1);
  return x.negative ? -(double)top : (double)top;
}
