/* Seen from a point inside, each inequality is a point, and the hull of those points is the polar:
 * its facets are the polytope's vertices, and its lattice is the polytope's upside down. */
#include "hull/polar.h"

#include "hull/hull.h"
#include "lattice/halfspaces.h"
#include "lattice/stars.h"

#include <string.h>

static bool refuse_unbounded(mk_context *context) {
  return context_fail(context, MK_INVALID,
                      "the inequalities describe an unbounded set, which is no polytope");
}

/* Row (a, b) becomes a / (b - a . center), all divided by the center's denominator. */
static mk_polytope *polar_of(mk_context *context, const Int *rows, size_t count, size_t dim,
                             const Int *center) {
  mk_matrix *points = matrix_new(context, count, dim);
  if (!points) return NULL;
  Arena *arena = &points->arena;
  for (size_t i = 0; i < count && context_spend(context, 4 * dim); i++, rows += dim + 1) {
    Int *point = matrix_row(points, i);
    memcpy(point, rows, dim * sizeof(Int));
    point[dim] = int_subtract(arena, int_multiply(arena, rows[dim], center[dim]),
                              vector_dot(arena, rows, center, dim));
  }
  mk_polytope *polar = context_ok(context) ? hull_of(context, points) : NULL;
  mk_matrix_free(points);
  return polar;
}

/* The facet n . y <= p / q stands for the vertex center + n q / (p * the center's denominator). */
static mk_matrix *vertices_from_facets(Arena *scratch, const mk_polytope *polar, const Stars *stars,
                                       const Int *center) {
  mk_context *context = scratch->context;
  size_t dim = (size_t)polar->dim;
  mk_matrix *vertices = matrix_new(context, layer_size(polar, polar->dim - 1), dim);
  for (uint32_t i = 0; vertices && i < vertices->rows && context_spend(context, 32 * dim); i++) {
    ArenaMark mark = arena_mark(scratch);
    uint32_t facet = first_face(polar, polar->dim - 1) + i;
    const Int *normal = facet_normal(scratch, polar, stars, NULL, facet);
    if (!normal) break;
    const Int *corner = vertex_row(polar, stars->anchors[facet]);
    Rational bound = {vector_dot(scratch, normal, corner, dim), corner[dim]};
    if (int_sign(bound.numerator) <= 0) refuse_unbounded(context);
    bound = rational_reduce(scratch, bound);
    Int *row = matrix_row(vertices, i);
    for (size_t j = 0; j < dim; j++)
      row[j] = int_add(scratch, int_multiply(scratch, center[j], bound.numerator),
                       int_multiply(scratch, normal[j], bound.denominator));
    row[dim] = int_multiply(scratch, center[dim], bound.numerator);
    vector_reduce(scratch, row, dim + 1);
    matrix_set_row(vertices, i, row);
    arena_rewind(scratch, mark);
  }
  return matrix_checked(context, vertices);
}

/* The faces of dimension `dim` are the polar's of the complementary dimension. */
static bool invert_layer(Arena *arena, const mk_polytope *polar, const FaceLists *superfaces,
                         int dim, DraftLayer *layer) {
  int source = polar->dim - 1 - dim;
  uint32_t count = layer_size(polar, source);
  const uint32_t *starts = superfaces->starts + first_face(polar, source);
  Run *runs = NEW(arena, Run, count);
  uint32_t *subfaces = NEW(arena, uint32_t, starts[count] - starts[0]);
  if (!runs || !subfaces) return false;
  for (uint32_t i = 0; i < count; i++)
    runs[i] = (Run){starts[i] - starts[0], starts[i + 1] - starts[i]};
  for (uint32_t at = starts[0]; at < starts[count]; at++)
    subfaces[at - starts[0]] = superfaces->ids[at] - first_face(polar, source + 1);
  *layer = (DraftLayer){count, runs, subfaces, NULL};
  return context_spend(arena->context, count);
}

bool polar_draft(Arena *arena, const Int *rows, size_t count, int dim, const Int *center,
                 Draft *draft) {
  mk_context *context = arena->context;
  *draft = (Draft){.dim = dim};
  if (count <= (size_t)dim) return refuse_unbounded(context);
  mk_polytope *polar =
      context_allow_dim(context, dim) ? polar_of(context, rows, count, (size_t)dim, center) : NULL;
  if (!polar) return false;
  const Stars *stars = polytope_stars(context, polar);
  bool ok = stars && (polar->dim == dim || refuse_unbounded(context));
  for (int layer = 0; ok && layer < dim; layer++)
    ok = invert_layer(arena, polar, &stars->superfaces, layer, &draft->layers[layer]);
  if (ok) draft->vertices = vertices_from_facets(arena, polar, stars, center);
  mk_polytope_free(polar);
  return draft->vertices != NULL;
}
