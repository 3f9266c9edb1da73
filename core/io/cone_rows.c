#include "io/cone_rows.h"

#include "base/output.h"
#include "hull/hull.h"
#include "number/print.h"

/* The numerators alone: a positive factor changes neither a point nor a constraint. */
static const Int *numerators(const ConeRows *rows, size_t row) {
  return rows->numbers.entries.items + row * (rows->numbers.columns + 1);
}

bool cone_row_is_zero(const ConeRows *rows, size_t row) {
  for (size_t i = 0; i < rows->numbers.columns; i++)
    if (!int_is_zero(numerators(rows, row)[i])) return false;
  return true;
}

bool cone_row_is_nonnegative(const ConeRows *rows, size_t row) {
  for (size_t i = 0; i < rows->numbers.columns; i++)
    if (int_sign(numerators(rows, row)[i]) < 0) return false;
  return true;
}

bool cone_rows_end(ConeRows *rows, size_t line) {
  if (!builder_end_row(&rows->numbers)) return false;
  size_t row = rows->numbers.rows - 1;
  int sign = int_sign(numerators(rows, row)[0]);
  if (sign < 0 && !rows->negative_line) rows->negative_line = line;
  if (sign == 0 && !rows->ray_line && !cone_row_is_zero(rows, row)) rows->ray_line = line;
  return true;
}

static mk_matrix *points_of(const ConeRows *rows, size_t count) {
  mk_context *context = rows->numbers.arena.context;
  size_t dim = rows->numbers.columns - 1;
  mk_matrix *points = matrix_new(context, count, dim);
  for (size_t row = 0, at = 0; at < count && context_spend(context, dim); row++) {
    const Int *numbers = numerators(rows, row);
    if (int_is_zero(numbers[0])) continue;
    Int *point = matrix_row(points, at++);
    for (size_t i = 0; i < dim; i++) point[i] = int_copy(&points->arena, numbers[i + 1]);
    point[dim] = int_copy(&points->arena, numbers[0]);
  }
  if (context_ok(context)) matrix_share_denominator(points);
  return matrix_checked(context, points);
}

mk_polytope *cone_rows_hull(const ConeRows *rows, int64_t dim) {
  mk_context *context = rows->numbers.arena.context;
  if (rows->negative_line)
    context_fail(context, MK_INVALID,
                 "line %zu: a row starts with a negative number, where a point has 1",
                 rows->negative_line);
  if (rows->ray_line)
    context_fail(context, MK_INVALID,
                 "line %zu: a row that starts with 0 is a ray, so the set is unbounded",
                 rows->ray_line);
  size_t count = 0;
  for (size_t row = 0; row < rows->numbers.rows && context_spend(context, 1); row++)
    count += !int_is_zero(numerators(rows, row)[0]);
  if (!context_ok(context)) return NULL;
  if (count == 0) return polytope_empty(context, dim);
  mk_matrix *points = points_of(rows, count);
  mk_polytope *hull = points ? hull_of(context, points) : NULL;
  mk_matrix_free(points);
  return hull;
}

bool cone_row_constrain(const ConeRows *rows, size_t row, Constraints *constraints,
                        bool is_equation) {
  Arena *arena = constraints->arena;
  int dim = constraints->dim;
  const Int *numbers = numerators(rows, row);
  Int *normal = NEW(arena, Int, dim + 1);
  if (!normal || !context_spend(arena->context, (size_t)dim)) return false;
  for (int i = 0; i < dim; i++) normal[i] = int_negate(arena, numbers[i + 1]);
  normal[dim] = int_of(1);
  return constraints_add(constraints, normal, (Rational){numbers[0], int_of(1)}, is_equation);
}

void print_cone_point(Arena *arena, const mk_polytope *polytope, uint32_t vertex,
                      const char *separator) {
  ArenaMark mark = arena_mark(arena);
  output_char(arena->context, '1');
  for (size_t i = 0; i < polytope->vertices->columns && context_spend(arena->context, 8); i++) {
    output_text(arena->context, separator);
    print_fraction(arena, matrix_entry(polytope->vertices, vertex - 1, i));
  }
  arena_rewind(arena, mark);
}
