#include "number/matrix.h"

mk_matrix *matrix_new(mk_context *context, size_t rows, size_t columns) {
  Arena arena = arena_open(context);
  size_t count = rows * (columns + 1);
  bool reserved = arena_reserve(&arena, sizeof(mk_matrix) + count * sizeof(Int));
  mk_matrix *matrix = reserved ? NEW(&arena, mk_matrix, 1) : NULL;
  Int *entries = matrix ? NEW(&arena, Int, count) : NULL;
  if (!entries) {
    arena_close(&arena);
    return NULL;
  }
  *matrix = (mk_matrix){.rows = rows, .columns = columns, .entries = entries, .arena = arena};
  return matrix;
}

void mk_matrix_free(mk_matrix *matrix) {
  if (matrix) arena_close(&matrix->arena);
}

void matrix_set_row(mk_matrix *matrix, size_t row, const Int *values) {
  Int *target = matrix_row(matrix, row);
  for (size_t i = 0; i <= matrix->columns; i++) target[i] = int_copy(&matrix->arena, values[i]);
}

mk_matrix *matrix_checked(mk_context *context, mk_matrix *matrix) {
  if (context_ok(context)) return matrix;
  mk_matrix_free(matrix);
  return NULL;
}

mk_matrix *matrix_select(mk_context *context, const mk_matrix *source, const uint32_t *rows,
                         size_t count) {
  mk_matrix *matrix = matrix_new(context, count, source->columns);
  if (!matrix) return NULL;
  matrix->shares_denominator = source->shares_denominator;
  for (size_t i = 0; i < count && context_spend(context, source->columns); i++)
    matrix_set_row(matrix, i, matrix_row(source, rows ? rows[i] : i));
  return matrix_checked(context, matrix);
}

/* Denominators met before, by bit length, which tells powers of ten apart. It saves a division a
 * row in decimal input. */
enum { MEMO_SIZE = 64 };
typedef struct {
  Int denominator, factor;
} Memo;

Int matrix_common_denominator(Arena *arena, const mk_matrix *matrix, size_t max_bits) {
  Int seen[MEMO_SIZE] = {0};
  Int common = int_of(1);
  for (size_t row = 0; row < matrix->rows; row++) {
    Int denominator = matrix_row(matrix, row)[matrix->columns];
    Int *slot = &seen[int_bits(denominator) % MEMO_SIZE];
    if (int_equal(*slot, denominator)) continue;
    *slot = denominator;
    common = int_lcm(arena, common, denominator);
    if (int_bits(common) > max_bits || !context_spend(arena->context, 8)) return int_of(0);
  }
  return common;
}

void matrix_scale_to(mk_matrix *matrix, Arena *scratch, Int common) {
  matrix->shares_denominator = true;
  if (int_is_one(common)) return;
  common = int_copy(&matrix->arena, common);
  Memo memos[MEMO_SIZE] = {0};
  for (size_t row = 0; row < matrix->rows && context_spend(scratch->context, matrix->columns);
       row++) {
    Int *entries = matrix_row(matrix, row);
    Int denominator = entries[matrix->columns];
    Memo *memo = &memos[int_bits(denominator) % MEMO_SIZE];
    if (!int_equal(memo->denominator, denominator))
      *memo = (Memo){denominator,
                     int_copy(&matrix->arena, int_divide(scratch, common, denominator, NULL))};
    for (size_t i = 0; i < matrix->columns; i++)
      entries[i] = int_multiply(&matrix->arena, entries[i], memo->factor);
    entries[matrix->columns] = common;
  }
}

bool matrix_share_denominator(mk_matrix *matrix) {
  mk_context *context = matrix->arena.context;
  if (matrix->shares_denominator || matrix->rows == 0) return context_ok(context);
  size_t bits = 0;
  for (size_t row = 0; row < matrix->rows; row++)
    bits += int_bits(matrix_row(matrix, row)[matrix->columns]);
  Arena scratch = arena_open(context);
  Int common = matrix_common_denominator(&scratch, matrix, 124 + bits / matrix->rows);
  if (!int_is_zero(common)) matrix_scale_to(matrix, &scratch, common);
  arena_close(&scratch);
  return context_ok(context);
}

static bool is_too_long(const Int *values, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (int_is_big(values[i]) && int_bits(values[i]) > MAX_COORDINATE_BITS) return true;
  return false;
}

