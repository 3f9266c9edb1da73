/* The extension, in an application whose allocator refuses. */
#include "support/sqlite_host.h"

#include <string.h>

#define STORE                                    \
  "CREATE VIRTUAL TABLE s USING polytope_store;" \
  "INSERT INTO s(name, polytope) VALUES ('a', '[[1]]');"
#define CACHED "SELECT minkowski_sum_cached('[[0],[1]]', '[[2]]');"
#define INSERT "INSERT INTO s(name, polytope) VALUES ('b', '[[0],[0.5]]')"

typedef struct {
  const char *setup, *sql;
  int code; /* when nothing is refused */
} Work;

static const Work writes[] = {
    {"", "CREATE VIRTUAL TABLE s USING polytope_store"},
    {STORE, INSERT},
    {STORE "BEGIN;", INSERT ", ('c', '[[2]]')"},
    {STORE, "INSERT OR REPLACE INTO s(name, polytope) VALUES ('a', '[[2]]')"},
    {STORE, "INSERT INTO s(name, polytope) VALUES ('a', '[[2]]')", SQLITE_CONSTRAINT},
    {STORE "BEGIN;", "UPDATE s SET name = 'b', polytope = '[[2]]'"},
    {STORE "BEGIN;", "DELETE FROM s"},
    {STORE, "SELECT * FROM s WHERE name = 'a'"},
    {STORE, "ALTER TABLE s RENAME TO t"},
    {STORE "BEGIN;", "DROP TABLE s"},
    {STORE, "SELECT minkowski_check('s')"},
    {STORE "DELETE FROM s_faces WHERE id = 1;", "SELECT minkowski_check('s')"},
    {"", CACHED},
    {CACHED, CACHED},
    {CACHED "BEGIN;", "SELECT minkowski_sum_cached('[[3]]', '[[4]]')"}};

static int digest_table(void *user, int count, char **values, char **names) {
  void **arguments = user;
  Answer rows = ask(arguments[0], values[0]);
  uint64_t *digest = arguments[1];
  *digest += rows.digest;
  return rows.code;
}

/* Of the schema and of every ordinary table, without the cache's times. An empty cache is as none.
 */
static uint64_t digest_database(sqlite3 *db) {
  Answer schema = ask(db, "SELECT name, sql FROM sqlite_master WHERE tbl_name <> 'minkowski_cache';"
                          "PRAGMA integrity_check");
  assert_int_equal(schema.code, SQLITE_OK);
  const char *queries = "SELECT 'SELECT ' || iif(name = 'minkowski_cache', 'key, polytope', '*')"
                        " || ' FROM ' || name FROM sqlite_master WHERE sql LIKE 'CREATE TABLE%'";
  assert_int_equal(sqlite3_exec(db, queries, digest_table, (void *[]){db, &schema.digest}, NULL),
                   SQLITE_OK);
  return schema.digest;
}

static void attempt(const void *argument) {
  static uint64_t expected;
  static uint64_t before;
  static uint64_t after;
  const Work *work = argument;
  int64_t used = sqlite3_memory_used();
  sqlite3 *db = open_database();
  assert_non_null(db);
  assert_int_equal(ask(db, work->setup).code, SQLITE_OK);
  if (is_first_attempt()) before = digest_database(db);
  faults_start();
  Answer answer = ask(db, work->sql);
  bool ran_out = faults_stop() && answer.code == SQLITE_NOMEM;
  assert_despite_fault(ran_out || answer.code == work->code, work->sql, sqlite3_errmsg(db));
  if (!sqlite3_get_autocommit(db)) assert_int_equal(ask(db, "COMMIT").code, SQLITE_OK);
  uint64_t now = digest_database(db);
  if (is_first_attempt()) {
    expected = answer.digest;
    after = now;
  }
  assert_despite_fault(now == after || (ran_out && now == before), work->sql, "");
  if (ran_out && now == before) answer = ask(db, work->sql);
  if (!ran_out || now == before)
    assert_despite_fault(answer.code == work->code && answer.digest == expected, work->sql,
                         sqlite3_errmsg(db));
  assert_despite_fault(sqlite3_close(db) == SQLITE_OK, work->sql, "");
  assert_despite_fault(sqlite3_memory_used() == used, work->sql, "");
}

static sqlite3 *lasting_db;

/* On one connection, since opening it takes far longer than a query. */
static void attempt_query(const void *sql) {
  static uint64_t expected;
  faults_start();
  Answer answer = ask(lasting_db, sql);
  if (faults_stop() && answer.code == SQLITE_NOMEM) answer = ask(lasting_db, sql);
  if (is_first_attempt()) expected = answer.digest;
  assert_despite_fault(answer.code == SQLITE_OK && answer.digest == expected, sql,
                       sqlite3_errmsg(lasting_db));
}

static void functions_survive_refusals(void **state) {
  for (const char *const *sql = pure_queries; *sql; sql++) {
    int64_t used = sqlite3_memory_used();
    lasting_db = open_database();
    for_each_fault(attempt_query, *sql, 1);
    assert_int_equal(sqlite3_close(lasting_db), SQLITE_OK);
    assert_despite_fault(sqlite3_memory_used() == used, *sql, "");
    for_some_faults(attempt, &(Work){"", *sql}, 1, 4);
  }
  for_each_fault(attempt, &(Work){"", "SELECT polytope('[[1],[2,3]]')", SQLITE_ERROR}, 1);
  for_each_fault(attempt, &(Work){"", "SELECT * FROM polytope_faces('[')", SQLITE_ERROR}, 1);
  for_each_fault(attempt, &(Work){"PRAGMA encoding = 'UTF-16'", pure_queries[0]}, 1);
}

