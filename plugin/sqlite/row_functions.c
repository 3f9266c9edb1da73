/* The table-valued functions: their parts, and then the table that names them. */
#include "families.h"
#include "result.h"
#include "rows.h"
#include "value.h"

enum { MOST_SUMMANDS = 1000 };

/* ---- Arguments ---- */

/* A polytope, and perhaps 'exact'. */
static bool load_polytope(Call *call, sqlite3_value **values, int count, Source *source) {
  call->argument = 1;
  if (!value_to_polytope(call, values[0], &source->polytope)) return false;
  if (count == 1) return true;
  call->argument = count;
  source->exact = value_is_exact(values[count - 1]);
  return source->exact || call_fail(call, SQLITE_ERROR, "expected 'exact'");
}

static bool load_faces(Call *call, sqlite3_value **values, int count, Source *source) {
  source->has_dim = count > 2 || (count == 2 && !value_is_exact(values[1]));
  if (!load_polytope(call, values, source->has_dim && count == 2 ? 1 : count, source)) return false;
  call->argument = 2;
  return !source->has_dim || value_to_integer(call, values[1], &source->dim);
}

static bool load_inequalities(Call *call, sqlite3_value **values, int count, Source *source) {
  if (!load_polytope(call, values, count, source)) return false;
  call->argument = 1;
  return call_check(
      call, mk_inequalities(call->context, source->polytope, &source->normals, &source->bounds));
}

static bool load_equations(Call *call, sqlite3_value **values, int count, Source *source) {
  if (!load_polytope(call, values, count, source)) return false;
  call->argument = 1;
  return call_check(
      call, mk_equations(call->context, source->polytope, &source->normals, &source->bounds));
}

static bool load_decomposition(Call *call, sqlite3_value **values, int count, Source *source) {
  mk_polytope **summands = sqlite3_malloc64((size_t)count * sizeof(mk_polytope *));
  if (!summands) return call_out_of_memory(call);
  int decoded = 0;
  for (; decoded < count; decoded++) {
    call->argument = decoded + 1;
    if (!value_to_polytope(call, values[decoded], &summands[decoded])) break;
  }
  call->argument = 0;
  source->summands = (size_t)count;
  bool ok =
      decoded == count &&
      call_check(call, mk_decompose(call->context, (const mk_polytope *const *)summands,
                                    source->summands, MK_AUTO, &source->polytope, &source->parts));
  for (int i = 0; i < decoded; i++) mk_polytope_free(summands[i]);
  sqlite3_free(summands);
  return ok;
}

/* ---- Ranges of keys, which are face ids except for equations ---- */

static void keep_between(Position *position, int64_t first, int64_t end) {
  if (first > position->key) position->key = first;
  if (end < position->end) position->end = end;
}

static void keep_id(Position *position, Lookup id) {
  if (id.given) keep_between(position, id.value, id.value + 1);
}

static void keep_dim(Position *position, const mk_polytope *polytope, Lookup dim) {
  if (!dim.given) return;
  int64_t value = dim.value > MK_MAX_DIM ? MK_MAX_DIM + 1 : dim.value;
  keep_between(position, mk_first_face(polytope, value), mk_first_face(polytope, value + 1));
}

static void start_faces(const Source *source, const Lookup *lookups, Position *position) {
  position->end = mk_face_count(source->polytope);
  keep_id(position, lookups[0]);
  keep_dim(position, source->polytope, lookups[1]);
  keep_dim(position, source->polytope, (Lookup){source->has_dim, source->dim});
}

static void start_vertices(const Source *source, const Lookup *lookups, Position *position) {
  start_faces(source, (const Lookup[]){lookups[0], {true, 0}}, position);
}

static void start_decomposition(const Source *source, const Lookup *lookups, Position *position) {
  start_faces(source, lookups, position);
  keep_between(position, 1, position->end);
}

static void start_incidences(const Source *source, const Lookup *lookups, Position *position) {
  position->end = mk_face_count(source->polytope);
  position->upwards = !lookups[0].given && lookups[1].given;
  keep_id(position, lookups[position->upwards ? 1 : 0]);
}

static int64_t first_facet(const Source *source) {
  return mk_first_face(source->polytope, mk_dim(source->polytope) - 1);
}

static void start_inequalities(const Source *source, const Lookup *lookups, Position *position) {
  position->key = first_facet(source);
  position->end = position->key + (int64_t)mk_matrix_rows(source->normals);
  keep_id(position, lookups[0]);
}

static void start_equations(const Source *source, const Lookup *lookups, Position *position) {
  (void)lookups;
  position->end = (int64_t)mk_matrix_rows(source->normals);
}

/* ---- Groups ---- */

static bool enter_neighbours(Call *call, const Source *source, Position *position) {
  mk_status status = (position->upwards ? mk_superfaces : mk_subfaces)(
      call->context, source->polytope, position->key, &position->neighbours);
  position->items = position->neighbours.count;
  return call_check(call, status);
}

