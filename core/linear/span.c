#include "linear/span.h"

bool span_open(Span *span, Arena *arena, int width) {
  *span = (Span){.arena = arena,
                 .width = width,
                 .scale = int_of(1),
                 .rows = NEW(arena, Int *, width),
                 .pivots = NEW(arena, int, width)};
  return span->rows && span->pivots;
}

bool span_has_pivot(const Span *span, int axis) {
  for (int i = 0; i < span->rank; i++)
    if (span->pivots[i] == axis) return true;
  return false;
}

int span_eliminate(const Span *span, const Int *vector, Int *rest) {
  Arena *arena = span->arena;
  for (int axis = 0; axis < span->width; axis++) rest[axis] = vector[axis];
  for (int i = 0; i < span->rank; i++) rest[span->pivots[i]] = int_of(0);
  for (int axis = 0; axis < span->width; axis++)
    rest[axis] = int_multiply(arena, span->scale, rest[axis]);
  for (int i = 0; i < span->rank; i++) {
    Int share = vector[span->pivots[i]];
    const Int *row = span->rows[i];
    for (int axis = 0; axis < span->width && !int_is_zero(share); axis++)
      if (axis != span->pivots[i] && !int_is_zero(row[axis]))
        rest[axis] = int_subtract(arena, rest[axis], int_multiply(arena, share, row[axis]));
  }
  for (int axis = 0; axis < span->width; axis++)
    if (!int_is_zero(rest[axis])) return axis;
  return -1;
}

bool span_add(Span *span, const Int *vector) {
  Arena *arena = span->arena;
  ArenaMark mark = arena_mark(arena);
  Int *rest = span->rank < span->width ? NEW(arena, Int, span->width) : NULL;
  int pivot = rest ? span_eliminate(span, vector, rest) : -1;
  if (!context_spend(arena->context, (size_t)span->width * (size_t)(span->rank + 1)) || pivot < 0) {
    arena_rewind(arena, mark);
    return false;
  }
  for (int i = 0; i < span->rank; i++) {
    Int *row = span->rows[i];
    Int share = row[pivot];
    for (int axis = 0; axis < span->width; axis++) {
      if (axis == span->pivots[i] || axis == pivot)
        row[axis] = axis == pivot ? int_of(0) : rest[pivot];
      else if (!int_is_zero(row[axis]) || !int_is_zero(rest[axis]))
        row[axis] = int_divide(arena, int_cross(arena, rest[pivot], row[axis], share, rest[axis]),
                               span->scale, NULL);
    }
  }
  span->scale = rest[pivot];
  span->rows[span->rank] = rest;
  span->pivots[span->rank++] = pivot;
  return true;
}

bool span_add_direction(Span *span, const mk_matrix *points, size_t from, size_t to) {
  ArenaMark mark = arena_mark(span->arena);
  Int *direction = NEW(span->arena, Int, span->width);
  if (!direction) return false;
  matrix_direction(span->arena, points, from, to, NULL, span->width, direction);
  if (span_add(span, direction)) return true;
  arena_rewind(span->arena, mark);
  return false;
}

void span_chart(const Span *span, int *axes) {
  for (int axis = 0, count = 0; count < span->rank; axis++)
    if (span_has_pivot(span, axis)) axes[count++] = axis;
}

void span_orthogonal(const Span *span, int axis, Int *vector) {
  for (int i = 0; i < span->width; i++) vector[i] = int_of(0);
  vector[axis] = span->scale;
  for (int i = 0; i < span->rank; i++)
    vector[span->pivots[i]] = int_negate(span->arena, span->rows[i][axis]);
}

static void normal_by_elimination(Arena *arena, const Int *rows, int width, Int *normal) {
  for (int i = 0; i < width; i++) normal[i] = int_of(0);
  Span span;
  if (!span_open(&span, arena, width)) return;
  for (int i = 0; i < width - 1; i++, rows += width)
    if (!span_add(&span, rows)) return;
  int free_axis = 0;
  while (span_has_pivot(&span, free_axis)) free_axis++;
  span_orthogonal(&span, free_axis, normal);
  /* That is the determinant with the columns in the order of the pivots, and the free one last. */
  int inversions = width - 1 - free_axis;
  for (int i = 0; i < span.rank; i++)
    for (int j = 0; j < i; j++) inversions += span.pivots[j] > span.pivots[i];
  if (inversions % 2) vector_negate(arena, normal, (size_t)width);
}

void exact_normal(Arena *arena, const Int *rows, int width, Int *normal) {
  if (width == 2) {
    normal[0] = int_negate(arena, rows[1]);
    normal[1] = rows[0];
  } else if (width == 3) {
    normal[0] = int_cross(arena, rows[1], rows[5], rows[2], rows[4]);
    normal[1] = int_cross(arena, rows[2], rows[3], rows[0], rows[5]);
    normal[2] = int_cross(arena, rows[0], rows[4], rows[1], rows[3]);
  } else {
    normal_by_elimination(arena, rows, width, normal);
  }
}
