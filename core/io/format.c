#include "io/format.h"

#include "hull/hull.h"

mk_polytope *hull_of_builder(Builder *points) {
  mk_context *context = points->arena.context;
  if (points->rows == 0)
    context_fail(context, MK_INVALID,
                 "there are no points; the empty polytope in d dimensions is {\"empty\":d}");
  mk_matrix *matrix = builder_finish(points);
  mk_polytope *hull = matrix ? hull_of(context, matrix) : NULL;
  mk_matrix_free(matrix);
  return hull;
}
