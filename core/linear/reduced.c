#include "linear/reduced.h"

#include "linear/equations.h"

/* Brings the last variable to the front, where equations_add takes a pivot last. */
static const Int *turned_row(const Program *program, size_t index, Int *turned) {
  size_t variables = (size_t)program->variables;
  const Int *row = program->rows + index * (variables + 1);
  turned[0] = row[variables - 1];
  for (size_t i = 1; i < variables; i++) turned[i] = row[i - 1];
  turned[variables] = row[variables];
  return turned;
}

/* The rows in the variables that are left, of which the program's last is now the first. */
static Int *reduce_rows(Arena *arena, const Program *program, const Span *span, Int *turned) {
  size_t width = (size_t)(span->width - span->rank);
  Int *rows = NEW(arena, Int, program->row_count * width);
  Int *rest = NEW(arena, Int, span->width);
  int *axes = NEW(arena, int, width);
  if (!rows || !rest || !axes) return NULL;
  for (int axis = 0, count = 0; axis < span->width; axis++)
    if (!span_has_pivot(span, axis)) axes[count++] = axis;
  for (size_t i = 0; i < program->row_count; i++) {
    if (!context_spend(arena->context, width * (size_t)span->width)) return NULL;
    span_eliminate(span, turned_row(program, i, turned), rest);
    for (size_t j = 0; j < width; j++) rows[i * width + j] = rest[axes[j]];
    vector_reduce(arena, rows + i * width, width);
  }
  return rows;
}

bool program_solve_reduced(Arena *arena, const Program *program, size_t first, size_t count,
                           Solution *solution) {
  int variables = program->variables;
  Span span;
  Int *turned = NEW(arena, Int, variables + 1);
  Int *objective = NEW_ZEROED(arena, Int, variables);
  Int *point = NEW_ZEROED(arena, Int, variables + 1);
  if (!turned || !objective || !point || !span_open(&span, arena, variables + 1)) return false;
  for (size_t i = first; i < first + count && context_ok(arena->context); i++)
    equations_add(&span, turned_row(program, i, turned));
  if (span_has_pivot(&span, 0) || span_has_pivot(&span, variables))
    return context_inconsistent(arena->context);
  objective[0] = program->objective[variables - 1];
  Program reduced = {variables - span.rank, objective, reduce_rows(arena, program, &span, turned),
                     program->row_count};
  if (!reduced.rows || !program_solve(arena, &reduced, solution)) return false;
  if (solution->outcome != PROGRAM_OPTIMAL) return true;
  point[variables - 1] = solution->point[0];
  point[variables] = solution->point[reduced.variables];
  solution->point = point;
  return true;
}
