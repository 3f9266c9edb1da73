/* The error bound. A quotient of two Ints becomes a double within a relative 2^-51. So a product of
 * a pole's entry, at most 1, and an offset's entry y is within 2^-50 |y| and a little, and forming
 * the sum of `dim` of them adds at most dim * 2^-53 times the 1-norm of y. The bound used is
 * (dim + 16) * 2^-52 times that norm, which leaves room for the rounding of the comparisons, also
 * where a directed rounding mode doubles every error. It is used only for a norm of about 1 or
 * more, beside which underflow is negligible. */
#include "ops/facet_index.h"

#include "linear/estimate.h"
#include "linear/filter.h"

#include <limits.h>

/* More facets than this in a near tie are found by a pass over all of them. */
enum { MOST_TIES = 32 };

static Int *exact_pole(const FacetIndex *index, uint32_t facet) {
  return index->poles + facet * (size_t)(index->dim + 1);
}

static double *float_pole(const FacetIndex *index, uint32_t facet) {
  return index->floats + facet * (size_t)index->dim;
}

/* Moves the center to the mean of all vertices, cut to about `bits` binary places. */
static void center_on_mean(Arena *arena, Arena *scratch, Viewpoint *view, size_t bits) {
  const mk_matrix *vertices = view->polytope->vertices;
  int dim = view->polytope->dim;
  for (int i = 0; i < dim; i++) {
    Int sum = int_of(0);
    for (size_t row = 0; row < vertices->rows && context_spend(arena->context, 8); row++) {
      Rational entry = matrix_entry(vertices, row, (size_t)view->axes[i]);
      Int scaled = int_shift_left(scratch, entry.numerator, bits);
      sum = int_add(scratch, sum, int_divide(scratch, scaled, entry.denominator, NULL));
    }
    Int mean = int_divide(scratch, sum, int_of((int64_t)vertices->rows), NULL);
    view->center[i] = int_copy(arena, mean);
    arena_close(scratch);
  }
  view->center[dim] = int_shift_left(arena, int_of(1), bits);
}

static bool find_poles(Arena *arena, Arena *scratch, FacetIndex *index) {
  uint32_t first = first_face(index->view.polytope, index->dim - 1);
  for (uint32_t facet = 0; facet < index->count; facet++) {
    ArenaMark mark = arena_mark(scratch);
    Int *pole = exact_pole(index, facet);
    if (!viewpoint_pole(scratch, &index->view, first + facet, pole)) return false;
    for (int i = 0; i <= index->dim; i++) pole[i] = int_copy(arena, pole[i]);
    arena_rewind(scratch, mark);
  }
  return true;
}

/* A center that is deep inside keeps the poles alike in size, and a short one keeps them cheap. A
 * body too thin for that falls back on the center it came with. */
static bool place_center(Arena *arena, FacetIndex *index) {
  enum { FEWEST_BITS = 16, MOST_BITS = 4096 };
  Arena scratch = arena_open(arena->context);
  const Viewpoint given = index->view;
  bool placed = false;
  for (size_t bits = FEWEST_BITS; !placed && bits <= MOST_BITS && context_ok(arena->context);
       bits *= 4) {
    ArenaMark mark = arena_mark(arena);
    center_on_mean(arena, &scratch, &index->view, bits);
    placed = find_poles(arena, &scratch, index);
    if (!placed) arena_rewind(arena, mark);
  }
  if (!placed) {
    index->view = given;
    placed = find_poles(arena, &scratch, index) || context_inconsistent(arena->context);
  }
  arena_close(&scratch);
  return placed && context_ok(arena->context);
}

static void convert_axis(FacetIndex *index, int axis) {
  int highest = INT_MIN / 4;
  for (uint32_t facet = 0; facet < index->count; facet++) {
    const Int *pole = exact_pole(index, facet);
    if (!int_is_zero(pole[axis]))
      highest = MAX(highest, (int)int_bits(pole[axis]) - (int)int_bits(pole[index->dim]) + 1);
  }
  index->exponents[axis] = highest;
  for (uint32_t facet = 0; facet < index->count; facet++) {
    const Int *pole = exact_pole(index, facet);
    int exponent = 0;
    double value = approximate_quotient(pole[axis], pole[index->dim], &exponent);
    float_pole(index, facet)[axis] = ldexp(value, exponent - highest);
  }
}

static bool list_neighbours(Arena *arena, FacetIndex *index) {
  const mk_polytope *polytope = index->view.polytope;
  uint32_t first = first_face(polytope, index->dim - 1);
  const uint32_t *starts = polytope->subfaces.starts + first;
  FaceLists *lists = &index->neighbours;
  lists->starts = NEW(arena, uint32_t, index->count + 1);
  lists->ids = NEW(arena, uint32_t, starts[index->count] - starts[0]);
  if (!lists->starts || !lists->ids) return false;
  lists->starts[0] = 0;
  for (uint32_t facet = 0; facet < index->count && context_spend(arena->context, 4); facet++) {
    lists->starts[facet + 1] = starts[facet + 1] - starts[0];
    for (uint32_t at = starts[facet]; at < starts[facet + 1]; at++)
      lists->ids[at - starts[0]] =
          facet_across(index->view.stars, first + facet, polytope->subfaces.ids[at]) - first;
  }
  return context_ok(arena->context);
}

