#include "io/json_rows.h"

static bool add_number(Json *json, Builder *builder) {
  Decimal number;
  return json_number(json, &builder->arena, &number) && builder_add(builder, number);
}

/* The numbers of a list that was entered. `more` says whether it has any. */
static bool finish_row(Json *json, Builder *builder, bool more) {
  for (; more; more = json_next_item(json))
    if (!add_number(json, builder))
      return context_locate(json_context(json), "coordinate %zu", builder->row.count + 1);
  return context_ok(json_context(json)) && builder_end_row(builder);
}

bool json_rows(Json *json, Builder *builder, const char *noun) {
  mk_context *context = json_context(json);
  if (!json_enter(json, JSON_LIST) || !json_next_item(json)) return context_ok(context);
  if (json_peek(json) != JSON_LIST) return finish_row(json, builder, true);
  do {
    if (!json_enter(json, JSON_LIST) || !finish_row(json, builder, json_next_item(json)))
      return context_locate(context, "%s %zu", noun, builder->rows + 1);
  } while (json_next_item(json));
  return context_ok(context);
}

mk_status mk_matrix_from_json(mk_context *context, const char *text, size_t size,
                              mk_matrix **matrix) {
  Source source = source_open(context, text, size);
  Json json = json_open(&source);
  Builder builder = builder_open(context);
  source_decode_text(&source);
  if (json_peek(&json) == JSON_LIST)
    json_rows(&json, &builder, "row");
  else if (add_number(&json, &builder))
    builder_end_row(&builder);
  json_finish(&json);
  source_close(&source);
  *matrix = builder_finish(&builder);
  return context_finish(context);
}
