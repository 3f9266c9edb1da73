#include "support/reading.h"
#include "support/shapes.h"

#define SQUARE "R 0 0, 9 0, 9 9, 0 9 "
#define FLOOR "R 0 0 0, 4 0 0, 4 4 0, 0 4 0 "
#define LID "R 0 0 4, 4 0 4, 4 4 4, 0 4 4 "
#define WALLS                                                  \
  "R 0 0 0, 4 0 0, 4 0 4, 0 0 4 R 0 4 0, 4 4 0, 4 4 4, 0 4 4 " \
  "R 0 0 0, 0 4 0, 0 4 4, 0 0 4 R 4 0 0, 4 4 0, 4 4 4, 4 0 4 "
#define SPLIT_LID \
  "R 0 0 4, 1 0 4, 1 4 4, 0 4 4 R 1 0 4, 4 0 4, 4 2 4, 1 2 4 R 1 2 4, 1 4 4, 4 4 4, 4 2 4 "
#define ROOF(z)                                                                \
  "R 0 0 4, 4 0 4, 2 2 " z " R 4 0 4, 4 4 4, 2 2 " z " R 4 4 4, 0 4 4, 2 2 " z \
  " R 0 4 4, 0 0 4, 2 2 " z " "

static void assert_verdicts(const ReadCase *cases, size_t count) {
  for (size_t i = 0; i < count; i++) assert_verdict(cases[i].text, cases[i].expected);
}

static void lines_are_straight_and_whole(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {"L 1 1, 1 1", NULL},
      {"L 0 0, 1 1, 3 3, 2 2", NULL},
      {"L 0 0 0, 1 0.333333 0.666667, 3 1 2", NULL},
      {"L 0 0, 2 2 L 3 3, 1 1 P 2.5 2.5", NULL},
      {"P 0 0 P 5 0, 1 1, 0 5", NULL},
      {"L 0 0, 1 1, 2 0", "not straight"},
      {"L 0 0, 1 0.33, 3 1", "not straight"},
      {"L 0 0, 1 0, 0 1, 0 0", "not straight"},
      {"L 0 0, 1 1 L 2 2, 3 3", "gap between (1 1) and (2 2)"},
      {"L 0 0, 0 1 P 0 2", "gap between (0 1) and (0 2)"},
  };
  assert_verdicts(cases, COUNT(cases));
}

static void polygons_fill_their_hull(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {"R 0 0, 0 9, 0 9, 4 9, 9 9, 9 0, 0 0", NULL},
      {"R 0 0, 1/3 1/7, 2/3 2/7, 0 1", NULL},
      {"R 0 0, 4 0, 4 9, 0 9 R 4 0, 4 3, 9 3, 9 0 R 4 3, 9 3, 9 9, 4 9", NULL},
      {SQUARE SQUARE "P 1 1 L 2 2, 3 5, 9 9", NULL},
      {SQUARE "H 3 3, 6 3, 3 6 R 3 3, 6 3, 3 6", NULL},
      {SQUARE "R 1 1, 2 1, 1 2", NULL},
      {"R 0 0, 6 0, 6 9, 0 9 R 3 0, 9 0, 9 9, 3 9", NULL},
      {"R 0 0, 9 0, 9 9 R 0 0, 9 9, 0 9 R 0 0, 0 9, 9 0 R 9 0, 0 9, 9 9", NULL},
      {"R 0 0 0, 1 0 0.333333, 1 1 0.666667, 0 1 0.333333", NULL},
      {"R 500000 4000000, 500010 4000003.333, 500030 4000010, 500000 4000020", NULL},
      {"R 500000 4000000, 500010 4000003.334, 500030 4000010, 500000 4000020", NULL},
      {"R 500000 4000000, 500010 4000003.383, 500030 4000010, 500000 4000020", "notch"},
      {"R 0 0, 4 0, 4 4, 2 1, 0 4, 0 0", "notch at (2 1)"},
      {"R 0 0, 1000000 0.25, 2000000 0, 0 2000000", "notch at (1000000 0.25)"},
      {"R 0 0, 1e40 1, 2e40 0, 0 2e40", "notch at (1e+40 1)"},
      {"R 0 0, 1e400 1, 2e400 0, 0 2e400", "notch"},
      {"R 0 0, 1 0, 1 1, 0.5 0.99999, 0 1", "notch"},
      {"R 0 0, 500000 0.001, 1000000 0, 0 1000000", "notch"},
      {"R 500000 4000000, 500500 4000000.1, 501000 4000000, 500000 4001000", "notch"},
      {SQUARE "H 3 3, 3 6, 6 6", "hole at"},
      {"R 0 0, 1 1, 1 0, 0 1", "crosses"},
      {"R 0 10, 6 -8, -10 3, 10 3, -6 -8", "crosses"},
      {"R 0 0, 1 0, 0 1, 0 0, 1 0, 0 1", "repeats"},
      {"R 0 0, 1 0, 1 1, 0 1 R 2 0, 3 0, 3 1, 2 1", "gap"},
      {"R 0 0, 6 0, 6 3, 0 3 R 0 0, 3 0, 3 6, 0 6", "gap"},
      {SQUARE "P 10 5", "(10 5) lies outside"},
  };
  assert_verdicts(cases, COUNT(cases));
}

