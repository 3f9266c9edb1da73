/* polytope_each, which holds one polytope of a data set at a time. */
#include "families.h"
#include "result.h"
#include "rows.h"
#include "value.h"

/* The input, perhaps a format, and perhaps 'hull'. */
static bool load_input(Call *call, sqlite3_value **values, int count, Source *source) {
  call->argument = 1;
  if (!value_to_bytes(call, values[0], &source->input)) return false;
  bool takes_hulls = count > 1 && value_is_word(values[count - 1], "hull");
  source->reading = takes_hulls ? MK_AS_HULL : MK_AS_IS;
  call->argument = count;
  if (takes_hulls) count--;
  if (count > 2) return call_fail(call, SQLITE_ERROR, "expected 'hull'");
  call->argument = 2;
  return count == 1 || value_to_name(call, values[1], &source->format);
}

/* A look-up can only stop early: the polytopes before it have to be read. */
static void start_positions(const Source *source, const Lookup *lookups, Position *position) {
  (void)source;
  position->key = 1;
  position->end = lookups[0].given ? lookups[0].value + 1 : INT64_MAX;
}

static bool read_next(Call *call, const Source *source, Position *position) {
  mk_polytope_free(position->polytope);
  position->polytope = NULL;
  call->argument = source->format && !position->reader ? 0 : 1;
  if (!position->reader &&
      !call_check(call, mk_reader_new(call->context, source->input.data, source->input.size,
                                      source->format, source->reading, &position->reader)))
    return false;
  call->argument = 1;
  mk_status status =
      mk_reader_next(call->context, position->reader, &position->polytope, &position->name);
  if (!position->polytope) position->end = position->key;
  return call_check(call, status);
}

static bool each_column(Call *call, const Source *source, const Position *position, int column) {
  enum { POSITION, NAME, POLYTOPE };
  (void)source;
  if (column == POLYTOPE) return result_polytope(call, position->polytope);
  if (column == NAME) return !position->name.data || result_text(call, position->name);
  sqlite3_result_int64(call->sql, position->key);
  return true;
}

int register_data_sets(Connection *connection) {
  static const RowFunction each = {.name = "polytope_each",
                                   .columns = "position INTEGER, name TEXT, polytope BLOB",
                                   .column_count = 3,
                                   .lookup_columns = 1,
                                   .most_arguments = 3,
                                   .load = load_input,
                                   .start = start_positions,
                                   .enter = read_next,
                                   .column = each_column};
  return rows_register(connection, &each);
}
