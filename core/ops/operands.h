/* Checks of operands, and small results, that the operations share. */
#ifndef MK_OPS_OPERANDS_H
#define MK_OPS_OPERANDS_H

#include "lattice/polytope.h"

/* Each fails with a message that calls the operand by its `noun`, such as "the direction". */
bool check_same_space(mk_context *context, const mk_polytope *first, const mk_polytope *other,
                      const char *noun);
bool check_vector(mk_context *context, const mk_polytope *polytope, const mk_matrix *vector,
                  const char *noun);
bool check_scalar(mk_context *context, const mk_matrix *scalar, const char *noun);
bool check_not_empty(mk_context *context, const mk_polytope *polytope, const char *noun);

/* A matrix of one homogeneous row, or of one number. NULL if the context has failed. */
mk_matrix *vector_result(mk_context *context, const Int *row, size_t columns);
mk_matrix *scalar_result(mk_context *context, Rational value);

#endif
