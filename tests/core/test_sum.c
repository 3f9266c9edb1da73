#include "lattice/polytope.h"
#include "support/brute_force.h"
#include "support/laws.h"
#include "support/polytopes.h"
#include "support/random.h"
#include "support/reference.h"
#include "support/samples.h"

enum { MOST_SUMMANDS = 6 };

typedef struct {
  size_t count;
  const mk_polytope *items[MOST_SUMMANDS];
  mk_method method;
} Summands;

static const mk_method methods[] = {MK_AUTO, MK_WALK, MK_SCAN};

static Summands sample_summands(int count, int most_points, int dim) {
  Summands summands = {.count = count};
  for (int i = 0; i < count; i++) {
    bool repeat = i > 0 && random_between(0, 7) == 0;
    int points = random_between(0, 1) ? most_points : random_between(1, most_points);
    summands.items[i] = repeat ? summands.items[0] : hull_of_matrix(sample_points(points, dim));
  }
  return summands;
}

static mk_polytope *sum_by(mk_method method, const Summands *summands) {
  mk_polytope *sum = NULL;
  assert_ok(mk_sum(context, summands->items, summands->count, method, &sum));
  return keep_polytope(sum);
}

static mk_polytope *plus(const mk_polytope *a, const mk_polytope *b) {
  return sum_by(MK_AUTO, &(Summands){2, {a, b}});
}

static const mk_polytope *hull_of_pairwise_sums(const Summands *summands) {
  const mk_polytope *sum = summands->items[0];
  for (size_t i = 1; i < summands->count; i++)
    sum = hull_of_matrix(pairwise_sums(mk_vertices(sum), mk_vertices(summands->items[i])));
  return sum;
}

static void small_sums_match_brute_force(void **state) {
  static const int most_points[] = {3, 6, 4, 4, 3};
  for (int round = 0; round < 250; round++) {
    Summands pair = sample_summands(2, most_points[round % 5], 1 + round % 5);
    assert_is_hull_of(sum_by(methods[round % 3], &pair),
                      pairwise_sums(mk_vertices(pair.items[0]), mk_vertices(pair.items[1])));
    release_kept();
  }
}

static void check_methods(const Summands *summands) {
  const mk_polytope *expected = hull_of_pairwise_sums(summands);
  for (size_t i = 0; i < COUNT(methods); i++) {
    context->filter_off = random_between(0, 4) == 0;
    assert_same_polytope(sum_by(methods[i], summands), expected);
  }
  context->filter_off = false;
  assert_lattice_laws(expected);
  release_kept();
}

static void every_method_gives_the_hull_of_pairwise_sums(void **state) {
  static const int most_points[] = {3, 16, 12, 8, 6};
  for (int round = 0; round < 400; round++) {
    Summands pair = sample_summands(2, most_points[round % 5], 1 + round % 5);
    check_methods(&pair);
  }
}

static void every_method_adds_many_summands_at_once(void **state) {
  for (int round = 0; round < 200; round++) {
    int dim = 1 + round % 5;
    int count = random_between(1, MOST_SUMMANDS);
    Summands summands = sample_summands(count, MAX(2, 9 - dim - count / 2 - count / 4), dim);
    check_methods(&summands);
  }
}

static void sums_commute_and_associate(void **state) {
  for (int round = 0; round < 150; round++) {
    Summands three = sample_summands(3, 8 - round % 5, 1 + round % 5);
    const mk_polytope *const *p = three.items;
    assert_same_polytope(plus(p[0], p[1]), plus(p[1], p[0]));
    assert_same_polytope(plus(plus(p[0], p[1]), p[2]), plus(p[0], plus(p[1], p[2])));
    assert_same_polytope(plus(plus(p[2], p[0]), p[1]), sum_by(MK_WALK, &three));
    release_kept();
  }
}

/* Adds `weight` times the greatest direction . x over a face to `total`. */
static void add_support(mpq_t total, int weight, const mk_polytope *polytope, uint32_t face,
                        mpq_t *direction) {
  size_t dim = mk_ambient_dim(polytope);
  mk_faces vertices;
  assert_ok(mk_face_vertices(context, polytope, face, &vertices));
  assert_true(vertices.count > 0);
  mpq_t *point = rationals_new(dim);
  mpq_t height;
  mpq_t greatest;
  mpq_inits(height, greatest, NULL);
  for (size_t i = 0; i < vertices.count; i++) {
    for (size_t axis = 0; axis < dim; axis++)
      mpq_from_rational(point[axis], matrix_entry(polytope->vertices, vertices.ids[i] - 1, axis));
    rationals_dot(height, point, direction, dim);
    if (i == 0 || mpq_cmp(height, greatest) > 0) mpq_swap(height, greatest);
  }
  (weight > 0 ? mpq_add : mpq_sub)(total, total, greatest);
  mpq_clears(height, greatest, NULL);
  rationals_free(point, dim);
}

static void check_support(const Summands *summands, const mk_polytope *sum, const mk_parts *parts,
                          uint32_t face) {
  size_t dim = mk_ambient_dim(sum);
  mpq_t *direction = rationals_new(dim);
  mpq_t gap;
  mpq_init(gap);
  for (size_t axis = 0; axis < dim; axis++) mpq_set_si(direction[axis], random_between(-9, 9), 1);
  add_support(gap, -1, sum, face, direction);
  for (size_t i = 0; i < summands->count; i++)
    add_support(gap, 1, summands->items[i], mk_parts_face(parts, face, i), direction);
  assert_int_equal(mpq_sgn(gap), 0);
  mpq_clear(gap);
  rationals_free(direction, dim);
}

