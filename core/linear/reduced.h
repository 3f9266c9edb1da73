/* A linear program of which some rows are known to hold with equality. */
#ifndef MK_LINEAR_REDUCED_H
#define MK_LINEAR_REDUCED_H

#include "linear/program.h"

/* As program_solve, but `count` rows from `first` on are used to eliminate as many variables, so
 * that a flat body in a wide space costs little. Those rows must be independent in the variables
 * before the last, and the objective must involve the last alone. Of the solution's point, only
 * that variable and the denominator are set. */
bool program_solve_reduced(Arena *arena, const Program *program, size_t first, size_t count,
                           Solution *solution);

#endif
