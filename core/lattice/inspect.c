/* The public ways to look inside a polytope. */
#include "base/output.h"
#include "lattice/faces.h"
#include "lattice/halfspaces.h"
#include "lattice/stars.h"
#include "number/print.h"

int mk_dim(const mk_polytope *polytope) { return polytope->dim; }
int mk_ambient_dim(const mk_polytope *polytope) { return ambient_dim(polytope); }
const mk_matrix *mk_vertices(const mk_polytope *polytope) { return polytope->vertices; }
uint32_t mk_face_count(const mk_polytope *polytope) { return face_count(polytope); }

uint32_t mk_first_face(const mk_polytope *polytope, int64_t dim) {
  return dim < 0 ? 0 : first_face(polytope, (int)MIN(dim, polytope->dim + 1));
}

void mk_summarize(const mk_polytope *polytope, mk_summary *summary) {
  *summary = (mk_summary){.dim = polytope->dim, .ambient_dim = ambient_dim(polytope)};
  for (int dim = 0; dim < polytope->dim; dim++) summary->f_vector[dim] = layer_size(polytope, dim);
}

mk_status mk_face_dim(mk_context *context, const mk_polytope *polytope, int64_t face, int *dim) {
  *dim = polytope_check_face(context, polytope, face) ? face_dim(polytope, (uint32_t)face) : -1;
  return context_finish(context);
}

static mk_status deliver_list(mk_context *context, const mk_polytope *polytope,
                              const FaceLists *lists, int64_t face, mk_faces *list) {
  bool found = lists && polytope_check_face(context, polytope, face);
  *list = found ? face_list(lists, (uint32_t)face) : (mk_faces){NULL, 0};
  return context_finish(context);
}

mk_status mk_subfaces(mk_context *context, const mk_polytope *polytope, int64_t face,
                      mk_faces *subfaces) {
  return deliver_list(context, polytope, &polytope->subfaces, face, subfaces);
}

mk_status mk_superfaces(mk_context *context, const mk_polytope *polytope, int64_t face,
                        mk_faces *superfaces) {
  const Stars *stars = polytope_stars(context, polytope);
  return deliver_list(context, polytope, stars ? &stars->superfaces : NULL, face, superfaces);
}

mk_status mk_face_vertices(mk_context *context, const mk_polytope *polytope, int64_t face,
                           mk_faces *vertices) {
  return deliver_list(context, polytope, polytope_face_vertices(context, polytope), face, vertices);
}

mk_status mk_interior_point(mk_context *context, const mk_polytope *polytope, int64_t face,
                            mk_matrix **point) {
  *point = NULL;
  if (face == 0)
    context_fail(context, MK_INVALID, "the empty face has no interior point");
  else if (polytope_check_face(context, polytope, face))
    *point = polytope_interior_point(context, polytope, (uint32_t)face);
  return context_finish(context);
}

mk_status mk_inequalities(mk_context *context, const mk_polytope *polytope, mk_matrix **normals,
                          mk_matrix **bounds) {
  polytope_inequalities(context, polytope, normals, bounds);
  return context_finish(context);
}

mk_status mk_equations(mk_context *context, const mk_polytope *polytope, mk_matrix **normals,
                       mk_matrix **bounds) {
  polytope_equations(context, polytope, normals, bounds);
  return context_finish(context);
}

mk_status mk_equal(mk_context *context, const mk_polytope *a, const mk_polytope *b, bool *equal) {
  *equal = polytope_equal(context, a, b);
  return context_finish(context);
}

mk_status mk_json(mk_context *context, const mk_polytope *polytope, mk_bytes *json) {
  if (polytope->dim >= 0) return mk_matrix_json(context, polytope->vertices, json);
  output_start(context);
  output_text(context, "{\"empty\":");
  output_integer(context, ambient_dim(polytope));
  output_char(context, '}');
  return output_finish(context, json);
}
