/* Small polytopes drawn from a fuzzer's bytes, nearly all degenerate. */
#ifndef MK_FUZZ_BODIES_H
#define MK_FUZZ_BODIES_H

#include "target.h"

typedef struct {
  const uint8_t *at, *end;
} Choices;

/* From 0 to count - 1; 0 once the bytes are used up. */
static inline unsigned choose(Choices *choices, unsigned count) {
  return choices->at < choices->end ? *choices->at++ % count : 0;
}

/* NULL if the sandbox gave up. */
mk_polytope *choose_body(Sandbox *sandbox, Choices *choices, unsigned dim);

#endif
