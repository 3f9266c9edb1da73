#include "number/builder.h"

struct mk_builder {
  Builder builder;
  Allocator allocator;
};

/* Room for the next number. A row may have one more than a point has, for an inequality's bound. */
static Decimal *next_slot(Builder *builder) {
  if (builder->row.count > MAX_AMBIENT_DIM) {
    context_fail(builder->arena.context, MK_LIMIT,
                 "more coordinates than the limit of %d on the dimension", MAX_AMBIENT_DIM);
    return NULL;
  }
  if (!LIST_RESERVE(&builder->arena, builder->row, 1)) return NULL;
  return &builder->row.items[builder->row.count++];
}

bool builder_add(Builder *builder, Decimal value) {
  Decimal *slot = next_slot(builder);
  if (slot) *slot = value;
  return slot != NULL;
}

static bool check_row(const Builder *builder) {
  mk_context *context = builder->arena.context;
  size_t count = builder->row.count;
  if (count == 0) return context_fail(context, MK_INVALID, "there are no coordinates");
  if (builder->rows > 0 && count != builder->columns)
    return context_fail(context, MK_INVALID, "%zu coordinate%s, where the first row has %zu", count,
                        count == 1 ? "" : "s", builder->columns);
  return builder->rows < MAX_ROWS ||
         context_fail(context, MK_LIMIT, "more rows than the limit of %d", MAX_ROWS);
}

/* The hint is believed only in proportion to the rows that have come. */
static bool reserve_row(Builder *builder, size_t width) {
  enum { FIRST_ROWS = 2048, TRUST = 32 };
  if (LIKELY(builder->entries.capacity - builder->entries.count >= width)) return true;
  size_t rows = MIN(builder->expected_rows, FIRST_ROWS + TRUST * builder->rows);
  return LIST_RESERVE(&builder->arena, builder->entries,
                      width * (MAX(rows, builder->rows + 1) - builder->rows));
}

bool builder_end_row(Builder *builder) {
  Arena *arena = &builder->arena;
  const Decimal *row = builder->row.items;
  size_t columns = builder->row.count;
  if (!check_row(builder) || !reserve_row(builder, columns + 1)) return false;
  int lowest = 0;
  Int divisor = int_of(1);
  for (size_t i = 0; i < columns; i++) {
    lowest = MIN(lowest, row[i].exponent);
    if (!int_is_one(row[i].divisor)) divisor = int_lcm(arena, divisor, row[i].divisor);
  }
  Int *entries = builder->entries.items + builder->entries.count;
  /* A power of ten may be thousands of digits long, so zeros make none, and neighbours share one.
   */
  int exponent = lowest;
  Int power = int_of(1);
  for (size_t i = 0; i < columns; i++) {
    entries[i] = int_of(0);
    if (int_is_zero(row[i].digits)) continue;
    if (row[i].exponent != exponent) {
      exponent = row[i].exponent;
      power = int_power_of_ten(arena, (size_t)(exponent - lowest));
    }
    Int factor = power;
    if (!int_is_one(divisor))
      factor = int_multiply(arena, factor, int_divide(arena, divisor, row[i].divisor, NULL));
    entries[i] = int_multiply(arena, row[i].digits, factor);
  }
  entries[columns] = int_multiply(arena, divisor, int_power_of_ten(arena, (size_t)-lowest));
  row_limit_size(arena, entries, columns);
  builder->entries.count += columns + 1;
  builder->columns = columns;
  builder->rows++;
  builder->row.count = 0;
  return context_spend(arena->context, 4 * columns);
}

mk_matrix *builder_finish(Builder *builder) {
  mk_context *context = builder->arena.context;
  if (builder->row.count > 0) context_fail(context, MK_INVALID, "the last row was not ended");
  bool ok = context_ok(context) && arena_reserve(&builder->arena, sizeof(mk_matrix));
  mk_matrix *matrix = ok ? NEW(&builder->arena, mk_matrix, 1) : NULL;
  if (matrix) {
    *matrix =
        (mk_matrix){builder->rows, builder->columns, builder->entries.items, false, builder->arena};
    matrix_share_denominator(matrix);
  } else {
    builder_close(builder);
  }
  *builder = builder_open(context);
  return matrix_checked(context, matrix);
}

mk_status mk_builder_new(mk_context *context, mk_builder **builder) {
  *builder = context->allocator.resize(context->allocator.user, NULL, 0, sizeof **builder);
  if (*builder)
    **builder = (mk_builder){builder_open(context), context->allocator};
  else
    context_out_of_memory(context);
  return context_finish(context);
}

void mk_builder_free(mk_builder *builder) {
  if (!builder) return;
  builder_close(&builder->builder);
  builder->allocator.resize(builder->allocator.user, builder, sizeof *builder, 0);
}

void mk_builder_expect(mk_builder *builder, size_t rows) { builder->builder.expected_rows = rows; }

static Builder *resume(mk_context *context, mk_builder *builder) {
  builder->builder.arena.context = context;
  return &builder->builder;
}

mk_status mk_builder_add_integer(mk_context *context, mk_builder *builder, int64_t value) {
  builder_add(resume(context, builder), decimal_of_integer(value));
  return context_finish(context);
}

mk_status mk_builder_add_double(mk_context *context, mk_builder *builder, double value) {
  Decimal *slot = next_slot(resume(context, builder));
  if (slot && !decimal_of_double(&builder->builder.arena, value, slot))
    builder->builder.row.count--;
  return context_finish(context);
}

mk_status mk_builder_add_text(mk_context *context, mk_builder *builder, const char *text,
                              size_t size) {
  Decimal decimal;
  if (decimal_parse(&resume(context, builder)->arena, text, size, &decimal))
    builder_add(&builder->builder, decimal);
  return context_finish(context);
}

mk_status mk_builder_end_row(mk_context *context, mk_builder *builder) {
  builder_end_row(resume(context, builder));
  return context_finish(context);
}

mk_status mk_builder_finish(mk_context *context, mk_builder *builder, mk_matrix **matrix) {
  *matrix = builder_finish(resume(context, builder));
  return context_finish(context);
}
