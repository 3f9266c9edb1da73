/* Exact linear programs with few variables and many constraints. */
#ifndef MK_LINEAR_PROGRAM_H
#define MK_LINEAR_PROGRAM_H

#include "number/matrix.h"

/* Maximize objective . x, with x free, subject to a . x <= b for each row (a, b). */
typedef struct {
  int variables;
  const Int *objective;
  const Int *rows; /* `variables` + 1 entries each */
  size_t row_count;
} Program;

typedef enum {
  PROGRAM_OPTIMAL,
  PROGRAM_INFEASIBLE,
  PROGRAM_UNBOUNDED /* or infeasible as well: nothing in the rows holds the objective back */
} Outcome;

typedef struct {
  Outcome outcome;
  /* The rest is set for an optimum. */
  Int *point;        /* homogeneous: the variables, then their positive denominator */
  uint32_t *binding; /* rows with a positive multiplier, which every optimum meets with equality */
  int binding_count;
} Solution;

/* The solution lives in the arena. Returns false on failure. */
bool program_solve(Arena *arena, const Program *program, Solution *solution);

#endif
