/* Volumes and mixed volumes, as sums over pyramids on facets. */
#ifndef MK_OPS_PYRAMIDS_H
#define MK_OPS_PYRAMIDS_H

#include "lattice/polytope.h"

/* d operands in R^d, and a body of full dimension that is a sum in which each of them occurs. */
typedef struct {
  const mk_polytope *body;
  const mk_parts *parts; /* NULL if every operand is the body itself */
  const mk_polytope *summands[MK_MAX_DIM];
  size_t summand_of[MK_MAX_DIM]; /* for each operand */
} Mixture;

/* Positive numbers. */
typedef struct {
  Rational *values;
  size_t count;
} Terms;

/* At most one term for each facet of the body. They add up to the mixed volume, and live in the
 * arena. Returns false on failure. */
bool pyramid_terms(Arena *arena, const Mixture *mixture, Terms *terms);

/* The exact sum, in the arena. */
Rational terms_total(Arena *arena, Terms terms);

#endif
