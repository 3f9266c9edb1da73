#include "io/mesh.h"

#include "base/output.h"
#include "number/print_float.h"

#include <inttypes.h>

static Text without_comment(Text line) {
  const char *mark = memchr(line.at, '#', text_size(line));
  return (Text){line.at, mark ? mark : line.end};
}

bool words_next_line(Words *words) {
  for (Text line; source_line(words->source, &line);) {
    words->line = text_trim(words->has_comments ? without_comment(line) : line);
    if (!text_is_empty(words->line)) return true;
  }
  *words = words_open(words->source, words->has_comments);
  return false;
}

Text words_take(Words *words) {
  Text word = text_take_word(&words->line);
  if (!text_is_empty(word) && context_spend(words->source->arena.context, 1)) return word;
  words_next_line(words);
  return text_take_word(&words->line);
}

bool words_refuse(const Words *words, Text word, const char *expected) {
  mk_context *context = words->source->arena.context;
  if (text_is_empty(word))
    return context_fail(context, MK_INVALID, "expected %s, but the text ends", expected);
  return context_fail(context, MK_INVALID, "expected %s, but found '%s'", expected,
                      text_excerpt(word).text);
}

bool words_take_number(Words *words, Arena *arena, Decimal *number) {
  Text word = words_take(words);
  if (!text_is_empty(word)) return decimal_parse(arena, word.at, text_size(word), number);
  words_refuse(words, word, "a number");
  return false;
}

bool words_take_count(Words *words, const char *expected, uint64_t *count) {
  Text word = words_take(words);
  return text_to_count(word, count) || words_refuse(words, word, expected);
}

Text head_take_line(Text *head) {
  *head = text_trim(*head);
  while (!text_is_empty(*head)) {
    Text line = {head->at, head->at};
    while (line.end < head->end && *line.end != '\n' && *line.end != '\r') line.end++;
    head->at = line.end + (line.end < head->end);
    line = text_trim(without_comment(line));
    if (!text_is_empty(line)) return line;
  }
  return *head;
}

bool word_is_number(Text word) {
  word.at += text_starts(word, '-') || text_starts(word, '+');
  word.at += text_starts(word, '.');
  return !text_is_empty(word) && is_digit(*word.at);
}

bool mesh_take_bits(Source *source, size_t size, bool big_endian, uint64_t *bits) {
  *bits = 0;
  if (!source_has(source, size))
    return context_fail(source->arena.context, MK_INVALID, "the data ends too early");
  *bits = mesh_load(source->window.at, size, big_endian);
  source->window.at += size;
  return context_spend(source->arena.context, 1);
}

bool mesh_float(Arena *arena, uint64_t bits, size_t size, Decimal *number) {
  if (size == sizeof(double)) {
    double wide = 0;
    memcpy(&wide, &bits, sizeof wide);
    return decimal_of_double(arena, wide, number);
  }
  uint32_t low = (uint32_t)bits;
  float narrow = 0;
  memcpy(&narrow, &low, sizeof narrow);
  return decimal_of_float(arena, narrow, number);
}

void mesh_locate(const Source *source, bool is_binary) {
  if (is_binary)
    context_locate(source->arena.context, "byte %" PRIu64, source_offset(source));
  else
    source_locate(source);
}

Shape mesh_open(mk_context *context, Storage storage) {
  Shape shape = shape_open(context, storage);
  shape.is_mesh = true;
  return shape;
}

mk_polytope *mesh_finish(const Reader *reader, Shape *shape, int64_t dim) {
  if (context_ok(reader->context) && shape->points.rows > 0)
    return shape_finish(shape, reader->reading);
  shape_close(shape);
  return context_ok(reader->context) ? polytope_empty(reader->context, dim) : NULL;
}

void mesh_print_vertex(const Writer *writer, uint32_t vertex) {
  const Int *row = vertex_row(writer->polytope, vertex);
  int dim = ambient_dim(writer->polytope);
  for (int i = 0; i < dim && context_spend(writer->arena->context, 10); i++) {
    print_real(writer->arena, (Rational){row[i], row[dim]});
    output_char(writer->arena->context, i + 1 < dim ? ' ' : '\n');
  }
}

void mesh_print_vertices(const Writer *writer, const char *prefix) {
  mk_context *context = writer->arena->context;
  for (uint32_t v = 1; v <= writer->polytope->vertices->rows && context_ok(context); v++) {
    output_text(context, prefix);
    mesh_print_vertex(writer, v);
  }
}

void mesh_print_corners(mk_context *context, mk_faces ring, int64_t first) {
  for (size_t k = 0; k < ring.count && context_spend(context, 2); k++) {
    output_char(context, ' ');
    output_integer(context, first + ring.ids[k] - 1);
  }
  output_char(context, '\n');
}

void mesh_print_polygons(const Writer *writer, const Outlines *outlines) {
  mk_context *context = writer->arena->context;
  for (uint32_t i = 0; i < outlines->count && context_ok(context); i++) {
    mk_faces ring = face_list(&outlines->rings, i);
    output_integer(context, (int64_t)ring.count);
    mesh_print_corners(context, ring, 0);
  }
}
