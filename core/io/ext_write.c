#include "io/ext_write.h"

#include "base/output.h"
#include "io/cone_rows.h"
#include "lattice/halfspaces.h"
#include "number/print.h"

static void write_begin(const Writer *writer, size_t rows) {
  mk_context *context = writer->arena->context;
  output_text(context, "begin\n");
  output_integer(context, (int64_t)rows);
  output_char(context, ' ');
  output_integer(context, ambient_dim(writer->polytope) + 1);
  output_text(context, " rational\n");
}

void write_ext(const Writer *writer) {
  mk_context *context = writer->arena->context;
  size_t count = writer->polytope->vertices->rows;
  output_text(context, "V-representation\n");
  write_begin(writer, count);
  for (uint32_t vertex = 1; vertex <= count && context_ok(context); vertex++) {
    print_cone_point(writer->arena, writer->polytope, vertex, " ");
    output_char(context, '\n');
  }
  output_text(context, "end\n");
}

static void write_constraints(Arena *arena, const mk_matrix *normals, const mk_matrix *bounds) {
  mk_context *context = arena->context;
  for (size_t row = 0; row < normals->rows && context_spend(context, 8 * normals->columns); row++) {
    ArenaMark mark = arena_mark(arena);
    print_fraction(arena, matrix_entry(bounds, row, 0));
    for (size_t i = 0; i < normals->columns; i++) {
      output_char(context, ' ');
      print_int(arena, int_negate(arena, matrix_row(normals, row)[i]));
    }
    output_char(context, '\n');
    arena_rewind(arena, mark);
  }
}

/* x1 >= 1 and x1 <= 0, because lrs prints no representation for the equation 0 = 1. */
static void write_contradiction(const Writer *writer) {
  mk_context *context = writer->arena->context;
  write_begin(writer, 2);
  for (int row = 0; row < 2; row++) {
    output_text(context, row == 0 ? "-1 1" : "0 -1");
    for (int i = 1; i < ambient_dim(writer->polytope); i++) output_text(context, " 0");
    output_char(context, '\n');
  }
}

static void write_linearity(mk_context *context, size_t count) {
  output_text(context, "linearity ");
  output_integer(context, (int64_t)count);
  for (size_t row = 1; row <= count; row++) {
    output_char(context, ' ');
    output_integer(context, (int64_t)row);
  }
  output_char(context, '\n');
}

static void write_system(const Writer *writer) {
  mk_context *context = writer->arena->context;
  mk_matrix *equations = NULL;
  mk_matrix *values = NULL;
  mk_matrix *normals = NULL;
  mk_matrix *bounds = NULL;
  if (polytope_equations(context, writer->polytope, &equations, &values) &&
      polytope_inequalities(context, writer->polytope, &normals, &bounds)) {
    if (equations->rows > 0) write_linearity(context, equations->rows);
    write_begin(writer, equations->rows + normals->rows);
    write_constraints(writer->arena, equations, values);
    write_constraints(writer->arena, normals, bounds);
  }
  mk_matrix_free(equations);
  mk_matrix_free(values);
  mk_matrix_free(normals);
  mk_matrix_free(bounds);
}

void write_ine(const Writer *writer) {
  output_text(writer->arena->context, "H-representation\n");
  if (writer->polytope->dim < 0)
    write_contradiction(writer);
  else
    write_system(writer);
  output_text(writer->arena->context, "end\n");
}
