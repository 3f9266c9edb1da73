#include "number/print_float.h"

#include "number/decimal.h"
#include "number/print.h"

#include <float.h>
#include <math.h>

static bool refuse_range(mk_context *context, int bits) {
  return context_fail(context, MK_INVALID,
                      "a coordinate is too large for the format's %d-bit floats", bits);
}

bool rational_to_double(Arena *arena, Rational value, double *nearest) {
  *nearest = rational_nearest(arena, value);
  return isinf(*nearest) ? refuse_range(arena->context, 64) : context_ok(arena->context);
}

bool rational_to_float(Arena *arena, Rational value, float *nearest) {
  double rounded = rational_round(arena, value, FLT_MANT_DIG, FLT_MIN_EXP);
  *nearest = fabs(rounded) <= (double)FLT_MAX ? (float)rounded : 0;
  return fabs(rounded) <= (double)FLT_MAX ? context_ok(arena->context)
                                          : refuse_range(arena->context, 32);
}

void print_real(Arena *arena, Rational value) {
  ArenaMark mark = arena_mark(arena);
  double nearest = 0;
  Decimal shortest;
  if (!print_decimal(arena, value) && rational_to_double(arena, value, &nearest) &&
      decimal_of_double(arena, nearest, &shortest))
    print_decimal(arena, decimal_rational(arena, shortest));
  arena_rewind(arena, mark);
}
