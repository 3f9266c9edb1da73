#include "number/print.h"

#include "base/output.h"

#include <gmp.h>
#include <string.h>

/* Prints value / 10^places without trailing zeros. */
static void print_scaled(Arena *arena, Int value, size_t places) {
  enum { DIGITS_PER_WORD = 19 };
  mk_context *context = arena->context;
  uint64_t storage[2];
  Limbs view = int_limbs(value, storage);
  size_t room = MAX(20 * view.size + DIGITS_PER_WORD, places + 1);
  char *digits = arena_allocate_filled(arena, room, 1, '0');
  uint64_t *rest = NEW(arena, uint64_t, view.size);
  if (!digits || !rest) return;
  memcpy(rest, view.limbs, view.size * sizeof *rest);
  size_t first = room;
  for (size_t size = view.size, end = room; size > 0 && context_spend(context, 4 + size / 4);
       end -= DIGITS_PER_WORD) {
    uint64_t word = mpn_divrem_1(rest, 0, rest, (mp_size_t)size, UINT64_C(10000000000000000000));
    size -= rest[size - 1] == 0;
    for (first = end; word > 0; word /= 10) digits[--first] = (char)('0' + word % 10);
  }
  size_t point = room - places;
  first = MIN(first, point - 1);
  while (places > 0 && digits[point + places - 1] == '0') places--;
  if (view.negative) output_char(context, '-');
  output_bytes(context, digits + first, point - first);
  if (places > 0) output_char(context, '.');
  output_bytes(context, digits + point, places);
}

void print_int(Arena *arena, Int value) {
  if (int_is_word(value)) {
    output_integer(arena->context, (int64_t)value.low);
    return;
  }
  ArenaMark mark = arena_mark(arena);
  print_scaled(arena, value, 0);
  arena_rewind(arena, mark);
}

void print_fraction(Arena *arena, Rational value) {
  ArenaMark mark = arena_mark(arena);
  value = rational_reduce(arena, value);
  print_int(arena, value.numerator);
  if (!int_is_one(value.denominator)) {
    output_char(arena->context, '/');
    print_int(arena, value.denominator);
  }
  arena_rewind(arena, mark);
}

/* At least the number of times that 2, and that 5, divides the denominator. */
static size_t enough_places(Int denominator) {
  uint64_t storage[2];
  Limbs view = int_limbs(denominator, storage);
  if (view.size == 0) return 0;
  size_t twos = mpn_scan1(view.limbs, 0);
  /* 431 / 1000 is just above log 2 / log 5. */
  size_t fives = (int_bits(denominator) - twos) * 431 / 1000;
  return MAX(twos, fives);
}

bool print_decimal(Arena *arena, Rational value) {
  ArenaMark mark = arena_mark(arena);
  size_t places = enough_places(value.denominator);
  Int power = int_power_of_ten(arena, places);
  Int rest = int_of(0);
  Int scaled = value.numerator;
  if (!int_equal(power, value.denominator))
    scaled = int_divide(arena, int_multiply(arena, scaled, power), value.denominator, &rest);
  bool ends = int_is_zero(rest);
  if (ends) print_scaled(arena, scaled, places);
  arena_rewind(arena, mark);
  return ends;
}

void print_json_number(Arena *arena, Rational value) {
  if (print_decimal(arena, value)) return;
  output_char(arena->context, '"');
  print_fraction(arena, value);
  output_char(arena->context, '"');
}

void print_json_row(Arena *arena, const mk_matrix *matrix, size_t row) {
  output_char(arena->context, '[');
  for (size_t column = 0; column < matrix->columns; column++) {
    if (column > 0) output_char(arena->context, ',');
    print_json_number(arena, matrix_entry(matrix, row, column));
  }
  output_char(arena->context, ']');
}

void print_json_matrix(Arena *arena, const mk_matrix *matrix) {
  output_char(arena->context, '[');
  for (size_t row = 0; row < matrix->rows && context_ok(arena->context); row++) {
    if (row > 0) output_char(arena->context, ',');
    print_json_row(arena, matrix, row);
  }
  output_char(arena->context, ']');
}
