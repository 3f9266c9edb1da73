#include "ops/image.h"

#include "hull/hull.h"
#include "lattice/draft.h"

/* Divides rows that lie together by the gcd of all their entries. */
static void cancel(Arena *scratch, mk_matrix *points, size_t first_row, size_t rows) {
  Int *entries = matrix_row(points, first_row);
  size_t count = rows * (points->columns + 1);
  ArenaMark start = arena_mark(scratch);
  Int gcd = vector_gcd(scratch, entries[points->columns], entries, count);
  ArenaMark mark = arena_mark(scratch);
  for (size_t i = 0; i < count && !int_is_one(gcd) && context_spend(scratch->context, 2); i++) {
    entries[i] = int_copy(&points->arena, int_divide(scratch, entries[i], gcd, NULL));
    arena_rewind(scratch, mark);
  }
  arena_rewind(scratch, start);
}

mk_matrix *in_lowest_terms(mk_context *context, mk_matrix *points) {
  if (!context_ok(context) || points->rows == 0) return matrix_checked(context, points);
  Arena scratch = arena_open(context);
  size_t together = points->shares_denominator ? points->rows : 1;
  for (size_t row = 0; row < points->rows && context_spend(context, 1); row += together)
    cancel(&scratch, points, row, together);
  arena_close(&scratch);
  if (context_ok(context) && matrix_share_denominator(points)) matrix_limit_size(points);
  return matrix_checked(context, points);
}

mk_matrix *map_vertices(mk_context *context, const mk_polytope *polytope, size_t image_columns,
                        PointMap apply, const void *map) {
  const mk_matrix *vertices = polytope->vertices;
  mk_matrix *images = matrix_new(context, vertices->rows, image_columns);
  if (!images) return NULL;
  images->shares_denominator = vertices->shares_denominator;
  context_stage(context, "map", vertices->rows);
  Arena scratch = arena_open(context);
  Int *image = NEW(&scratch, Int, image_columns + 1);
  ArenaMark mark = arena_mark(&scratch);
  for (size_t row = 0; row < vertices->rows && context_spend(context, image_columns); row++) {
    context->done = row;
    apply(&scratch, map, matrix_row(vertices, row), vertices->columns, image);
    if (row_limit_size(&scratch, image, image_columns)) images->shares_denominator = false;
    matrix_set_row(images, row, image);
    arena_rewind(&scratch, mark);
  }
  arena_close(&scratch);
  return in_lowest_terms(context, images);
}

mk_polytope *image_in_order(mk_context *context, const mk_polytope *polytope, mk_matrix *images) {
  const FaceLists *lists = &polytope->subfaces;
  uint32_t f_vector[MK_MAX_DIM] = {0};
  for (int dim = 0; dim < polytope->dim; dim++) f_vector[dim] = layer_size(polytope, dim);
  uint32_t first = polytope->dim < 1 ? 0 : first_face(polytope, 1);
  uint32_t end = polytope->dim < 1 ? 0 : top_face(polytope);
  mk_polytope *image = polytope_new(context, images, polytope->dim, f_vector,
                                    lists->starts[end] - lists->starts[first]);
  for (uint32_t face = first; image && face < end && context_spend(context, 1); face++) {
    image->subfaces.starts[face + 1] = lists->starts[face + 1];
    for (uint32_t at = lists->starts[face]; at < lists->starts[face + 1]; at++)
      image->subfaces.ids[at] = lists->ids[at];
  }
  return polytope_checked(context, image);
}

static bool draft_layer(Arena *arena, const mk_polytope *polytope, int dim, DraftLayer *layer) {
  const uint32_t *starts = polytope->subfaces.starts + first_face(polytope, dim);
  const uint32_t *ids = polytope->subfaces.ids + starts[0];
  uint32_t count = layer_size(polytope, dim);
  uint32_t first_below = first_face(polytope, dim - 1);
  Run *runs = NEW(arena, Run, count);
  uint32_t *subfaces = NEW(arena, uint32_t, starts[count] - starts[0]);
  if (!runs || !subfaces) return false;
  for (uint32_t face = 0, at = 0; face < count && context_spend(arena->context, 1); face++) {
    runs[face] = (Run){at, starts[face + 1] - starts[face]};
    for (; at < starts[face + 1] - starts[0]; at++) subfaces[at] = ids[at] - first_below;
  }
  *layer = (DraftLayer){.count = count, .runs = runs, .subfaces = subfaces};
  return context_ok(arena->context);
}

mk_polytope *image_renumbered(mk_context *context, const mk_polytope *polytope, mk_matrix *images) {
  if (!images || polytope->dim < 1) return image_in_order(context, polytope, images);
  Arena arena = arena_open(context);
  Draft draft = {.dim = polytope->dim, .vertices = images, .layers[0].count = images->rows};
  for (int dim = 1; dim < polytope->dim; dim++)
    if (!draft_layer(&arena, polytope, dim, &draft.layers[dim])) break;
  mk_polytope *image = draft_finish(&arena, &draft);
  arena_close(&arena);
  return image;
}

mk_polytope *image_by_hull(mk_context *context, mk_matrix *images) {
  if (!images) return NULL;
  mk_polytope *hull = images->rows > 0 ? hull_of(context, images)
                                       : polytope_empty(context, (int64_t)images->columns);
  mk_matrix_free(images);
  return hull;
}
