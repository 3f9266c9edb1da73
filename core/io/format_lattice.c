/* {"vertices":[...],"faces":[...]}, with the keys in any order and others ignored. */
#include "base/output.h"
#include "io/format_json.h"
#include "io/json_rows.h"
#include "lattice/faces.h"
#include "number/print.h"
#include "ops/from_lattice.h"

typedef struct {
  Reader *reader;
  Json *json;
  Arena arena;
  Builder vertices;
  LIST(int64_t) members;
  LIST(size_t) starts;
  int64_t empty_dim; /* the ambient dimension, which no vertex shows if there is none */
  bool has_vertices, has_faces, has_empty_dim, has_other_keys;
  bool takes_points, are_points; /* under that key, the rows need not be vertices */
} Lattice;

static bool detect_lattice(Text head) {
  return json_head_has_key(head, "vertices") || json_head_has_key(head, "faces");
}

static bool read_face(Lattice *lattice) {
  Json *json = lattice->json;
  Arena *arena = &lattice->arena;
  if (!json_enter(json, JSON_LIST)) return false;
  for (int64_t member = 0; json_next_item(json);)
    if (!json_integer(json, &member) || !LIST_PUSH(arena, lattice->members, member)) return false;
  return context_ok(arena->context) && LIST_PUSH(arena, lattice->starts, lattice->members.count);
}

static bool read_faces(Lattice *lattice) {
  Json *json = lattice->json;
  if (!json_enter(json, JSON_LIST) || !LIST_PUSH(&lattice->arena, lattice->starts, 0)) return false;
  while (json_next_item(json))
    if (!read_face(lattice))
      return context_locate(json_context(json), "face %zu", lattice->starts.count);
  return context_ok(json_context(json));
}

static bool read_name(Lattice *lattice) {
  Text name;
  /* In an object of polytopes, the key is the name. */
  if (lattice->reader->has_name || json_peek(lattice->json) != JSON_STRING)
    return json_skip(lattice->json);
  return json_string(lattice->json, &name) && reader_set_name(lattice->reader, name);
}

static bool read_member(Lattice *lattice, Text key) {
  Json *json = lattice->json;
  if (text_equals(key, "name")) return read_name(lattice);
  if (text_equals(key, "empty") && json_peek(json) != JSON_WORD)
    return lattice->has_empty_dim = json_integer(json, &lattice->empty_dim);
  bool is_faces = text_equals(key, "faces");
  bool is_points = lattice->takes_points && text_equals(key, "points");
  if (!is_faces && !is_points && !text_equals(key, "vertices")) {
    lattice->has_other_keys = true;
    return json_skip(json);
  }
  bool *seen = is_faces ? &lattice->has_faces : &lattice->has_vertices;
  if (*seen)
    return context_fail(json_context(json), MK_INVALID, "the key \"%s\" occurs twice%s",
                        text_excerpt(key).text,
                        is_points || lattice->are_points ? ", as \"points\" or \"vertices\"" : "");
  *seen = true;
  lattice->are_points |= is_points;
  if (is_faces) return read_faces(lattice);
  return json_rows(json, &lattice->vertices, is_points ? "point" : "vertex");
}

static mk_polytope *make_polytope(Lattice *lattice) {
  mk_context *context = lattice->arena.context;
  if (lattice->has_empty_dim && lattice->has_other_keys && !lattice->has_vertices) {
    context_fail(context, MK_INVALID, "a JSON object must be {\"empty\":d} without further keys");
  } else if (lattice->has_empty_dim) {
    if (lattice->vertices.rows == 0 && lattice->members.count == 0)
      return polytope_empty(context, lattice->empty_dim);
    context_fail(context, MK_INVALID, "the key \"empty\" stands beside vertices");
  }
  if (!lattice->has_vertices) context_fail(context, MK_INVALID, "the key \"vertices\" is missing");
  if (lattice->reader->reading == MK_AS_HULL || (lattice->are_points && !lattice->has_faces))
    return hull_of_builder(&lattice->vertices);
  if (!lattice->has_faces)
    context_fail(context, MK_INVALID, "the key \"faces\" is missing; hull takes vertices alone");
  mk_matrix *vertices = builder_finish(&lattice->vertices);
  if (!vertices) return NULL;
  ClaimedFaces faces = {lattice->members.items, lattice->starts.items, lattice->starts.count - 1};
  mk_polytope *polytope = polytope_from_lattice(context, vertices, faces);
  mk_matrix_free(vertices);
  return polytope;
}

mk_polytope *json_take_object(Reader *reader, Json *json, bool *is_claim_false) {
  mk_context *context = reader->context;
  Lattice lattice = {reader, json, arena_open(context), builder_open(context),
                     .takes_points = reader->format != &format_lattice};
  json_enter(json, JSON_OBJECT);
  for (Text key; json_next_member(json, &key);) read_member(&lattice, key);
  mk_polytope *polytope = NULL;
  if (context_ok(context)) {
    polytope = make_polytope(&lattice);
    *is_claim_false = !polytope;
  }
  builder_close(&lattice.vertices);
  arena_close(&lattice.arena);
  return polytope;
}

/* All faces but the empty one, so that a face's place in the list is its id. */
static void write_faces(mk_context *context, const mk_polytope *polytope) {
  const FaceLists *lists = polytope_face_vertices(context, polytope);
  for (uint32_t face = 1; lists && face < face_count(polytope); face++) {
    mk_faces vertices = face_list(lists, face);
    if (!context_spend(context, 2 * vertices.count)) return;
    output_text(context, face > 1 ? ",[" : "[");
    for (size_t i = 0; i < vertices.count; i++) {
      if (i > 0) output_char(context, ',');
      output_integer(context, vertices.ids[i]);
    }
    output_char(context, ']');
  }
}

static void write_lattice(const Writer *writer) {
  mk_context *context = writer->arena->context;
  output_text(context, "{\"vertices\":");
  print_json_matrix(writer->arena, writer->polytope->vertices);
  output_text(context, ",\"faces\":[");
  if (writer->polytope->dim >= 0) write_faces(context, writer->polytope);
  output_char(context, ']');
  if (writer->polytope->dim < 0) {
    output_text(context, ",\"empty\":");
    output_integer(context, ambient_dim(writer->polytope));
  }
  output_char(context, '}');
}

const Format format_lattice = {.name = "lattice",
                               .is_text = true,
                               .detect = detect_lattice,
                               .read = json_read_next,
                               .write = write_lattice,
                               .endings = ".lattice"};
