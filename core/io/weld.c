#include "io/weld.h"

#include <string.h>

static bool rows_equal(const Int *a, const Int *b, size_t width) {
  for (size_t i = 0; i < width; i++)
    if (!int_equal(a[i], b[i])) return false;
  return true;
}

static uint64_t hash_row(const Int *row, size_t width) {
  uint64_t hash = 0;
  for (size_t i = 0; i < width; i++) {
    uint64_t storage[2];
    Limbs view = int_limbs(row[i], storage);
    hash = hash_step(hash, view.negative);
    for (size_t j = 0; j < view.size; j++) hash = hash_step(hash, view.limbs[j]);
  }
  return hash;
}

static uint32_t *slot_of(const Weld *weld, const Int *row) {
  size_t width = weld->points->columns + 1;
  size_t at = hash_row(row, width) & weld->mask;
  while (weld->slots[at] != NONE &&
         !rows_equal(matrix_row(weld->points, weld->slots[at]), row, width) &&
         context_spend(weld->points->arena.context, 1))
    at = (at + 1) & weld->mask;
  return &weld->slots[at];
}

bool weld_open(Weld *weld, Arena *arena, mk_matrix *points) {
  size_t width = points->columns + 1;
  size_t mask = hash_mask(points->rows);
  *weld = (Weld){points, NEW(arena, uint32_t, points->rows), NEW_UNSET(arena, mask + 1), mask};
  uint32_t count = 0;
  for (size_t i = 0; i < points->rows && context_spend(arena->context, 2 * width); i++) {
    Int *row = matrix_row(points, i);
    if (!points->shares_denominator) vector_reduce(&points->arena, row, width);
    uint32_t *slot = slot_of(weld, row);
    if (*slot == NONE) {
      memmove(matrix_row(points, count), row, width * sizeof *row);
      *slot = count++;
    }
    weld->point_of_row[i] = *slot;
  }
  points->rows = count;
  return context_ok(arena->context);
}

uint32_t weld_find(const Weld *weld, Arena *scratch, const Int *row) {
  size_t columns = weld->points->columns;
  Int common = matrix_row(weld->points, 0)[columns];
  bool is_shared = weld->points->shares_denominator;
  if (is_shared && int_equal(common, row[columns])) return *slot_of(weld, row);
  ArenaMark mark = arena_mark(scratch);
  Int *copy = NEW(scratch, Int, columns + 1);
  if (!copy) return NONE;
  for (size_t i = 0; i <= columns; i++)
    copy[i] = is_shared
                  ? int_divide(scratch, int_multiply(scratch, row[i], common), row[columns], NULL)
                  : row[i];
  if (!is_shared) vector_reduce(scratch, copy, columns + 1);
  uint32_t point = *slot_of(weld, copy);
  arena_rewind(scratch, mark);
  return point;
}
