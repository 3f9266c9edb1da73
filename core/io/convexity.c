#include "io/convexity.h"

#include "io/cover.h"
#include "io/depth.h"
#include "linear/order.h"

/* Along a line, each piece covers all between its least and its greatest point. */
static bool check_interval(Figure *figure) {
  size_t count = figure->points->rows;
  const uint32_t *order = lexicographic_order(figure->arena, figure->points, NULL, count);
  uint32_t *ranks = NEW(figure->arena, uint32_t, count);
  uint32_t *reaches = NEW_ZEROED(figure->arena, uint32_t, count);
  if (!context_spend(figure->context, count + figure->shape->members.count)) return false;
  for (uint32_t rank = 0; rank < count; rank++) ranks[order[rank]] = rank;
  for (size_t i = 0; i < figure->shape->pieces.count; i++) {
    if (figure_kind(figure, i) == PIECE_POINTS) continue;
    mk_faces path = figure_piece(figure, i);
    uint32_t low = NONE;
    uint32_t high = 0;
    for (size_t j = 0; j < path.count; j++) {
      low = MIN(low, ranks[path.ids[j]]);
      high = MAX(high, ranks[path.ids[j]]);
    }
    reaches[low] = MAX(reaches[low], high);
  }
  for (uint32_t rank = 1, covered = reaches[0]; rank < count; rank++) {
    double gap = figure->coordinates[order[rank]] - figure->coordinates[order[covered]];
    if (rank > covered && (figure->threshold == 0 || gap > figure->threshold))
      return figure_refuse(figure, "it has a gap between %s and %s",
                           figure_place(figure, order[covered]).text,
                           figure_place(figure, order[rank]).text);
    covered = MAX(covered, reaches[rank]);
  }
  return true;
}

/* A vertex of the hull that is on no ring, or NONE. */
static uint32_t stray_point(Figure *figure) {
  bool *is_used = NEW_ZEROED(figure->arena, bool, figure->points->rows);
  if (!context_spend(figure->context, figure->shape->members.count)) return NONE;
  for (size_t i = 0; i < figure->shape->pieces.count; i++) {
    mk_faces ring = figure_piece(figure, i);
    for (size_t j = 0; j < ring.count && figure_is_ring(figure, i); j++)
      is_used[ring.ids[j]] = true;
  }
  for (uint32_t vertex = 1; vertex <= figure->hull->vertices->rows; vertex++)
    if (!is_used[figure->hull_points[vertex]]) return figure->hull_points[vertex];
  return NONE;
}

static bool check_solid(Figure *figure) {
  const Int **normals = NEW_ZEROED(figure->arena, const Int *, figure->shape->pieces.count);
  uint32_t stray = figure->dim == 3 ? stray_point(figure) : NONE;
  if (!context_ok(figure->context)) return false;
  /* Above three dimensions, polygons can only sample the boundary. */
  if (depth_check(figure, normals) && (figure->dim > 3 || cover_check(figure, normals)))
    return true;
  if (stray == NONE || figure->context->status != MK_INVALID) return false;
  /* The faces only seem to be at fault when a point outside them has widened the hull. */
  figure->context->status = MK_OK;
  return figure_refuse(figure, "the point %s, which no face uses, lies outside the faces",
                       figure_place(figure, stray).text);
}

static bool check_figure(Figure *figure) {
  if (figure->hull->dim <= 1) return check_interval(figure);
  bool has_ring = false;
  for (size_t i = 0; i < figure->shape->pieces.count; i++) has_ring |= figure_is_ring(figure, i);
  if (!has_ring)
    return figure_refuse(figure, "it is not straight, as %s, %s and %s are not on one line",
                         figure_place(figure, figure->hull_points[1]).text,
                         figure_place(figure, figure->hull_points[2]).text,
                         figure_place(figure, figure->hull_points[3]).text);
  return figure->dim == 2 ? cover_check(figure, NULL) : check_solid(figure);
}

bool convexity_check(Shape *shape, const Weld *weld, const mk_polytope *hull) {
  if (hull->dim == 0) return true;
  context_stage(shape->arena.context, "convexity", 0);
  Figure figure;
  bool is_convex = figure_open(&figure, shape, weld, hull) && check_figure(&figure);
  figure_close(&figure);
  return is_convex;
}
