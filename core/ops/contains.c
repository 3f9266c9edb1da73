#include "lattice/halfspaces.h"
#include "ops/operands.h"
#include "ops/support.h"

static bool meets_rows(mk_context *context, const mk_polytope *polytope, const mk_matrix *points,
                       bool are_equations) {
  mk_matrix *normals = NULL;
  mk_matrix *bounds = NULL;
  if (!(are_equations ? polytope_equations : polytope_inequalities)(context, polytope, &normals,
                                                                    &bounds))
    return false;
  Arena scratch = arena_open(context);
  bool meets = true;
  for (size_t p = 0; meets && p < points->rows; p++)
    for (size_t i = 0; meets && i < normals->rows; i++) {
      ArenaMark mark = arena_mark(&scratch);
      const Int *point = matrix_row(points, p);
      Rational height = {vector_dot(&scratch, matrix_row(normals, i), point, points->columns),
                         point[points->columns]};
      int order = rational_compare(&scratch, height, matrix_entry(bounds, i, 0));
      meets = (are_equations ? order == 0 : order <= 0) && context_spend(context, points->columns);
      arena_rewind(&scratch, mark);
    }
  arena_close(&scratch);
  mk_matrix_free(normals);
  mk_matrix_free(bounds);
  return meets;
}

static mk_status contains_all(mk_context *context, const mk_polytope *outer,
                              const mk_matrix *points, bool *contains) {
  bool answer = context_ok(context) && meets_rows(context, outer, points, true) &&
                meets_rows(context, outer, points, false);
  if (context_ok(context)) *contains = answer;
  return context_finish(context);
}

mk_status mk_contains(mk_context *context, const mk_polytope *outer, const mk_polytope *inner,
                      bool *contains) {
  check_same_space(context, outer, inner, "the second polytope");
  return contains_all(context, outer, inner->vertices, contains);
}

mk_status mk_contains_point(mk_context *context, const mk_polytope *outer, const mk_matrix *point,
                            bool *contains) {
  check_vector(context, outer, point, "the point");
  return contains_all(context, outer, point, contains);
}
