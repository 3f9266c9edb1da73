#include "lattice/halfspaces.h"

bool span_add_face(Span *span, const mk_polytope *polytope, uint32_t face) {
  mk_context *context = span->arena->context;
  const Stars *stars = polytope_stars(context, polytope);
  if (!stars) return false;
  int dim = face_dim(polytope, face);
  uint32_t basis[MK_MAX_DIM];
  stars_basis(stars, polytope, face, dim, basis);
  for (int i = 0; i < dim; i++)
    span_add_direction(span, polytope->vertices, stars->anchors[face] - 1, basis[i] - 1);
  return context_ok(context);
}

/* Rows of normal . x <= bound, or = bound, while they are being written. */
typedef struct {
  Arena scratch;
  const mk_polytope *polytope;
  Span directions; /* of the polytope */
  Int *normal;     /* the next row, with a denominator of 1 */
  mk_matrix *normals, *bounds;
} System;

static bool system_open(System *system, mk_context *context, const mk_polytope *polytope,
                        size_t rows) {
  int width = ambient_dim(polytope);
  *system = (System){.scratch = arena_open(context),
                     .polytope = polytope,
                     .normals = matrix_new(context, rows, (size_t)width),
                     .bounds = matrix_new(context, rows, 1)};
  system->normal = NEW_ZEROED(&system->scratch, Int, width + 1);
  if (!context_ok(context) || !span_open(&system->directions, &system->scratch, width))
    return false;
  system->normal[width] = int_of(1);
  system->normals->shares_denominator = true;
  system->bounds->shares_denominator = polytope->vertices->shares_denominator;
  if (polytope->dim < 0 || rows == 0) return true;
  return span_add_face(&system->directions, polytope, top_face(polytope)) &&
         (system->directions.rank == polytope->dim || context_inconsistent(context));
}

/* Writes the current normal, in lowest terms, as the row whose hyperplane holds the vertex. */
static void system_write(System *system, size_t row, uint32_t vertex) {
  size_t width = system->normals->columns;
  const Int *point = vertex_row(system->polytope, vertex);
  vector_reduce(&system->scratch, system->normal, width);
  const Int bound[2] = {vector_dot(&system->scratch, system->normal, point, width), point[width]};
  matrix_set_row(system->normals, row, system->normal);
  matrix_set_row(system->bounds, row, bound);
}

static bool system_close(System *system, mk_matrix **normals, mk_matrix **bounds) {
  mk_context *context = system->scratch.context;
  arena_close(&system->scratch);
  *normals = matrix_checked(context, system->normals);
  *bounds = matrix_checked(context, system->bounds);
  return context_ok(context);
}

const Int *facet_normal(Arena *arena, const mk_polytope *polytope, const Stars *stars,
                        const int *axes, uint32_t facet) {
  int dim = polytope->dim;
  uint32_t anchor = stars->anchors[facet];
  uint32_t basis[MK_MAX_DIM];
  stars_basis(stars, polytope, facet, dim - 1, basis);
  basis[dim - 1] = stars->witnesses[stars->superfaces.starts[facet]];
  Int *rows = NEW(arena, Int, (dim + 1) * dim);
  if (!rows) return NULL;
  Int *normal = rows;
  for (int i = 0; i < dim; i++, normal += dim)
    matrix_direction(arena, polytope->vertices, anchor - 1, basis[i] - 1, axes, dim, normal);
  exact_normal(arena, rows, dim, normal);
  int inward = int_sign(vector_dot(arena, normal, normal - dim, (size_t)dim));
  if (inward == 0) context_inconsistent(arena->context);
  if (inward > 0) vector_negate(arena, normal, (size_t)dim);
  return normal;
}

static void write_facet(System *system, const Stars *stars, const int *axes, uint32_t facet) {
  const mk_polytope *polytope = system->polytope;
  const Int *normal = facet_normal(&system->scratch, polytope, stars, axes, facet);
  if (!normal) return;
  for (int i = 0; i < polytope->dim; i++) system->normal[axes[i]] = normal[i];
  system_write(system, facet - first_face(polytope, polytope->dim - 1), stars->anchors[facet]);
}

bool polytope_inequalities(mk_context *context, const mk_polytope *polytope, mk_matrix **normals,
                           mk_matrix **bounds) {
  uint32_t facets = polytope->dim > 0 ? layer_size(polytope, polytope->dim - 1) : 0;
  System system;
  if (system_open(&system, context, polytope, facets) && facets > 0) {
    const Stars *stars = polytope_stars(context, polytope);
    int axes[MK_MAX_DIM];
    span_chart(&system.directions, axes);
    for (uint32_t i = 0; i < facets && context_spend(context, 32); i++) {
      ArenaMark mark = arena_mark(&system.scratch);
      write_facet(&system, stars, axes, first_face(polytope, polytope->dim - 1) + i);
      arena_rewind(&system.scratch, mark);
    }
  }
  return system_close(&system, normals, bounds);
}

static void write_equations(System *system) {
  int width = ambient_dim(system->polytope);
  size_t row = 0;
  for (int axis = 0; row < system->normals->rows; axis++) {
    if (span_has_pivot(&system->directions, axis)) continue;
    span_orthogonal(&system->directions, axis, system->normal);
    int first = 0;
    while (first < axis && int_is_zero(system->normal[first])) first++;
    if (int_sign(system->normal[first]) < 0)
      vector_negate(&system->scratch, system->normal, (size_t)width);
    system_write(system, row++, 1);
    if (!context_spend(system->scratch.context, (size_t)width)) return;
  }
}

bool polytope_equations(mk_context *context, const mk_polytope *polytope, mk_matrix **normals,
                        mk_matrix **bounds) {
  bool empty = polytope->dim < 0;
  System system;
  if (system_open(&system, context, polytope,
                  empty ? 1 : (size_t)(ambient_dim(polytope) - polytope->dim))) {
    if (empty) {
      matrix_set_row(system.normals, 0, system.normal);
      matrix_set_row(system.bounds, 0, (Int[]){int_of(1), int_of(1)});
    } else {
      write_equations(&system);
    }
  }
  return system_close(&system, normals, bounds);
}
