/* GMP aborts the process if one of its allocations fails, so it must never make one. */
#include "number/decimal.h"
#include "number/limbs.h"
#include "number/root.h"
#include "support/random.h"
#include "support/tour.h"

#include <gmp.h>
#include <stdlib.h>
#include <string.h>

static int requests;

static void *count_allocation(size_t size) {
  requests++;
  return malloc(size);
}

static void *count_growth(void *block, size_t old_size, size_t new_size) {
  requests++;
  return realloc(block, new_size);
}

static Int random_limbs(size_t count) {
  Big *big = big_new(scratch, count);
  assert_non_null(big);
  for (size_t i = 0; i < count; i++) big->limbs[i] = random_word() | 1;
  return big_finish(big, count, false);
}

static void assert_no_requests(void) {
  assert_ok(context_finish(context));
  assert_int_equal(requests, 0);
  release_kept();
}

static void the_count_sees_gmp_allocate(void **state) {
  mpz_t value;
  mpz_init_set_ui(value, 1);
  mpz_clear(value);
  assert_int_equal(requests, 1);
  requests = 0;
}

static void arithmetic_stays_off_the_heap(void **state) {
  static const size_t sizes[] = {
      1, 2, 3, 100, STACK_LIMBS - 1, STACK_LIMBS, STACK_LIMBS + 1, STACK_LIMBS * 2 + 1, 2100};
  for (size_t i = 0; i < COUNT(sizes) * COUNT(sizes); i++) {
    Int x = random_limbs(sizes[i % COUNT(sizes)]);
    Int y = random_limbs(sizes[i / COUNT(sizes)]);
    int_subtract(scratch, int_add(scratch, x, y), int_multiply(scratch, x, x));
    int_lcm(scratch, int_shift_left(scratch, x, 67), y);
    rational_nearest(scratch, (Rational){x, y});
    rational_root(scratch, (Rational){x, y});
    assert_no_requests();
  }
}

/* GMP picks its method, and so its scratch space, from both sizes. */
static void every_size_that_goes_to_gmp_whole_stays_off_the_heap(void **state) {
  for (size_t size = 1; size <= STACK_LIMBS; size++) {
    Int x = random_limbs(STACK_LIMBS);
    Int y = random_limbs(size);
    int_multiply(scratch, x, y);
    int_multiply(scratch, y, y);
    int_divide(scratch, x, y, NULL);
    int_gcd(scratch, x, y);
    assert_no_requests();
  }
}

static void the_longest_integers_stay_off_the_heap(void **state) {
  static const size_t sizes[] = {1, 2, STACK_LIMBS, STACK_LIMBS + 1};
  for (size_t i = 0; i < COUNT(sizes); i++) {
    Int x = random_limbs(MAX_INTEGER_BITS / 64 - sizes[i] - 2);
    Int y = random_limbs(sizes[i]);
    Int product = int_multiply(scratch, x, y);
    assert_true(int_equal(int_divide(scratch, product, x, NULL), y));
    assert_true(int_equal(int_divide(scratch, product, y, NULL), x));
    assert_true(int_equal(int_gcd(scratch, product, y), y));
    assert_no_requests();
  }
  Decimal decimal;
  char *digits = memset(NEW(scratch, char, MAX_DIGITS), '7', MAX_DIGITS);
  assert_true(decimal_parse(scratch, digits, MAX_DIGITS, &decimal));
  int_power_of_ten(scratch, MAX_EXPONENT);
  assert_no_requests();
}

static void every_function_stays_off_the_heap(void **state) {
  Inputs in = inputs_new(
      context, &(Scene){"[[2,2],[1e5000,\"1/3\"],[2,9]]", "[[3,3],[4,1e-5000]]", "[3,4]"});
  for (const Stop *stop = tour; stop->name; stop++)
    if (!tour_visit(context, stop, &in)) fail_msg("%s: %s", stop->name, context->message);
  inputs_free(&in);
  assert_no_requests();
}

int main(void) {
  mp_set_memory_functions(count_allocation, count_growth, NULL);
  const struct CMUnitTest tests[] = {
      TEST(the_count_sees_gmp_allocate), TEST(arithmetic_stays_off_the_heap),
      TEST(every_size_that_goes_to_gmp_whole_stays_off_the_heap),
      TEST(the_longest_integers_stay_off_the_heap), TEST(every_function_stays_off_the_heap)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
