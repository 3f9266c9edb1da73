/* The rows of cdd, lrs and polymake, which have one more number in front: (w, x) is the point
 * x / w, or a ray if w is 0, and (b, a) is the constraint b + a . x >= 0. */
#ifndef MK_IO_CONE_ROWS_H
#define MK_IO_CONE_ROWS_H

#include "number/builder.h"
#include "ops/inequalities.h"

/* A file may say only later what its rows mean, so it is noted where they could not be points. */
typedef struct {
  Builder numbers;
  size_t ray_line, negative_line; /* the first of each, or 0 */
} ConeRows;

static inline ConeRows cone_rows_open(mk_context *context) {
  return (ConeRows){.numbers = builder_open(context)};
}

/* Ends the row that was added to `numbers`. */
bool cone_rows_end(ConeRows *rows, size_t line);

bool cone_row_is_zero(const ConeRows *rows, size_t row);
bool cone_row_is_nonnegative(const ConeRows *rows, size_t row);

/* The hull of the rows as points. With none it is empty, in the dimension given. */
mk_polytope *cone_rows_hull(const ConeRows *rows, int64_t dim);

/* The rows must outlive the constraints, and have one number more than their dimension. */
bool cone_row_constrain(const ConeRows *rows, size_t row, Constraints *constraints,
                        bool is_equation);

/* Prints a vertex as 1 and its coordinates, as fractions. */
void print_cone_point(Arena *arena, const mk_polytope *polytope, uint32_t vertex,
                      const char *separator);

#endif
