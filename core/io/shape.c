#include "io/shape.h"

#include "hull/hull.h"
#include "io/convexity.h"

Shape shape_open(mk_context *context, Storage storage) {
  return (Shape){.points = builder_open(context), .storage = storage, .arena = arena_open(context)};
}

bool shape_add_coordinate(Shape *shape, Decimal value) {
  rounding_note(&shape->rounding, value);
  return builder_add(&shape->points, value);
}

bool shape_end_point(Shape *shape) { return builder_end_row(&shape->points); }

bool shape_add_member(Shape *shape, uint64_t point) {
  mk_context *context = shape->arena.context;
  if (point >= shape->points.rows)
    return context_fail(context, MK_INVALID, "a face uses a point that is not among the %zu given",
                        shape->points.rows);
  if (shape->members.count >= MAX_ROWS)
    return context_fail(context, MK_LIMIT, "the shape has more than %d corners", MAX_ROWS);
  return LIST_PUSH(&shape->arena, shape->members, (uint32_t)point) && context_spend(context, 1);
}

bool shape_end_piece(Shape *shape, PieceKind kind) {
  size_t start = shape->pieces.count ? shape->pieces.items[shape->pieces.count - 1].end : 0;
  if (shape->members.count == start) return context_ok(shape->arena.context);
  return LIST_PUSH(&shape->arena, shape->pieces, (Piece){kind, (uint32_t)shape->members.count});
}

static bool is_loose(const Shape *shape) {
  for (size_t i = 0; i < shape->pieces.count; i++)
    if (shape->pieces.items[i].kind != PIECE_POINTS) return false;
  return true;
}

mk_polytope *shape_finish(Shape *shape, mk_reading reading) {
  mk_context *context = shape->arena.context;
  mk_matrix *points = builder_finish(&shape->points);
  if (points && !points->rows) context_fail(context, MK_INVALID, "the input holds no points");
  bool is_checked = reading == MK_AS_IS && !is_loose(shape);
  Weld weld = {0};
  /* A mesh may repeat each corner for every face at it, which would slow the hull. */
  if (context_ok(context) && (is_checked || shape->is_mesh))
    weld_open(&weld, &shape->arena, points);
  mk_polytope *hull = context_ok(context) ? hull_of(context, points) : NULL;
  if (hull && is_checked) convexity_check(shape, &weld, hull);
  mk_matrix_free(points);
  shape_close(shape);
  return polytope_checked(context, hull);
}

void shape_close(Shape *shape) {
  builder_close(&shape->points);
  arena_close(&shape->arena);
}
