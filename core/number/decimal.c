#include "number/decimal.h"

#include "base/ascii.h"

#include <gmp.h>

enum { DIGITS_PER_WORD = 18 };

/* The digits of `text`, skipping its one decimal point. */
static Int read_long_digits(Arena *arena, const char *text, size_t size) {
  Big *big = big_new(arena, size / DIGITS_PER_WORD + 2);
  if (!big) return int_of(0);
  mp_size_t limbs = 1;
  big->limbs[0] = 0;
  for (size_t at = 0; at < size && context_spend(arena->context, (size_t)limbs / 8);) {
    uint64_t word = 0;
    uint64_t scale = 1;
    for (size_t end = MIN(size, at + DIGITS_PER_WORD); at < end; at++) {
      if (text[at] == '.') continue;
      word = 10 * word + (uint64_t)(text[at] - '0');
      scale *= 10;
    }
    uint64_t carry = mpn_mul_1(big->limbs, big->limbs, limbs, scale);
    carry += mpn_add_1(big->limbs, big->limbs, limbs, word);
    if (carry) big->limbs[limbs++] = carry;
  }
  return big_finish(big, (size_t)limbs, false);
}

/* Gathers digits into `word`, which wraps around if there are too many. */
static const char *skip_digits(const char *at, const char *end, uint64_t *word) {
  uint64_t value = *word;
  for (; at < end && is_digit(*at); at++) value = 10 * value + (uint64_t)(*at - '0');
  *word = value;
  return at;
}

static const char *scan_exponent(const char *start, const char *end, int *exponent) {
  if (start == end || to_lower(*start) != 'e') return start;
  const char *at = start + 1;
  bool negative = at < end && *at == '-';
  if (at < end && (negative || *at == '+')) at++;
  if (at == end || !is_digit(*at)) return start;
  int value = 0;
  for (; at < end && is_digit(*at); at++) value = MIN(10 * value + (*at - '0'), MAX_EXPONENT + 1);
  *exponent = negative ? -value : value;
  return at;
}

/* A number without a fraction bar. Returns its end, or NULL. */
static const char *scan_plain(Arena *arena, const char *at, const char *end, Decimal *decimal) {
  bool negative = at < end && *at == '-';
  at += negative || (at < end && *at == '+');
  const char *first = at;
  uint64_t word = 0;
  const char *point = skip_digits(at, end, &word);
  bool has_point = point < end && *point == '.';
  const char *last = has_point ? skip_digits(point + 1, end, &word) : point;
  size_t count = (size_t)(last - first) - has_point;
  if (count == 0) return NULL;
  int exponent = 0;
  at = scan_exponent(last, end, &exponent);
  if (count > MAX_DIGITS || exponent > MAX_EXPONENT || exponent < -MAX_EXPONENT) {
    context_fail(arena->context, MK_LIMIT, "a number's %s past the limit of %d",
                 count > MAX_DIGITS ? "digits are" : "exponent is",
                 count > MAX_DIGITS ? MAX_DIGITS : MAX_EXPONENT);
    return NULL;
  }
  Int digits = {.low = word};
  if (count > DIGITS_PER_WORD + 1) {
    size_t zeros = 0;
    while (first + zeros < last && (first[zeros] == '0' || first[zeros] == '.')) zeros++;
    size_t length = (size_t)(last - first) - zeros;
    if (length > DIGITS_PER_WORD + 1) digits = read_long_digits(arena, first + zeros, length);
  }
  exponent -= (int)(last - point) - has_point;
  *decimal = (Decimal){negative ? int_negate(arena, digits) : digits, int_of(1),
                       int_is_zero(digits) ? 0 : exponent};
  return context_ok(arena->context) ? at : NULL;
}

size_t decimal_scan(Arena *arena, const char *text, size_t size, Decimal *decimal) {
  const char *end = text + size;
  const char *at = scan_plain(arena, text, end, decimal);
  if (!at) return 0;
  Decimal below;
  const char *after = at < end && *at == '/' ? scan_plain(arena, at + 1, end, &below) : NULL;
  if (after) {
    if (int_is_zero(below.digits))
      context_fail(arena->context, MK_INVALID, "a denominator is zero");
    if (int_sign(below.digits) < 0) decimal->digits = int_negate(arena, decimal->digits);
    decimal->divisor = int_abs(arena, below.digits);
    decimal->exponent -= below.exponent;
    at = after;
  }
  return context_ok(arena->context) ? (size_t)(at - text) : 0;
}

static bool names_no_finite_number(const char *text, size_t size) {
  size_t sign = size > 0 && (*text == '-' || *text == '+');
  return equals_word(text + sign, size - sign, "nan") ||
         equals_word(text + sign, size - sign, "inf") ||
         equals_word(text + sign, size - sign, "infinity");
}

bool decimal_parse(Arena *arena, const char *text, size_t size, Decimal *decimal) {
  for (; size > 0 && is_space(*text); size--) text++;
  while (size > 0 && is_space(text[size - 1])) size--;
  if (size > 0 && decimal_scan(arena, text, size, decimal) == size) return true;
  return context_fail(arena->context, MK_INVALID, "'%s' is not a %snumber",
                      excerpt(text, size).text,
                      names_no_finite_number(text, size) ? "finite " : "");
}

Rational decimal_rational(Arena *arena, Decimal decimal) {
  Int up = int_power_of_ten(arena, (size_t)MAX(decimal.exponent, 0));
  Int down = int_power_of_ten(arena, (size_t)MAX(-decimal.exponent, 0));
  return (Rational){int_multiply(arena, decimal.digits, up),
                    int_multiply(arena, decimal.divisor, down)};
}
