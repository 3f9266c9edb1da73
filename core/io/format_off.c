/* Geomview's OFF, and Qhull's variant of it: a keyword, counts, vertices, faces. */
#include "base/output.h"
#include "io/mesh.h"

#include <inttypes.h>

typedef struct {
  bool has_texture, has_color, has_normal, has_weight, has_dim;
} Keyword;

typedef struct {
  Words words;
  Shape shape;
  Keyword keyword;
  bool is_binary, is_qhull;
  uint64_t dim, vertices, faces;
  LIST(Decimal) weighted; /* the rows of a file with weights, until all of those are known */
} Off;

static bool take_prefix(Text *text, const char *prefix) {
  size_t size = strlen(prefix);
  bool is_there = text_size(*text) >= size && memcmp(text->at, prefix, size) == 0;
  if (is_there) text->at += size;
  return is_there;
}

/* The counts may follow without a blank. */
static bool take_keyword(Text *line, Keyword *keyword) {
  Text rest = *line;
  Keyword found = {.has_texture = take_prefix(&rest, "ST")};
  found.has_normal = take_prefix(&rest, "N");
  found.has_color = take_prefix(&rest, "C");
  found.has_normal |= take_prefix(&rest, "N");
  found.has_weight = take_prefix(&rest, "4");
  found.has_dim = take_prefix(&rest, "n");
  if (!take_prefix(&rest, "OFF") && !take_prefix(&rest, "off")) return false;
  Text after = rest;
  Text word = text_take_word(&after);
  if (!text_is_empty(word) && !is_digit(*word.at) && !text_is_word(word, "binary")) return false;
  *line = rest;
  *keyword = found;
  return true;
}

static size_t count_words(Text line) {
  size_t count = 0;
  while (!text_is_empty(text_take_word(&line))) count++;
  return count;
}

static bool is_face(Text line, uint64_t least_corners, uint64_t vertices) {
  uint64_t corners = 0;
  if (!text_to_count(text_take_word(&line), &corners) || corners < least_corners) return false;
  for (uint64_t i = 0, index = 0; i < corners; i++)
    if (!text_to_count(text_take_word(&line), &index) || index >= vertices) return false;
  return true;
}

/* Without a keyword, only a face where the counts put it tells OFF from columns of numbers. Qhull's
 * line with the dimension is sign enough if the faces lie beyond the head. */
static bool detect_off(Text head) {
  bool is_cut = text_size(head) >= SOURCE_HEAD_BYTES;
  Text line = head_take_line(&head);
  if (take_keyword(&line, &(Keyword){0})) return true;
  uint64_t dim = 3;
  bool is_qhull = count_words(line) == 1;
  if (is_qhull && (!text_to_count(line, &dim) || dim < 2)) return false;
  if (is_qhull) line = head_take_line(&head);
  uint64_t counts[3];
  for (int i = 0; i < 3; i++)
    if (!text_to_count(text_take_word(&line), &counts[i])) return false;
  if (!text_is_empty(line) || counts[1] == 0) return false;
  for (uint64_t i = 0;; i++) {
    line = head_take_line(&head);
    if (is_cut && text_is_empty(head)) return is_qhull;
    if (i == counts[0]) return is_face(line, MIN(dim, 3), counts[0]);
    if (count_words(line) != dim) return false;
  }
}

static bool take_count(Off *off, const char *expected, uint64_t *count) {
  return off->is_binary ? mesh_take_bits(off->words.source, 4, true, count)
                        : words_take_count(&off->words, expected, count);
}

static bool take_number(Off *off, Decimal *number) {
  Arena *arena = &off->shape.points.arena;
  uint64_t bits = 0;
  if (!off->is_binary) return words_take_number(&off->words, arena, number);
  return mesh_take_bits(off->words.source, 4, true, &bits) && mesh_float(arena, bits, 4, number);
}

static bool skip_numbers(Off *off, uint64_t count) {
  for (uint64_t i = 0, bits = 0; i < count; i++) {
    if (off->is_binary) {
      if (!mesh_take_bits(off->words.source, 4, true, &bits)) return false;
    } else if (text_is_empty(words_take(&off->words))) {
      return words_refuse(&off->words, off->words.line, "a number");
    }
  }
  return true;
}

/* In text, a colour has any number of components, and ends its line. */
static bool skip_line(Off *off) {
  off->words.line.at = off->words.line.end;
  return true;
}

static bool read_header(Off *off) {
  Words *words = &off->words;
  if (text_is_empty(words->line)) words_next_line(words);
  if (take_keyword(&words->line, &off->keyword))
    off->is_binary = text_is_word(text_trim(words->line), "binary");
  else
    off->keyword.has_dim = off->is_qhull = count_words(words->line) == 1;
  if (off->is_binary) off->shape.storage = STORED_AS_FLOAT;
  uint64_t edges = 0;
  return (!off->keyword.has_dim || take_count(off, "the dimension", &off->dim)) &&
         context_allow_ambient_dim(off->shape.arena.context, (int64_t)off->dim) &&
         take_count(off, "the number of vertices", &off->vertices) &&
         take_count(off, "the number of faces", &off->faces) &&
         take_count(off, "the number of edges", &edges);
}

