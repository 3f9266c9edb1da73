#include "io/convexity.h"

#include "io/cover.h"
#include "io/depth.h"
#include "linear/order.h"

/* Along a line, each piece covers all between its least and its greatest point. */
static bool check_interval(Specimen *specimen) {
  size_t count = specimen->points->rows;
  const uint32_t *order = lexicographic_order(specimen->arena, specimen->points, NULL, count);
  uint32_t *ranks = NEW(specimen->arena, uint32_t, count);
  uint32_t *reaches = NEW_ZEROED(specimen->arena, uint32_t, count);
  if (!context_spend(specimen->context, count + specimen->shape->members.count)) return false;
  for (uint32_t rank = 0; rank < count; rank++) ranks[order[rank]] = rank;
  for (size_t i = 0; i < specimen->shape->pieces.count; i++) {
    if (specimen_kind(specimen, i) == PIECE_POINTS) continue;
    mk_faces path = specimen_piece(specimen, i);
    uint32_t low = NONE;
    uint32_t high = 0;
    for (size_t j = 0; j < path.count; j++) {
      low = MIN(low, ranks[path.ids[j]]);
      high = MAX(high, ranks[path.ids[j]]);
    }
    reaches[low] = MAX(reaches[low], high);
  }
  for (uint32_t rank = 1, covered = reaches[0]; rank < count; rank++) {
    double gap = specimen->coordinates[order[rank]] - specimen->coordinates[order[covered]];
    if (rank > covered && (specimen->threshold == 0 || gap > specimen->threshold))
      return specimen_refuse(specimen, "it has a gap between %s and %s",
                             specimen_place(specimen, order[covered]).text,
                             specimen_place(specimen, order[rank]).text);
    covered = MAX(covered, reaches[rank]);
  }
  return true;
}

/* A vertex of the hull that is on no ring, or NONE. */
static uint32_t stray_point(Specimen *specimen) {
  bool *is_used = NEW_ZEROED(specimen->arena, bool, specimen->points->rows);
  if (!context_spend(specimen->context, specimen->shape->members.count)) return NONE;
  for (size_t i = 0; i < specimen->shape->pieces.count; i++) {
    mk_faces ring = specimen_piece(specimen, i);
    for (size_t j = 0; j < ring.count && specimen_is_ring(specimen, i); j++)
      is_used[ring.ids[j]] = true;
  }
  for (uint32_t vertex = 1; vertex <= specimen->hull->vertices->rows; vertex++)
    if (!is_used[specimen->hull_points[vertex]]) return specimen->hull_points[vertex];
  return NONE;
}

static bool check_solid(Specimen *specimen) {
  const Int **normals = NEW_ZEROED(specimen->arena, const Int *, specimen->shape->pieces.count);
  uint32_t stray = specimen->dim == 3 ? stray_point(specimen) : NONE;
  if (!context_ok(specimen->context)) return false;
  /* Above three dimensions, polygons can only sample the boundary. */
  if (depth_check(specimen, normals) && (specimen->dim > 3 || cover_check(specimen, normals)))
    return true;
  if (stray == NONE || specimen->context->status != MK_INVALID) return false;
  /* The faces only seem to be at fault when a point outside them has widened the hull. */
  specimen->context->status = MK_OK;
  return specimen_refuse(specimen, "the point %s, which no face uses, lies outside the faces",
                         specimen_place(specimen, stray).text);
}

static bool check_specimen(Specimen *specimen) {
  if (specimen->hull->dim <= 1) return check_interval(specimen);
  bool has_ring = false;
  for (size_t i = 0; i < specimen->shape->pieces.count; i++)
    has_ring |= specimen_is_ring(specimen, i);
  if (!has_ring)
    return specimen_refuse(specimen, "it is not straight, as %s, %s and %s are not on one line",
                           specimen_place(specimen, specimen->hull_points[1]).text,
                           specimen_place(specimen, specimen->hull_points[2]).text,
                           specimen_place(specimen, specimen->hull_points[3]).text);
  return specimen->dim == 2 ? cover_check(specimen, NULL) : check_solid(specimen);
}

bool convexity_check(Shape *shape, const Weld *weld, const mk_polytope *hull) {
  if (hull->dim == 0) return true;
  context_stage(shape->arena.context, "convexity", 0);
  Specimen specimen;
  bool is_convex = specimen_open(&specimen, shape, weld, hull) && check_specimen(&specimen);
  specimen_close(&specimen);
  return is_convex;
}
