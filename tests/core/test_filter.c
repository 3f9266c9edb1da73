/* Whatever the floating filters decide, exact arithmetic decides the same. */
#include "lattice/polytope.h"
#include "support/digest.h"
#include "support/polytopes.h"
#include "support/random.h"
#include "support/reference.h"
#include "support/strain.h"

#include <fenv.h>
#include <float.h>
#ifdef __SSE2__
#include <xmmintrin.h>
#endif

enum { HULLS, SUMS, CONTAINMENT, SUPPORT, PROGRAMS, MEASURES, TOPICS };
static const char *const TOPIC_NAMES[] = {"hulls",   "sums",     "containment",
                                          "support", "programs", "measures"};

typedef struct {
  const mk_matrix *a, *b, *probes;
} Inputs;

static uint64_t digest_containment(const mk_polytope *polytope, const mk_matrix *probes) {
  uint64_t digest = 0;
  polytope_count_walk(polytope, 1 << 20); /* as if it had earned its index */
  for (uint32_t row = 0; row < probes->rows; row++) {
    mk_matrix *point = matrix_select(context, probes, &row, 1);
    bool contains = false;
    assert_ok(mk_contains_point(context, polytope, point, &contains));
    mk_matrix_free(point);
    digest = digest_word(digest, contains);
  }
  return digest;
}

/* Along a facet's normal its vertices tie, and those of a parallel face nearly do. */
static uint64_t digest_support(const mk_polytope *polytope, const mk_polytope *other) {
  mk_matrix *normals = NULL;
  mk_matrix *bounds = NULL;
  assert_ok(mk_inequalities(context, other, &normals, &bounds));
  uint64_t digest = 0;
  for (uint32_t row = 0; row < MIN(normals->rows, 12); row++) {
    uint32_t face = 0;
    mk_matrix *direction = keep_matrix(matrix_select(context, normals, &row, 1));
    assert_ok(mk_extreme_face(context, polytope, direction, &face));
    digest = digest_word(digest, face);
  }
  mk_matrix_free(normals);
  mk_matrix_free(bounds);
  return digest;
}

static uint64_t digest_programs(const mk_polytope *a, const mk_polytope *b) {
  mk_polytope *common = NULL;
  assert_ok(mk_intersection(context, a, b, &common));
  return digest_polytope(0, common);
}

static void compute(Inputs inputs, uint64_t *digests) {
  mk_polytope *a = hull_of_matrix(inputs.a);
  mk_polytope *b = hull_of_matrix(inputs.b);
  digests[HULLS] = digest_bytes(0, blob_of(a));
  digests[HULLS] = digest_bytes(digests[HULLS], blob_of(b));
  digests[SUMS] = digest_sums(0, a, b);
  digests[CONTAINMENT] = digest_containment(a, inputs.probes);
  digests[SUPPORT] = digest_support(a, b);
  digests[PROGRAMS] = inputs.a->columns <= 3 && inputs.a->rows < 20 ? digest_programs(a, b) : 0;
  digests[MEASURES] = digest_measures(0, a);
}

static void flush_subnormals(void) {
#ifdef __SSE2__
  enum { FLUSH_RESULTS = 0x8000, FLUSH_OPERANDS = 0x40 };
  _mm_setcsr(_mm_getcsr() | FLUSH_RESULTS | FLUSH_OPERANDS);
#endif
}

static void assert_agree(const uint64_t *exact, const uint64_t *filtered, int topics, Strain s) {
  for (int topic = 0; topic < topics; topic++)
    if (exact[topic] != filtered[topic])
      fail_msg("%s differ: dim %d, map %d, %d bits, distance %d, tens %d %d", TOPIC_NAMES[topic],
               s.dim, s.map, s.bits, s.distance, s.tens[0], s.tens[1]);
}

/* The second summand has the same map, and is `tens` powers of ten larger. */
static void check(Strain strain, int count, int other_count, int tens) {
  static const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
  strain.seed = random_word();
  Strain other = strain;
  other.tens[0] += tens;
  other.tens[1] += tens;
  Inputs inputs;
  inputs.a = strained_points(strain, count);
  inputs.b = strained_points(other, other_count);
  strain.nudged = true;
  inputs.probes = strained_points(strain, MIN(3 * count, 200));
  uint64_t exact[TOPICS];
  uint64_t filtered[TOPICS];
  context->filter_off = true;
  compute(inputs, exact);
  context->filter_off = false;
  compute(inputs, filtered);
  assert_agree(exact, filtered, TOPICS, strain);
  /* Only rounded results, which come last, may follow the host's floating-point environment. */
  (void)fesetround(modes[random_between(0, 3)]);
  flush_subnormals();
  compute(inputs, filtered);
  (void)fesetenv(FE_DFL_ENV);
  assert_agree(exact, filtered, MEASURES, strain);
  release_kept();
}

