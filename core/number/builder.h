/* Collects decimals and fractions into a matrix. */
#ifndef MK_NUMBER_BUILDER_H
#define MK_NUMBER_BUILDER_H

#include "number/decimal.h"
#include "number/matrix.h"

/* Parse numbers into `arena`, which the finished matrix takes over. Close it to give up. */
typedef struct {
  Arena arena;
  size_t rows, columns;
  size_t expected_rows; /* a hint, which may be wrong */
  LIST(Decimal) row;    /* the unfinished row */
  LIST(Int) entries;
} Builder;

static inline Builder builder_open(mk_context *context) {
  return (Builder){.arena = arena_open(context)};
}

static inline void builder_close(Builder *builder) { arena_close(&builder->arena); }

bool builder_add(Builder *builder, Decimal value);
bool builder_end_row(Builder *builder);

/* Leaves the builder empty, with nothing to close. Returns NULL if the context has failed. */
mk_matrix *builder_finish(Builder *builder);

#endif
