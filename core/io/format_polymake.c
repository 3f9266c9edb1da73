/* The JSON files of polymake 4: one polytope, or a collection under "data". Keys come in any
 * order, so an object is judged at its end. */
#include "base/output.h"
#include "io/format.h"
#include "io/polymake_matrix.h"

typedef enum {
  VERTICES,
  POINTS,
  INEQUALITIES,
  FACETS,
  EQUATIONS,
  AFFINE_HULL,
  LINEALITY_SPACE,
  INPUT_LINEALITY,
  PROPERTY_COUNT
} Property;

static const char *const property_names[PROPERTY_COUNT] = {
    "VERTICES",  "POINTS",      "INEQUALITIES",    "FACETS",
    "EQUATIONS", "AFFINE_HULL", "LINEALITY_SPACE", "INPUT_LINEALITY"};

typedef struct {
  ConeRows matrices[PROPERTY_COUNT];
  bool has[PROPERTY_COUNT];
  int64_t columns;
  bool is_infeasible;
} Object;

typedef struct {
  Json json;
  JsonKind collection; /* JSON_NOTHING until "data" is entered */
} Polymake;

static bool is_gzip(Text head) { return text_size(head) > 2 && !memcmp(head.at, "\x1f\x8b\b", 3); }

/* Other properties may fill the head, but their names are in capitals too. */
static bool opens_with_property(Text head) {
  if (!text_starts(head, '{')) return false;
  head = text_trim((Text){head.at + 1, head.end});
  if (!text_starts(head, '"')) return false;
  const char *at = head.at + 1;
  while (at < head.end && ((*at >= 'A' && *at <= 'Z') || *at == '_')) at++;
  return at - head.at > 3 && at < head.end && *at == '"';
}

static bool detect_polymake(Text head) {
  if (is_gzip(head)) return true;
  head = text_trim(head);
  if (text_starts(head, '<')) return text_holds(head, "polymake");
  for (int i = 0; i < PROPERTY_COUNT; i++)
    if (json_head_has_key(head, property_names[i])) return true;
  return json_head_has_key(head, "_type") || json_head_has_key(head, "_ns") ||
         json_head_has_key(head, "_attrs") || json_head_has_key(head, "data") ||
         opens_with_property(head);
}

/* Cones, fans and tropical polytopes have properties of the same names, with other meanings. */
static bool read_type(Json *json) {
  Text type;
  if (json_peek(json) == JSON_WORD) return json_skip(json);
  if (json_peek(json) != JSON_STRING)
    return context_fail(json_context(json), MK_INVALID,
                        "\"_type\" is not a string, so this is not a file of polymake's");
  return json_string(json, &type) &&
         ((text_holds(type, "Polytope") && !text_holds(type, "tropical")) ||
          context_fail(json_context(json), MK_INVALID, "the type '%s' is not a Polytope",
                       text_excerpt(type).text));
}

static bool read_property(Json *json, Object *object, int property) {
  mk_context *context = json_context(json);
  if (json_peek(json) == JSON_WORD) return json_skip(json);
  if (object->has[property]) context_fail(context, MK_INVALID, "the key occurs twice");
  object->has[property] = true;
  return polymake_matrix(json, &object->matrices[property], &object->columns) ||
         context_locate(context, "%s", property_names[property]);
}

static bool read_member(Reader *reader, Json *json, Object *object, Text key) {
  for (int i = 0; i < PROPERTY_COUNT; i++)
    if (text_equals(key, property_names[i])) return read_property(json, object, i);
  if (text_equals(key, "_type")) return read_type(json);
  int64_t columns = 0;
  if (text_equals(key, "CONE_AMBIENT_DIM") && json_peek(json) != JSON_WORD)
    return json_integer(json, &columns) &&
           polymake_set_columns(reader->context, &object->columns, columns);
  if (text_equals(key, "_id") && !reader->has_name && json_peek(json) == JSON_STRING)
    return json_string(json, &key) && reader_set_name(reader, key);
  if (text_equals(key, "FEASIBLE") && json_peek(json) == JSON_WORD)
    object->is_infeasible = text_starts(json->source->window, 'f');
  return json_skip(json);
}

static bool check_no_lines(mk_context *context, const Object *object) {
  for (int i = LINEALITY_SPACE; i <= INPUT_LINEALITY; i++) {
    const ConeRows *lines = &object->matrices[i];
    for (size_t row = 0; row < lines->numbers.rows && context_spend(context, 8); row++)
      if (!cone_row_is_zero(lines, row))
        return context_fail(context, MK_INVALID, "%s holds a line, so the set is unbounded",
                            property_names[i]);
  }
  return context_ok(context);
}

static mk_polytope *solve(Object *object) {
  Constraints constraints =
      constraints_open(&object->matrices[VERTICES].numbers.arena, (int)object->columns - 1);
  for (int i = INEQUALITIES; i <= AFFINE_HULL; i++) {
    if (i == FACETS && object->has[INEQUALITIES]) continue;
    for (size_t row = 0; row < object->matrices[i].numbers.rows; row++)
      if (!cone_row_constrain(&object->matrices[i], row, &constraints, i >= EQUATIONS)) return NULL;
  }
  return constraints_solve(&constraints);
}

