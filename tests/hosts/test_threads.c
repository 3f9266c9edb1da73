/* Threads that work at once give the answers of one alone. `make threads` looks for races. */
#define _POSIX_C_SOURCE 200809L // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

#include "../core/support/tour.h"
#include "support/sqlite_host.h"

#include <pthread.h>

enum { THREADS = 4 };

static pthread_barrier_t start;

typedef struct {
  pthread_t thread;
  const Stop *stop;
  Inputs *inputs;
  mk_polytope *share;
  uint64_t digest; /* 0 after a failure */
} Worker;

static void run_together(void *(*work)(void *worker), Worker *workers, uint64_t expected) {
  assert_int_not_equal(expected, 0);
  assert_int_equal(pthread_barrier_init(&start, NULL, THREADS), 0);
  for (int i = 0; i < THREADS; i++)
    assert_int_equal(pthread_create(&workers[i].thread, NULL, work, &workers[i]), 0);
  for (int i = 0; i < THREADS; i++) assert_int_equal(pthread_join(workers[i].thread, NULL), 0);
  pthread_barrier_destroy(&start);
  for (int i = 0; i < THREADS; i++) assert_int_equal(workers[i].digest, expected);
}

static uint64_t use_a_connection(void) {
  sqlite3 *db = open_database();
  if (!db) return 0;
  Answer all = ask(db, "CREATE VIRTUAL TABLE s USING polytope_store;"
                       "INSERT INTO s(polytope) VALUES (polytope_cube(4)), (polytope_cross(4));"
                       "SELECT minkowski_sum_cached(a.polytope, b.polytope) FROM s AS a, s AS b;"
                       "SELECT minkowski_check('s')");
  for (const char *const *sql = pure_queries; *sql && all.code == SQLITE_OK; sql++) {
    Answer answer = ask(db, *sql);
    all = (Answer){answer.code, all.digest * 31 + answer.digest};
  }
  return sqlite3_close(db) == SQLITE_OK && all.code == SQLITE_OK ? all.digest : 0;
}

static void *connect(void *worker) {
  pthread_barrier_wait(&start);
  ((Worker *)worker)->digest = use_a_connection();
  return NULL;
}

static void connections_work_at_once(void **state) {
  run_together(connect, (Worker[THREADS]){0}, use_a_connection());
}

static void *visit(void *argument) {
  Worker *worker = argument;
  mk_context *own = mk_context_new(NULL, NULL);
  pthread_barrier_wait(&start);
  worker->digest = tour_visit(own, worker->stop, worker->inputs);
  if (mk_polytope_memory(worker->share) == 0) worker->digest = 0;
  mk_polytope_free(worker->share);
  mk_context_free(own);
  return NULL;
}

/* Each call gets new polytopes, so that the threads race to derive data, and to free the last. */
static void threads_share_polytopes(void **state) {
  const Scene scene = {"[[2,2,2],[1e30,2,2],[2,9,2],[9,9,2],[5,5,9]]", "[[3,3,3],[4,3,3],[3,4,3]]",
                       "[5,5,3]"};
  mk_context *owner = mk_context_new(NULL, NULL);
  for (const Stop *stop = tour; stop->name; stop++) {
    Inputs alone = inputs_new(owner, &scene);
    uint64_t expected = tour_visit(owner, stop, &alone);
    inputs_free(&alone);
    Inputs shared = inputs_new(owner, &scene);
    Worker workers[THREADS];
    for (int i = 0; i < THREADS; i++)
      workers[i] = (Worker){.stop = stop, .inputs = &shared, .share = mk_polytope_retain(shared.a)};
    mk_polytope_free(shared.a);
    run_together(visit, workers, expected);
    shared.a = NULL;
    inputs_free(&shared);
  }
  mk_context_free(owner);
}

int main(void) {
  /* The lock around SQLite's count of memory would order the threads, and so hide races. */
  assert_int_equal(sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0), SQLITE_OK);
  const struct CMUnitTest tests[] = {cmocka_unit_test(connections_work_at_once),
                                     cmocka_unit_test(threads_share_polytopes)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
