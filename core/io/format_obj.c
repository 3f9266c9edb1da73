/* Wavefront OBJ. Any part may use any vertex, so the whole file is read before the first is made.
 */
#include "base/output.h"
#include "io/mesh.h"

#include <inttypes.h>

/* A line `o name` or `g name`, and how much came before it. */
typedef struct {
  bool is_object;
  Text name;
  size_t first_vertex, first_piece;
} Part;

typedef struct {
  Decimal coordinates[3];
  size_t last_part; /* the last to use it, from 1 */
  uint32_t point;   /* in the shape of that part */
  bool is_used;
} Vertex;

typedef struct {
  LIST(Vertex) vertices;
  IndexList members;
  LIST(Piece) pieces;
  LIST(Part) parts; /* the first has no name, and the last only marks the end */
  bool has_objects;
  size_t next_part;
  uint64_t highest_index; /* from 1 */
  size_t highest_line;
} Obj;

/* Statements that say nothing about the point set. */
static bool is_ignored(Text word) {
  static const char *const keywords[] = {
      "vn",     "vt",     "s",   "usemtl", "mtllib",   "vp",       "vc",         "mg",
      "usemap", "maplib", "lod", "bevel",  "c_interp", "d_interp", "shadow_obj", "trace_obj"};
  for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++)
    if (text_is_word(word, keywords[i])) return true;
  return false;
}

static bool starts_part(Text word) { return text_is_word(word, "o") || text_is_word(word, "g"); }

static bool detect_obj(Text head) {
  if (text_equals(text_trim(head), "o empty")) return true;
  for (;;) {
    Text line = head_take_line(&head);
    Text word = text_take_word(&line);
    if (text_equals(word, "v")) {
      word = text_take_word(&line);
      return word_is_number(word) || text_equals(word, "\\");
    }
    if (!starts_part(word) && !is_ignored(word)) return false;
  }
}

/* The next word of the statement, which a final backslash continues on the next line. */
static Text take_argument(Words *words) {
  for (;;) {
    if (!context_spend(words->source->arena.context, 1)) words->line.at = words->line.end;
    Text word = text_take_word(&words->line);
    if (text_is_empty(word) || word.end[-1] != '\\' || !text_is_empty(words->line)) return word;
    if (text_size(word) == 1) {
      words_next_line(words);
      continue;
    }
    words->line.at = --word.end;
    return word;
  }
}

/* A weight or a colour may follow the coordinates. */
static bool read_vertex(Obj *obj, Words *words) {
  Arena *arena = &words->source->arena;
  Vertex vertex = {0};
  for (int i = 0; i < 3; i++) {
    Text word = take_argument(words);
    if (text_is_empty(word))
      return context_fail(arena->context, MK_INVALID, "a vertex has %d of its 3 coordinates", i);
    if (!decimal_parse(arena, word.at, text_size(word), &vertex.coordinates[i])) return false;
  }
  for (Text word; word = take_argument(words), !text_is_empty(word);)
    if (!word_is_number(word)) return words_refuse(words, word, "a number");
  return LIST_PUSH(arena, obj->vertices, vertex);
}

static bool read_member(Obj *obj, Words *words, Text word) {
  const char *slash = memchr(word.at, '/', text_size(word));
  bool counts_back = text_starts(word, '-');
  uint64_t index = 0;
  if (!text_to_count((Text){word.at + counts_back, slash ? slash : word.end}, &index) ||
      index == 0 || index > (counts_back ? obj->vertices.count : MAX_ROWS))
    return words_refuse(words, word, "the number of a vertex, from 1 or back from -1");
  if (counts_back) index = obj->vertices.count + 1 - index;
  if (index > obj->highest_index) {
    obj->highest_index = index;
    obj->highest_line = words->source->line;
  }
  if (obj->members.count >= MAX_ROWS)
    return context_fail(words->source->arena.context, MK_LIMIT, "more corners than the limit of %d",
                        MAX_ROWS);
  return LIST_PUSH(&words->source->arena, obj->members, (uint32_t)index - 1);
}

static bool read_piece(Obj *obj, Words *words, PieceKind kind) {
  size_t start = obj->members.count;
  for (Text word; word = take_argument(words), !text_is_empty(word);)
    if (!read_member(obj, words, word)) return false;
  size_t corners = obj->members.count - start;
  if (corners < 3 && kind != PIECE_POINTS) kind = mesh_face_kind(corners);
  return corners == 0 ||
         LIST_PUSH(&words->source->arena, obj->pieces, (Piece){kind, (uint32_t)obj->members.count});
}

static bool add_part(Obj *obj, Arena *arena, bool is_object, Text name) {
  char *copy = NEW(arena, char, text_size(name));
  if (!copy) return false;
  if (!text_is_empty(name)) memcpy(copy, name.at, text_size(name));
  Part part = {is_object, {copy, copy + text_size(name)}, obj->vertices.count, obj->pieces.count};
  return LIST_PUSH(arena, obj->parts, part);
}

