/* Numbers through the builder, and back out as text. */
#include "number/decimal.h"
#include "support/matrices.h"
#include "support/random.h"
#include "support/reference.h"

#include <math.h>
#include <string.h>

static const char *exact_text(const mk_matrix *matrix) {
  mk_bytes text;
  assert_ok(mk_matrix_exact(context, matrix, 0, 0, &text));
  return text.data;
}

static void text_means_what_it_says(void **state) {
  static const char *const cases[][3] = {
      {"0.1", "1/10", "[[0.1]]"},
      {"-0", "0", "[[0]]"},
      {"+12.", "12", "[[12]]"},
      {"-.50", "-1/2", "[[-0.5]]"},
      {"010", "10", "[[10]]"},
      {"1E+3", "1000", "[[1000]]"},
      {"25e-7", "1/400000", "[[0.0000025]]"},
      {"2/-6", "-1/3", "[[\"-1/3\"]]"},
      {"21/56", "3/8", "[[0.375]]"},
      {"1.5/2.5e1", "3/50", "[[0.06]]"},
      {"0/7", "0", "[[0]]"},
      {"18446744073709551616", "18446744073709551616", "[[18446744073709551616]]"},
      {"0.000000000000000000000000000100e27", "1/10", "[[0.1]]"},
      {"-9223372036854775808", "-9223372036854775808", "[[-9223372036854775808]]"},
  };
  for (size_t i = 0; i < COUNT(cases); i++) {
    assert_string_equal(exact_text(matrix_of(cases[i][0])), cases[i][1]);
    assert_string_equal(matrix_json(matrix_of(cases[i][0])), cases[i][2]);
  }
}

static mk_status parse(const char *text) {
  Decimal decimal;
  decimal_parse(scratch, text, strlen(text), &decimal);
  return context_finish(context);
}

static void bad_text_names_its_cause(void **state) {
  static const char *const malformed[] = {"",   " ",   "-",     ".",   "1e",   "1e+", "e5",   "1/",
                                          "/2", "1 2", "1/2/3", "1,5", "0x10", "--1", "1.2.3"};
  for (size_t i = 0; i < COUNT(malformed); i++)
    assert_fails(parse(malformed[i]), MK_INVALID, "is not a number");
  assert_fails(parse("NaN"), MK_INVALID, "'NaN' is not a finite number");
  assert_fails(parse("-inf"), MK_INVALID, "'-inf' is not a finite number");
  assert_fails(parse("1/0.0"), MK_INVALID, "a denominator is zero");
  assert_fails(parse("1e30001"), MK_LIMIT, "exponent is past the limit of 30000");
  assert_fails(parse("1e-99999999999999999999"), MK_LIMIT, "exponent");
  assert_ok(parse(" 1e-30000\n"));
  char *digits = NEW_ZEROED(scratch, char, MAX_DIGITS + 2);
  assert_fails(parse(memset(digits, '7', MAX_DIGITS + 1)), MK_LIMIT, "digits are past the limit");
}

static void check_printing(const mpq_t value) {
  size_t room = mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10) + 3;
  const char *text = mpq_get_str(NEW(scratch, char, room), 10, value);
  const mk_matrix *matrix = matrix_of(text);
  assert_string_equal(exact_text(matrix), text);
  const char *json = matrix_json(matrix);
  mpz_t rest;
  mpz_init_set_ui(rest, 10);
  mpz_powm_ui(rest, rest, 4 * room, mpq_denref(value));
  assert_int_equal(json[2] == '"', mpz_sgn(rest) != 0);
  mpz_clear(rest);
  json += strspn(json, "[\"");
  size_t size = strcspn(json, "]\"");
  if (strchr(json, '.')) assert_true(json[size - 1] != '0');
  assert_string_equal(exact_text(matrix_of(keep_bytes((mk_bytes){json, size}).data)), text);
}