static mk_polytope *polytope_of_object(mk_context *context, Object *object) {
  const bool *has = object->has;
  if (!has[VERTICES] && !has[POINTS] && !has[INEQUALITIES] && !has[FACETS] && !has[EQUATIONS])
    context_fail(context, MK_INVALID,
                 "a polymake object needs VERTICES, POINTS, FACETS or INEQUALITIES");
  if (object->columns == 0)
    context_fail(context, MK_INVALID, "with no rows, CONE_AMBIENT_DIM must give the dimension");
  if (!context_ok(context)) return NULL;
  if (object->is_infeasible) return polytope_empty(context, object->columns - 1);
  if (!check_no_lines(context, object)) return NULL;
  if (!has[VERTICES] && !has[POINTS]) return solve(object);
  return cone_rows_hull(&object->matrices[has[VERTICES] ? VERTICES : POINTS], object->columns - 1);
}

/* Reads the file's own members. Returns false where it enters a collection instead. */
static bool read_top(Reader *reader, Polymake *file, Object *object) {
  Json *json = &file->json;
  json_enter(json, JSON_OBJECT);
  for (Text key; json_next_member(json, &key);) {
    if (text_equals(key, "data")) {
      file->collection = json_peek(json) == JSON_OBJECT ? JSON_OBJECT : JSON_LIST;
      json_enter(json, file->collection);
      reader->has_name = false;
      return false;
    }
    read_member(reader, json, object, key);
  }
  return true;
}

/* Reads the collection's next object, or else the rest of the file. */
static bool read_item(Reader *reader, Polymake *file, Object *object) {
  Json *json = &file->json;
  Text key;
  reader->has_more = file->collection == JSON_LIST
                         ? json_next_item(json)
                         : json_next_member(json, &key) && reader_set_name(reader, key);
  if (reader->has_more) json_enter(json, JSON_OBJECT);
  while (json_next_member(json, &key)) read_member(reader, json, object, key);
  return reader->has_more;
}

static Polymake *open_file(Reader *reader) {
  Text head = source_head(&reader->source);
  if (is_gzip(head))
    context_fail(reader->context, MK_INVALID, "the input is compressed with gzip; unpack it first");
  if (text_starts(text_trim(head), '<'))
    context_fail(reader->context, MK_INVALID,
                 "this is the XML of polymake 3 or older; load and save it with polymake 4, which "
                 "writes JSON");
  Polymake *file = context_ok(reader->context) ? NEW(&reader->source.arena, Polymake, 1) : NULL;
  if (file) *file = (Polymake){json_open(&reader->source), JSON_NOTHING};
  return file;
}

static mk_polytope *read_polymake(Reader *reader) {
  mk_context *context = reader->context;
  if (!reader->state) reader->state = open_file(reader);
  Polymake *file = reader->state;
  if (!file) return NULL;
  Object object = {0};
  for (int i = 0; i < PROPERTY_COUNT; i++) object.matrices[i] = cone_rows_open(context);
  bool is_found = (file->collection == JSON_NOTHING && read_top(reader, file, &object)) ||
                  read_item(reader, file, &object);
  if (!reader->has_more || !context_ok(context)) json_finish(&file->json);
  mk_polytope *polytope = is_found ? polytope_of_object(context, &object) : NULL;
  for (int i = 0; i < PROPERTY_COUNT; i++) builder_close(&object.matrices[i].numbers);
  return polytope;
}

static void write_no_rows(mk_context *context, int columns) {
  output_text(context, "{\"cols\":");
  output_integer(context, columns);
  output_char(context, '}');
}

static void write_polymake(const Writer *writer) {
  mk_context *context = writer->arena->context;
  int columns = ambient_dim(writer->polytope) + 1;
  size_t count = writer->polytope->vertices->rows;
  output_text(context, "{\"_ns\":{\"polymake\":[\"https://polymake.org\",\"4.0\"]},\n"
                       "\"_type\":\"polytope::Polytope<Rational>\",\n\"CONE_AMBIENT_DIM\":");
  output_integer(context, columns);
  output_text(context, ",\n\"LINEALITY_SPACE\":[");
  write_no_rows(context, columns);
  output_text(context, "],\n\"VERTICES\":[");
  if (count == 0) write_no_rows(context, columns);
  for (uint32_t vertex = 1; vertex <= count && context_ok(context); vertex++) {
    output_text(context, vertex == 1 ? "\n[\"" : ",\n[\"");
    print_cone_point(writer->arena, writer->polytope, vertex, "\",\"");
    output_text(context, "\"]");
  }
  output_text(context, "]}\n");
}

const Format format_polymake = {.name = "polymake",
                                .is_text = true,
                                .detect = detect_polymake,
                                .read = read_polymake,
                                .write = write_polymake,
                                .endings = ".poly .polymake"};
