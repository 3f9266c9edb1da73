/* The fixed limits of the library. */
#ifndef MK_BASE_BOUNDS_H
#define MK_BASE_BOUNDS_H

enum {
  MAX_AMBIENT_DIM = 1024,
  DEFAULT_MAX_FACES = 20000000,
  HIGHEST_MAX_FACES = 0x7fffffff,
  /* Points in one input, so that an index fits 32 bits beside a sentinel. */
  MAX_ROWS = 0x7fffffff,
  /* A numerator or denominator of a vertex. */
  MAX_COORDINATE_BITS = 1 << 17,
  /* Any value on the way to a result. */
  MAX_INTEGER_BITS = 1 << 22,
  /* Enough to read back every coordinate that can be written as a decimal. */
  MAX_DIGITS = 200000,
  MAX_EXPONENT = 30000,
  MAX_NESTING = 64,
  /* Past this, a picture of the lattice is a grey blur. */
  MAX_DIAGRAM_FACES = 1024
};

#endif
