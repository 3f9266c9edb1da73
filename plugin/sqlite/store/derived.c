#include "derived.h"

#include <string.h>

enum { COORDINATE_COLUMNS = 3 };

static Cell integer_cell(int64_t value) { return (Cell){.type = SQLITE_INTEGER, .integer = value}; }

int cell_bind(const Cell *cell, sqlite3_stmt *statement, int parameter) {
  switch (cell->type) {
  case SQLITE_INTEGER:
    return sqlite3_bind_int64(statement, parameter, cell->integer);
  case SQLITE_FLOAT:
    return sqlite3_bind_double(statement, parameter, cell->real);
  case SQLITE_TEXT:
    return sqlite3_bind_text64(statement, parameter, cell->text.data, cell->text.size,
                               SQLITE_TRANSIENT, SQLITE_UTF8);
  default:
    return sqlite3_bind_null(statement, parameter);
  }
}

bool cell_equals(const Cell *cell, sqlite3_value *value) {
  if (sqlite3_value_type(value) != cell->type) return false;
  if (cell->type == SQLITE_INTEGER) return sqlite3_value_int64(value) == cell->integer;
  if (cell->type == SQLITE_FLOAT) return sqlite3_value_double(value) == cell->real;
  if (cell->type == SQLITE_NULL) return true;
  const unsigned char *text = sqlite3_value_text(value);
  return text && (size_t)sqlite3_value_bytes(value) == cell->text.size &&
         memcmp(text, cell->text.data, cell->text.size) == 0;
}

const char *const SUMMARY_COLUMNS[] = {"dim", "ambient_dim", "f_vector"};

void summary_row_fill(SummaryRow *row, const mk_polytope *polytope) {
  mk_summary summary;
  mk_summarize(polytope, &summary);
  char *text = row->f_vector;
  size_t size = 0;
  text[size++] = '[';
  for (int dim = 0; dim < summary.dim; dim++)
    size += strlen(sqlite3_snprintf((int)(sizeof row->f_vector - size), text + size,
                                    dim > 0 ? ",%u" : "%u", summary.f_vector[dim]));
  text[size++] = ']';
  row->cells[0] = integer_cell(summary.dim);
  row->cells[1] = integer_cell(summary.ambient_dim);
  row->cells[2] = (Cell){.type = SQLITE_TEXT, .text = {text, size}};
}

static bool count_vertices(Call *call, const mk_polytope *polytope, size_t *rows) {
  (void)call;
  *rows = mk_matrix_rows(mk_vertices(polytope));
  return true;
}

static bool coordinate_cell(Call *call, const mk_matrix *points, size_t row, size_t axis,
                            Cell *cell) {
  mk_number number;
  *cell = (Cell){.type = SQLITE_NULL};
  if (axis >= mk_matrix_columns(points)) return true;
  if (!call_check(call, mk_matrix_number(call->context, points, row, axis, &number))) return false;
  *cell = number.is_integer ? integer_cell(number.integer)
                            : (Cell){.type = SQLITE_FLOAT, .real = number.nearest};
  return true;
}

static bool list_vertices(Call *call, const mk_polytope *polytope, RowSink sink, void *user) {
  const mk_matrix *points = mk_vertices(polytope);
  for (size_t i = 0; i < mk_matrix_rows(points); i++) {
    Cell row[2 + COORDINATE_COLUMNS] = {integer_cell((int64_t)i + 1), {.type = SQLITE_TEXT}};
    for (size_t axis = 0; axis < COORDINATE_COLUMNS; axis++)
      if (!coordinate_cell(call, points, i, axis, &row[2 + axis])) return false;
    if (!call_check(call, mk_matrix_row_json(call->context, points, i, &row[1].text)) ||
        !sink(user, row))
      return false;
  }
  return true;
}

static bool count_faces(Call *call, const mk_polytope *polytope, size_t *rows) {
  (void)call;
  *rows = mk_face_count(polytope);
  return true;
}

static bool list_faces(Call *call, const mk_polytope *polytope, RowSink sink, void *user) {
  (void)call;
  uint32_t face = 0;
  for (int dim = -1; dim <= mk_dim(polytope); dim++)
    for (uint32_t end = mk_first_face(polytope, dim + 1); face < end; face++)
      if (!sink(user, (Cell[]){integer_cell(face), integer_cell(dim)})) return false;
  return true;
}

static bool count_incidences(Call *call, const mk_polytope *polytope, size_t *rows) {
  *rows = 0;
  for (uint32_t face = 0; face < mk_face_count(polytope); face++) {
    mk_faces subfaces;
    if (!call_check(call, mk_subfaces(call->context, polytope, face, &subfaces))) return false;
    *rows += subfaces.count;
  }
  return true;
}

static bool list_incidences(Call *call, const mk_polytope *polytope, RowSink sink, void *user) {
  for (uint32_t face = 0; face < mk_face_count(polytope); face++) {
    mk_faces subfaces;
    if (!call_check(call, mk_subfaces(call->context, polytope, face, &subfaces))) return false;
    for (size_t i = 0; i < subfaces.count; i++)
      if (!sink(user, (Cell[]){integer_cell(face), integer_cell(subfaces.ids[i])})) return false;
  }
  return true;
}

const LatticeTable LATTICE_TABLES[] = {
    {"vertices", {"id", "point", "x", "y", "z"}, 5, 1, count_vertices, list_vertices},
    {"faces", {"id", "dim"}, 2, 1, count_faces, list_faces},
    {"incidences", {"face", "subface"}, 2, 2, count_incidences, list_incidences},
};

void lattice_table_append_columns(const LatticeTable *table, int count, sqlite3_str *sql) {
  for (int i = 0; i < count; i++)
    sqlite3_str_appendf(sql, i > 0 ? ", %s" : "%s", table->columns[i]);
}
