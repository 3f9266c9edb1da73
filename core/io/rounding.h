/* How far the numbers of a file may have been rounded, judged from the numbers themselves.
 * docs/convexity.md states the rules. */
#ifndef MK_IO_ROUNDING_H
#define MK_IO_ROUNDING_H

#include "number/decimal.h"

/* How a format stores numbers, which says how far they may have been rounded. */
typedef enum { STORED_AS_TEXT, STORED_AS_DOUBLE, STORED_AS_FLOAT } Storage;

/* All zeros before the first number. Zeros that end a fractional part count for nothing. */
typedef struct {
  int digits, decimals; /* the most that any number has */
  uint64_t count;
  uint64_t long_count;  /* numbers that are not multiples of 1/16 */
  bool has_full_length; /* one of those has six digits or more */
  bool exceeds_float;   /* some number is no float32, printed to its own length */
} Rounding;

void rounding_note(Rounding *rounding, Decimal value);

/* The depth up to which a flaw is put down to rounding, or 0 if the numbers count as exact.
 * `magnitude` is the greatest absolute coordinate, and `size` the longest side of the bounds. */
double rounding_threshold(const Rounding *rounding, Storage storage, double magnitude, double size);

#endif