static void printing_matches_gmp_and_reads_back(void **state) {
  mpq_t value;
  mpq_init(value);
  for (int round = 0; round < 3000; round++) {
    random_mpz(mpq_numref(value), random_between(0, round % 300 ? 300 : 30000));
    mpz_ui_pow_ui(mpq_denref(value), 5, random_between(0, 1) * random_between(0, 400));
    mpz_mul_2exp(mpq_denref(value), mpq_denref(value), round % 2 * random_between(0, 200));
    if (round % 3 == 0) mpz_mul_ui(mpq_denref(value), mpq_denref(value), random_between(1, 99));
    mpq_canonicalize(value);
    check_printing(value);
    release_kept();
  }
  mpq_clear(value);
}

static void entries_are_integers_where_they_fit(void **state) {
  const mk_matrix *row = matrix_of("-9223372036854775808 6/3 9223372036854775808 1/3 -1e400");
  const mk_number expected[] = {{true, INT64_MIN, -0x1p63},
                                {true, 2, 2},
                                {false, 0, 0x1p63},
                                {false, 0, 1.0 / 3},
                                {false, 0, -INFINITY}};
  mk_number number;
  for (size_t i = 0; i < COUNT(expected); i++) {
    assert_ok(mk_matrix_number(context, row, 0, i, &number));
    assert_int_equal(number.is_integer, expected[i].is_integer);
    assert_int_equal(number.integer, expected[i].integer);
    assert_true(number.nearest == expected[i].nearest);
  }
  assert_fails(mk_matrix_number(context, row, 1, 0, &number), MK_INVALID, "no entry (1, 0)");
}

static void decimals_share_a_denominator_and_unrelated_fractions_do_not(void **state) {
  const mk_matrix *decimals = matrix_of("0.5 1e3; 1e-20 -2; 1/3 0");
  assert_true(decimals->shares_denominator);
  assert_string_equal(matrix_json(decimals),
                      "[[0.5,1000],[0.00000000000000000001,-2],[\"1/3\",0]]");
  assert_false(matrix_of("1/1000000000000000001; 1/1000000000000000002; 1/1000000000000000003;"
                         "1/1000000000000000007; 1/1000000000000000009")
                   ->shares_denominator);
}

/* '|' ends a row. Frees the matrix, and gives the first failure. */
static mk_status build(const void *argument) {
  mk_builder *builder = NULL;
  mk_matrix *matrix = NULL;
  mk_status status = mk_builder_new(context, &builder);
  for (const char *const *item = argument; *item && status == MK_OK; item++)
    status = **item == '|' ? mk_builder_end_row(context, builder)
                           : mk_builder_add_text(context, builder, *item, strlen(*item));
  if (status == MK_OK) status = mk_builder_finish(context, builder, &matrix);
  mk_matrix_free(matrix);
  mk_builder_free(builder);
  return status;
}

#define ITEMS(...) ((const char *const[]){__VA_ARGS__, NULL})

static void bad_rows_are_refused(void **state) {
  assert_fails(build(ITEMS("1", "2", "|", "3", "|")), MK_INVALID,
               "1 coordinate, where the first row has 2");
  assert_fails(build(ITEMS("|")), MK_INVALID, "no coordinates");
  assert_fails(build(ITEMS("1")), MK_INVALID, "not ended");
  assert_fails(build(ITEMS("1e30000/1e-30000", "|")), MK_LIMIT, "limit of 131072 bits");
}

static void building_survives_refused_allocations(void **state) {
  assert_survives_refusals(build, ITEMS("1e60", "1/3", "|", "1e-50", "2/7", "|"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(text_means_what_it_says),
      TEST(bad_text_names_its_cause),
      TEST(printing_matches_gmp_and_reads_back),
      TEST(entries_are_integers_where_they_fit),
      TEST(decimals_share_a_denominator_and_unrelated_fractions_do_not),
      TEST(bad_rows_are_refused),
      TEST(building_survives_refused_allocations),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
