#include "ops/viewpoint.h"

static void project(const Viewpoint *view, const Int *point, Int *row) {
  int dim = view->polytope->dim;
  for (int i = 0; i < dim; i++) row[i] = point[view->axes[i]];
  row[dim] = point[ambient_dim(view->polytope)];
}

bool viewpoint_open(Viewpoint *view, Arena *arena, const mk_polytope *polytope) {
  int dim = polytope->dim;
  view->polytope = polytope;
  view->stars = polytope_stars(arena->context, polytope);
  if (!view->stars) return false;
  for (int i = 0; i < dim; i++) view->axes[i] = i;
  if (dim < ambient_dim(polytope)) {
    if (!span_open(&view->directions, arena, ambient_dim(polytope)) ||
        !span_add_face(&view->directions, polytope, top_face(polytope)))
      return false;
    if (view->directions.rank != dim) return context_inconsistent(arena->context);
    span_chart(&view->directions, view->axes);
  }
  uint32_t corners[MK_MAX_DIM + 1] = {view->stars->anchors[top_face(polytope)]};
  stars_basis(view->stars, polytope, top_face(polytope), dim, corners + 1);
  /* Adding denominators as well as numerators gives a mean with positive weights. */
  for (int i = 0; i <= dim; i++) view->center[i] = int_of(0);
  for (int corner = 0; corner <= dim; corner++) {
    ChartRow row;
    project(view, vertex_row(polytope, corners[corner]), row);
    for (int i = 0; i <= dim; i++) view->center[i] = int_add(arena, view->center[i], row[i]);
  }
  return context_ok(arena->context);
}

bool viewpoint_spans(Arena *scratch, const Viewpoint *view, const Int *point) {
  int width = ambient_dim(view->polytope);
  if (view->polytope->dim == width) return true;
  Int *direction = NEW(scratch, Int, 2 * width);
  if (!direction) return false;
  const Int *origin = vertex_row(view->polytope, 1);
  for (int i = 0; i < width; i++)
    direction[i] = int_cross(scratch, point[i], origin[width], origin[i], point[width]);
  Span span = view->directions;
  span.arena = scratch;
  return span_eliminate(&span, direction, direction + width) < 0 &&
         context_spend(scratch->context, (size_t)width * (size_t)(span.rank + 1));
}

void viewpoint_offset(Arena *arena, const Viewpoint *view, const Int *point, Int *offset) {
  int dim = view->polytope->dim;
  project(view, point, offset);
  for (int i = 0; i < dim; i++)
    offset[i] = int_cross(arena, offset[i], view->center[dim], view->center[i], offset[dim]);
}

bool viewpoint_pole(Arena *arena, const Viewpoint *view, uint32_t facet, Int *pole) {
  size_t dim = (size_t)view->polytope->dim;
  const Int *normal = facet_normal(arena, view->polytope, view->stars, view->axes, facet);
  if (!normal) return false;
  ChartRow corner;
  viewpoint_offset(arena, view, vertex_row(view->polytope, view->stars->anchors[facet]), corner);
  for (size_t i = 0; i < dim; i++) pole[i] = int_multiply(arena, normal[i], corner[dim]);
  pole[dim] = vector_dot(arena, normal, corner, dim);
  return context_spend(arena->context, 8 * dim * dim) && int_sign(pole[dim]) > 0;
}

/* pole . offset, times the offset's denominator. */
static Rational reach(Arena *arena, const Viewpoint *view, uint32_t facet, const Int *offset) {
  size_t dim = (size_t)view->polytope->dim;
  ChartRow pole;
  if (viewpoint_pole(arena, view, facet, pole))
    return (Rational){vector_dot(arena, pole, offset, dim), pole[dim]};
  context_inconsistent(arena->context);
  return (Rational){int_of(0), int_of(1)};
}

bool viewpoint_walk(Arena *scratch, const Viewpoint *view, const Int *offset, uint32_t *facet) {
  const mk_polytope *polytope = view->polytope;
  Rational limit = {offset[polytope->dim], int_of(1)};
  Rational greatest = reach(scratch, view, *facet, offset);
  size_t walked = 1;
  bool is_inside = rational_compare(scratch, greatest, limit) <= 0;
  for (uint32_t current = NONE; is_inside && current != *facet;) {
    uint32_t previous = current;
    current = *facet;
    mk_faces ridges = subfaces_of(polytope, current);
    for (size_t i = 0; i < ridges.count && context_ok(scratch->context); i++) {
      uint32_t neighbour = facet_across(view->stars, current, ridges.ids[i]);
      if (neighbour == previous) continue;
      walked++;
      ArenaMark mark = arena_mark(scratch);
      Rational value = reach(scratch, view, neighbour, offset);
      if (rational_compare(scratch, value, greatest) > 0) {
        greatest = value;
        *facet = neighbour;
      } else {
        arena_rewind(scratch, mark);
      }
    }
    is_inside = rational_compare(scratch, greatest, limit) <= 0;
  }
  polytope_count_walk(polytope, walked);
  return is_inside;
}
