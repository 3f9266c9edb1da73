/* Writes the vertices exactly, under a header, so that nothing about them is ambiguous. */
#include "base/output.h"
#include "io/format_csv.h"
#include "number/print.h"

void csv_write(const Writer *writer) {
  mk_context *context = writer->arena->context;
  const mk_matrix *vertices = writer->polytope->vertices;
  size_t columns = vertices->columns;
  for (size_t column = 0; column < columns; column++) {
    output_char(context, "xyz"[columns <= 3 ? column : 0]);
    if (columns > 3) output_integer(context, (int64_t)column + 1);
    output_char(context, column + 1 < columns ? ',' : '\n');
  }
  if (vertices->rows == 0) output_text(context, "# empty\n");
  for (size_t row = 0; row < vertices->rows && context_spend(context, 8 * columns); row++)
    for (size_t column = 0; column < columns; column++) {
      Rational value = matrix_entry(vertices, row, column);
      if (!print_decimal(writer->arena, value)) print_fraction(writer->arena, value);
      output_char(context, column + 1 < columns ? ',' : '\n');
    }
}