static void writes_happen_whole_or_not_at_all(void **state) {
  for_some_faults(attempt, *state, 1, 48);
}

static int assert_tried(void *user, int count, char **values, char **names) {
  bool is_tried = false;
  for (const char *const *sql = pure_queries; *sql; sql++) is_tried |= !!strstr(*sql, values[0]);
  for (size_t i = 0; i < COUNT(writes); i++) is_tried |= !!strstr(writes[i].sql, values[0]);
  if (!is_tried) fail_msg("no query calls %s", values[0]);
  return 0;
}

static void no_function_is_left_out(void **state) {
  sqlite3 *db = open_database();
  const char *names = "SELECT name FROM (SELECT name FROM pragma_function_list UNION SELECT name"
                      " FROM pragma_module_list) WHERE name GLOB 'polyt*' OR name GLOB 'mink*'";
  assert_int_equal(sqlite3_exec(db, names, assert_tried, NULL, NULL), SQLITE_OK);
  sqlite3_close(db);
}

static void attempt_loading(const void *argument) {
  int64_t used = sqlite3_memory_used();
  sqlite3 *db = NULL;
  assert_int_equal(sqlite3_open(":memory:", &db), SQLITE_OK);
  faults_start();
  int code = load_extension(db);
  assert_int_equal(faults_stop() || code == SQLITE_OK, true);
  if (code != SQLITE_OK) assert_int_equal(load_extension(db), SQLITE_OK);
  assert_despite_fault(ask(db, STORE "SELECT polytope_width('[[1]]')").code == SQLITE_OK, "loading",
                       sqlite3_errmsg(db));
  assert_int_equal(sqlite3_close(db), SQLITE_OK);
  assert_despite_fault(sqlite3_memory_used() == used, "loading", "");
}

static void loading_survives_refusals(void **state) {
  for_some_faults(attempt_loading, NULL, 1, 100);
}

#define LARGE_SUM "SELECT length(minkowski_sum(polytope_cube(6), polytope_cross(6)))"

static void the_heap_limit_holds(void **state) {
  sqlite3 *db = open_database();
  sqlite3_memory_highwater(true);
  Answer unlimited = ask(db, LARGE_SUM);
  int64_t limit = sqlite3_memory_highwater(true) / 2;
  sqlite3_hard_heap_limit64(limit);
  int code = ask(db, LARGE_SUM).code;
  int small_code = ask(db, "SELECT polytope_cube(2)").code;
  sqlite3_hard_heap_limit64(0);
  sqlite3_soft_heap_limit64(0);
  assert_int_equal(code, SQLITE_NOMEM);
  assert_int_equal(small_code, SQLITE_OK);
  assert_in_range(sqlite3_memory_highwater(false), limit / 4, limit);
  assert_int_equal(ask(db, LARGE_SUM).digest, unlimited.digest);
  sqlite3_close(db);
}

static void a_finished_statement_holds_little(void **state) {
  static const char *const queries[] = {
      LARGE_SUM,
      "SELECT length(polytope_cube(9))",
      "SELECT length(polytope_cube(11))",
      "SELECT count(*) FROM polytope_faces(polytope_cube(9))",
      "SELECT minkowski_sum_agg(polytope_cube(9)), polytope('[')",
      "SELECT polytope_scale(polytope_cube(8), id) FROM polytope_vertices(polytope_cross(8))"};
  sqlite3 *db = open_database();
  int64_t used = sqlite3_memory_used();
  for (size_t i = 0; i < COUNT(queries); i++) {
    assert_int_equal(ask(db, queries[i]).code, i == 4 ? SQLITE_ERROR : SQLITE_OK);
    assert_in_range(sqlite3_memory_used() - used, 0, 256 << 10);
  }
  sqlite3_limit(db, SQLITE_LIMIT_LENGTH, 2 << 20);
  assert_int_equal(
      ask(db, "SELECT polytope_export(polytope_scale(polytope_cube(9), '1e999'), 'ext')").code,
      SQLITE_TOOBIG);
  assert_in_range(sqlite3_memory_used() - used, 0, 256 << 10);
  sqlite3_close(db);
}

int main(void) {
  expose_sqlite_to_faults();
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(functions_survive_refusals), cmocka_unit_test(no_function_is_left_out),
      cmocka_unit_test(loading_survives_refusals), cmocka_unit_test(the_heap_limit_holds),
      cmocka_unit_test(a_finished_statement_holds_little)};
  struct CMUnitTest write_tests[COUNT(writes)];
  for (size_t i = 0; i < COUNT(writes); i++)
    write_tests[i] = (struct CMUnitTest){writes[i].sql, writes_happen_whole_or_not_at_all,
                                         .initial_state = (void *)&writes[i]};
  return cmocka_run_group_tests(tests, NULL, NULL) +
         cmocka_run_group_tests(write_tests, NULL, NULL);
}
