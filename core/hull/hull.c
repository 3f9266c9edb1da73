#include "hull/hull.h"

#include "hull/cloud.h"

/* A point or a segment: the first and the last point in lexicographic order. */
static bool interval_hull(Cloud *cloud, Draft *draft) {
  uint32_t *ends = NEW_ZEROED(cloud->arena, uint32_t, 2);
  if (!ends) return false;
  const mk_matrix *points = cloud->points;
  for (uint32_t i = 1; i < cloud->count && context_spend(cloud->arena->context, points->columns);
       i++) {
    if (matrix_compare_rows(&cloud->scratch, points, i, points, ends[0]) < 0) ends[0] = i;
    if (matrix_compare_rows(&cloud->scratch, points, i, points, ends[1]) > 0) ends[1] = i;
  }
  draft->vertex_rows = ends;
  draft->layers[0].count = (size_t)cloud->dim + 1;
  return context_ok(cloud->arena->context);
}

static bool draft_hull(Cloud *cloud, Draft *draft) {
  *draft = (Draft){.dim = cloud->dim, .points = cloud->points};
  if (cloud->dim < 2) return interval_hull(cloud, draft);
  if (cloud->dim == 2) return polygon_hull(cloud, draft);
  return cloud->dim == 3 ? polyhedron_hull(cloud, draft) : general_hull(cloud, draft);
}

mk_polytope *hull_of(mk_context *context, const mk_matrix *points) {
  if (points->rows == 0) context_fail(context, MK_INVALID, "there are no points");
  if (!context_ok(context) || !context_allow_ambient_dim(context, (int64_t)points->columns))
    return NULL;
  context_stage(context, "hull", points->rows);
  Arena arena = arena_open(context);
  Cloud cloud;
  Draft draft;
  bool drafted = cloud_open(&cloud, &arena, points) && draft_hull(&cloud, &draft);
  cloud_close(&cloud);
  mk_polytope *hull = drafted ? draft_finish(&arena, &draft) : NULL;
  arena_close(&arena);
  return hull;
}

mk_status mk_hull(mk_context *context, const mk_matrix *points, mk_polytope **hull) {
  return polytope_deliver(context, hull_of(context, points), hull);
}
