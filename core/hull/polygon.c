/* The hull in the plane: a lower and an upper chain over the points in lexicographic order. */
#include "hull/cloud.h"
#include "linear/order.h"

static bool turns_left(Cloud *cloud, const uint32_t *last_two, uint32_t next) {
  const double *a = frame_point(&cloud->frame, last_two[0]);
  const double *b = frame_point(&cloud->frame, last_two[1]);
  const double *c = frame_point(&cloud->frame, next);
  const double u[2] = {b[0] - a[0], b[1] - a[1]};
  const double v[2] = {c[0] - a[0], c[1] - a[1]};
  double bound = 0;
  double turn = filter_turn(u, v, cloud->frame.error, &bound);
  if (LIKELY(fabs(turn) > bound)) return turn > 0;
  return cloud_exact_side(cloud, last_two, next, bound) > 0;
}

/* Appends a point to the chain that starts at `floor`, and returns the new length. */
static size_t extend_chain(Cloud *cloud, uint32_t *ring, size_t floor, size_t length,
                           uint32_t point) {
  while (length >= floor + 2 && !turns_left(cloud, ring + length - 2, point)) length--;
  ring[length] = point;
  return length + 1;
}

bool polygon_hull(Cloud *cloud, Draft *draft) {
  mk_context *context = cloud->arena->context;
  const uint32_t *order = lexicographic_order(cloud->arena, cloud->points, NULL, cloud->count);
  uint32_t *ring = NEW(cloud->arena, uint32_t, 2 * (size_t)cloud->count);
  if (!order || !ring) return false;
  size_t length = 0;
  for (size_t i = 0; i < cloud->count && context_spend(context, 2); i++)
    length = extend_chain(cloud, ring, 0, length, order[i]);
  size_t rightmost = length - 1;
  for (size_t i = cloud->count - 1; i-- > 0 && context_spend(context, 2);)
    length = extend_chain(cloud, ring, rightmost, length, order[i]);
  if (!context_ok(context)) return false;
  size_t corners = length - 1;
  uint32_t *ends = NEW(cloud->arena, uint32_t, 2 * corners);
  if (!ends) return false;
  for (uint32_t i = 0; i < corners; i++) {
    ends[2 * (size_t)i] = i;
    ends[2 * (size_t)i + 1] = i + 1 < corners ? i + 1 : 0;
  }
  draft->vertex_rows = ring;
  draft->layers[0].count = corners;
  draft->layers[1] = (DraftLayer){.count = corners, .subfaces = ends};
  return true;
}