static Strain random_strain(int dim, int bits) {
  Strain strain = {.dim = dim, .bits = bits};
  strain.map = random_between(0, MAP_KINDS - 1);
  strain.nudged = random_between(0, 3) > 0;
  strain.unrelated = random_between(0, 3) == 0;
  return strain;
}

static void check_small(Strain strain, int tens) {
  int dim = strain.dim;
  check(strain,
        dim <= 3   ? 12
        : dim <= 5 ? dim + 4
                   : dim + 2,
        dim <= 3   ? 8
        : dim <= 4 ? 5
                   : 2,
        tens);
}

static const int BOUNDARIES[] = {31, 32, 53, 63, 64, 126, 127, 128};

static void word_boundaries(void **state) {
  for (size_t i = 0; i < COUNT(BOUNDARIES); i++)
    for (int round = 0; round < 18; round++) {
      Strain strain = random_strain(2 + round % 3, BOUNDARIES[i] - round / 3 % 2);
      strain.map = round / 6;
      check_small(strain, 0);
    }
}

static void far_from_the_origin(void **state) {
  for (size_t i = 0; i < COUNT(BOUNDARIES); i++)
    for (int round = 0; round < 6; round++) {
      Strain strain = random_strain(2 + round % 3, random_between(1, 60));
      strain.distance = round == 0 ? 1100 : BOUNDARIES[i];
      check_small(strain, 0);
    }
}

/* Somewhere on the way the error bound passes one unit of volume, and stops proving zeros. */
static void determinants_of_one_unit(void **state) {
  for (int dim = 2; dim <= 5; dim++)
    for (int bits = 36 / dim; bits <= 60 / dim; bits++)
      for (int round = 0; round < (dim <= 3 ? 6 : 2); round++)
        check_small((Strain){.dim = dim, .map = SHEARED, .bits = bits}, 0);
}

static void edges_of_the_double_range(void **state) {
  static const int edges[] = {-400, -324, -316, -308, -154, 150, 292, 308, 400};
  for (size_t i = 0; i < COUNT(edges); i++)
    for (int round = 0; round < 4; round++) {
      Strain strain = random_strain(2 + (int)(i + round) % 2, round % 2 ? 1 : 54);
      strain.tens[0] = edges[i];
      strain.tens[1] = round == 2 ? -edges[i] : round == 3 ? 0 : edges[i];
      check_small(strain, round == 0 ? -edges[i] : 0);
    }
}

static void many_dimensions(void **state) {
  for (int dim = 5; dim <= 10; dim++)
    for (int round = 0; round < (dim <= 7 ? 6 : 2); round++) {
      Strain strain = random_strain(dim, round % 2 ? BOUNDARIES[(dim + round) % 5] : 5);
      strain.unrelated &= dim <= 6;
      check_small(strain, round == 2 ? 20 : 0);
    }
}

/* Facets with many points are combined exactly and then rounded, in any dimension. */
static void crowded_facets(void **state) {
  for (int round = 0; round < 12; round++) {
    Strain strain = {.dim = 4, .map = 1 + round % 2, .bits = round < 6 ? 9 + round : 55};
    strain.nudged = round % 3 == 0;
    check(strain, 30, 2, 0);
  }
  for (int bits = 14; bits <= 28; bits++)
    check((Strain){.dim = 4, .map = SHEARED, .bits = bits}, 24, 1, 0);
}

/* Enough for gathered points, rings around a vertex, bands of the walk and ties in the index. */
static void large_inputs(void **state) {
  Strain strain = {.dim = 2, .figure = PARABOLOID, .map = SKEWED, .bits = 53, .nudged = true};
  check(strain, 5000, 40, 0);
  strain.dim = 3;
  check(strain, 400, 8, 0);
  strain.figure = CONE;
  check(strain, 60, 40, 0);
  strain.nudged = false;
  check(strain, 60, 40, -30);
  strain = (Strain){.dim = 3, .map = SKEWED, .bits = 64, .nudged = true};
  check(strain, 4200, 8, 0);
  strain.unrelated = true;
  check(strain, 150, 8, 0);
}