static mk_polytope *face_of(const mk_polytope *polytope, uint32_t face) {
  mk_faces vertices;
  assert_ok(mk_face_vertices(context, polytope, face, &vertices));
  uint32_t *rows = NEW(scratch, uint32_t, vertices.count);
  for (size_t i = 0; i < vertices.count; i++) rows[i] = vertices.ids[i] - 1;
  return hull_of_matrix(
      keep_matrix(matrix_select(context, mk_vertices(polytope), rows, vertices.count)));
}

static void faces_are_the_sums_of_their_parts(void **state) {
  for (int round = 0; round < 150; round++) {
    int count = random_between(1, 5);
    Summands summands = sample_summands(count, MAX(2, 8 - count - round % 5 / 2), 1 + round % 5);
    mk_polytope *sum = NULL;
    mk_parts *parts = NULL;
    assert_ok(mk_decompose(context, summands.items, count, methods[round % 3], &sum, &parts));
    assert_same_polytope(keep_polytope(sum), sum_by(MK_AUTO, &summands));
    for (uint32_t face = 1; face < mk_face_count(sum); face++)
      check_support(&summands, sum, parts, face);
    for (int dim = 0; dim <= mk_dim(sum); dim++) {
      uint32_t face = first_face(sum, dim) + random_word() % layer_size(sum, dim);
      Summands faces = {.count = count};
      for (int i = 0; i < count; i++)
        faces.items[i] = face_of(summands.items[i], mk_parts_face(parts, face, i));
      assert_same_polytope(face_of(sum, face), hull_of_pairwise_sums(&faces));
    }
    assert_int_equal(mk_parts_face(parts, 0, 0), 0);
    assert_int_equal(mk_parts_face(parts, mk_face_count(sum), 0), 0);
    assert_int_equal(mk_parts_face(parts, 1, count), 0);
    mk_parts_free(parts);
    release_kept();
  }
}

static void an_empty_summand_empties_the_sum(void **state) {
  Summands pair = {2, {polytope_of("0 0; 1 2"), keep_polytope(polytope_empty(context, 2))}};
  for (size_t i = 0; i < COUNT(methods); i++)
    assert_string_equal(json_of(sum_by(methods[i], &pair)), "{\"empty\":2}");
}

static mk_status decompose(const void *argument) {
  const Summands *summands = argument;
  mk_polytope *sum = NULL;
  mk_parts *parts = NULL;
  mk_status status =
      mk_decompose(context, summands->items, summands->count, summands->method, &sum, &parts);
  assert_int_equal(sum != NULL, status == MK_OK);
  assert_int_equal(parts != NULL, status == MK_OK);
  mk_polytope_free(sum);
  mk_parts_free(parts);
  return status;
}

static void bad_requests_are_refused(void **state) {
  mk_method method = MK_AUTO;
  assert_fails(decompose(&(Summands){2, {polytope_of("0 0"), polytope_of("0 0 0")}}), MK_INVALID,
               "dimension");
  assert_fails(decompose(&(Summands){0}), MK_INVALID, "summand");
  assert_fails(mk_method_named(context, "guess", &method), MK_INVALID, "guess");
}

static bool cancel(void *user, const char *stage, uint64_t done, uint64_t total) { return true; }

static void sums_obey_the_face_limit_and_cancellation(void **state) {
  Summands pair = {
      2, {polytope_of("0 0 0; 1 0 0; 0 1 0; 0 0 1"), polytope_of("0 0 0; -1 0 0; 0 -1 0; 0 0 -1")}};
  enum { CUBOCTAHEDRON_FACES = 1 + 12 + 24 + 14 + 1 };
  for (size_t i = 0; i < COUNT(methods); i++) {
    pair.method = methods[i];
    mk_context_set_limit(context, MK_MAX_FACES, CUBOCTAHEDRON_FACES - 1);
    assert_fails(decompose(&pair), MK_LIMIT, "max_faces");
    mk_context_set_limit(context, MK_MAX_FACES, CUBOCTAHEDRON_FACES);
    mk_context_set_progress(context, cancel, NULL);
    assert_fails(decompose(&pair), MK_CANCELLED, "interrupted");
    mk_context_set_progress(context, NULL, NULL);
    assert_ok(decompose(&pair));
  }
}

static void sums_survive_refused_allocations(void **state) {
  static const char *const pairs[][2] = {
      {"0 0; 1 0; 0 1e40", "0 0; 1/3 0; 1 1"},
      {"0 0 0; 1 0 0; 0 1 0; 0 0 1", "0 0 0; 1 1 0; 1e40 0 0"},
      {"0 0 0 0; 1 0 0 0; 0 1 0 0; 0 0 1 0", "0 0 0 0; 1 1 0 0; 0 0 0 1"}};
  for (size_t i = 0; i < COUNT(pairs) * COUNT(methods); i++) {
    const char *const *pair = pairs[i / COUNT(methods)];
    Summands summands = {
        2, {polytope_of(pair[0]), polytope_of(pair[1])}, methods[i % COUNT(methods)]};
    assert_survives_refusals(decompose, &summands);
  }
  for (int round = 0; round < 24; round++) {
    Summands summands = sample_summands(2 + round % 2, 4 - round % 2, 2 + round / 8);
    summands.method = round % 8 ? MK_WALK : MK_SCAN;
    assert_survives_refusals(decompose, &summands);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(small_sums_match_brute_force),
      TEST(every_method_gives_the_hull_of_pairwise_sums),
      TEST(every_method_adds_many_summands_at_once),
      TEST(sums_commute_and_associate),
      TEST(faces_are_the_sums_of_their_parts),
      TEST(an_empty_summand_empties_the_sum),
      TEST(bad_requests_are_refused),
      TEST(sums_obey_the_face_limit_and_cancellation),
      TEST(sums_survive_refused_allocations),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
