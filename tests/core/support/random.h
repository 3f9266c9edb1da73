/* A seeded generator that gives the same numbers on every machine. */
#ifndef MK_TESTS_RANDOM_H
#define MK_TESTS_RANDOM_H

#include <stdint.h>

void random_seed(uint64_t seed);
uint64_t random_word(void);

/* From `low` to `high`, both included. */
int random_between(int low, int high);

#endif
