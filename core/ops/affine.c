#include "ops/affine.h"

#include "linear/span.h"
#include "ops/image.h"
#include "ops/operands.h"

static void translate_point(Arena *arena, const void *offset, const Int *point, size_t columns,
                            Int *image) {
  row_add(arena, point, offset, columns, image);
}

mk_status mk_translate(mk_context *context, const mk_polytope *polytope, const mk_matrix *offset,
                       mk_polytope **result) {
  mk_matrix *images = NULL;
  if (check_vector(context, polytope, offset, "the offset"))
    images = map_vertices(context, polytope, offset->columns, translate_point, offset->entries);
  return polytope_deliver(context, image_in_order(context, polytope, images), result);
}

static void scale_point(Arena *arena, const void *map, const Int *point, size_t columns,
                        Int *image) {
  const Rational *factor = map;
  for (size_t i = 0; i < columns; i++) image[i] = int_multiply(arena, point[i], factor->numerator);
  image[columns] = int_multiply(arena, point[columns], factor->denominator);
}

static mk_polytope *scaled(mk_context *context, const mk_polytope *polytope, Rational factor) {
  mk_matrix *images =
      map_vertices(context, polytope, polytope->vertices->columns, scale_point, &factor);
  int sign = int_sign(factor.numerator);
  if (sign > 0) return image_in_order(context, polytope, images);
  return sign < 0 ? image_renumbered(context, polytope, images) : image_by_hull(context, images);
}

mk_status mk_scale(mk_context *context, const mk_polytope *polytope, const mk_matrix *factor,
                   mk_polytope **result) {
  mk_polytope *image = NULL;
  if (check_scalar(context, factor, "the factor"))
    image = scaled(context, polytope, matrix_entry(factor, 0, 0));
  return polytope_deliver(context, image, result);
}

mk_polytope *polytope_negate(mk_context *context, const mk_polytope *polytope) {
  return scaled(context, polytope, (Rational){int_of(-1), int_of(1)});
}

mk_status mk_negate(mk_context *context, const mk_polytope *polytope, mk_polytope **result) {
  return polytope_deliver(context, polytope_negate(context, polytope), result);
}

/* The rows of the matrix share their denominator. */
static void transform_point(Arena *arena, const void *map, const Int *point, size_t columns,
                            Int *image) {
  const mk_matrix *matrix = map;
  for (size_t i = 0; i < matrix->rows; i++)
    image[i] = context_spend(arena->context, columns)
                   ? vector_dot(arena, matrix_row(matrix, i), point, columns)
                   : int_of(0);
  image[matrix->rows] = int_multiply(arena, point[columns], matrix->entries[columns]);
}

static mk_matrix *over_one_denominator(mk_context *context, const mk_matrix *matrix) {
  mk_matrix *copy = matrix_select(context, matrix, NULL, matrix->rows);
  if (!copy || copy->shares_denominator) return copy;
  Arena scratch = arena_open(context);
  Int common = matrix_common_denominator(&scratch, copy, MAX_INTEGER_BITS);
  if (context_ok(context)) matrix_scale_to(copy, &scratch, common);
  arena_close(&scratch);
  return matrix_checked(context, copy);
}

/* A linear map is one to one on a polytope exactly when it keeps its dimension. */
static bool reaches_dim(mk_context *context, const mk_matrix *points, int dim) {
  if (dim > (int)points->columns) return false;
  Arena arena = arena_open(context);
  Span span;
  bool opened = span_open(&span, &arena, (int)points->columns);
  for (size_t row = 1; opened && row < points->rows && span.rank < dim; row++)
    if (context_spend(context, points->columns)) span_add_direction(&span, points, 0, row);
  arena_close(&arena);
  return opened && span.rank >= dim;
}

static mk_polytope *transformed(mk_context *context, const mk_polytope *polytope,
                                const mk_matrix *matrix) {
  mk_matrix *map = over_one_denominator(context, matrix);
  mk_matrix *images = map ? map_vertices(context, polytope, map->rows, transform_point, map) : NULL;
  mk_matrix_free(map);
  if (!images) return NULL;
  return reaches_dim(context, images, polytope->dim) ? image_renumbered(context, polytope, images)
                                                     : image_by_hull(context, images);
}

mk_status mk_transform(mk_context *context, const mk_polytope *polytope, const mk_matrix *matrix,
                       mk_polytope **result) {
  mk_polytope *image = NULL;
  if (matrix->rows == 0)
    context_fail(context, MK_INVALID, "the matrix has no rows");
  else if (matrix->columns != polytope->vertices->columns)
    context_fail(context, MK_INVALID,
                 "the matrix has %zu column%s, but the polytope has ambient dimension %d",
                 matrix->columns, matrix->columns == 1 ? "" : "s", ambient_dim(polytope));
  else if (context_allow_ambient_dim(context, (int64_t)matrix->rows))
    image = transformed(context, polytope, matrix);
  return polytope_deliver(context, image, result);
}
