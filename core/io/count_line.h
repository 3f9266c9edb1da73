/* Qhull's and PALP's files are bare numbers after a line of counts. What tells them from each
 * other, and from plain rows, is the shape of their lines. */
#ifndef MK_IO_COUNT_LINE_H
#define MK_IO_COUNT_LINE_H

#include "base/context.h"
#include "io/text.h"

typedef struct {
  size_t numbers; /* the words that open the line and look like numbers */
  size_t counts;  /* how many of those, from the first on, are nothing but digits */
  uint64_t first, second;
  Text remark; /* the rest, unless that starts with # */
} LineShape;

/* Whether the word starts as a number does, and has no separator of plain rows in it. */
bool looks_like_number(Text word);

LineShape line_shape(Text line);

/* Takes the next line that is neither blank nor a comment. At the end, its shape is all zero. */
LineShape take_shape(Text *text);

/* The same, but it passes over all lines that do not start with a digit. */
LineShape take_shape_after_prose(Text *text);

static inline bool shape_is_counts(LineShape shape, size_t count) {
  return shape.numbers == count && shape.counts == count;
}

static inline bool shape_is_row(LineShape shape, uint64_t width) {
  return shape.numbers == width && text_is_empty(shape.remark);
}

/* Whether a line of two counts, over this row, cannot be a point in the plane instead. */
static inline bool shape_heads(LineShape counts, LineShape row) {
  return shape_is_counts(counts, 2) && MIN(counts.first, counts.second) >= 2 &&
         text_is_empty(row.remark) && (row.numbers != 2 || !text_is_empty(counts.remark));
}

#endif
