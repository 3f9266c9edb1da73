#include "ops/operands.h"

bool check_same_space(mk_context *context, const mk_polytope *first, const mk_polytope *other,
                      const char *noun) {
  return ambient_dim(first) == ambient_dim(other) ||
         context_fail(context, MK_INVALID,
                      "%s has ambient dimension %d, but the first polytope has dimension %d", noun,
                      ambient_dim(other), ambient_dim(first));
}

bool check_vector(mk_context *context, const mk_polytope *polytope, const mk_matrix *vector,
                  const char *noun) {
  if (vector->rows != 1)
    return context_fail(context, MK_INVALID, "%s must be one list of numbers", noun);
  return vector->columns == polytope->vertices->columns ||
         context_fail(context, MK_INVALID,
                      "%s has %zu coordinate%s, but the polytope has ambient dimension %d", noun,
                      vector->columns, vector->columns == 1 ? "" : "s", ambient_dim(polytope));
}

bool check_scalar(mk_context *context, const mk_matrix *scalar, const char *noun) {
  return (scalar->rows == 1 && scalar->columns == 1) ||
         context_fail(context, MK_INVALID, "%s must be one number", noun);
}

bool check_not_empty(mk_context *context, const mk_polytope *polytope, const char *noun) {
  return polytope->dim >= 0 || context_fail(context, MK_INVALID, "%s is empty", noun);
}

mk_matrix *vector_result(mk_context *context, const Int *row, size_t columns) {
  mk_matrix *vector = context_ok(context) ? matrix_new(context, 1, columns) : NULL;
  if (!vector) return NULL;
  vector->shares_denominator = true;
  matrix_set_row(vector, 0, row);
  return matrix_checked(context, vector);
}

mk_matrix *scalar_result(mk_context *context, Rational value) {
  return vector_result(context, (Int[]){value.numerator, value.denominator}, 1);
}
