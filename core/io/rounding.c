#include "io/rounding.h"

#include <float.h>
#include <math.h>

static const double POWERS[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,
                                1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19};
enum { WORD_DIGITS = 19, USUAL_DIGITS = 6, UNITS_ALLOWED = 4 };

static bool prints_a_float(uint64_t digits, int decimals) {
  double scale = decimals <= WORD_DIGITS ? POWERS[decimals] : pow(10, decimals);
  double value = (double)digits / scale;
  return fabs((double)(float)value - value) * scale <= 0.51 + (double)digits * 0x1p-50;
}

static bool is_in_sixteenths(uint64_t digits, int decimals) {
  static const uint32_t fives[] = {1, 5, 25, 125, 625};
  return decimals <= 4 && digits % fives[decimals] == 0;
}

/* Drops the digits past a word. Returns false if they were not all zeros. */
static bool shorten(Decimal *value) {
  if (int_is_big(value->digits)) return false;
  Wide digits = int_wide(value->digits);
  for (; digits != (int64_t)digits; digits /= 10, value->exponent++)
    if (digits % 10 != 0) return false;
  value->digits = int_of((int64_t)digits);
  return true;
}

void rounding_note(Rounding *rounding, Decimal value) {
  rounding->count++;
  if (int_is_zero(value.digits) || !int_is_one(value.divisor)) return;
  bool is_whole = value.exponent >= 0;
  if (!int_is_word(value.digits) && !shorten(&value)) {
    rounding->digits = WORD_DIGITS;
    rounding->decimals = MAX(rounding->decimals, -value.exponent);
    rounding->long_count += !is_whole;
    rounding->has_full_length |= !is_whole;
    return;
  }
  uint64_t digits = value.digits.high < 0 ? 0 - value.digits.low : value.digits.low;
  int decimals = -value.exponent;
  for (; decimals > 0 && digits % 10 == 0; decimals--) digits /= 10;
  while (rounding->digits < WORD_DIGITS && (double)digits >= POWERS[rounding->digits])
    rounding->digits++;
  if (decimals <= 0) return;
  rounding->decimals = MAX(rounding->decimals, decimals);
  bool is_long = !is_in_sixteenths(digits, decimals);
  rounding->long_count += is_long;
  rounding->has_full_length |= is_long && (double)digits >= POWERS[USUAL_DIGITS - 1];
  if (!rounding->exceeds_float) rounding->exceeds_float = !prints_a_float(digits, decimals);
}

static bool looks_rounded(const Rounding *rounding) {
  if (rounding->long_count == 0) return false;
  if (rounding->decimals >= USUAL_DIGITS) return true;
  bool are_common = 3 * rounding->long_count >= rounding->count;
  return rounding->decimals >= 3 ? rounding->has_full_length || are_common
                                 : rounding->has_full_length && are_common;
}

static double decimal_threshold(const Rounding *rounding, double magnitude, double size) {
  if (!looks_rounded(rounding)) return 0;
  double unit = pow(10, -rounding->decimals);
  if (rounding->digits >= USUAL_DIGITS) {
    unit = fmax(unit, pow(10, ceil(log10(magnitude) - 1e-12) - rounding->digits));
    if (!rounding->exceeds_float) unit = fmax(unit, magnitude * FLT_EPSILON);
  }
  /* The fewer the decimals, the likelier it is that they are meant as written. */
  double share = rounding->decimals >= 5 ? 2e-2 : 1e-3;
  return fmax(fmin(UNITS_ALLOWED * unit, share * size), magnitude * 0x1p-48);
}

static double binary_threshold(const Rounding *rounding, Storage storage, double magnitude) {
  if (storage == STORED_AS_TEXT) return 0;
  double epsilon = storage == STORED_AS_FLOAT ? FLT_EPSILON : DBL_EPSILON;
  /* Where the type has few bits left for a fraction, rounding gives short numbers too. */
  bool is_coarse = magnitude * epsilon > (rounding->decimals > 0 ? 1.0 / 256 : 2);
  return rounding->long_count > 0 || is_coarse ? UNITS_ALLOWED * epsilon * magnitude : 0;
}

double rounding_threshold(const Rounding *rounding, Storage storage, double magnitude,
                          double size) {
  double threshold = fmax(decimal_threshold(rounding, magnitude, size),
                          fmin(binary_threshold(rounding, storage, magnitude), 2e-2 * size));
  /* The check runs in doubles, whose own errors must stay well below the threshold. */
  return threshold > 0 ? fmax(threshold, size * 0x1p-44) : 0;
}
