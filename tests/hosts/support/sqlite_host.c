#include "sqlite_host.h"

#include <stdio.h>
#include <stdlib.h>

static sqlite3_mem_methods standard;

static void *allocate(int size) { return fault_strikes() ? NULL : standard.xMalloc(size); }

static void *resize(void *block, int size) {
  return fault_strikes() ? NULL : standard.xRealloc(block, size);
}

void expose_sqlite_to_faults(void) {
  assert_int_equal(sqlite3_config(SQLITE_CONFIG_GETMALLOC, &standard), SQLITE_OK);
  sqlite3_mem_methods faulty = standard;
  faulty.xMalloc = allocate;
  faulty.xRealloc = resize;
  assert_int_equal(sqlite3_config(SQLITE_CONFIG_MALLOC, &faulty), SQLITE_OK);
  assert_int_equal(sqlite3_initialize(), SQLITE_OK);
}

int load_extension(sqlite3 *db) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): no test changes the environment
  const char *build = getenv("MINKOWSKI_BUILD");
  char path[FILENAME_MAX];
  (void)snprintf(path, sizeof path, "%s/minkowski.so", build ? build : "build");
  sqlite3_enable_load_extension(db, 1);
  return sqlite3_load_extension(db, path, "sqlite3_minkowski_init", NULL);
}

sqlite3 *open_database(void) {
  sqlite3 *db = NULL;
  if (sqlite3_open(":memory:", &db) == SQLITE_OK && load_extension(db) == SQLITE_OK) return db;
  sqlite3_close(db);
  return NULL;
}

static int digest_row(sqlite3_stmt *statement, uint64_t *digest) {
  for (int i = 0; i < sqlite3_column_count(statement); i++) {
    *digest = *digest * 31 + sqlite3_column_type(statement, i);
    const uint8_t *bytes = sqlite3_column_blob(statement, i);
    if (sqlite3_errcode(sqlite3_db_handle(statement)) == SQLITE_NOMEM) return SQLITE_NOMEM;
    for (int at = sqlite3_column_bytes(statement, i); at-- > 0;) *digest = *digest * 31 + bytes[at];
  }
  return SQLITE_OK;
}

Answer ask(sqlite3 *db, const char *sql) {
  Answer answer = {0};
  while (*sql && answer.code == SQLITE_OK) {
    sqlite3_stmt *statement = NULL;
    answer.code = sqlite3_prepare_v2(db, sql, -1, &statement, &sql);
    while (answer.code == SQLITE_OK && sqlite3_step(statement) == SQLITE_ROW)
      answer.code = digest_row(statement, &answer.digest);
    int code = sqlite3_finalize(statement);
    if (answer.code == SQLITE_OK) answer.code = code;
  }
  return answer;
}

#define A "'[[2,2],[9,2],[2,\"28/3\"]]'"
#define B "'[[3,3],[4,3]]'"
#define BALL "polytope_cross(2)"
#define ROWS " FROM (VALUES (" A "), (" B "), (NULL), ('[[1,1e30]]'))"

const char *const pure_queries[] = {
    "SELECT minkowski_version(), polytope('POLYGON((0 0,1 0,0 1,0 0))'), polytope(" A ", 'json')",
    "SELECT polytope_hull(" A "), polytope_blob(" B "), polytope_json(polytope_empty(2))",
    "SELECT polytope_cube(3), polytope_simplex('3'), polytope_ball(2, 5)",
    "SELECT polytope_box('[0]', '[1]'), polytope_segment('[0]', '[1]'), polytope_zonotope(" A ")",
    "SELECT polytope_from_inequalities('[[1,0],[-1,0]]', '[1,1]', '[[0,1]]', '[2]')",
    "SELECT polytope_from_lattice('{\"vertices\":[[0],[1]],\"faces\":[[1],[2]]}')",
    "SELECT polytope_dim(" A "), polytope_ambient_dim(" BALL "), polytope_f_vector(" BALL ")",
    "SELECT polytope_face(" A ", 4), polytope_interior_point(" A ", 4, 'exact')",
    "SELECT polytope_export(" BALL ", 'wkt'), polytope_export(" BALL ", 'gpkg', 4326)",
    "SELECT minkowski_sum(" A ", " B "), minkowski_sum_using('scan', " A ", " BALL ")",
    "SELECT minkowski_sum(column1, " B ", column1, " BALL ", " A ", column1, column1)" ROWS,
    "SELECT minkowski_max_faces(1000000), minkowski_max_faces()",
    "SELECT minkowski_sum_agg(column1)" ROWS,
    "SELECT minkowski_sum_agg(column1) OVER (ROWS 1 PRECEDING)" ROWS,
    "SELECT polytope_hull_agg(column1, column2) FROM (VALUES (0, 0.1), ('1/3', 2), (1e40, 0))",
    "SELECT polytope_translate(" A ", '[1,2]'), polytope_scale(" A ", 0.5), polytope_negate(" A ")",
    "SELECT polytope_transform(" A ", " B "), polytope_rotate(" B ", 30), polytope_round(" A ", 1)",
    "SELECT polytope_erode(" A ", " B "), polytope_intersection(" A ", " B ")",
    "SELECT polytope_product(" A ", " B "), polytope_intersects(" A ", " B ")",
    "SELECT polytope_contains(" A ", '[3,3]'), polytope_contains(" A ", " B ")",
    "SELECT polytope_support(" A ", '[0,1]', 'exact'), polytope_extreme_face(" A ", '[0,1]')",
    "SELECT minkowski_draw(" A ", " B ", '{\"title\":\"t\",\"names\":[\"a\",null]}')",
    "SELECT polytope_volume(" A "), polytope_mixed_volume(" A ", " B ", 'exact')",
    "SELECT polytope_distance(" A ", " BALL "), polytope_penetration(" A ", " B ")",
    "SELECT polytope_diameter(" A "), polytope_width(" A ")",
    "SELECT polytope_gauge_distance(" A ", '[0,0]', " BALL ")",
    "SELECT polytope_enclosing(" A ", " BALL "), polytope_inscribed(" A ", " BALL ", 'exact')",
    "SELECT * FROM polytope_vertices(" A ")",
    "SELECT * FROM polytope_faces(" A ")",
    "SELECT * FROM polytope_incidences(" A ") WHERE subface = 1",
    "SELECT * FROM polytope_inequalities(" A ")",
    "SELECT * FROM polytope_equations(" B ")",
    "SELECT * FROM minkowski_decomposition(" A ", " B ")",
    "SELECT * FROM polytope_each('POINT(1 2)\nLINESTRING(0 0,1 1)')",
    "SELECT v.point FROM (SELECT column1 AS p" ROWS "), polytope_vertices(p) AS v",
    NULL};
