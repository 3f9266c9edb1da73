/* polytope_hull_agg: the convex hull of points given as coordinate columns. */
#include "families.h"
#include "result.h"
#include "scalar.h"
#include "value.h"

static const char NAME_IN_SQL[] = "polytope_hull_agg";

/* SQLite starts this as zeros. There is a builder from the first point on. */
typedef struct {
  mk_builder *builder;
  int64_t rows;
  bool failed;
} Points;

static bool collect(Call *call, Points *points, int count, sqlite3_value **values) {
  if (count == 0) return call_fail(call, SQLITE_ERROR, "needs at least 1 argument");
  if (!points->builder && !call_check(call, mk_builder_new(call->context, &points->builder)))
    return false;
  call->row = points->rows;
  for (int i = 0; i < count; i++) {
    call->argument = i + 1;
    if (!value_add_number(call, values[i], points->builder)) return false;
  }
  call->argument = 0;
  return call_check(call, mk_builder_end_row(call->context, points->builder));
}

static void add_point(sqlite3_context *sql, int count, sqlite3_value **values) {
  Points *points = sqlite3_aggregate_context(sql, sizeof *points);
  if (!points) {
    sqlite3_result_error_nomem(sql);
    return;
  }
  points->rows++;
  for (int i = 0; i < count; i++)
    if (sqlite3_value_type(values[i]) == SQLITE_NULL) return;
  Call call;
  if (call_begin(&call, sqlite3_user_data(sql), NAME_IN_SQL, sql))
    collect(&call, points, count, values);
  points->failed = call_end(&call) != SQLITE_OK;
}

static void give_hull(Call *call, mk_builder *builder) {
  mk_matrix *matrix = NULL;
  mk_polytope *hull = NULL;
  if (call_check(call, mk_builder_finish(call->context, builder, &matrix)))
    result_new_polytope(call, mk_hull(call->context, matrix, &hull), &hull);
  mk_matrix_free(matrix);
}

/* SQLite also calls this to clean up after a failure. */
static void finish_hull(sqlite3_context *sql) {
  Points *points = sqlite3_aggregate_context(sql, 0);
  if (!points || !points->builder) return;
  if (!points->failed) {
    Call call;
    if (call_begin(&call, sqlite3_user_data(sql), NAME_IN_SQL, sql))
      give_hull(&call, points->builder);
    call_end(&call);
  }
  mk_builder_free(points->builder);
}

int register_hull_aggregate(Connection *connection) {
  enum { ANY_COUNT = -1 };
  return sqlite3_create_function_v2(connection->db, NAME_IN_SQL, ANY_COUNT, PURE_FUNCTION,
                                    connection_retain(connection), NULL, add_point, finish_hull,
                                    connection_destructor);
}
