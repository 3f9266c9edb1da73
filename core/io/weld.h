/* The distinct rows of a matrix. */
#ifndef MK_IO_WELD_H
#define MK_IO_WELD_H

#include "number/matrix.h"

typedef struct {
  mk_matrix *points;
  uint32_t *point_of_row; /* for each row that `points` had before */
  uint32_t *slots;
  size_t mask;
} Weld;

/* Drops repeated rows from the matrix, in place and keeping the order. */
bool weld_open(Weld *weld, Arena *arena, mk_matrix *points);

/* The point that equals a homogeneous row, which must be one of them. NONE on failure. */
uint32_t weld_find(const Weld *weld, Arena *scratch, const Int *row);

static inline uint64_t hash_step(uint64_t hash, uint64_t word) {
  UnsignedWide product = (UnsignedWide)(hash ^ word ^ 0x2545f4914f6cdd1dU) * 0x9e3779b97f4a7c15U;
  return (uint64_t)product ^ (uint64_t)(product >> 64);
}

/* One less than a power of two that leaves a table of `count` entries a third empty. */
static inline size_t hash_mask(size_t count) {
  size_t slots = 4;
  while (slots < count + count / 2) slots *= 2;
  return slots - 1;
}

#endif
