/* Erosion and intersection, which both solve for the inequalities of their operands. */
#include "lattice/halfspaces.h"
#include "ops/inequalities.h"
#include "ops/operands.h"
#include "ops/support.h"

/* Adds the rows that keep x + `body` within the polytope's facets, or on its affine hull; a NULL
 * body is the origin. Facets with neighbouring ids mostly share a vertex, so each climb starts
 * where the last one ended. */
static bool add_rows(Constraints *constraints, const mk_polytope *polytope, const mk_polytope *body,
                     bool are_equations) {
  mk_context *context = constraints->arena->context;
  mk_matrix *normals = NULL;
  mk_matrix *bounds = NULL;
  if (!(are_equations ? polytope_equations : polytope_inequalities)(context, polytope, &normals,
                                                                    &bounds))
    return false;
  Arena scratch = arena_open(context);
  uint32_t vertex = 1;
  for (size_t i = 0; i < normals->rows && context_ok(context); i++) {
    ArenaMark mark = arena_mark(&scratch);
    const Int *normal = matrix_row(normals, i);
    Rational bound = matrix_entry(bounds, i, 0);
    if (body) {
      if (!are_equations) vertex = extreme_vertex(&scratch, body, normal, vertex);
      bound = rational_subtract(&scratch, bound, vertex_height(&scratch, body, normal, vertex));
    }
    constraints_add(constraints, normal, bound, are_equations);
    arena_rewind(&scratch, mark);
  }
  arena_close(&scratch);
  mk_matrix_free(normals);
  mk_matrix_free(bounds);
  return context_ok(context);
}

static bool add_polytope(Constraints *constraints, const mk_polytope *polytope,
                         const mk_polytope *body) {
  return add_rows(constraints, polytope, body, true) &&
         add_rows(constraints, polytope, body, false);
}

/* Whether some translate of `b` lies in the affine hull of `a`. */
static bool is_parallel(Arena *arena, const mk_polytope *a, const mk_polytope *b) {
  if (a->dim < b->dim) return false;
  if (a->dim == ambient_dim(a)) return true;
  Span span;
  return span_open(&span, arena, ambient_dim(a)) && span_add_face(&span, a, top_face(a)) &&
         span_add_face(&span, b, top_face(b)) && span.rank == a->dim;
}

mk_status mk_erode(mk_context *context, const mk_polytope *a, const mk_polytope *b,
                   mk_polytope **result) {
  if (check_same_space(context, a, b, "the second polytope") && b->dim < 0)
    context_fail(
        context, MK_INVALID,
        "the second polytope is empty, so the erosion is all of space, which is unbounded");
  if (!context_ok(context)) return polytope_deliver(context, NULL, result);
  context_stage(context, "erosion", 0);
  Arena arena = arena_open(context);
  Constraints constraints = constraints_open(&arena, ambient_dim(a));
  mk_polytope *eroded = NULL;
  if (!is_parallel(&arena, a, b))
    eroded = polytope_empty(context, ambient_dim(a));
  else if (add_polytope(&constraints, a, b))
    eroded = constraints_solve(&constraints);
  arena_close(&arena);
  return polytope_deliver(context, eroded, result);
}

mk_status mk_intersection(mk_context *context, const mk_polytope *a, const mk_polytope *b,
                          mk_polytope **result) {
  if (!check_same_space(context, a, b, "the second polytope"))
    return polytope_deliver(context, NULL, result);
  if (a->dim < 0 || b->dim < 0)
    return polytope_deliver(context, polytope_empty(context, ambient_dim(a)), result);
  context_stage(context, "intersection", 0);
  Arena arena = arena_open(context);
  Constraints constraints = constraints_open(&arena, ambient_dim(a));
  mk_polytope *common = add_polytope(&constraints, a, NULL) && add_polytope(&constraints, b, NULL)
                            ? constraints_solve(&constraints)
                            : NULL;
  arena_close(&arena);
  return polytope_deliver(context, common, result);
}
