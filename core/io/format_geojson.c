/* GeoJSON. The features of a FeatureCollection, and objects that follow one another, are a data
 * set. Keys come in any order, so an object is judged only when it closes. */
#include "base/output.h"
#include "io/gis_figure.h"
#include "io/json.h"

typedef enum { COORDINATES, GEOMETRIES, GEOMETRY, FEATURES, NO_CONTENT } Content;

static const char *const content_keys[] = {"coordinates", "geometries", "geometry", "features"};

/* Where the name of a feature comes from. A later one is preferred. */
typedef enum { UNNAMED, PROPERTY_ID, PROPERTY_NAME, FEATURE_ID } Naming;

/* A list of positions. Whether it is a line, a ring or loose points depends on the type. */
typedef struct {
  size_t first, end;
  bool leads; /* it is the first in its list, as an outer ring is */
} Run;

typedef struct {
  bool has_type;
  Excerpt type;
  Content content;
  int position_depth; /* the brackets around each number; 0 while none was seen */
  int deepest;        /* of all lists, the empty ones too */
} Object;

typedef struct {
  Json json;
  Reader *reader;
  Geometry *geometry;
  LIST(Run) runs;
  Naming naming;
  Object top;
  bool in_features;
} GeoJson;

static bool detect_geojson(Text head) {
  for (int i = 0; i < NO_CONTENT; i++)
    if (json_head_has_key(head, content_keys[i])) return true;
  return json_head_has_key(head, "type") || json_head_has_key(head, "properties");
}

static bool refuse(GeoJson *geo, const char *cause) {
  return context_fail(geo->reader->context, MK_INVALID, "%s", cause);
}

/* From the first number on. A fourth is a measure. */
static bool take_position(GeoJson *geo, Object *object, int depth) {
  if (object->position_depth > 0 && object->position_depth != depth)
    return refuse(geo, "the positions are not all nested equally deep");
  object->position_depth = depth;
  Decimal ordinates[4];
  size_t count = 0;
  do {
    if (count == 4) return refuse(geo, "a position has more than 4 numbers");
    if (!json_number(&geo->json, geometry_numbers(geo->geometry), &ordinates[count++]))
      return false;
  } while (json_next_item(&geo->json));
  if (count < 2) return refuse(geo, "a position needs x and y");
  return context_ok(geo->reader->context) &&
         geometry_add_point(geo->geometry, ordinates, MIN(count, 3));
}

/* json_enter bounds the depth of the recursion. */
static bool take_coordinates(GeoJson *geo, Object *object, int depth, bool leads) {
  Json *json = &geo->json;
  size_t first = geometry_size(geo->geometry);
  if (!json_enter(json, JSON_LIST)) return false;
  object->deepest = MAX(object->deepest, depth);
  size_t count = 0;
  for (; json_next_item(json); count++) {
    if (count == 0 && json_peek(json) != JSON_LIST) return take_position(geo, object, depth);
    if (!take_coordinates(geo, object, depth + 1, count == 0)) return false;
  }
  Run run = {first, geometry_size(geo->geometry), leads};
  if (count > 0 && object->position_depth == depth + 1 && run.end - first != count)
    return refuse(geo, "a position needs x and y");
  if (count > 0 && object->position_depth != depth + 1) return context_ok(json_context(json));
  return context_ok(json_context(json)) && LIST_PUSH(&json->source->arena, geo->runs, run);
}

static bool place_runs(GeoJson *geo, const Object *object, GisType type) {
  static const int depths[] = {[GIS_POINT] = 1,      [GIS_LINE] = 2,      [GIS_POLYGON] = 3,
                               [GIS_MULTIPOINT] = 2, [GIS_MULTILINE] = 3, [GIS_MULTIPOLYGON] = 4};
  if (object->deepest > depths[type] ||
      (object->position_depth > 0 && object->position_depth != depths[type]))
    return context_fail(geo->reader->context, MK_INVALID,
                        "the coordinates of a %s must be nested %d deep", object->type.text,
                        depths[type]);
  if (type == GIS_POINT || type == GIS_MULTIPOINT) return true;
  bool is_line = type == GIS_LINE || type == GIS_MULTILINE;
  for (size_t i = 0; i < geo->runs.count; i++) {
    Run run = geo->runs.items[i];
    PieceKind ring = run.leads ? PIECE_RING : PIECE_HOLE;
    if (!geometry_add_path(geo->geometry, is_line ? PIECE_LINE : ring, run.first, run.end))
      return false;
  }
  return true;
}

