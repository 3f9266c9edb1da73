/* Results are the same under every compiler and on every machine: `make compilers` runs this under
 * several. Other tests show that they are right. A hash changes only with a format or a result. */
#include "support/digest.h"
#include "support/polytopes.h"
#include "support/strain.h"

enum { SAMPLES = 18 };

static mk_polytope *sample(int index, int count) {
  static const int bits[] = {3, 31, 54, 64, 127};
  Strain strain = {.dim = 2 + index % 3,
                   .map = index / 3 % MAP_KINDS,
                   .bits = bits[index % 5],
                   .seed = index,
                   .nudged = index % 4 > 0,
                   .unrelated = index % 2,
                   .tens = {-index, -index - index % 2}};
  return hull_of_matrix(strained_points(strain, count));
}

static void hulls_and_sums(void **state) {
  uint64_t digest = 0;
  for (int i = 0; i < SAMPLES; i++) {
    const mk_polytope *a = sample(i, 14);
    digest = digest_bytes(digest, blob_of(a));
    digest = digest_sums(digest, a, sample(i, 6));
    release_kept();
  }
  assert_int_equal(digest, 0x9a319277e17dd251);
}

static void operations(void **state) {
  uint64_t digest = 0;
  for (int i = 0; i < SAMPLES / 2; i++) {
    const mk_polytope *a = sample(i, 10);
    const mk_polytope *b = sample(i, 5);
    mk_polytope *result = NULL;
    mk_matrix *numbers[2] = {NULL};
    assert_ok(mk_intersection(context, a, b, &result));
    digest = digest_polytope(digest, result);
    assert_ok(mk_sum(context, (const mk_polytope *[]){a, b}, 2, MK_AUTO, &result));
    assert_ok(mk_erode(context, keep_polytope(result), a, &result));
    digest = digest_polytope(digest, result);
    assert_ok(mk_round(context, a, 2, &result));
    digest = digest_polytope(digest, result);
    assert_ok(mk_volume(context, a, numbers));
    digest = digest_matrix(digest, numbers[0]);
    assert_ok(mk_cross(context, mk_ambient_dim(a), &result));
    assert_ok(mk_enclosing(context, a, keep_polytope(result), numbers, numbers + 1));
    digest = digest_matrix(digest_matrix(digest, numbers[0]), numbers[1]);
    release_kept();
  }
  assert_int_equal(digest, 0xf4ecd2b6811152e5);
}

static void balls_and_rotations(void **state) {
  static const char *const angles[] = {"30", "-0.001", "1234.5"};
  uint64_t digest = 0;
  for (int dim = 2; dim <= 4; dim++) {
    mk_polytope *ball = NULL;
    mk_polytope *turned = NULL;
    assert_ok(mk_ball(context, dim, 24, &ball));
    assert_ok(mk_rotate(context, ball, matrix_of(angles[dim - 2]), 1, dim, &turned));
    digest = digest_polytope(digest_polytope(digest, ball), turned);
  }
  assert_int_equal(digest, 0x85e4830ecd25c87f);
}

static void rounded_results(void **state) {
  uint64_t digest = 0;
  for (int i = 0; i < SAMPLES; i++) {
    const mk_polytope *a = sample(i, 8);
    const mk_polytope *b = sample(i, 2);
    mk_number length;
    mk_matrix *vector = NULL;
    digest = digest_measures(digest, a);
    assert_ok(mk_distance(context, a, b, &length, &vector));
    digest = digest_matrix(digest_number(digest, length), vector);
    assert_ok(mk_penetration(context, a, b, &length, &vector));
    digest = digest_matrix(digest_number(digest, length), vector);
    assert_ok(mk_width(context, b, &length));
    digest = digest_number(digest, length);
    release_kept();
  }
  assert_int_equal(digest, 0x24ef1740d70dafc8);
}

static uint64_t digest_exports(uint64_t digest, int dim, const char *const *formats) {
  Strain strain = {
      .dim = dim, .map = SKEWED, .bits = 60, .nudged = true, .unrelated = true, .tens = {-17, -18}};
  const mk_polytope *polytope = hull_of_matrix(strained_points(strain, 20));
  for (; *formats; formats++) {
    mk_bytes bytes;
    bool is_text = false;
    assert_ok(mk_export(context, polytope, *formats, NULL, &bytes, &is_text));
    digest = digest_bytes(digest, bytes);
  }
  return digest;
}

static void exports(void **state) {
  static const char *const planar[] = {"wkt",  "wkb",     "hexwkb",     "geojson",
                                       "gpkg", "geopoly", "spatialite", NULL};
  static const char *const solid[] = {"json", "lattice", "csv", "ext", "ine",        "polymake",
                                      "off",  "obj",     "ply", "stl", "stl-binary", NULL};
  assert_int_equal(digest_exports(digest_exports(0, 2, planar), 3, solid), 0xd6aa9605bbabd4da);
}

static void pictures(void **state) {
  static const char *const svg[] = {"svg", NULL};
  uint64_t digest = digest_exports(digest_exports(0, 2, svg), 3, svg);
  for (int i = 0; i < SAMPLES; i++) {
    const mk_polytope *summands[] = {sample(i, 14), sample(i, 3)};
    if (mk_ambient_dim(summands[0]) > 3) continue;
    mk_bytes bytes;
    assert_ok(mk_draw(context, summands, 2, NULL, NULL, "svg", &bytes));
    digest = digest_bytes(digest, bytes);
  }
  assert_int_equal(digest, 0x44ee5d8914c3db2);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(hulls_and_sums),  TEST(operations), TEST(balls_and_rotations),
      TEST(rounded_results), TEST(exports),    TEST(pictures),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
