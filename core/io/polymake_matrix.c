#include "io/polymake_matrix.h"

#include <inttypes.h>

typedef struct {
  uint64_t column;
  Decimal value;
} Entry;

typedef struct {
  size_t end; /* of its entries */
  size_t line;
} Row;

/* The width of sparse rows comes after them, so the entries wait here. */
typedef struct {
  Json *json;
  Arena *arena;
  int64_t *columns;
  LIST(Entry) entries;
  LIST(Row) rows;
} Pending;

bool polymake_set_columns(mk_context *context, int64_t *columns, int64_t given) {
  if (given == 0) return true;
  if (*columns != 0 && given != *columns)
    return context_fail(context, MK_INVALID,
                        "%" PRId64 " columns, where there were %" PRId64 " before", given,
                        *columns);
  *columns = given;
  return context_allow_ambient_dim(context, MAX(given, 0) - 1);
}

/* [a, b, r] stands for a + b sqrt(r). */
static bool read_quadratic(Pending *pending, Decimal *value) {
  Json *json = pending->json;
  Decimal parts[3] = {0};
  size_t count = 0;
  int depth = json->depth;
  json_enter(json, JSON_LIST);
  while (json_next_item(json) && count < 3 && json_peek(json) != JSON_LIST)
    json_number(json, pending->arena, &parts[count++]);
  *value = parts[0];
  if (count < 3 || json->depth != depth)
    return context_fail(json_context(json), MK_INVALID, "expected a number, but found a list");
  if (!int_is_zero(parts[1].digits) && !int_is_zero(parts[2].digits))
    return context_fail(json_context(json), MK_INVALID,
                        "a quadratic extension a + b sqrt(r) is not rational; in polymake, use "
                        "convert_to<Float> first");
  return context_ok(json_context(json));
}

static bool read_entry(Pending *pending, uint64_t column) {
  Json *json = pending->json;
  Entry entry = {.column = column};
  if (json_peek(json) == JSON_LIST)
    read_quadratic(pending, &entry.value);
  else
    json_number(json, pending->arena, &entry.value);
  return context_ok(json_context(json)) && LIST_PUSH(pending->arena, pending->entries, entry);
}

static bool read_dense(Pending *pending) {
  mk_context *context = json_context(pending->json);
  int64_t count = 0;
  json_enter(pending->json, JSON_LIST);
  while (json_next_item(pending->json)) read_entry(pending, (uint64_t)count++);
  if (count == 0) return context_fail(context, MK_INVALID, "the row has no numbers");
  return context_ok(context) && polymake_set_columns(context, pending->columns, count);
}

/* Returns whether the object is a row, rather than the trailer. */
static bool read_sparse(Pending *pending) {
  Json *json = pending->json;
  mk_context *context = json_context(json);
  size_t first = pending->entries.count;
  bool is_trailer = false;
  json_enter(json, JSON_OBJECT);
  for (Text key; json_next_member(json, &key);) {
    uint64_t column = 0;
    int64_t width = 0;
    is_trailer |= text_equals(key, "cols");
    if (text_to_count(key, &column))
      read_entry(pending, column);
    else if (!text_equals(key, "cols") && !text_equals(key, "_dim"))
      context_fail(context, MK_INVALID, "'%s' is not a column number", text_excerpt(key).text);
    else if (json_integer(json, &width))
      polymake_set_columns(context, pending->columns, width);
  }
  return !is_trailer || pending->entries.count > first;
}

/* Spreads a row's entries over `cells`, where a divisor of zero marks the unset ones. */
static bool spread(const Pending *pending, size_t row, Decimal *cells, size_t width) {
  mk_context *context = pending->arena->context;
  memset(cells, 0, width * sizeof *cells);
  for (size_t i = row ? pending->rows.items[row - 1].end : 0; i < pending->rows.items[row].end;
       i++) {
    Entry entry = pending->entries.items[i];
    if (entry.column >= width || !int_is_zero(cells[entry.column].divisor))
      return context_fail(context, MK_INVALID,
                          "row %zu: column %" PRIu64 " occurs twice, or is not one of the %zu",
                          row + 1, entry.column, width);
    cells[entry.column] = entry.value;
  }
  return true;
}

/* A sparse row of three bytes may stand for a thousand zeros, and all of them are stored. */
static bool allow_zeros(const Pending *pending, size_t width) {
  enum { FREE_ZEROS = 1 << 21, ZEROS_PER_ENTRY = 32 };
  size_t given = pending->entries.count;
  return pending->rows.count * width <= given + FREE_ZEROS + ZEROS_PER_ENTRY * given ||
         context_fail(pending->arena->context, MK_LIMIT,
                      "the sparse rows leave out more zeros than the limit of %d, and %d for each "
                      "number given; write them as dense rows",
                      FREE_ZEROS, ZEROS_PER_ENTRY);
}

static bool deliver(const Pending *pending, ConeRows *rows) {
  size_t width = (size_t)*pending->columns;
  if (width == 0 && pending->rows.count > 0)
    return context_fail(pending->arena->context, MK_INVALID,
                        "sparse rows must be followed by {\"cols\":n}");
  if (!allow_zeros(pending, width)) return false;
  Decimal *cells = NEW(pending->arena, Decimal, width);
  for (size_t row = 0; cells && row < pending->rows.count; row++) {
    if (!spread(pending, row, cells, width)) return false;
    for (size_t i = 0; i < width; i++)
      builder_add(&rows->numbers, int_is_zero(cells[i].divisor) ? decimal_of_integer(0) : cells[i]);
    if (!cone_rows_end(rows, pending->rows.items[row].line)) return false;
  }
  return cells != NULL;
}

bool polymake_matrix(Json *json, ConeRows *rows, int64_t *columns) {
  mk_context *context = json_context(json);
  Pending pending = {.json = json, .arena = &rows->numbers.arena};
  pending.columns = columns;
  json_enter(json, JSON_LIST);
  while (json_next_item(json)) {
    bool is_sparse = json_peek(json) == JSON_OBJECT;
    size_t line = json->source->line + 1;
    bool is_row = is_sparse ? read_sparse(&pending) : read_dense(&pending);
    if (!context_ok(context)) return context_locate(context, "row %zu", pending.rows.count + 1);
    if (is_row && !LIST_PUSH(pending.arena, pending.rows, (Row){pending.entries.count, line}))
      return false;
  }
  return context_ok(context) && deliver(&pending, rows);
}
