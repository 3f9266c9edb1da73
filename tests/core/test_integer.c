/* Int against GMP's mpz. */
#include "number/limbs.h"
#include "support/random.h"
#include "support/reference.h"

#include <math.h>
#include <stdlib.h>

static mpz_t a, b, expected, other;

static int sign_of(int value) { return (value > 0) - (value < 0); }

static void check_division(Int x, Int y) {
  Int remainder;
  mpz_tdiv_qr(expected, other, a, b);
  assert_int_is(int_divide(scratch, x, y, &remainder), expected);
  assert_int_is(remainder, other);
}

static void check_all_operations(void) {
  static const struct {
    Int (*ours)(Arena *, Int, Int);
    void (*reference)(mpz_ptr, mpz_srcptr, mpz_srcptr);
  } operations[] = {{int_add, mpz_add},
                    {int_subtract, mpz_sub},
                    {int_multiply, mpz_mul},
                    {int_gcd, mpz_gcd},
                    {int_lcm, mpz_lcm}};
  Int x = int_from_mpz(a);
  Int y = int_from_mpz(b);
  for (size_t i = 0; i < COUNT(operations); i++) {
    operations[i].reference(expected, a, b);
    assert_int_is(operations[i].ours(scratch, x, y), expected);
  }
  if (mpz_sgn(b) != 0) check_division(x, y);
  assert_int_equal(int_compare(x, y), sign_of(mpz_cmp(a, b)));
  assert_int_equal(int_equal(x, y), mpz_cmp(a, b) == 0);
  assert_int_equal(int_sign(x), mpz_sgn(a));
  assert_int_equal(int_is_word(x), mpz_fits_slong_p(a));
  assert_int_equal(int_bits(x), mpz_sgn(a) ? mpz_sizeinbase(a, 2) : 0);
  assert_int_is(int_copy(scratch, x), a);
  release_kept();
}

static const int edges[] = {0, 1, 31, 32, 62, 63, 64, 65, 125, 126, 127, 128, 129, 192};
enum { VALUES_PER_EDGE = 6, BOUNDARY_VALUES = VALUES_PER_EDGE * COUNT(edges) };

/* A power of two or a neighbour of one, of either sign. */
static void boundary_value(mpz_t value, int index) {
  mpz_ui_pow_ui(value, 2, edges[index / VALUES_PER_EDGE]);
  mpz_add_ui(value, value, index % 3);
  mpz_sub_ui(value, value, 1);
  if (index % 2) mpz_neg(value, value);
}

static void arithmetic_holds_at_word_boundaries(void **state) {
  for (int i = 0; i < BOUNDARY_VALUES * BOUNDARY_VALUES; i++) {
    boundary_value(a, i / BOUNDARY_VALUES);
    boundary_value(b, i % BOUNDARY_VALUES);
    check_all_operations();
  }
}

static void arithmetic_holds_for_every_pair_of_short_lengths(void **state) {
  enum { LENGTHS = 140 };
  for (int i = 0; i < LENGTHS * LENGTHS; i++) {
    random_mpz(a, i / LENGTHS);
    random_mpz(b, i % LENGTHS);
    check_all_operations();
  }
}

static void arithmetic_holds_on_both_sides_of_the_stack_limit(void **state) {
  static const int limbs[] = {
      1, 2, 3, 40, STACK_LIMBS - 1, STACK_LIMBS, STACK_LIMBS + 1, 2 * STACK_LIMBS + 1, 700};
  for (size_t i = 0; i < 2 * COUNT(limbs) * COUNT(limbs); i++) {
    random_mpz(a, 64 * limbs[i % COUNT(limbs)] - random_between(0, 1) * random_between(0, 63));
    random_mpz(b, 64 * limbs[i / COUNT(limbs) % COUNT(limbs)] - random_between(0, 63));
    check_all_operations();
  }
}

static void gcd_finds_planted_factors(void **state) {
  for (int round = 0; round < 600; round++) {
    int bits = round % 10 ? 300 : 80 * STACK_LIMBS;
    random_mpz(other, random_between(1, bits));
    random_mpz(a, random_between(1, bits));
    random_mpz(b, random_between(1, bits));
    mpz_mul(a, a, other);
    mpz_mul(b, b, other);
    mpz_mul_2exp(a, a, random_between(0, 200));
    mpz_mul_2exp(b, b, random_between(0, 200));
    check_all_operations();
  }
}

static void gcd_takes_the_longest_and_shortest_quotient_sequences(void **state) {
  mpz_fib2_ui(a, b, 30000);
  check_all_operations();
  for (int difference = 0; difference < 3; difference++) {
    mpz_add_ui(b, a, difference);
    check_all_operations();
  }
  mpz_mul(b, a, a);
  check_all_operations();
}

static void shifts_and_powers_match(void **state) {
  for (int i = 0; i < BOUNDARY_VALUES; i++) {
    boundary_value(a, i);
    for (size_t count = 0; count < 200; count++) {
      mpz_mul_2exp(expected, a, count);
      assert_int_is(int_shift_left(scratch, int_from_mpz(a), count), expected);
    }
    mpz_pow_ui(expected, a, i);
    assert_int_is(int_power(scratch, int_from_mpz(a), i), expected);
    mpz_ui_pow_ui(expected, 10, i);
    assert_int_is(int_power_of_ten(scratch, i), expected);
  }
}

static void approximation_keeps_its_error_bound(void **state) {
  for (int round = 0; round < 5000; round++) {
    random_mpz(a, round % 300);
    int exponent = 0;
    double value = int_approximate(int_from_mpz(a), &exponent);
    assert_true(fabs(value) <= 0x1p128);
    mpz_set_d(b, ldexp(value, exponent));
    mpz_sub(b, b, a);
    mpz_mul_2exp(b, b, 63);
    mpz_mul_ui(expected, a, 1024 + 1);
    assert_true(mpz_cmpabs(b, expected) <= 0);
  }
}

static void failures_give_zero_and_a_cause(void **state) {
  assert_true(int_is_zero(int_shift_left(scratch, int_of(1), MAX_INTEGER_BITS)));
  assert_fails(context_finish(context), MK_LIMIT, "past the limit of 4194304 bits");
  assert_true(int_is_zero(int_divide(scratch, int_of(1), int_of(0), NULL)));
  assert_fails(context_finish(context), MK_DAMAGED, "damaged");
}

static mk_status compute_lcm(const void *argument) {
  const Int *operands = argument;
  Arena arena = arena_open(context);
  int_lcm(&arena, operands[0], operands[1]);
  arena_close(&arena);
  return context_finish(context);
}

static void long_arithmetic_survives_refused_allocations(void **state) {
  Int operands[] = {random_int(80 * STACK_LIMBS), random_int(160 * STACK_LIMBS)};
  assert_survives_refusals(compute_lcm, operands);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(arithmetic_holds_at_word_boundaries),
      TEST(arithmetic_holds_for_every_pair_of_short_lengths),
      TEST(arithmetic_holds_on_both_sides_of_the_stack_limit),
      TEST(gcd_finds_planted_factors),
      TEST(gcd_takes_the_longest_and_shortest_quotient_sequences),
      TEST(shifts_and_powers_match),
      TEST(approximation_keeps_its_error_bound),
      TEST(failures_give_zero_and_a_cause),
      TEST(long_arithmetic_survives_refused_allocations),
  };
  mpz_inits(a, b, expected, other, NULL);
  int failures = cmocka_run_group_tests(tests, NULL, NULL);
  mpz_clears(a, b, expected, other, NULL);
  return failures;
}
