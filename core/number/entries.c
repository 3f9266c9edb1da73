/* The public ways to read a matrix. */
#include "base/output.h"
#include "number/print.h"

size_t mk_matrix_rows(const mk_matrix *matrix) { return matrix->rows; }
size_t mk_matrix_columns(const mk_matrix *matrix) { return matrix->columns; }

static bool check_place(mk_context *context, const mk_matrix *matrix, size_t row, size_t column) {
  return (row < matrix->rows && column < matrix->columns) ||
         context_fail(context, MK_INVALID, "a %zu by %zu matrix has no entry (%zu, %zu)",
                      matrix->rows, matrix->columns, row, column);
}

mk_status mk_matrix_number(mk_context *context, const mk_matrix *matrix, size_t row, size_t column,
                           mk_number *number) {
  *number = (mk_number){0};
  if (!check_place(context, matrix, row, column)) return context_finish(context);
  Arena arena = arena_open(context);
  *number = rational_number(&arena, matrix_entry(matrix, row, column));
  arena_close(&arena);
  return context_finish(context);
}

mk_status mk_matrix_exact(mk_context *context, const mk_matrix *matrix, size_t row, size_t column,
                          mk_bytes *text) {
  Arena arena = arena_open(context);
  output_start(context);
  if (check_place(context, matrix, row, column))
    print_fraction(&arena, matrix_entry(matrix, row, column));
  arena_close(&arena);
  return output_finish(context, text);
}

mk_status mk_matrix_row_json(mk_context *context, const mk_matrix *matrix, size_t row,
                             mk_bytes *json) {
  Arena arena = arena_open(context);
  output_start(context);
  if (check_place(context, matrix, row, 0)) print_json_row(&arena, matrix, row);
  arena_close(&arena);
  return output_finish(context, json);
}

mk_status mk_matrix_json(mk_context *context, const mk_matrix *matrix, mk_bytes *json) {
  Arena arena = arena_open(context);
  output_start(context);
  print_json_matrix(&arena, matrix);
  arena_close(&arena);
  return output_finish(context, json);
}