static bool read_vertex(Off *off) {
  Keyword keyword = off->keyword;
  for (uint64_t i = 0; i < off->dim + keyword.has_weight; i++) {
    Decimal number;
    if (!take_number(off, &number)) return false;
    if (keyword.has_weight ? !LIST_PUSH(&off->shape.arena, off->weighted, number)
                           : !shape_add_coordinate(&off->shape, number))
      return false;
  }
  if (!keyword.has_weight && !shape_end_point(&off->shape)) return false;
  if (keyword.has_color && !off->is_binary) return skip_line(off);
  return skip_numbers(off,
                      3U * keyword.has_normal + 4U * keyword.has_color + 2U * keyword.has_texture);
}

/* 4OFF also serves for plain points in R^4, which show in a last column that is not positive. */
static bool add_weighted_points(Off *off) {
  Arena *arena = &off->shape.points.arena;
  size_t width = off->dim + 1;
  for (size_t at = width - 1; at < off->weighted.count && !off->keyword.has_dim; at += width)
    if (int_sign(off->weighted.items[at].digits) <= 0) off->dim = width;
  for (size_t at = 0; at < off->weighted.count; at += width) {
    const Decimal *row = off->weighted.items + at;
    Decimal weight = off->dim == width ? decimal_of_integer(1) : row[width - 1];
    if (int_sign(weight.digits) <= 0)
      return context_fail(arena->context, MK_INVALID,
                          "the homogeneous coordinate of vertex %zu is not positive", at / width);
    for (size_t i = 0; i < off->dim; i++)
      shape_add_coordinate(&off->shape,
                           (Decimal){int_multiply(arena, row[i].digits, weight.divisor),
                                     int_multiply(arena, row[i].divisor, weight.digits),
                                     row[i].exponent - weight.exponent});
    if (!context_ok(arena->context) || !shape_end_point(&off->shape)) return false;
  }
  return true;
}

static bool read_face(Off *off) {
  uint64_t corners = 0;
  if (!take_count(off, "the number of corners", &corners)) return false;
  for (uint64_t i = 0, index = 0; i < corners; i++)
    if (!take_count(off, "a vertex number", &index) || !shape_add_member(&off->shape, index))
      return false;
  /* Qhull lists the facets of a hull, which are rings only in three dimensions. */
  bool is_set = off->is_qhull && off->dim != 3;
  if (!shape_end_piece(&off->shape, is_set ? PIECE_POINTS : mesh_face_kind(corners))) return false;
  uint64_t colors = 0;
  return off->is_binary ? take_count(off, "", &colors) && skip_numbers(off, colors)
                        : skip_line(off);
}

static bool read_all(Off *off, bool (*read)(Off *), uint64_t count, const char *what) {
  for (uint64_t i = 0; i < count; i++)
    if (!read(off))
      return context_locate(off->shape.arena.context, "%s %" PRIu64 " of %" PRIu64, what, i + 1,
                            count);
  return true;
}

/* Another file may follow. Its first line waits in the reader's state. */
static void read_end(Reader *reader, Off *off) {
  if (off->is_binary) skip_line(off);
  if (text_is_empty(text_trim(off->words.line)) && !words_next_line(&off->words)) return;
  Text line = off->words.line;
  if (!take_keyword(&line, &(Keyword){0})) {
    words_refuse(&off->words, text_trim(line), "no more vertices and faces than were announced");
    return;
  }
  if (!reader->state) reader->state = NEW(&reader->source.arena, Text, 1);
  if (reader->state) *(Text *)reader->state = off->words.line;
  reader->has_more = true;
}

static mk_polytope *read_off(Reader *reader) {
  Off off = {words_open(&reader->source, true), mesh_open(reader->context, STORED_AS_TEXT),
             .dim = 3};
  if (reader->state) off.words.line = *(Text *)reader->state;
  if (read_header(&off) && read_all(&off, read_vertex, off.vertices, "vertex") &&
      add_weighted_points(&off) && read_all(&off, read_face, off.faces, "face"))
    read_end(reader, &off);
  if (!context_ok(reader->context)) mesh_locate(&reader->source, off.is_binary);
  return mesh_finish(reader, &off.shape, (int64_t)off.dim);
}

static void write_off(const Writer *writer) {
  mk_context *context = writer->arena->context;
  const mk_polytope *polytope = writer->polytope;
  Outlines outlines;
  if (!polytope_outlines(writer->arena, polytope, &outlines)) return;
  output_text(context, ambient_dim(polytope) == 3 ? "OFF" : "nOFF\n");
  if (ambient_dim(polytope) != 3) output_integer(context, ambient_dim(polytope));
  output_char(context, '\n');
  output_integer(context, (int64_t)polytope->vertices->rows);
  output_char(context, ' ');
  output_integer(context, polytope->dim == 1 ? 1 : outlines.count);
  output_char(context, ' ');
  output_integer(context, polytope->dim >= 1 ? layer_size(polytope, 1) : 0);
  output_char(context, '\n');
  mesh_print_vertices(writer, "");
  mesh_print_polygons(writer, &outlines);
  if (polytope->dim == 1) output_text(context, "2 0 1\n");
}

const Format format_off = {.name = "off",
                           .is_text = true,
                           .detect = detect_off,
                           .read = read_off,
                           .write = write_off,
                           .endings = ".off"};
