/* minkowski_sum_agg, as an aggregate and as a window function. It collects the summands and adds
 * them all at once: a running total would rebuild the growing lattice for every row. */
#include <string.h>

#include "families.h"
#include "result.h"
#include "scalar.h"
#include "value.h"

static const char NAME_IN_SQL[] = "minkowski_sum_agg";

/* SQLite starts this as zeros. The summands before `first` have left the window and are freed. */
typedef struct {
  mk_polytope **items;
  size_t first, end, capacity;
  int64_t rows;
  bool failed;
} Summands;

static bool make_room(Call *call, Summands *summands) {
  enum { FIRST_CAPACITY = 16 };
  if (summands->end < summands->capacity) return true;
  if (summands->first > summands->capacity / 2) {
    summands->end -= summands->first;
    memmove(summands->items, summands->items + summands->first,
            summands->end * sizeof(mk_polytope *));
    summands->first = 0;
    return true;
  }
  size_t capacity = summands->capacity > 0 ? 2 * summands->capacity : FIRST_CAPACITY;
  mk_polytope **items = sqlite3_realloc64(summands->items, capacity * sizeof(mk_polytope *));
  if (!items) return call_out_of_memory(call);
  summands->items = items;
  summands->capacity = capacity;
  return true;
}

static void collect(Call *call, Summands *summands, sqlite3_value *value) {
  mk_polytope *summand = NULL;
  call->row = summands->rows;
  if (!make_room(call, summands) || !value_to_polytope(call, value, &summand)) return;
  summands->items[summands->end++] = summand;
  /* The sum would find this too, but could not name the row. */
  int expected = mk_ambient_dim(summands->items[summands->first]);
  if (mk_ambient_dim(summand) != expected)
    call_fail(call, SQLITE_ERROR, "ambient dimension %d, but the rows before it have %d",
              mk_ambient_dim(summand), expected);
}

static void add_row(sqlite3_context *sql, int count, sqlite3_value **values) {
  (void)count;
  Summands *summands = sqlite3_aggregate_context(sql, sizeof *summands);
  if (!summands) {
    sqlite3_result_error_nomem(sql);
    return;
  }
  summands->rows++;
  if (sqlite3_value_type(values[0]) == SQLITE_NULL) return;
  Call call;
  if (call_begin(&call, sqlite3_user_data(sql), NAME_IN_SQL, sql))
    collect(&call, summands, values[0]);
  summands->failed = call_end(&call) != SQLITE_OK;
}

/* Rows leave a window in the order in which they came. */
static void remove_row(sqlite3_context *sql, int count, sqlite3_value **values) {
  (void)count;
  Summands *summands = sqlite3_aggregate_context(sql, 0);
  if (summands && summands->first < summands->end && sqlite3_value_type(values[0]) != SQLITE_NULL)
    mk_polytope_free(summands->items[summands->first++]);
}

static void give_sum(sqlite3_context *sql) {
  Summands *summands = sqlite3_aggregate_context(sql, 0);
  if (!summands || summands->failed || summands->first == summands->end) return;
  Call call;
  if (call_begin(&call, sqlite3_user_data(sql), NAME_IN_SQL, sql))
    result_sum(&call, summands->items + summands->first, summands->end - summands->first, MK_AUTO);
  summands->failed = call_end(&call) != SQLITE_OK;
}

/* SQLite also calls this to clean up after a failure. */
static void finish(sqlite3_context *sql) {
  give_sum(sql);
  Summands *summands = sqlite3_aggregate_context(sql, 0);
  if (!summands) return;
  for (size_t i = summands->first; i < summands->end; i++) mk_polytope_free(summands->items[i]);
  sqlite3_free(summands->items);
}

int register_sum_aggregate(Connection *connection) {
  return sqlite3_create_window_function(connection->db, NAME_IN_SQL, 1, PURE_FUNCTION,
                                        connection_retain(connection), add_row, finish, give_sum,
                                        remove_row, connection_destructor);
}
