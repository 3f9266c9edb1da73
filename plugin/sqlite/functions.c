/* The pure scalar functions: their bodies, and then the table that names them. */
#include "families.h"
#include "result.h"
#include "scalar.h"

BODY(version) {
  sqlite3_result_text(call->sql, mk_version(), -1, SQLITE_TRANSIENT);
  return true;
}

BODY(sum) { return result_sum(call, arguments->polytopes, (size_t)arguments->count, MK_AUTO); }

BODY(sum_using) {
  mk_method method = MK_AUTO;
  call->argument = 1;
  return call_check(call, mk_method_named(call->context, arguments->at[0].name, &method)) &&
         result_sum(call, arguments->polytopes + 1, (size_t)arguments->count - 1, method);
}

BODY(read_polytope) {
  mk_bytes input = arguments->at[0].bytes;
  const char *format = arguments->count > 1 ? arguments->at[1].name : NULL;
  mk_polytope *made = NULL;
  mk_status status = mk_read(call->context, input.data, input.size, format, detail.reading, &made);
  return result_new_polytope(call, status, &made);
}

BODY(from_lattice) {
  mk_bytes json = arguments->at[0].bytes;
  mk_polytope *made = NULL;
  mk_status status = mk_from_lattice_json(call->context, json.data, json.size, &made);
  return result_new_polytope(call, status, &made);
}

BODY(from_inequalities) {
  const Argument *at = arguments->at;
  if (arguments->count == 3)
    return call_fail(call, SQLITE_ERROR, "the equations need their right-hand sides as argument 4");
  bool has_equations = arguments->count == 4;
  mk_polytope *made = NULL;
  mk_status status = mk_from_inequalities(call->context, at[0].matrix, at[1].matrix,
                                          has_equations ? at[2].matrix : NULL,
                                          has_equations ? at[3].matrix : NULL, &made);
  return result_new_polytope(call, status, &made);
}

BODY(from_integer) {
  mk_polytope *made = NULL;
  mk_status status = detail.from_integer(call->context, arguments->at[0].integer, &made);
  return result_new_polytope(call, status, &made);
}

BODY(from_matrix) {
  mk_polytope *made = NULL;
  mk_status status = detail.from_matrix(call->context, arguments->at[0].matrix, &made);
  return result_new_polytope(call, status, &made);
}

BODY(from_matrices) {
  const Argument *at = arguments->at;
  mk_polytope *made = NULL;
  mk_status status = detail.from_matrices(call->context, at[0].matrix, at[1].matrix, &made);
  return result_new_polytope(call, status, &made);
}

BODY(dim) {
  sqlite3_result_int(call->sql, arguments->at[0].summary.dim);
  return true;
}

BODY(ambient_dim) {
  sqlite3_result_int(call->sql, arguments->at[0].summary.ambient_dim);
  return true;
}

BODY(f_vector) { return result_f_vector(call, &arguments->at[0].summary); }

BODY(blob) { return result_polytope(call, arguments->polytopes[0]); }

BODY(vertices_json) {
  mk_bytes json;
  call->argument = 0;
  return call_check(call, mk_json(call->context, arguments->polytopes[0], &json)) &&
         result_json(call, json);
}

BODY(export_polytope) {
  const int64_t *srid = arguments->count > 2 ? &arguments->at[2].integer : NULL;
  mk_bytes bytes;
  bool is_text = false;
  if (!call_check(call, mk_export(call->context, arguments->polytopes[0], arguments->at[1].name,
                                  srid, &bytes, &is_text)))
    return false;
  if (!is_text) return result_blob(call, bytes);
  /* Only the JSON formats open with a bracket. */
  bool is_json = bytes.data[0] == '[' || bytes.data[0] == '{';
  return is_json ? result_json(call, bytes) : result_text(call, bytes);
}

BODY(interior_point) {
  const mk_polytope *polytope = arguments->polytopes[0];
  int64_t face = arguments->count > 1 ? arguments->at[1].integer : mk_face_count(polytope) - 1;
  mk_matrix *point = NULL;
  call->argument = arguments->count;
  bool ok = call_check(call, mk_interior_point(call->context, polytope, face, &point)) &&
            result_vector(call, point, 0, arguments->exact);
  mk_matrix_free(point);
  return ok;
}

BODY(face_json) {
  static const struct {
    const char *key;
    mk_status (*find)(mk_context *, const mk_polytope *, int64_t, mk_faces *);
  } lists[] = {
      {"vertices", mk_face_vertices}, {"subfaces", mk_subfaces}, {"superfaces", mk_superfaces}};
  const mk_polytope *polytope = arguments->polytopes[0];
  int64_t face = arguments->at[1].integer;
  int face_dim = 0;
  call->argument = 2;
  if (!call_check(call, mk_face_dim(call->context, polytope, face, &face_dim))) return false;
  call->argument = 1;
  sqlite3_str *json = json_start(call);
  sqlite3_str_appendf(json, "{\"id\":%lld,\"dim\":%d", (long long)face, face_dim);
  for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
    mk_faces faces;
    if (!call_check(call, lists[i].find(call->context, polytope, face, &faces))) break;
    sqlite3_str_appendf(json, ",\"%s\":", lists[i].key);
    json_append_ids(json, faces.ids, faces.count);
  }
  sqlite3_str_appendall(json, "}");
  return result_built_json(call, json);
}

/* scalar.h explains the letters. */
static const Scalar functions[] = {
    {"minkowski_version", "", version, {0}},
    {"minkowski_sum", "p+", sum, {0}},
    {"minkowski_sum_using", "wp+", sum_using, {0}},

    {"polytope", "b|w", read_polytope, {.reading = MK_AS_IS}},
    {"polytope_hull", "b|w", read_polytope, {.reading = MK_AS_HULL}},
    {"polytope_from_lattice", "b", from_lattice, {0}},
    {"polytope_from_inequalities", "mm|mm", from_inequalities, {0}},
    {"polytope_empty", "i", from_integer, {.from_integer = mk_empty}},
    {"polytope_cube", "i", from_integer, {.from_integer = mk_cube}},
    {"polytope_simplex", "i", from_integer, {.from_integer = mk_simplex}},
    {"polytope_cross", "i", from_integer, {.from_integer = mk_cross}},
    {"polytope_box", "mm", from_matrices, {.from_matrices = mk_box}},
    {"polytope_segment", "mm", from_matrices, {.from_matrices = mk_segment}},
    {"polytope_zonotope", "m", from_matrix, {.from_matrix = mk_zonotope}},

    {"polytope_dim", "s", dim, {0}},
    {"polytope_ambient_dim", "s", ambient_dim, {0}},
    {"polytope_f_vector", "s", f_vector, {0}},
    {"polytope_face", "pi", face_json, {0}},
    {"polytope_interior_point", "p|ie", interior_point, {0}},
    {"polytope_json", "p", vertices_json, {0}},
    {"polytope_blob", "p", blob, {0}},
    {"polytope_export", "pw|i", export_polytope, {0}},
};

int register_pure_functions(Connection *connection) {
  return scalar_register_pure(connection, functions, sizeof functions / sizeof *functions);
}
