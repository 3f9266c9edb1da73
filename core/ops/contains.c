/* Containment. A polytope answers by exact walks until they have cost about as much as an index. */
#include "ops/facet_index.h"
#include "ops/operands.h"

typedef struct {
  Arena scratch;
  const mk_polytope *polytope;
  Viewpoint view; /* opened for the first walk */
  uint32_t facet; /* where the last walk ended; NONE before the first */
} Search;

static bool deserves_index(const mk_context *context, const mk_polytope *polytope) {
  enum { FIXED_COST = 32 };
  return !context->filter_off && polytope->dim > 0 &&
         polytope_count_walk(polytope, 0) > layer_size(polytope, polytope->dim - 1) + FIXED_COST;
}

/* The order of the vertices gives the range of the first coordinate for nothing. */
static bool is_in_first_range(Arena *scratch, const mk_matrix *vertices, const Int *point) {
  Rational first = {point[0], point[vertices->columns]};
  return rational_compare(scratch, first, matrix_entry(vertices, 0, 0)) >= 0 &&
         rational_compare(scratch, first, matrix_entry(vertices, vertices->rows - 1, 0)) <= 0;
}

static bool holds_point(Search *search, const Int *point) {
  Arena *scratch = &search->scratch;
  const mk_polytope *polytope = search->polytope;
  const FacetIndex *index = NULL;
  if (deserves_index(scratch->context, polytope)) {
    index = polytope_facet_index(scratch->context, polytope);
    if (!index) return false;
  } else if (!is_in_first_range(scratch, polytope->vertices, point)) {
    return false;
  } else if (search->facet == NONE) {
    if (!viewpoint_open(&search->view, scratch, polytope)) return false;
    search->facet = first_face(polytope, polytope->dim - 1);
  }
  const Viewpoint *view = index ? &index->view : &search->view;
  ArenaMark mark = arena_mark(scratch);
  bool holds = viewpoint_spans(scratch, view, point);
  if (holds && polytope->dim > 0) {
    ChartRow offset;
    viewpoint_offset(scratch, view, point, offset);
    holds = index ? facet_index_holds(scratch, index, offset)
                  : viewpoint_walk(scratch, view, offset, &search->facet);
  }
  arena_rewind(scratch, mark);
  return holds;
}

static bool holds_points(mk_context *context, const mk_polytope *polytope,
                         const mk_matrix *points) {
  Search search;
  search.scratch = arena_open(context);
  search.polytope = polytope;
  search.facet = NONE;
  bool holds = true;
  for (size_t row = 0; holds && row < points->rows; row++)
    holds = context_spend(context, 8 * points->columns) &&
            holds_point(&search, matrix_row(points, row));
  arena_close(&search.scratch);
  return holds;
}

mk_status mk_contains(mk_context *context, const mk_polytope *outer, const mk_polytope *inner,
                      bool *contains) {
  bool holds = check_same_space(context, outer, inner, "the second polytope") &&
               inner->dim <= outer->dim && holds_points(context, outer, inner->vertices);
  if (context_ok(context)) *contains = holds;
  return context_finish(context);
}

mk_status mk_contains_point(mk_context *context, const mk_polytope *outer, const mk_matrix *point,
                            bool *contains) {
  bool holds = check_vector(context, outer, point, "the point") && outer->dim >= 0 &&
               holds_points(context, outer, point);
  if (context_ok(context)) *contains = holds;
  return context_finish(context);
}
