/* A list of points, one point, or {"empty":d}; and data sets of those and of lattices. */
#include "io/format_json.h"
#include "base/output.h"
#include "io/json_rows.h"
#include "number/print.h"

/* A first line such as "[Outline]", above a table. */
static bool is_title(Text head) {
  const char *at = head.at + 1;
  if (at == head.end || !is_letter(*at)) return false;
  while (at < head.end && *at != '\n' && *at != '\r' && !strchr("\":,[{", *at)) at++;
  return at < head.end && (*at == '\n' || *at == '\r');
}

static bool detect_json(Text head) {
  head = text_trim(head);
  return (text_starts(head, '[') || text_starts(head, '{')) && !is_title(head);
}

/* Where the reader stands between two polytopes. */
typedef struct {
  Json json;
  JsonKind container; /* the list or object of polytopes that it is in, or JSON_NOTHING */
  bool has_seen_object, objects_hold_many;
} DataSet;

static bool is_one_polytope(Text head) {
  return format_lattice.detect(head) || json_head_has_key(head, "empty") ||
         (json_head_has_key(head, "points") &&
          (json_head_has_key(head, "name") || json_head_has_key(head, "id")));
}

/* Steps into the next value if it holds polytopes, rather than is one. */
static void enter_container(Reader *reader, DataSet *set) {
  bool then_object = false;
  int lists = json_opening_lists(&set->json, &then_object);
  if (lists == 0 && then_object && !set->has_seen_object) {
    set->has_seen_object = true;
    set->objects_hold_many =
        reader->format != &format_lattice && !is_one_polytope(source_head(&reader->source));
  }
  bool holds_many = lists == 0 ? then_object && set->objects_hold_many
                               : lists == 3 || (lists == 1 && then_object);
  if (!holds_many) return;
  if (!reader->wants_each)
    context_fail(
        reader->context, MK_INVALID, "%s; go through a data set with each (polytope_each in SQL)",
        lists > 0 ? "expected a number or a point, but this is a list of polytopes"
                  : "a JSON object must be {\"empty\":d}, or have \"vertices\" and \"faces\"");
  set->container = lists > 0 ? JSON_LIST : JSON_OBJECT;
  json_enter(&set->json, set->container);
}

/* Moves to the next polytope of the container, or else out of it. */
static bool step_in_container(Reader *reader, DataSet *set) {
  Text key;
  if (set->container == JSON_LIST && json_next_item(&set->json)) return true;
  if (set->container == JSON_OBJECT && json_next_member(&set->json, &key)) {
    if (!text_equals(key, "vertices") && !text_equals(key, "faces"))
      return reader_set_name(reader, key);
    context_fail(reader->context, MK_INVALID, "put \"vertices\" and \"faces\" before other keys");
  }
  set->container = JSON_NOTHING;
  return false;
}

/* After a whole value: whether another follows on a line of its own, as in JSON Lines. */
static bool has_next_line(Json *json) {
  if (!context_ok(json_context(json))) return false;
  size_t line = json->source->line;
  JsonKind kind = json_peek(json);
  return (kind == JSON_LIST || kind == JSON_OBJECT) && json->source->line > line;
}

static bool find_polytope(Reader *reader, DataSet *set) {
  while (context_ok(reader->context)) {
    if (set->container == JSON_NOTHING) {
      enter_container(reader, set);
      if (set->container == JSON_NOTHING) return true;
    }
    if (step_in_container(reader, set)) return true;
    if (!has_next_line(&set->json)) break;
  }
  return false;
}

mk_polytope *json_read_next(Reader *reader) {
  if (!reader->state) {
    DataSet *fresh = reader->state = NEW(&reader->source.arena, DataSet, 1);
    if (!fresh) return NULL;
    *fresh = (DataSet){json_open(&reader->source), .container = JSON_NOTHING};
  }
  DataSet *set = reader->state;
  Json *json = &set->json;
  bool must_be_object = reader->format == &format_lattice && !reader->wants_each;
  if (!must_be_object && !find_polytope(reader, set)) {
    json_finish(json);
    return NULL;
  }
  bool is_object = must_be_object || json_peek(json) == JSON_OBJECT;
  bool is_claim_false = false;
  Builder points = builder_open(reader->context);
  mk_polytope *polytope = is_object ? json_take_object(reader, json, &is_claim_false) : NULL;
  if (is_claim_false) return NULL;
  if (!is_object) json_rows(json, &points, "point");
  reader->has_more = set->container != JSON_NOTHING || has_next_line(json);
  if (reader->has_more)
    json_locate(json);
  else
    json_finish(json);
  return is_object ? polytope : hull_of_builder(&points);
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
                            .read = json_read_next,
                            .write = write_json,
                            .endings = ".json"};
