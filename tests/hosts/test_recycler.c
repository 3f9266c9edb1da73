/* The recycler, in front of an allocator that checks the sizes that it is told. */
#include "../../plugin/common/recycler.h"
#include "../core/support/faults.h"
#include "../core/support/random.h"

enum { SLOTS = 16, MEGABYTE = 1 << 20 };

/* At a few places only, since filling megabytes would take most of the time. */
static void check_marks(const uint8_t *block, size_t size, int mark) {
  for (size_t at = 0; at < size; at += 1 + at / 4) assert_int_equal(block[at], mark);
}

static void set_marks(uint8_t *block, size_t size, int mark) {
  if (size > 0) block[size - 1] = mark;
  for (size_t at = 0; at < size; at += 1 + at / 4) block[at] = mark;
}

/* At and around the edges of the size classes, and past both ends of them. */
static size_t random_size(int most_bits) {
  if (random_between(0, 3) == 0) return 0;
  return ((size_t)random_between(4, 7) << random_between(6, most_bits)) + random_between(-1, 1);
}

static void shuffle_blocks(int rounds, int most_bits) {
  Ledger ledger = {0};
  Recycler recycler = {ledger_resize, &ledger};
  uint8_t *blocks[SLOTS] = {0};
  size_t sizes[SLOTS] = {0};
  random_seed(1);
  for (int round = 0; round < rounds; round++) {
    int i = random_between(0, SLOTS - 1);
    size_t size = random_size(most_bits);
    uint8_t *resized = recycler_resize(&recycler, blocks[i], sizes[i], size);
    if (!resized && size > 0) continue;
    check_marks(resized, MIN(size, sizes[i]), i);
    set_marks(resized, size, i);
    blocks[i] = resized;
    sizes[i] = size;
  }
  for (int i = 0; i < SLOTS; i++) recycler_resize(&recycler, blocks[i], sizes[i], 0);
  assert_int_equal(ledger.bytes, recycler.idle_bytes);
  recycler_pause(&recycler);
  assert_int_equal(ledger.bytes, 0);
}

static void blocks_keep_their_contents(void **state) { shuffle_blocks(1000, 20); }

static void attempt(const void *argument) {
  faults_start();
  shuffle_blocks(100, 10);
  faults_stop();
}

static void a_refusal_loses_nothing(void **state) { for_each_fault(attempt, NULL, 1); }

static void take_and_free(Recycler *recycler, size_t count) {
#ifdef MK_SEPARATE_ALLOCATIONS
  skip(); /* such a build recycles nothing */
#endif
  void *blocks[64];
  for (size_t i = 0; i < count; i++) blocks[i] = recycler_resize(recycler, NULL, 0, MEGABYTE);
  for (size_t i = 0; i < count; i++) recycler_resize(recycler, blocks[i], MEGABYTE, 0);
}

static void idle_blocks_are_reused_bounded_and_given_back(void **state) {
  Ledger ledger = {0};
  Recycler recycler = {ledger_resize, &ledger};
  take_and_free(&recycler, 64);
  assert_int_equal(ledger.bytes, 48 * MEGABYTE);
  recycler_age(&recycler);
  take_and_free(&recycler, 48);
  assert_int_equal(ledger.requests, 64);
  recycler_age(&recycler);
  recycler_age(&recycler);
  assert_int_equal(ledger.bytes, 0);
  recycler_pause(&recycler);
  take_and_free(&recycler, 1);
  assert_int_equal(ledger.bytes, 0);
}

static void *resize_within_budget(void *user, void *block, size_t old_size, size_t new_size) {
  bool fits = ((Ledger *)user)->bytes - old_size + new_size <= (size_t)4 * MEGABYTE;
  return fits ? ledger_resize(user, block, old_size, new_size) : NULL;
}

static void idle_blocks_make_way(void **state) {
  Ledger ledger = {0};
  Recycler recycler = {resize_within_budget, &ledger};
  take_and_free(&recycler, 4);
  const size_t size = (size_t)3 * MEGABYTE;
  void *block = recycler_resize(&recycler, NULL, 0, size);
  assert_non_null(block);
  recycler_resize(&recycler, block, size, 0);
  recycler_pause(&recycler);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(blocks_keep_their_contents), cmocka_unit_test(a_refusal_loses_nothing),
      cmocka_unit_test(idle_blocks_are_reused_bounded_and_given_back),
      cmocka_unit_test(idle_blocks_make_way)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
