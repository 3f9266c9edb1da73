/* Quickhull in three dimensions. A point sees only the triangles that it is strictly above, so
 * those form a disc and no new triangle is degenerate. */
#include "hull/surface.h"

typedef struct {
  Arena *arena;
  Surface *surface;
  uint32_t *next_outside; /* of each point */
  uint32_t *cone_from;    /* the newest triangle whose first corner is the point */
  IndexList pending, unused, visible, horizon, cone;
  uint32_t visit; /* the triangles with this mark are visible from the current apex */
} Quickhull;

static Triangle *triangle_at(const Quickhull *hull, uint32_t index) {
  return &hull->surface->triangles.items[index];
}

/* The caller has reserved room. */
ALWAYS_INLINE uint32_t add_triangle(Quickhull *hull, uint32_t a, uint32_t b, uint32_t c) {
  const Frame *frame = &hull->surface->cloud->frame;
  uint32_t index = hull->unused.count > 0 ? hull->unused.items[--hull->unused.count]
                                          : (uint32_t)hull->surface->triangles.count++;
  const double *p = frame->coordinates + 3 * (size_t)a;
  const double *q = frame->coordinates + 3 * (size_t)b;
  const double *r = frame->coordinates + 3 * (size_t)c;
  const double u[3] = {q[0] - p[0], q[1] - p[1], q[2] - p[2]};
  const double v[3] = {r[0] - p[0], r[1] - p[1], r[2] - p[2]};
  Triangle *triangle = triangle_at(hull, index);
  triangle->bound = filter_normal_3(u, v, frame->error, triangle->normal);
  triangle->offset = float_dot(triangle->normal, p, 3);
  triangle->corners[0] = a;
  triangle->corners[1] = b;
  triangle->corners[2] = c;
  triangle->outside = NONE;
  triangle->visit = 0;
  return index;
}

static void glue(Quickhull *hull, uint32_t side, uint32_t twin) {
  triangle_at(hull, side / 4)->twins[side % 4] = twin;
  triangle_at(hull, twin / 4)->twins[twin % 4] = side;
}

/* Hands the point to the first triangle of the cone that it sees. If there is none, it is inside.
 */
ALWAYS_INLINE void assign(Quickhull *hull, uint32_t point) {
  Cloud *cloud = hull->surface->cloud;
  const double *position = cloud->frame.coordinates + 3 * (size_t)point;
  for (size_t i = 0; i < hull->cone.count; i++) {
    Triangle *triangle = triangle_at(hull, hull->cone.items[i]);
    double height = triangle_height(triangle, position);
    if (height < -triangle->bound) continue;
    if (!LIKELY(height > triangle->bound) &&
        cloud_exact_side(cloud, triangle->corners, point, triangle->bound) <= 0)
      continue;
    bool is_farthest = triangle->outside == NONE || height > triangle->greatest_height;
    uint32_t *link = is_farthest ? &triangle->outside : &hull->next_outside[triangle->outside];
    if (is_farthest) triangle->greatest_height = height;
    hull->next_outside[point] = *link;
    *link = point;
    return;
  }
  context_spend(hull->arena->context, hull->cone.count / 4);
  hull->arena->context->done++;
}

static bool queue_cone(Quickhull *hull) {
  if (!LIST_RESERVE(hull->arena, hull->pending, hull->cone.count)) return false;
  for (size_t i = 0; i < hull->cone.count; i++) {
    hull->pending.items[hull->pending.count] = hull->cone.items[i];
    hull->pending.count += triangle_at(hull, hull->cone.items[i])->outside != NONE;
  }
  return context_ok(hull->arena->context);
}

/* Joins the apex to every side on the horizon. */
static bool build_cone(Quickhull *hull, uint32_t apex) {
  size_t count = hull->horizon.count;
  hull->cone.count = 0;
  if (hull->surface->triangles.count + count > NONE / 4)
    return context_too_many_incidences(hull->arena->context);
  if (!LIST_RESERVE(hull->arena, hull->cone, count) ||
      !LIST_RESERVE(hull->arena, hull->surface->triangles, count))
    return false;
  for (size_t i = 0; i < count; i++) {
    uint32_t side = hull->horizon.items[i];
    const uint32_t *corners = triangle_at(hull, side / 4)->corners;
    uint32_t from = corners[next_of_three(side % 4)];
    uint32_t index = add_triangle(hull, from, corners[side % 4], apex);
    glue(hull, 4 * index, side);
    hull->cone_from[from] = hull->cone.items[i] = index;
  }
  hull->cone.count = count;
  for (size_t i = 0; i < count; i++) {
    uint32_t index = hull->cone.items[i];
    glue(hull, 4 * index + 1, 4 * hull->cone_from[triangle_at(hull, index)->corners[1]] + 2);
  }
  return true;
}

