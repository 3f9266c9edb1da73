#include "hull/cloud.h"
#include "support/polytopes.h"
#include "support/random.h"
#include "support/samples.h"

/* NULL if carving gives up or fails. */
static mk_polytope *carve(const mk_matrix *points) {
  Arena arena = arena_open(context);
  Cloud cloud;
  Draft draft;
  bool is_carved =
      cloud_open(&cloud, &arena, points) && cloud.dim >= 2 && carve_hull(&cloud, &draft);
  mk_polytope *hull = is_carved ? draft_finish(&arena, &draft) : NULL;
  cloud_close(&cloud);
  arena_close(&arena);
  return hull;
}

static void carving_gives_the_same_hull_as_insertion(void **state) {
  int carved = 0;
  for (int round = 0; round < 150; round++) {
    int dim = random_between(2, 5);
    mk_matrix *points = pairwise_sums(sample_points(8, dim), sample_points(8, dim));
    mk_polytope *hull = keep_polytope(carve(points));
    assert_ok(context_finish(context));
    if (hull) assert_same_polytope(hull, hull_of_matrix(points));
    carved += hull != NULL;
    release_kept();
  }
  assert_true(carved > 75);
}

static mk_status carve_and_free(const void *points) {
  mk_polytope_free(carve(points));
  return context_finish(context);
}

static void carving_survives_refused_allocations(void **state) {
  assert_survives_refusals(carve_and_free,
                           matrix_of("0 0; 2 0; 0 2e40; 2 2e40; 1 1; 1 0; 0 1; 1/3 1; 1 2"));
}

static void a_trial_forgives_its_own_end_but_nothing_else(void **state) {
  context_start_trial(context, 3);
  int polls = 0;
  for (; context_ok(context); polls++) context_poll(context);
  assert_int_equal(polls, 4);
  context_end_trial(context);
  assert_true(context_ok(context));
  context_start_trial(context, 3);
  context_out_of_memory(context);
  context_end_trial(context);
  assert_fails(context_finish(context), MK_NO_MEMORY, "memory");
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(carving_gives_the_same_hull_as_insertion),
                                     TEST(carving_survives_refused_allocations),
                                     TEST(a_trial_forgives_its_own_end_but_nothing_else)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
