#include "hull/cloud.h"

#include "linear/span.h"

/* The point farthest from the flat through `origin` along some orthonormal directions. */
ALWAYS_INLINE uint32_t farthest_point(const Frame *frame, int width, const double *origin,
                                      FilterRow *directions, int direction_count) {
  uint32_t farthest = 0;
  double greatest = -1;
  for (uint32_t point = 0; point < frame->count; point++) {
    FilterRow offset = {0};
    for (int i = 0; i < width; i++) offset[i] = frame_point(frame, point)[i] - origin[i];
    double squared = float_dot(offset, offset, width);
    for (int j = 0; j < direction_count; j++) {
      double along = float_dot(offset, directions[j], width);
      squared -= along * along;
    }
    if (squared > greatest) {
      greatest = squared;
      farthest = point;
    }
  }
  return farthest;
}

static uint32_t next_corner(const Frame *frame, const double *origin, FilterRow *directions,
                            int count) {
  if (frame->width == 3) return farthest_point(frame, 3, origin, directions, count);
  return farthest_point(frame, frame->width, origin, directions, count);
}

static void orthonormalize(FilterRow *directions, int last, int width) {
  double *direction = directions[last];
  for (int j = 0; j < last; j++) {
    double along = float_dot(direction, directions[j], width);
    for (int i = 0; i < width; i++) direction[i] -= along * directions[j][i];
  }
  double length = sqrt(float_dot(direction, direction, width)) + FRAME_ERROR;
  for (int i = 0; i < width; i++) direction[i] /= length;
}

/* Lets doubles suggest a large simplex. Returns whether the filter proves that it is not flat. */
static bool suggest_simplex(Cloud *cloud) {
  const Frame *frame = &cloud->frame;
  int width = frame->width;
  FilterRow edges[MAX_FILTER_WIDTH] = {{0}};
  FilterRow directions[MAX_FILTER_WIDTH] = {{0}};
  cloud->simplex[0] = next_corner(frame, frame_point(frame, 0), directions, 0);
  const double *origin = frame_point(frame, cloud->simplex[0]);
  for (int j = 0; j < width; j++) {
    if (!context_spend(cloud->arena->context, frame->count)) return false;
    cloud->simplex[j + 1] = next_corner(frame, origin, directions, j);
    for (int i = 0; i < width; i++)
      edges[j][i] = directions[j][i] = frame_point(frame, cloud->simplex[j + 1])[i] - origin[i];
    orthonormalize(directions, j, width);
  }
  FilterRow normal;
  double bound = filter_normal(edges, width, frame->error, normal);
  return fabs(float_dot(normal, edges[width - 1], width)) > bound;
}

/* Adds to the simplex each candidate that raises its dimension. NULL candidates are all points. */
static bool extend_simplex(Cloud *cloud, Span *span, const uint32_t *candidates, size_t count,
                           int goal, uint32_t *simplex) {
  mk_context *context = cloud->arena->context;
  for (uint32_t i = 0; i < count && span->rank < goal && context_ok(context); i++) {
    uint32_t point = candidates ? candidates[i] : i;
    if (span_add_direction(span, cloud->points, simplex[0], point) &&
        context_allow_dim(context, span->rank))
      simplex[span->rank] = point;
  }
  return context_ok(context);
}

bool cloud_find_simplex(Cloud *cloud, const uint32_t *candidates, size_t count, uint32_t *simplex) {
  ArenaMark mark = arena_mark(&cloud->scratch);
  Span span;
  simplex[0] = candidates[0];
  bool ok = span_open(&span, &cloud->scratch, (int)cloud->points->columns) &&
            extend_simplex(cloud, &span, candidates, count, cloud->dim, simplex);
  arena_rewind(&cloud->scratch, mark);
  return ok;
}

static bool find_chart(Cloud *cloud, size_t suggestions) {
  int width = (int)cloud->points->columns;
  uint32_t suggested[MAX_FILTER_WIDTH + 1] = {0};
  for (size_t i = 0; i < suggestions; i++) suggested[i] = cloud->simplex[i];
  Span span;
  if (!span_open(&span, &cloud->scratch, width) ||
      !extend_simplex(cloud, &span, suggested, suggestions, width, cloud->simplex) ||
      !extend_simplex(cloud, &span, NULL, cloud->count, width, cloud->simplex))
    return false;
  cloud->dim = span.rank;
  span_chart(&span, cloud->axes);
  return true;
}

static bool open_frame(Cloud *cloud, const int *axes, int width) {
  return frame_open(&cloud->frame, cloud->arena, cloud->points, NULL, cloud->count, axes, width);
}

bool cloud_open(Cloud *cloud, Arena *arena, const mk_matrix *points) {
  int width = (int)points->columns;
  *cloud = (Cloud){arena, arena_open(arena->context), points, (uint32_t)points->rows, .dim = width};
  bool may_be_full = width <= MAX_FILTER_WIDTH && cloud->count > (uint32_t)width;
  if (may_be_full && !open_frame(cloud, NULL, width)) return false;
  if (may_be_full && suggest_simplex(cloud)) {
    for (int i = 0; i < width; i++) cloud->axes[i] = i;
  } else if (!find_chart(cloud, may_be_full ? (size_t)width + 1 : 0)) {
    return false;
  }
  if (cloud->dim >= 2 && cloud->frame.width != cloud->dim &&
      !open_frame(cloud, cloud->axes, cloud->dim))
    return false;
  cloud->grain = 1;
  for (int i = 0; i < cloud->frame.width; i++) cloud->grain *= frame_step(&cloud->frame, i);
  return context_allow_dim(arena->context, cloud->dim);
}

void cloud_close(Cloud *cloud) { arena_close(&cloud->scratch); }

Int *cloud_exact_normal(Cloud *cloud, const uint32_t *corners) {
  int dim = cloud->dim;
  Int *rows = NEW(&cloud->scratch, Int, dim * dim);
  if (!rows) return NULL;
  Int *row = rows;
  for (int i = 1; i < dim; i++, row += dim)
    matrix_direction(&cloud->scratch, cloud->points, cloud_row(cloud, corners[0]),
                     cloud_row(cloud, corners[i]), cloud->axes, dim, row);
  exact_normal(&cloud->scratch, rows, dim, row);
  return row;
}

int cloud_exact_side(Cloud *cloud, const uint32_t *corners, uint32_t point, double bound) {
  if (filter_proves_zero(bound, cloud->grain)) return 0;
  Arena *scratch = &cloud->scratch;
  ArenaMark mark = arena_mark(scratch);
  Int offset[MK_MAX_DIM];
  const Int *normal = cloud_exact_normal(cloud, corners);
  matrix_direction(scratch, cloud->points, cloud_row(cloud, corners[0]), cloud_row(cloud, point),
                   cloud->axes, cloud->dim, offset);
  int side = normal ? int_sign(vector_dot(scratch, normal, offset, (size_t)cloud->dim)) : 0;
  arena_rewind(scratch, mark);
  context_spend(scratch->context, 8);
  return side;
}