static const void *derive_index(Arena *arena, const mk_polytope *polytope) {
  FacetIndex *index = NEW(arena, FacetIndex, 1);
  if (!index || !viewpoint_open(&index->view, arena, polytope)) return NULL;
  size_t dim = (size_t)polytope->dim;
  index->dim = polytope->dim;
  index->count = layer_size(polytope, polytope->dim - 1);
  index->stride = (uint32_t)sqrt(index->count) | 1;
  index->poles = NEW(arena, Int, (dim + 1) * index->count);
  index->floats = NEW(arena, double, dim * index->count);
  if (!index->poles || !index->floats || !list_neighbours(arena, index) ||
      !place_center(arena, index))
    return NULL;
  for (int axis = 0; axis < index->dim && context_spend(arena->context, index->count); axis++)
    convert_axis(index, axis);
  return index;
}

const FacetIndex *polytope_facet_index(mk_context *context, const mk_polytope *polytope) {
  return polytope_derived(context, polytope, DERIVED_FACET_INDEX, derive_index);
}

typedef struct {
  Arena *scratch;
  const FacetIndex *index;
  const Int *offset;
  double floats[MK_MAX_DIM];
  double error; /* of any estimate */
} Query;

static inline double estimate(const Query *query, uint32_t facet) {
  return float_dot(float_pole(query->index, facet), query->floats, query->index->dim);
}

static bool facet_holds(const Query *query, uint32_t facet) {
  double value = estimate(query, facet);
  if (fabs(value - 1) > query->error) return value < 1;
  Arena *scratch = query->scratch;
  size_t dim = (size_t)query->index->dim;
  const Int *pole = exact_pole(query->index, facet);
  ArenaMark mark = arena_mark(scratch);
  int order = int_compare(vector_dot(scratch, pole, query->offset, dim),
                          int_multiply(scratch, pole[dim], query->offset[dim]));
  arena_rewind(scratch, mark);
  return context_spend(scratch->context, 4 * dim) && order <= 0;
}

static bool all_facets_hold(const Query *query) {
  for (uint32_t facet = 0; facet < query->index->count; facet++)
    if (!facet_holds(query, facet)) return false;
  return context_spend(query->scratch->context, query->index->count);
}

/* A facet whose estimate no neighbour beats, or one that the point is surely beyond. */
static uint32_t climb(const Query *query) {
  const FacetIndex *index = query->index;
  uint32_t best = 0;
  double greatest = -INFINITY;
  for (uint32_t facet = 0; facet < index->count; facet += index->stride) {
    double value = estimate(query, facet);
    best = value > greatest ? facet : best;
    greatest = MAX(value, greatest);
  }
  for (uint32_t current = NONE; current != best && greatest - 1 <= query->error;) {
    current = best;
    mk_faces neighbours = face_list(&index->neighbours, current);
    for (size_t i = 0; i < neighbours.count; i++) {
      double value = estimate(query, neighbours.ids[i]);
      best = value > greatest ? neighbours.ids[i] : best;
      greatest = MAX(value, greatest);
    }
    if (!context_spend(query->scratch->context, neighbours.count)) break;
  }
  return best;
}

/* A path of rising true values leads from any facet to the greatest. So that one is among those
 * that can be reached without an estimate falling by more than twice the error. */
static bool ties_hold(const Query *query, uint32_t start) {
  uint32_t ties[MOST_TIES] = {start};
  size_t count = 1;
  double least = estimate(query, start) - 2 * query->error;
  for (size_t next = 0; next < count; next++) {
    if (!facet_holds(query, ties[next])) return false;
    mk_faces neighbours = face_list(&query->index->neighbours, ties[next]);
    for (size_t i = 0; i < neighbours.count; i++) {
      if (estimate(query, neighbours.ids[i]) < least) continue;
      size_t at = 0;
      while (at < count && ties[at] != neighbours.ids[i]) at++;
      if (at == MOST_TIES) return all_facets_hold(query);
      if (at == count) ties[count++] = neighbours.ids[i];
    }
  }
  return true;
}

bool facet_index_holds(Arena *scratch, const FacetIndex *index, const Int *offset) {
  Query query = {.scratch = scratch, .index = index, .offset = offset};
  double norm = 0;
  for (int axis = 0; axis < index->dim; axis++) {
    int exponent = 0;
    double value = approximate_quotient(offset[axis], offset[index->dim], &exponent);
    query.floats[axis] = ldexp(value, exponent + index->exponents[axis]);
    norm += fabs(query.floats[axis]);
  }
  if (norm < 0.99) return true;
  if (norm > 0x1p1000) {
    uint32_t facet = first_face(index->view.polytope, index->dim - 1);
    return viewpoint_walk(scratch, &index->view, offset, &facet);
  }
  query.error = (index->dim + 16) * 0x1p-52 * norm;
  return ties_hold(&query, climb(&query));
}
