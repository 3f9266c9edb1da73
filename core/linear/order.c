/* Buckets on the first coordinate put the points nearly in order. A merge sort whose cost follows
 * the disorder then finishes with exact comparisons. */
#include "linear/order.h"

#include "linear/frame.h"

#include <math.h>
#include <string.h>

typedef struct {
  Arena *arena;
  const mk_matrix *points;
  const uint32_t *rows;
  Frame first_axis;
  uint32_t *spare;
} Sorter;

static bool precedes_exactly(const Sorter *sorter, uint32_t a, uint32_t b) {
  const uint32_t *rows = sorter->rows;
  return matrix_compare_rows(sorter->arena, sorter->points, rows ? rows[a] : a, sorter->points,
                             rows ? rows[b] : b) < 0;
}

ALWAYS_INLINE bool precedes(const Sorter *sorter, uint32_t a, uint32_t b) {
  double gap = sorter->first_axis.coordinates[b] - sorter->first_axis.coordinates[a];
  return LIKELY(fabs(gap) > sorter->first_axis.error) ? gap > 0 : precedes_exactly(sorter, a, b);
}

static void insertion_sort(const Sorter *sorter, uint32_t *items, size_t count) {
  for (size_t i = 1; i < count; i++) {
    uint32_t item = items[i];
    size_t at = i;
    for (; at > 0 && precedes(sorter, item, items[at - 1]); at--) items[at] = items[at - 1];
    items[at] = item;
  }
}

/* Touches only the part where the two runs overlap. */
static void merge(const Sorter *sorter, uint32_t *items, size_t middle, size_t count) {
  size_t at = middle;
  for (size_t stride = 1; at > 0 && precedes(sorter, items[middle], items[at - 1]); stride *= 2)
    at -= MIN(at, stride);
  size_t left_count = middle - at;
  memcpy(sorter->spare, items + at, left_count * sizeof *items);
  for (size_t left = 0, right = middle; left < left_count;) {
    bool take_right = right < count && precedes(sorter, items[right], sorter->spare[left]);
    items[at++] = take_right ? items[right++] : sorter->spare[left++];
    if (!context_spend(sorter->arena->context, 2)) return;
  }
}

static bool distribute(const Sorter *sorter, uint32_t *order, size_t count) {
  const double *keys = sorter->first_axis.coordinates;
  double least = keys[0];
  double greatest = keys[0];
  for (size_t i = 1; i < count; i++) {
    least = MIN(least, keys[i]);
    greatest = MAX(greatest, keys[i]);
  }
  size_t buckets = count < 1 << 16 ? 4 * count : count;
  uint32_t *starts = NEW_ZEROED(sorter->arena, uint32_t, buckets + 2);
  if (!starts) return false;
  double scale = (double)buckets / (greatest - least + FRAME_ERROR);
  for (size_t i = 0; i < count; i++) {
    sorter->spare[i] = (uint32_t)((keys[i] - least) * scale);
    starts[sorter->spare[i] + 1]++;
  }
  for (size_t i = 0; i < buckets; i++) starts[i + 1] += starts[i];
  for (size_t i = 0; i < count; i++) order[starts[sorter->spare[i]]++] = (uint32_t)i;
  return context_spend(sorter->arena->context, count);
}

uint32_t *lexicographic_order(Arena *arena, const mk_matrix *points, const uint32_t *rows,
                              size_t count) {
  enum { FIRST_RUN = 16 };
  uint32_t *order = NEW(arena, uint32_t, count);
  ArenaMark mark = arena_mark(arena);
  Sorter sorter = {arena, points, rows, .spare = NEW(arena, uint32_t, count)};
  if (!order || !sorter.spare ||
      !frame_open(&sorter.first_axis, arena, points, rows, count, NULL, 1) ||
      !distribute(&sorter, order, count))
    return NULL;
  for (size_t at = 0; at < count && context_spend(arena->context, FIRST_RUN); at += FIRST_RUN)
    insertion_sort(&sorter, order + at, MIN(count - at, FIRST_RUN));
  for (size_t run = FIRST_RUN; run < count; run *= 2)
    for (size_t at = 0; at + run < count && context_ok(arena->context); at += 2 * run)
      merge(&sorter, order + at, run, MIN(count - at, 2 * run));
  arena_rewind(arena, mark);
  return context_ok(arena->context) ? order : NULL;
}