static bool close_object(GeoJson *geo, const Object *object) {
  mk_context *context = geo->reader->context;
  if (!context_ok(context)) return false;
  if (!object->has_type) return refuse(geo, "a GeoJSON object needs the key \"type\"");
  Text name = {object->type.text, strchr(object->type.text, '\0')};
  GisType type = gis_type_named(name);
  Content wanted = type == GIS_COLLECTION ? GEOMETRIES : COORDINATES;
  if (text_is_word(name, "feature"))
    wanted = GEOMETRY;
  else if (text_is_word(name, "featurecollection"))
    wanted = FEATURES;
  else if (!gis_allow_type(context, type) || type == GIS_ANY || type > GIS_COLLECTION)
    return context_fail(context, MK_INVALID, "'%s' is not a GeoJSON type", name.at);
  if (object->content != wanted)
    return context_fail(context, MK_INVALID, "a %s needs the key \"%s\"", name.at,
                        content_keys[wanted]);
  return wanted != COORDINATES || place_runs(geo, object, type);
}

static bool take_name(GeoJson *geo, Naming naming) {
  Json *json = &geo->json;
  JsonKind kind = json_peek(json);
  if (naming <= geo->naming || (kind != JSON_STRING && kind != JSON_NUMBER)) return json_skip(json);
  Text name = {0};
  if (!(kind == JSON_STRING ? json_string(json, &name) : json_skip(json))) return false;
  if (kind == JSON_NUMBER) {
    const char *end = json->source->window.at;
    name = (Text){end - (source_offset(json->source) - json->token_start), end};
  }
  geo->naming = naming;
  return reader_set_name(geo->reader, name);
}

static bool take_properties(GeoJson *geo) {
  if (json_peek(&geo->json) != JSON_OBJECT) return json_skip(&geo->json);
  json_enter(&geo->json, JSON_OBJECT);
  for (Text key; json_next_member(&geo->json, &key);) {
    Naming other = text_is_word(key, "id") ? PROPERTY_ID : UNNAMED;
    take_name(geo, text_is_word(key, "name") ? PROPERTY_NAME : other);
  }
  return context_ok(geo->reader->context);
}

static bool take_type(GeoJson *geo, Object *object) {
  Text type;
  if (object->has_type) return refuse(geo, "the key \"type\" occurs twice");
  if (!json_string(&geo->json, &type)) return false;
  object->type = text_excerpt(type);
  return object->has_type = true;
}

typedef enum { ROLE_TOP, ROLE_FEATURE, ROLE_PART } Role;

static bool take_object(GeoJson *geo, Role role);

static bool take_content(GeoJson *geo, Object *object, Content content, Role role) {
  Json *json = &geo->json;
  if (object->content != NO_CONTENT)
    return context_fail(json_context(json), MK_INVALID, "the key \"%s\" follows the key \"%s\"",
                        content_keys[content], content_keys[object->content]);
  object->content = content;
  if (content == COORDINATES) {
    geo->runs.count = 0;
    return take_coordinates(geo, object, 1, true);
  }
  if (content == GEOMETRY && json_peek(json) == JSON_WORD)
    return json_skip(json) && refuse(geo, "the feature's geometry is null");
  if (content == GEOMETRY) return take_object(geo, ROLE_PART);
  if (content == FEATURES && role != ROLE_TOP)
    return refuse(geo, "a FeatureCollection cannot be part of another object");
  if (!json_enter(json, JSON_LIST)) return false;
  if (content == FEATURES) return geo->in_features = true;
  while (json_next_item(json)) take_object(geo, ROLE_PART);
  return context_ok(json_context(json));
}