bool row_limit_size(Arena *arena, Int *row, size_t columns) {
  if (LIKELY(!is_too_long(row, columns + 1))) return false;
  vector_reduce(arena, row, columns + 1);
  if (is_too_long(row, columns + 1))
    context_fail(arena->context, MK_LIMIT, "a coordinate is past the limit of %d bits",
                 MAX_COORDINATE_BITS);
  return true;
}

bool matrix_limit_size(mk_matrix *matrix) {
  mk_context *context = matrix->arena.context;
  for (size_t row = 0; row < matrix->rows && context_spend(context, 1); row++)
    if (row_limit_size(&matrix->arena, matrix_row(matrix, row), matrix->columns))
      matrix->shares_denominator = false;
  return context_ok(context);
}

int matrix_compare_rows(Arena *scratch, const mk_matrix *a, size_t a_row, const mk_matrix *b,
                        size_t b_row) {
  const Int *x = matrix_row(a, a_row);
  const Int *y = matrix_row(b, b_row);
  size_t columns = a->columns;
  bool same_scale = int_equal(x[columns], y[columns]);
  for (size_t i = 0; i < columns; i++) {
    int order = same_scale ? int_compare(x[i], y[i])
                           : rational_compare(scratch, (Rational){x[i], x[columns]},
                                              (Rational){y[i], y[columns]});
    if (order != 0) return order;
  }
  return 0;
}

void matrix_direction(Arena *arena, const mk_matrix *matrix, size_t from, size_t to,
                      const int *axes, int count, Int *direction) {
  const Int *tail = matrix_row(matrix, from);
  const Int *head = matrix_row(matrix, to);
  Int tail_scale = tail[matrix->columns];
  Int head_scale = head[matrix->columns];
  bool same_scale = matrix->shares_denominator || int_equal(tail_scale, head_scale);
  for (int i = 0; i < count; i++) {
    int axis = axes ? axes[i] : i;
    direction[i] = same_scale ? int_subtract(arena, head[axis], tail[axis])
                              : int_cross(arena, head[axis], tail_scale, tail[axis], head_scale);
  }
}

void row_add(Arena *arena, const Int *a, const Int *b, size_t columns, Int *sum) {
  Int gcd = int_equal(a[columns], b[columns]) ? a[columns] : int_gcd(arena, a[columns], b[columns]);
  Int a_factor = int_divide(arena, b[columns], gcd, NULL);
  Int b_factor = int_divide(arena, a[columns], gcd, NULL);
  for (size_t i = 0; i < columns; i++)
    sum[i] =
        int_add(arena, int_multiply(arena, a[i], a_factor), int_multiply(arena, b[i], b_factor));
  sum[columns] = int_multiply(arena, a[columns], a_factor);
}

Int vector_dot(Arena *arena, const Int *a, const Int *b, size_t count) {
  Int sum = int_of(0);
  for (size_t i = 0; i < count; i++) sum = int_add(arena, sum, int_multiply(arena, a[i], b[i]));
  return sum;
}

void vector_negate(Arena *arena, Int *vector, size_t count) {
  for (size_t i = 0; i < count; i++) vector[i] = int_negate(arena, vector[i]);
}

Int vector_gcd(Arena *arena, Int seed, const Int *vector, size_t count) {
  for (size_t i = 0; i < count && !int_is_one(seed) && context_spend(arena->context, 4); i++) {
    /* The divisor soon settles, and one division then confirms it. */
    if (int_is_word(seed) && int_sign(seed) > 0 && !int_is_big(vector[i]) &&
        int_wide(vector[i]) % int_wide(seed) == 0)
      continue;
    ArenaMark mark = arena_mark(arena);
    Int gcd = int_gcd(arena, seed, vector[i]);
    if (int_equal(gcd, seed))
      arena_rewind(arena, mark);
    else
      seed = gcd;
  }
  return seed;
}

void vector_reduce(Arena *arena, Int *vector, size_t count) {
  /* In a homogeneous row the last entry is the likeliest to be 1, which ends the search. */
  Int gcd = vector_gcd(arena, int_abs(arena, vector[count - 1]), vector, count - 1);
  if (int_is_zero(gcd) || int_is_one(gcd)) return;
  for (size_t i = 0; i < count; i++) vector[i] = int_divide(arena, vector[i], gcd, NULL);
}