static bool read_statement(Obj *obj, Words *words) {
  Text word = take_argument(words);
  if (text_is_word(word, "v")) return read_vertex(obj, words);
  if (text_is_word(word, "f") || text_is_word(word, "fo"))
    return read_piece(obj, words, PIECE_RING);
  if (text_is_word(word, "l")) return read_piece(obj, words, PIECE_LINE);
  if (text_is_word(word, "p")) return read_piece(obj, words, PIECE_POINTS);
  if (starts_part(word)) {
    bool is_object = text_is_word(word, "o");
    obj->has_objects |= is_object;
    if (!add_part(obj, &words->source->arena, is_object, text_trim(words->line))) return false;
  } else if (!is_ignored(word)) {
    return words_refuse(words, word, "an OBJ statement about vertices, lines or polygons");
  }
  while (!text_is_empty(word)) word = take_argument(words);
  return true;
}

static bool read_file(Obj *obj, Source *source) {
  Words words = words_open(source, true);
  if (!add_part(obj, &source->arena, true, (Text){0})) return false;
  while (words_next_line(&words))
    if (!read_statement(obj, &words)) return source_locate(source);
  if (obj->highest_index > obj->vertices.count)
    return context_fail(source->arena.context, MK_INVALID,
                        "line %zu: vertex %" PRIu64 " is used, but there are %zu",
                        obj->highest_line, obj->highest_index, obj->vertices.count);
  for (size_t i = 0; i < obj->members.count; i++)
    obj->vertices.items[obj->members.items[i]].is_used = true;
  return context_ok(source->arena.context) && add_part(obj, &source->arena, true, (Text){0});
}

/* The part that ends the one at `at`. Groups divide a file only if it has no objects. */
static size_t part_end(const Obj *obj, size_t at) {
  do at++;
  while (obj->has_objects && !obj->parts.items[at].is_object);
  return at;
}

/* A part without faces is a cloud of points, unless it only lists them for other parts. */
static bool has_content(const Obj *obj, const Part *part, const Part *end) {
  if (part->first_piece < end->first_piece) return true;
  for (size_t i = part->first_vertex; i < end->first_vertex; i++)
    if (obj->vertices.items[i].is_used) return false;
  return part->first_vertex < end->first_vertex;
}

static bool find_part(Obj *obj) {
  while (obj->next_part + 1 < obj->parts.count) {
    size_t end = part_end(obj, obj->next_part);
    if (has_content(obj, &obj->parts.items[obj->next_part], &obj->parts.items[end])) return true;
    obj->next_part = end;
  }
  return false;
}

static bool add_vertex(Shape *shape, Vertex *vertex, size_t part) {
  if (vertex->last_part == part) return true;
  vertex->last_part = part;
  vertex->point = (uint32_t)shape->points.rows;
  for (int i = 0; i < 3; i++)
    if (!shape_add_coordinate(shape, vertex->coordinates[i])) return false;
  return shape_end_point(shape);
}

/* A part has the vertices that it uses, and those listed in it that no part uses. */
static bool describe(Obj *obj, size_t first, size_t last, Shape *shape) {
  const Part *part = &obj->parts.items[first];
  const Part *end = &obj->parts.items[last];
  for (size_t i = part->first_vertex; i < end->first_vertex; i++)
    if (!obj->vertices.items[i].is_used && !add_vertex(shape, &obj->vertices.items[i], last))
      return false;
  for (size_t i = part->first_piece; i < end->first_piece; i++) {
    const Piece *piece = &obj->pieces.items[i];
    for (size_t k = i > 0 ? piece[-1].end : 0; k < piece->end; k++) {
      Vertex *vertex = &obj->vertices.items[obj->members.items[k]];
      if (!add_vertex(shape, vertex, last) || !shape_add_member(shape, vertex->point)) return false;
    }
    if (!shape_end_piece(shape, piece->kind)) return false;
  }
  return true;
}

static mk_polytope *read_obj(Reader *reader) {
  if (!reader->state) {
    reader->state = NEW_ZEROED(&reader->source.arena, Obj, 1);
    if (!reader->state || !read_file(reader->state, &reader->source)) return NULL;
  }
  Obj *obj = reader->state;
  size_t first = 0;
  size_t last = obj->parts.count - 1;
  if (reader->wants_each && find_part(obj)) {
    first = obj->next_part;
    last = obj->next_part = part_end(obj, first);
    reader->has_more = find_part(obj);
    Text name = obj->parts.items[first].name;
    if (!text_is_empty(name) && !reader_set_name(reader, name)) return NULL;
  }
  Shape shape = mesh_open(reader->context, STORED_AS_TEXT);
  describe(obj, first, last, &shape);
  return mesh_finish(reader, &shape, 3);
}

static void write_obj(const Writer *writer) {
  static const char *const without_polygons[] = {"o empty\n", "p 1\n", "l 1 2\n"};
  mk_context *context = writer->arena->context;
  Outlines outlines;
  if (!polytope_outlines(writer->arena, writer->polytope, &outlines)) return;
  mesh_print_vertices(writer, "v ");
  if (writer->polytope->dim < 2) output_text(context, without_polygons[writer->polytope->dim + 1]);
  for (uint32_t i = 0; i < outlines.count && context_ok(context); i++) {
    mk_faces ring = face_list(&outlines.rings, i);
    output_char(context, 'f');
    mesh_print_corners(context, ring, 1);
  }
}

const Format format_obj = {.name = "obj",
                           .is_text = true,
                           .detect = detect_obj,
                           .read = read_obj,
                           .write = write_obj,
                           .least_dim = 3,
                           .greatest_dim = 3,
                           .endings = ".obj"};
