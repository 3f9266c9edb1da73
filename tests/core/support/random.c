#include "random.h"

static uint64_t counter;

void random_seed(uint64_t seed) { counter = seed; }

/* SplitMix64. */
uint64_t random_word(void) {
  uint64_t word = counter += UINT64_C(0x9e3779b97f4a7c15);
  word = (word ^ word >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
  word = (word ^ word >> 27) * UINT64_C(0x94d049bb133111eb);
  return word ^ word >> 31;
}

int random_between(int low, int high) {
  return low + (int)(random_word() % (uint64_t)(high - low + 1));
}
