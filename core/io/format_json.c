/* A list of points, one point, or {"empty":d}. */
#include "base/output.h"
#include "io/format.h"
#include "io/json_rows.h"
#include "number/print.h"

static bool detect_json(Text head) {
  head = text_trim(head);
  return text_starts(head, '[') || text_starts(head, '{');
}

static mk_polytope *read_empty(Json *json) {
  mk_context *context = json_context(json);
  int64_t dim = 0;
  Text key;
  json_enter(json, JSON_OBJECT);
  bool found = json_next_member(json, &key) && text_equals(key, "empty") &&
               json_integer(json, &dim) && !json_next_member(json, &key);
  if (!found)
    context_fail(context, MK_INVALID,
                 "a JSON object must be {\"empty\":d}, or have \"vertices\" and \"faces\"");
  return json_finish(json) ? polytope_empty(context, dim) : NULL;
}

static mk_polytope *read_json(Reader *reader) {
  if (format_lattice.detect(source_head(&reader->source))) return format_lattice.read(reader);
  Json json = json_open(&reader->source);
  if (json_peek(&json) == JSON_OBJECT) return read_empty(&json);
  Builder points = builder_open(reader->context);
  json_rows(&json, &points, "point");
  json_finish(&json);
  return hull_of_builder(&points);
}

static void write_json(const Writer *writer) {
  mk_context *context = writer->arena->context;
  if (writer->polytope->dim >= 0) {
    print_json_matrix(writer->arena, writer->polytope->vertices);
    return;
  }
  output_text(context, "{\"empty\":");
  output_integer(context, ambient_dim(writer->polytope));
  output_char(context, '}');
}

const Format format_json = {.name = "json",
                            .is_text = true,
                            .detect = detect_json,
                            .read = read_json,
                            .write = write_json,
                            .endings = ".json"};
