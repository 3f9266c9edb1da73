/* Numbers: the bytes as one number in text, as a double, and as a matrix in JSON. */
#include "target.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static char *copy_of(const void *data, size_t size) {
  char *copy = calloc(size + 1, 1);
  REQUIRE(copy);
  return memcpy(copy, data, size);
}

static void require_json_reads_back(Sandbox *sandbox, const mk_matrix *matrix) {
  mk_context *context = sandbox->context;
  mk_bytes json;
  if (!succeeded(sandbox, mk_matrix_json(context, matrix, &json))) return;
  char *first = copy_of(json.data, json.size);
  mk_matrix *again = NULL;
  mk_status status = mk_matrix_from_json(context, first, json.size, &again);
  if (status == MK_OK) status = mk_matrix_json(context, again, &json);
  REQUIRE(status == MK_OK ? strcmp(first, json.data) == 0 : gave_up(status));
  mk_matrix_free(again);
  free(first);
}

/* Ends a builder that was given one number. `nearest` is what it must round to, or NaN. */
static void require_scalar(Sandbox *sandbox, mk_builder *builder, double nearest) {
  mk_matrix *matrix = NULL;
  mk_number number;
  mk_status status = mk_builder_end_row(sandbox->context, builder);
  if (status == MK_OK) status = mk_builder_finish(sandbox->context, builder, &matrix);
  if (status == MK_OK) status = mk_matrix_number(sandbox->context, matrix, 0, 0, &number);
  REQUIRE(status == MK_OK ? isnan(nearest) || number.nearest == nearest : gave_up(status));
  if (matrix) require_json_reads_back(sandbox, matrix);
  mk_matrix_free(matrix);
}

/* NaN unless the C library takes the whole text as a number. */
static double by_strtod(const uint8_t *data, size_t size) {
  char *text = copy_of(data, size);
  char *end = NULL;
  double value = strtod(text, &end);
  bool is_whole = end == text + size;
  free(text);
  return is_whole ? value : NAN;
}

static void read_text(Sandbox *sandbox, const uint8_t *data, size_t size) {
  mk_builder *builder = NULL;
  if (!succeeded(sandbox, mk_builder_new(sandbox->context, &builder))) return;
  if (succeeded(sandbox, mk_builder_add_text(sandbox->context, builder, (const char *)data, size)))
    require_scalar(sandbox, builder, by_strtod(data, size));
  mk_builder_free(builder);
}

static void read_double(Sandbox *sandbox, double value) {
  mk_builder *builder = NULL;
  if (!succeeded(sandbox, mk_builder_new(sandbox->context, &builder))) return;
  mk_status status = mk_builder_add_double(sandbox->context, builder, value);
  REQUIRE(succeeded(sandbox, status) == (isfinite(value) != 0) || gave_up(status));
  if (status == MK_OK) require_scalar(sandbox, builder, value);
  mk_builder_free(builder);
}

static void fuzz_numbers(const char *name, const uint8_t *data, size_t size) {
  (void)name;
  Sandbox sandbox;
  sandbox_open(&sandbox);
  read_text(&sandbox, data, size);
  double value = 0;
  if (size >= sizeof value) memcpy(&value, data, sizeof value);
  read_double(&sandbox, value);
  mk_matrix *matrix = NULL;
  if (succeeded(&sandbox, mk_matrix_from_json(sandbox.context, (const char *)data, size, &matrix)))
    require_json_reads_back(&sandbox, matrix);
  mk_matrix_free(matrix);
  sandbox_close(&sandbox);
}

FUZZ_TARGETS(fuzz_numbers, "numbers")
