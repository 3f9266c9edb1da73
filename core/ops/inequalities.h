/* Polytopes from inequalities and equations. */
#ifndef MK_OPS_INEQUALITIES_H
#define MK_OPS_INEQUALITIES_H

#include "lattice/polytope.h"

typedef LIST(Int) IntList;

/* Integer rows (a, b), for a . x <= b or a . x = b. */
typedef struct {
  Arena *arena;
  int dim;
  IntList inequalities, equations;
} Constraints;

static inline Constraints constraints_open(Arena *arena, int dim) {
  return (Constraints){.arena = arena, .dim = dim};
}

/* Adds normal . x <= bound, or = bound. The normal is a homogeneous row, as a matrix has them. */
bool constraints_add(Constraints *constraints, const Int *normal, Rational bound, bool is_equation);

/* The set of solutions, which may be flat or empty. It fails if that is unbounded. NULL on failure.
 */
mk_polytope *constraints_solve(const Constraints *constraints);

#endif