/* Opposite integer points just inside a circle, whose distances differ in the last bit. */
static void diameters_that_nearly_tie(void **state) {
  enum { PAIRS = 6, ENTRIES = 4 * PAIRS };
  mpq_t *entries = rationals_new(ENTRIES);
  for (int round = 0; round < 200; round++) {
    uint64_t radius = (random_word() | UINT64_C(1) << 63) >> 10;
    for (mpq_t *pair = entries; pair < entries + ENTRIES; pair += 4) {
      radius += (uint64_t)random_between(-1, 1);
      uint64_t x = random_word() % radius;
      mpq_set_ui(pair[0], x, 1);
      mpq_set_ui(pair[1], radius - x, 1);
      mpz_mul_ui(mpq_numref(pair[1]), mpq_numref(pair[1]), radius + x);
      mpz_sqrt(mpq_numref(pair[1]), mpq_numref(pair[1]));
      mpq_neg(pair[2], pair[0]);
      mpq_neg(pair[3], pair[1]);
    }
    const mk_polytope *polygon = hull_of_matrix(matrix_from_rationals(entries, ENTRIES / 2, 2));
    context->filter_off = true;
    uint64_t exact = digest_measures(0, polygon);
    context->filter_off = false;
    assert_int_equal(digest_measures(0, polygon), exact);
    release_kept();
  }
  rationals_free(entries, ENTRIES);
}

/* Of a trapezoid of height 1 with this mean base. Its corners have no short common denominator,
 * and its triangles no binary area. */
static mk_number area_with_base(const char *base) {
  mpq_t *corners = rationals_new(8);
  for (size_t top = 0; top < 2; top++) {
    mpq_t *side = corners + 4 * top;
    mpz_ui_pow_ui(mpq_numref(side[0]), top ? 3 : 7, 900);
    mpq_inv(side[0], side[0]);
    mpq_set_str(side[2], base, 0);
    mpq_canonicalize(side[2]);
    mpq_add(side[2], side[2], side[0]);
    mpq_set_si(side[1], top ? 1 : -1, 7);
    mpq_add(side[2], side[2], side[1]);
    mpq_set_ui(side[1], top, 1);
    mpq_set_ui(side[3], top, 1);
  }
  const mk_polytope *polygon = hull_of_matrix(matrix_from_rationals(corners, 4, 2));
  rationals_free(corners, 8);
  assert_false(mk_vertices(polygon)->shares_denominator);
  mk_number area;
  assert_ok(mk_volume_number(context, polygon, &area));
  return area;
}

static void estimated_volumes_settle_ties_and_integers(void **state) {
  assert_true(area_with_base("0x20000000000001/0x20000000000000").nearest == 1);
  assert_true(area_with_base("0x20000000000003/0x20000000000000").nearest == 1 + 0x1p-51);
  assert_true(area_with_base("1/3").nearest == 1.0 / 3);
  mk_number whole = area_with_base("0x7fffffffffffffff");
  assert_true(whole.is_integer && whole.integer == INT64_MAX);
}

static void subnormal_input_survives_a_host_that_flushes_it(void **state) {
  mk_builder *builder = NULL;
  mk_matrix *number = NULL;
  assert_ok(mk_builder_new(context, &builder));
  flush_subnormals();
  mk_status status = mk_builder_add_double(context, builder, DBL_TRUE_MIN);
  (void)fesetenv(FE_DFL_ENV);
  assert_ok(status);
  assert_ok(mk_builder_end_row(context, builder));
  assert_ok(mk_builder_finish(context, builder, &number));
  mk_builder_free(builder);
  assert_int_equal(digest_matrix(0, number),
                   digest_matrix(0, matrix_select(context, matrix_of("5e-324"), NULL, 1)));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(word_boundaries),
      TEST(far_from_the_origin),
      TEST(determinants_of_one_unit),
      TEST(edges_of_the_double_range),
      TEST(many_dimensions),
      TEST(crowded_facets),
      TEST(large_inputs),
      TEST(diameters_that_nearly_tie),
      TEST(estimated_volumes_settle_ties_and_integers),
      TEST(subnormal_input_survives_a_host_that_flushes_it),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