/* Floods the triangles that the apex sees, and notes the outer sides of their border. */
static bool find_horizon(Quickhull *hull, uint32_t start, uint32_t apex) {
  uint32_t visit = ++hull->visit;
  hull->visible.count = hull->horizon.count = 0;
  triangle_at(hull, start)->visit = visit;
  if (!LIST_PUSH(hull->arena, hull->visible, start)) return false;
  for (size_t i = 0; i < hull->visible.count; i++) {
    if (!LIST_RESERVE(hull->arena, hull->visible, 3) ||
        !LIST_RESERVE(hull->arena, hull->horizon, 3))
      return false;
    const uint32_t *twins = triangle_at(hull, hull->visible.items[i])->twins;
    for (int j = 0; j < 3; j++) {
      Triangle *neighbour = triangle_at(hull, twins[j] / 4);
      bool was_seen = neighbour->visit == visit;
      bool is_seen = triangle_side(hull->surface->cloud, neighbour, apex) > 0;
      neighbour->visit = is_seen ? visit : 0;
      hull->visible.items[hull->visible.count] = twins[j] / 4;
      hull->visible.count += is_seen & !was_seen;
      hull->horizon.items[hull->horizon.count] = twins[j];
      hull->horizon.count += !is_seen;
    }
    if (!context_spend(hull->arena->context, 8)) return false;
  }
  return true;
}

static bool insert_farthest(Quickhull *hull, uint32_t start) {
  mk_context *context = hull->arena->context;
  uint32_t apex = triangle_at(hull, start)->outside;
  triangle_at(hull, start)->outside = hull->next_outside[apex];
  context->done++;
  if (!find_horizon(hull, start, apex) || !build_cone(hull, apex) ||
      !LIST_RESERVE(hull->arena, hull->unused, hull->visible.count))
    return false;
  for (size_t i = 0; i < hull->visible.count; i++) {
    Triangle *gone = triangle_at(hull, hull->visible.items[i]);
    for (uint32_t point = gone->outside, next = 0; point != NONE; point = next) {
      next = hull->next_outside[point];
      assign(hull, point);
      if (!context_spend(context, 2)) return false;
    }
    gone->outside = gone->corners[0] = NONE;
    hull->unused.items[hull->unused.count++] = hull->visible.items[i];
  }
  return queue_cone(hull);
}

/* One triangle that faces away from the fourth corner, and the cone over its sides. */
static bool start_tetrahedron(Quickhull *hull) {
  Cloud *cloud = hull->surface->cloud;
  const uint32_t *corners = cloud->simplex;
  uint32_t base = add_triangle(hull, corners[0], corners[1], corners[2]);
  if (triangle_side(cloud, triangle_at(hull, base), corners[3]) > 0) {
    hull->surface->triangles.count = 0;
    base = add_triangle(hull, corners[1], corners[0], corners[2]);
  }
  for (uint32_t i = 0; i < 3; i++)
    if (!LIST_PUSH(hull->arena, hull->horizon, 4 * base + i)) return false;
  if (!build_cone(hull, corners[3]) || !LIST_PUSH(hull->arena, hull->cone, base)) return false;
  for (uint32_t point = 0; point < cloud->count && context_spend(hull->arena->context, 2); point++)
    if (point != corners[0] && point != corners[1] && point != corners[2] && point != corners[3])
      assign(hull, point);
  return queue_cone(hull);
}

bool surface_build(Surface *surface, Arena *arena) {
  enum { OLDEST_FIRST = 4096 };
  size_t count = surface->cloud->count;
  Quickhull hull = {arena, surface, NEW(arena, uint32_t, count), NEW(arena, uint32_t, count),
                    .visit = 0};
  if (!hull.next_outside || !hull.cone_from ||
      !LIST_RESERVE(arena, surface->triangles, 2 * MIN(count, 2048) + 32) ||
      !start_tetrahedron(&hull))
    return false;
  /* Oldest first keeps the triangles well shaped. Once there are many, newest first finishes one
   * region at a time, while it is in the cache. */
  for (size_t oldest = 0; oldest < hull.pending.count;) {
    uint32_t index = hull.pending.items[oldest < OLDEST_FIRST ? oldest++ : --hull.pending.count];
    if (triangle_at(&hull, index)->outside != NONE && !insert_farthest(&hull, index)) return false;
  }
  return true;
}