static void meshes_bound_their_hull(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {FLOOR WALLS LID, NULL},
      {FLOOR WALLS LID LID "R 0 0 0, 0 0 0, 4 4 4 R 0 0 0, 1 0 0, 3 0 0 P 1 1 1", NULL},
      {FLOOR WALLS LID "R 0 0 4, 4 0 4, 4 4 4", NULL},
      {FLOOR WALLS SPLIT_LID, NULL},
      {FLOOR WALLS ROOF("5"), NULL},
      {FLOOR WALLS ROOF("3.9999999"), NULL},
      {FLOOR WALLS "R 6.1e-17 0 4, 4 0 4, 4.000000000000001 4 4, -1.2e-16 4 4", NULL},
      {FLOOR WALLS ROOF("3.99"), "inside"},
      {FLOOR WALLS ROOF("3.999123"), "inside"},
      {FLOOR WALLS, "open"},
      {FLOOR LID, "open"},
      {FLOOR WALLS "R 0 0 0, 4 0 0, 4 4 0", "open"},
      {FLOOR WALLS LID "H 1 1 4, 2 1 4, 1 2 4", "hole"},
      {FLOOR WALLS LID "R 1 1 1, 2 1 1, 1 2 1", "face 7, with a corner at (1 1 1)"},
      {FLOOR WALLS LID "P 2 2 5", "(2 2 5), which no face uses"},
      {"R 0 0 0, 4 0 0, 4 4 4, 0 4 0", "inside"},
      {"R 0 0 0 0, 1 0 0 0, 0 1 0 0 R 0 0 0 0, 0 0 1 0, 0 0 0 1", NULL},
      {"R 0 0 0 0, 9 0 0 0, 0 9 0 0 R 1 1 1 1, 0 0 9 0, 0 0 0 9", "inside"},
  };
  assert_verdicts(cases, COUNT(cases));
}

static void any_allocation_may_fail(void **state) {
  (void)state;
  assert_survives_refusals(check_shape, FLOOR WALLS SPLIT_LID);
  assert_survives_refusals(check_shape, FLOOR WALLS "R 1e-9 0 4, 4 1e-9 4, 4 4 4.000001, 1e-9 4 4");
  assert_survives_refusals(check_shape, "R 0 0 0, 1 0 0.333333, 1 1 0.666667, 0 1 0.333333");
  assert_survives_refusals(check_shape, SQUARE "R 1 1, 2 1, 1 2");
  assert_survives_refusals(check_shape, "L 0 0, 1/3 1/3, 1 1");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(lines_are_straight_and_whole),
      TEST(polygons_fill_their_hull),
      TEST(meshes_bound_their_hull),
      TEST(any_allocation_may_fail),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
