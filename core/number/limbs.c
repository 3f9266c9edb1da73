#include "number/limbs.h"

#include <gmp.h>
#include <string.h>

_Static_assert(_Generic((mp_limb_t)0, uint64_t
                        : GMP_NUMB_BITS == 64, default : 0),
               "GMP must have 64-bit limbs");

static void multiply_on_stack(uint64_t *product, const uint64_t *a, size_t a_size,
                              const uint64_t *b, size_t b_size) {
  if (a_size >= b_size)
    mpn_mul(product, a, (mp_size_t)a_size, b, (mp_size_t)b_size);
  else
    mpn_mul(product, b, (mp_size_t)b_size, a, (mp_size_t)a_size);
}

bool limbs_multiply(Arena *arena, uint64_t *product, Limbs a, Limbs b) {
  if (a.size <= STACK_LIMBS && b.size <= STACK_LIMBS) {
    multiply_on_stack(product, a.limbs, a.size, b.limbs, b.size);
    return context_spend(arena->context, a.size * b.size / 16);
  }
  uint64_t piece[2 * STACK_LIMBS];
  size_t size = a.size + b.size;
  memset(product, 0, size * sizeof *product);
  for (size_t i = 0; i < a.size; i += STACK_LIMBS) {
    for (size_t j = 0; j < b.size; j += STACK_LIMBS) {
      size_t a_part = MIN(a.size - i, STACK_LIMBS);
      size_t b_part = MIN(b.size - j, STACK_LIMBS);
      multiply_on_stack(piece, a.limbs + i, a_part, b.limbs + j, b_part);
      mpn_add(product + i + j, product + i + j, (mp_size_t)(size - i - j), piece,
              (mp_size_t)(a_part + b_part));
      if (!context_spend(arena->context, a_part * b_part / 16)) return false;
    }
  }
  return true;
}

/* Long division, STACK_LIMBS quotient limbs at a time so that it can be cancelled. */
static bool divide_in_steps(Arena *arena, uint64_t *quotient, uint64_t *remainder, Limbs a,
                            Limbs b) {
  mp_size_t divisor_size = (mp_size_t)b.size;
  uint64_t *rest = NEW(arena, uint64_t, a.size + 1);
  uint64_t *scratch =
      NEW(arena, uint64_t, mpn_sec_div_qr_itch(divisor_size + STACK_LIMBS, divisor_size));
  if (!rest || !scratch) return false;
  memcpy(rest, a.limbs, a.size * sizeof *rest);
  /* With this zero the top b.size limbs are below b, and each step keeps them so. */
  rest[a.size] = 0;
  for (size_t left = a.size + 1 - b.size; left > 0;) {
    size_t step = MIN(left, STACK_LIMBS);
    left -= step;
    mpn_sec_div_qr(quotient + left, rest + left, (mp_size_t)(b.size + step), b.limbs, divisor_size,
                   scratch);
    if (!context_spend(arena->context, step * b.size / 8)) return false;
  }
  memcpy(remainder, rest, b.size * sizeof *rest);
  return true;
}

bool limbs_divide(Arena *arena, uint64_t *quotient, uint64_t *remainder, Limbs a, Limbs b) {
  if (a.size <= STACK_LIMBS || b.size == 1) {
    mpn_tdiv_qr(quotient, remainder, 0, a.limbs, (mp_size_t)a.size, b.limbs, (mp_size_t)b.size);
    return context_spend(arena->context, a.size * b.size / 8);
  }
  ArenaMark mark = arena_mark(arena);
  bool ok = divide_in_steps(arena, quotient, remainder, a, b);
  arena_rewind(arena, mark);
  return ok;
}

/* Euclid's algorithm in place, with a >= b throughout. Both are padded with zeros to a_size. */
typedef struct {
  uint64_t *a, *b, *next_a, *next_b;
  size_t a_size, b_size;
} Euclid;

static size_t without_leading_zeros(const uint64_t *limbs, size_t size) {
  while (size > 0 && limbs[size - 1] == 0) size--;
  return size;
}

static void advance(Euclid *euclid, size_t size) {
  *euclid = (Euclid){euclid->next_a,
                     euclid->next_b,
                     euclid->a,
                     euclid->b,
                     without_leading_zeros(euclid->next_a, size),
                     without_leading_zeros(euclid->next_b, size)};
}

static bool division_step(Arena *arena, Euclid *euclid) {
  if (!limbs_divide(arena, euclid->next_a, euclid->next_b,
                    (Limbs){euclid->a, euclid->a_size, false},
                    (Limbs){euclid->b, euclid->b_size, false}))
    return false;
  memcpy(euclid->next_a, euclid->b, euclid->b_size * sizeof(uint64_t));
  advance(euclid, euclid->b_size);
  return true;
}

