/* A linear subspace, grown one vector at a time and kept in reduced row echelon form.
 *
 * Elimination is fraction-free: every entry is a minor of the vectors added, and every row has the
 * same value, `scale`, on its pivot axis. The set of pivots depends on the subspace alone. It is
 * the subspace's chart: dropping the other axes loses nothing, and keeps lexicographic order. */
#ifndef MK_LINEAR_SPAN_H
#define MK_LINEAR_SPAN_H

#include "number/matrix.h"

typedef struct {
  Arena *arena; /* not to be rewound past a span_add while the span is in use */
  int width, rank;
  Int scale;
  Int **rows;
  int *pivots; /* of each row */
} Span;

bool span_open(Span *span, Arena *arena, int width);

/* Writes `scale` times the vector, less the span's share, which leaves zeros on the pivots. Returns
 * the first axis where something is left, or -1. */
int span_eliminate(const Span *span, const Int *vector, Int *rest);

/* Returns whether the vector raised the rank. */
bool span_add(Span *span, const Int *vector);

/* The same for row `to` minus row `from` of some points. */
bool span_add_direction(Span *span, const mk_matrix *points, size_t from, size_t to);

bool span_has_pivot(const Span *span, int axis);

/* Writes the pivots in ascending order. */
void span_chart(const Span *span, int *axes);

/* The vector orthogonal to the span that has `scale` on `axis`, which is no pivot, and is zero on
 * the other axes without a pivot. */
void span_orthogonal(const Span *span, int axis, Int *vector);

/* From `width` - 1 rows of `width` entries, the n with n . w = det(rows, w) for every w. It is zero
 * if the rows are dependent. */
void exact_normal(Arena *arena, const Int *rows, int width, Int *normal);

#endif