static bool enter_summands(Call *call, const Source *source, Position *position) {
  (void)call;
  position->items = source->summands;
  return true;
}

/* ---- Columns ---- */

static bool give_integer(Call *call, int64_t value) {
  sqlite3_result_int64(call->sql, value);
  return true;
}

static bool give_dim(Call *call, const mk_polytope *polytope, int64_t face) {
  int dim = 0;
  return call_check(call, mk_face_dim(call->context, polytope, face, &dim)) &&
         give_integer(call, dim);
}

static bool give_face_vertices(Call *call, const mk_polytope *polytope, int64_t face) {
  mk_faces vertices;
  if (!call_check(call, mk_face_vertices(call->context, polytope, face, &vertices))) return false;
  sqlite3_str *json = json_start(call);
  json_append_ids(json, vertices.ids, vertices.count);
  return result_built_json(call, json);
}

static bool give_interior_point(Call *call, const Source *source, int64_t face) {
  if (face == 0) return true;
  mk_matrix *point = NULL;
  bool ok = call_check(call, mk_interior_point(call->context, source->polytope, face, &point)) &&
            result_vector(call, point, 0, source->exact);
  mk_matrix_free(point);
  return ok;
}

static bool vertex_column(Call *call, const Source *source, const Position *position, int column) {
  enum { ID, POINT, X };
  const mk_matrix *vertices = mk_vertices(source->polytope);
  size_t row = (size_t)position->key - 1;
  if (column == ID) return give_integer(call, position->key);
  if (column == POINT) return result_vector(call, vertices, row, source->exact);
  size_t axis = (size_t)(column - X);
  return axis >= mk_matrix_columns(vertices) ||
         result_entry(call, vertices, row, axis, source->exact);
}

static bool face_column(Call *call, const Source *source, const Position *position, int column) {
  enum { ID, DIM, VERTICES };
  if (column == ID) return give_integer(call, position->key);
  if (column == DIM) return give_dim(call, source->polytope, position->key);
  if (column == VERTICES) return give_face_vertices(call, source->polytope, position->key);
  return give_interior_point(call, source, position->key);
}

static bool incidence_column(Call *call, const Source *source, const Position *position,
                             int column) {
  enum { FACE, SUBFACE };
  (void)source;
  bool is_key = column == (position->upwards ? SUBFACE : FACE);
  return give_integer(call, is_key ? position->key : position->neighbours.ids[position->item]);
}

static bool give_normal_or_bound(Call *call, const Source *source, int64_t row, bool normal) {
  return normal ? result_vector(call, source->normals, (size_t)row, source->exact)
                : result_entry(call, source->bounds, (size_t)row, 0, source->exact);
}

static bool inequality_column(Call *call, const Source *source, const Position *position,
                              int column) {
  enum { FACE, NORMAL };
  if (column == FACE) return give_integer(call, position->key);
  return give_normal_or_bound(call, source, position->key - first_facet(source), column == NORMAL);
}

static bool equation_column(Call *call, const Source *source, const Position *position,
                            int column) {
  enum { NORMAL };
  return give_normal_or_bound(call, source, position->key, column == NORMAL);
}

static bool decomposition_column(Call *call, const Source *source, const Position *position,
                                 int column) {
  enum { FACE, DIM, SUMMAND };
  if (column == FACE) return give_integer(call, position->key);
  if (column == DIM) return give_dim(call, source->polytope, position->key);
  if (column == SUMMAND) return give_integer(call, (int64_t)position->item + 1);
  return give_integer(call, mk_parts_face(source->parts, (uint32_t)position->key, position->item));
}

/* After the columns come their count, the look-up columns and the most arguments. */
static const RowFunction functions[] = {
    {"polytope_vertices", "id INTEGER, point TEXT, x, y, z", 5, 1, 2, load_polytope, start_vertices,
     NULL, vertex_column},
    {"polytope_faces", "id INTEGER, dim INTEGER, vertices TEXT, interior_point TEXT", 4, 2, 3,
     load_faces, start_faces, NULL, face_column},
    {"polytope_incidences", "face INTEGER, subface INTEGER", 2, 2, 1, load_polytope,
     start_incidences, enter_neighbours, incidence_column},
    {"polytope_inequalities", "face INTEGER, normal TEXT, bound", 3, 1, 2, load_inequalities,
     start_inequalities, NULL, inequality_column},
    {"polytope_equations", "normal TEXT, bound", 2, 0, 2, load_equations, start_equations, NULL,
     equation_column},
    {"minkowski_decomposition", "face INTEGER, dim INTEGER, summand INTEGER, summand_face INTEGER",
     4, 2, MOST_SUMMANDS, load_decomposition, start_decomposition, enter_summands,
     decomposition_column},
};

int register_row_functions(Connection *connection) {
  int code = SQLITE_OK;
  for (size_t i = 0; i < sizeof functions / sizeof *functions && code == SQLITE_OK; i++)
    code = rows_register(connection, &functions[i]);
  return code;
}
