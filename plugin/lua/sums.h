/* Summands as arguments. */
#ifndef MK_LUA_SUMS_H
#define MK_LUA_SUMS_H

#include "call.h"

enum { FEW_SUMMANDS = 16 };

typedef struct {
  const mk_polytope **items, *few[FEW_SUMMANDS];
  size_t count;
  mk_method method;
} Summands;

/* Reads argument 1, which is a list of summands or a single one. */
void read_first_as_summands(Call *call, Summands *summands);

#endif
