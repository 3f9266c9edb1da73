#include "linear/equations.h"

static void cancel_common_factor(Span *span) {
  Arena *arena = span->arena;
  Int factor = span->scale;
  for (int i = 0; i < span->rank && context_spend(arena->context, (size_t)span->width); i++)
    for (int axis = 0; axis < span->width && !int_is_one(factor); axis++)
      if (!int_is_zero(span->rows[i][axis])) factor = int_gcd(arena, factor, span->rows[i][axis]);
  if (int_is_one(factor)) return;
  for (int i = 0; i < span->rank && context_spend(arena->context, (size_t)span->width); i++)
    for (Int *entry = span->rows[i]; entry < span->rows[i] + span->width; entry++)
      if (!int_is_zero(*entry)) *entry = int_divide(arena, *entry, factor, NULL);
  span->scale = int_divide(arena, span->scale, factor, NULL);
}

/* `rest` is zero on the other pivots, and positive on its own. */
static void append_row(Span *span, Int *rest, int pivot) {
  Arena *arena = span->arena;
  Int common = int_gcd(arena, rest[pivot], span->scale);
  bool is_shared = false;
  for (int i = 0; i < span->rank; i++) {
    if (int_is_zero(span->rows[i][pivot])) continue;
    is_shared = true;
    common = int_gcd(arena, common, span->rows[i][pivot]);
  }
  Int factor = int_divide(arena, rest[pivot], common, NULL);
  for (int i = 0; i < span->rank; i++) {
    Int *row = span->rows[i];
    if (int_is_one(factor) && int_is_zero(row[pivot])) continue;
    if (!context_spend(arena->context, (size_t)span->width)) return;
    Int share = int_divide(arena, row[pivot], common, NULL);
    for (int axis = 0; axis < span->width; axis++)
      row[axis] = int_cross(arena, factor, row[axis], share, rest[axis]);
  }
  Int stretch = int_divide(arena, span->scale, common, NULL);
  for (int axis = 0; axis < span->width; axis++)
    rest[axis] = int_multiply(arena, rest[axis], stretch);
  span->scale = rest[pivot];
  span->rows[span->rank] = rest;
  span->pivots[span->rank++] = pivot;
  if (is_shared) cancel_common_factor(span);
}

void equations_add(Span *span, const Int *equation) {
  Arena *arena = span->arena;
  size_t width = (size_t)span->width;
  ArenaMark mark = arena_mark(arena);
  Int *rest = NEW(arena, Int, width);
  if (!rest || span_eliminate(span, equation, rest) < 0 ||
      !context_spend(arena->context, width * (size_t)(span->rank + 1))) {
    arena_rewind(arena, mark);
    return;
  }
  int pivot = span->width - 2;
  while (pivot >= 0 && int_is_zero(rest[pivot])) pivot--;
  if (pivot < 0) pivot = span->width - 1;
  vector_reduce(arena, rest, width);
  if (int_sign(rest[pivot]) < 0) vector_negate(arena, rest, width);
  append_row(span, rest, pivot);
}