/* s * a + t * b, which is not negative, for s and t of opposite signs. */
static void combine(uint64_t *result, const Euclid *euclid, int64_t s, int64_t t) {
  mp_size_t size = (mp_size_t)euclid->a_size;
  mpn_mul_1(result, t > 0 ? euclid->b : euclid->a, size, (uint64_t)(t > 0 ? t : s));
  mpn_submul_1(result, t > 0 ? euclid->a : euclid->b, size, (uint64_t)(t > 0 ? -s : -t));
}

/* Lehmer's step: all the quotients that the leading 61 bits decide, applied at once. */
static bool lehmer_step(Euclid *euclid) {
  size_t top = euclid->a_size - 1;
  int shift = 67 - __builtin_clzll(euclid->a[top]);
  int64_t x = (int64_t)(((UnsignedWide)euclid->a[top] << 64 | euclid->a[top - 1]) >> shift);
  int64_t y = (int64_t)(((UnsignedWide)euclid->b[top] << 64 | euclid->b[top - 1]) >> shift);
  int64_t row[2][3] = {{1, 0, x}, {0, 1, y}};
  while (row[1][2] + row[1][0] > 0 && row[1][2] + row[1][1] > 0) {
    int64_t quotient = (row[0][2] + row[0][0]) / (row[1][2] + row[1][0]);
    if (quotient != (row[0][2] + row[0][1]) / (row[1][2] + row[1][1])) break;
    for (int i = 0; i < 3; i++) {
      int64_t next = row[0][i] - quotient * row[1][i];
      row[0][i] = row[1][i];
      row[1][i] = next;
    }
  }
  if (row[0][1] == 0) return false;
  combine(euclid->next_a, euclid, row[0][0], row[0][1]);
  combine(euclid->next_b, euclid, row[1][0], row[1][1]);
  advance(euclid, euclid->a_size);
  return true;
}

/* Makes a magnitude odd, as mpn_gcd wants, and returns how many factors of two it had. */
static size_t remove_twos(uint64_t **limbs, size_t *size) {
  size_t twos = mpn_scan1(*limbs, 0);
  *limbs += twos / 64;
  *size -= twos / 64;
  if (twos % 64) mpn_rshift(*limbs, *limbs, (mp_size_t)*size, (unsigned)(twos % 64));
  *size = without_leading_zeros(*limbs, *size);
  return twos;
}

static size_t gcd_on_stack(uint64_t *gcd, Euclid e) {
  size_t a_twos = remove_twos(&e.a, &e.a_size);
  size_t b_twos = remove_twos(&e.b, &e.b_size);
  size_t twos = MIN(a_twos, b_twos);
  bool a_is_less =
      e.a_size != e.b_size ? e.a_size < e.b_size : mpn_cmp(e.a, e.b, (mp_size_t)e.a_size) < 0;
  uint64_t *odd = gcd + twos / 64;
  mp_size_t size = a_is_less ? mpn_gcd(odd, e.b, (mp_size_t)e.b_size, e.a, (mp_size_t)e.a_size)
                             : mpn_gcd(odd, e.a, (mp_size_t)e.a_size, e.b, (mp_size_t)e.b_size);
  memset(gcd, 0, twos / 64 * sizeof *gcd);
  uint64_t carry = twos % 64 ? mpn_lshift(odd, odd, size, (unsigned)(twos % 64)) : 0;
  if (carry) odd[size++] = carry;
  return twos / 64 + (size_t)size;
}

static size_t run_euclid(Arena *arena, uint64_t *gcd, Limbs a, Limbs b) {
  uint64_t *room = NEW_ZEROED(arena, uint64_t, 4 * a.size);
  if (!room) return 0;
  Euclid euclid = {room, room + a.size, room + 2 * a.size, room + 3 * a.size, a.size, b.size};
  memcpy(euclid.a, a.limbs, a.size * sizeof *room);
  memcpy(euclid.b, b.limbs, b.size * sizeof *room);
  while (euclid.a_size > STACK_LIMBS && euclid.b_size > 0) {
    if (!lehmer_step(&euclid) && !division_step(arena, &euclid)) return 0;
    if (!context_spend(arena->context, euclid.a_size / 2)) return 0;
  }
  if (!context_spend(arena->context, 40 * euclid.b_size)) return 0;
  if (euclid.b_size > 0) return gcd_on_stack(gcd, euclid);
  memcpy(gcd, euclid.a, euclid.a_size * sizeof *gcd);
  return euclid.a_size;
}

size_t limbs_gcd(Arena *arena, uint64_t *gcd, Limbs a, Limbs b) {
  if (b.size == 1) {
    gcd[0] = mpn_gcd_1(a.limbs, (mp_size_t)a.size, b.limbs[0]);
    return 1;
  }
  ArenaMark mark = arena_mark(arena);
  size_t size = run_euclid(arena, gcd, a, b);
  arena_rewind(arena, mark);
  return size;
}