static bool take_member(GeoJson *geo, Object *object, Text key, Role role) {
  for (int i = 0; i < NO_CONTENT; i++)
    if (text_equals(key, content_keys[i])) return take_content(geo, object, (Content)i, role);
  if (text_equals(key, "type")) return take_type(geo, object);
  if (role != ROLE_PART && text_equals(key, "id")) return take_name(geo, FEATURE_ID);
  if (role != ROLE_PART && text_equals(key, "properties")) return take_properties(geo);
  return json_skip(&geo->json);
}

/* Reads to the end of the object, or to the first of its features. */
static bool take_members(GeoJson *geo, Object *object, Role role) {
  for (Text key; json_next_member(&geo->json, &key);) {
    if (!take_member(geo, object, key, role)) return false;
    if (role == ROLE_TOP && geo->in_features) return true;
  }
  return close_object(geo, object);
}

static bool take_object(GeoJson *geo, Role role) {
  Object object = {.content = NO_CONTENT};
  return json_enter(&geo->json, JSON_OBJECT) && take_members(geo, &object, role);
}

/* Adds the next value of the data set to the geometry. Returns false if there is none. */
static bool take_value(GeoJson *geo) {
  Json *json = &geo->json;
  while (context_ok(json_context(json))) {
    geo->naming = UNNAMED;
    geo->reader->has_name = false;
    if (geo->in_features) {
      if (json_next_item(json)) return take_object(geo, ROLE_FEATURE);
      geo->in_features = false;
    } else {
      if (geo->top.has_type && json_peek(json) != JSON_OBJECT) return false;
      geo->top = (Object){.content = NO_CONTENT};
      json_enter(json, JSON_OBJECT);
    }
    if (take_members(geo, &geo->top, ROLE_TOP) && geo->top.content != FEATURES) return true;
  }
  return false;
}

static mk_polytope *read_geojson(Reader *reader) {
  GeoJson *geo = reader->state;
  if (!geo) {
    reader->state = geo = NEW(&reader->source.arena, GeoJson, 1);
    if (!geo) return NULL;
    *geo = (GeoJson){.json = json_open(&reader->source), .reader = reader};
  }
  Geometry geometry = geometry_open(reader, STORED_AS_TEXT);
  geo->geometry = &geometry;
  bool found = take_value(geo);
  while (gis_merges_values(reader) && take_value(geo)) continue;
  geo->geometry = NULL;
  mk_polytope *polytope = NULL;
  if (found)
    polytope = geometry_finish(&geometry);
  else
    shape_close(&geometry.shape);
  if (!polytope) json_finish(&geo->json);
  reader->has_more = true;
  return polytope;
}

static void write_geojson(const Writer *writer) {
  Figure figure;
  if (!figure_open(writer, &figure)) return;
  mk_context *context = figure.context;
  if (figure.path_count == 0 && figure.has_z)
    context_fail(context, MK_INVALID,
                 "the format geojson cannot show that an empty polytope lies in dimension 3");
  output_text(context, "{\"type\":\"");
  output_text(context, gis_type_name(figure.type));
  /* SRIDs of 0 and below stand for no system. */
  if (writer->srid > 0) {
    output_text(context, "\",\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"EPSG:");
    output_integer(context, writer->srid);
  }
  output_text(context, writer->srid > 0 ? "\"}},\"coordinates\":" : "\",\"coordinates\":");
  figure_print(&figure, &(Punctuation){"[", "]", "[", "]", ','});
  output_char(context, '}');
}

const Format format_geojson = {.name = "geojson",
                               .is_text = true,
                               .detect = detect_geojson,
                               .read = read_geojson,
                               .write = write_geojson,
                               .takes_srid = true,
                               .least_dim = 2,
                               .greatest_dim = 3,
                               .endings = ".geojson"};
