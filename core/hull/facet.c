#include "hull/facet.h"

#include <limits.h>

static Int evaluate(Cloud *cloud, const Int *plane, uint32_t row) {
  Arena *scratch = &cloud->scratch;
  const Int *point = matrix_row(cloud->points, row);
  Int value = int_multiply(scratch, plane[cloud->dim], point[cloud->points->columns]);
  for (int i = 0; i < cloud->dim; i++)
    value = int_add(scratch, value, int_multiply(scratch, plane[i], point[cloud->axes[i]]));
  return value;
}

static const Int *keep_plane(FacetSpace *space, const Int *plane) {
  Int *kept = NEW(space->arena, Int, space->cloud->dim + 1);
  for (int i = 0; kept && i <= space->cloud->dim; i++) kept[i] = int_copy(space->arena, plane[i]);
  return context_ok(space->arena->context) ? kept : NULL;
}

static const Int *exact_plane(FacetSpace *space, Facet *facet) {
  if (facet->exact) return facet->exact;
  Cloud *cloud = space->cloud;
  int dim = cloud->dim;
  uint32_t corners[MK_MAX_DIM] = {0};
  for (int i = 0; i < dim; i++) corners[i] = space->rows.items[facet->points[i]];
  ArenaMark mark = arena_mark(&cloud->scratch);
  const Int *normal = cloud_exact_normal(cloud, corners);
  if (normal) {
    const Int *point = matrix_row(cloud->points, corners[0]);
    Int plane[MK_MAX_DIM + 1];
    plane[dim] = int_of(0);
    for (int i = 0; i < dim; i++) {
      plane[i] = int_multiply(&cloud->scratch, normal[i], point[cloud->points->columns]);
      plane[dim] = int_subtract(&cloud->scratch, plane[dim],
                                int_multiply(&cloud->scratch, normal[i], point[cloud->axes[i]]));
    }
    if (facet->is_flipped) vector_negate(&cloud->scratch, plane, (size_t)dim + 1);
    facet->exact = keep_plane(space, plane);
  }
  arena_rewind(&cloud->scratch, mark);
  return facet->exact;
}

int facet_exact_side(FacetSpace *space, Facet *facet, uint32_t row) {
  if (filter_proves_zero(facet->bound, facet->grain)) return 0;
  Cloud *cloud = space->cloud;
  const Int *plane = exact_plane(space, facet);
  ArenaMark mark = arena_mark(&cloud->scratch);
  int side = plane ? int_sign(evaluate(cloud, plane, row)) : 0;
  arena_rewind(&cloud->scratch, mark);
  context_spend(space->arena->context, (size_t)cloud->dim);
  return side;
}

static const double *first_point(const FacetSpace *space, const Facet *facet) {
  return frame_point(&space->cloud->frame, space->rows.items[facet->points[0]]);
}

/* Rounds the exact normal into the frame. Each entry has a relative error below 2^-52, so the
 * bound follows from its 1-norm alone. */
static void round_plane(const FacetSpace *space, Facet *facet) {
  const Frame *frame = &space->cloud->frame;
  int dim = frame->width;
  int exponents[MK_MAX_DIM];
  int highest = INT_MIN / 2;
  for (int i = 0; i < dim; i++) {
    facet->normal[i] = int_approximate(facet->exact[i], &exponents[i]);
    exponents[i] += frame->exponents[i];
    if (facet->normal[i] != 0) highest = MAX(highest, exponents[i]);
  }
  double norm = 0;
  for (int i = 0; i < dim; i++) {
    facet->normal[i] = ldexp(facet->normal[i], exponents[i] - highest);
    norm += fabs(facet->normal[i]);
  }
  facet->bound = (dim + 1) * frame->error * norm;
  facet->offset = float_dot(facet->normal, first_point(space, facet), dim);
  /* On a grid the heights are integers times 2^-highest. */
  facet->grain = frame->on_grid ? ldexp(1, -highest) : 0;
}

static bool span_in_frame(FacetSpace *space, Facet *facet) {
  const Frame *frame = &space->cloud->frame;
  int dim = frame->width;
  if (dim > MAX_FILTER_WIDTH) {
    if (!exact_plane(space, facet)) return false;
    round_plane(space, facet);
    return true;
  }
  const double *origin = first_point(space, facet);
  FilterRow rows[MAX_FILTER_WIDTH];
  for (int j = 1; j < dim; j++) {
    const double *point = frame_point(frame, space->rows.items[facet->points[j]]);
    for (int i = 0; i < dim; i++) rows[j - 1][i] = point[i] - origin[i];
  }
  facet->bound = filter_normal(rows, dim, frame->error, facet->normal);
  facet->offset = float_dot(facet->normal, origin, dim);
  facet->grain = space->cloud->grain;
  return true;
}

bool facet_span(FacetSpace *space, Facet *facet, uint32_t inside) {
  int dim = space->cloud->dim;
  facet->exact = NULL;
  facet->is_flipped = false;
  if (!span_in_frame(space, facet)) return false;
  facet->is_flipped = facet_side(space, facet, inside) > 0;
  double sign = facet->is_flipped ? -1 : 1;
  for (int i = 0; i < dim; i++) facet->normal[i] *= sign;
  facet->offset *= sign;
  if (facet->exact && facet->is_flipped) {
    Int plane[MK_MAX_DIM + 1];
    for (int i = 0; i <= dim; i++) plane[i] = int_negate(space->arena, facet->exact[i]);
    facet->exact = keep_plane(space, plane);
  }
  return context_ok(space->arena->context);
}

bool facet_combine(FacetSpace *space, Facet *facet, Facet *seen, Facet *unseen, uint32_t row) {
  Cloud *cloud = space->cloud;
  const Int *above = exact_plane(space, seen);
  const Int *below = exact_plane(space, unseen);
  if (!above || !below) return false;
  ArenaMark mark = arena_mark(&cloud->scratch);
  Int height = evaluate(cloud, above, row);
  Int depth = evaluate(cloud, below, row);
  Int plane[MK_MAX_DIM + 1];
  for (int i = 0; i <= cloud->dim; i++)
    plane[i] = int_cross(&cloud->scratch, height, below[i], depth, above[i]);
  vector_reduce(&cloud->scratch, plane, (size_t)cloud->dim + 1);
  facet->exact = keep_plane(space, plane);
  arena_rewind(&cloud->scratch, mark);
  if (facet->exact) round_plane(space, facet);
  return facet->exact != NULL;
}
