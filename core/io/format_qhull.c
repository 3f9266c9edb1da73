/* Qhull's input, as rbox writes it: the dimension, the number of points, and their coordinates in
 * free format. A word that is no number starts a comment. */
#include "base/output.h"
#include "io/count_line.h"
#include "io/format.h"
#include "number/print_float.h"

#include <inttypes.h>

typedef struct {
  Source *source;
  Text line; /* the unread part */
  Builder points;
  uint64_t dim, count;
} Qhull;

static bool detect_qhull(Text head) {
  Text rest = head;
  LineShape first = take_shape_after_prose(&rest);
  LineShape second = take_shape(&rest);
  if (shape_is_counts(first, 1) && shape_is_counts(second, 1))
    return text_holds(first.remark, "rbox") || take_shape(&rest).numbers > 1 ||
           (first.first > 1 && text_is_empty(second.remark) && !text_is_empty(first.remark));
  first = take_shape(&head);
  second = take_shape(&head);
  return shape_heads(first, second) &&
         (second.numbers == first.first || second.numbers == first.second);
}

static bool next_number(Qhull *file, Text *word) {
  do {
    *word = text_take_word(&file->line);
    if (!text_is_empty(*word) && (is_digit(*word->at) || looks_like_number(*word))) return true;
  } while (source_line(file->source, &file->line));
  return false;
}

static bool read_count(Qhull *file, uint64_t *count, const char *meaning) {
  Text word = {0};
  return (next_number(file, &word) && text_to_count(word, count)) ||
         context_fail(file->points.arena.context, MK_INVALID, "expected %s, as a whole number",
                      meaning);
}

/* Qhull takes the smaller count for the dimension. But `rbox 2 D3` means two points in space, and
 * its first row shows that. */
static bool settle_dimension(Qhull *file, size_t first_row) {
  if (file->dim > file->count && first_row != file->dim && file->count > 1) {
    uint64_t count = file->dim;
    file->dim = file->count;
    file->count = count;
  }
  return context_allow_ambient_dim(file->points.arena.context, (int64_t)file->dim);
}

static bool read_points(Qhull *file) {
  Builder *points = &file->points;
  mk_context *context = points->arena.context;
  for (Text word; next_number(file, &word);) {
    Decimal number;
    bool is_first = points->rows == 0 && points->row.count == 0;
    if (is_first && !settle_dimension(file, 1 + line_shape(file->line).numbers)) return false;
    if (points->rows == file->count)
      return context_fail(context, MK_INVALID,
                          "numbers follow the %" PRIu64 " points that were announced", file->count);
    if (!decimal_parse(&points->arena, word.at, text_size(word), &number) ||
        !builder_add(points, number) ||
        (points->row.count == file->dim && !builder_end_row(points)))
      return context_locate(context, "point %zu", points->rows + 1);
  }
  return points->rows == file->count ||
         context_fail(context, MK_INVALID,
                      "%" PRIu64 " points of dimension %" PRIu64
                      " were announced, but the text stops after %zu",
                      file->count, file->dim, points->rows);
}

static mk_polytope *read_qhull(Reader *reader) {
  const char *start = reader->source.window.at;
  Qhull file = {&reader->source, {start, start}, .points = builder_open(reader->context)};
  if (!read_count(&file, &file.dim, "the dimension") ||
      !read_count(&file, &file.count, "the number of points") || !read_points(&file))
    source_locate(&reader->source);
  return hull_of_builder(&file.points);
}

static void write_point(Arena *arena, const mk_matrix *points, size_t row) {
  ArenaMark mark = arena_mark(arena);
  for (size_t i = 0; i < points->columns && context_spend(arena->context, 8); i++) {
    print_real(arena, matrix_entry(points, row, i));
    output_char(arena->context, i + 1 < points->columns ? ' ' : '\n');
  }
  arena_rewind(arena, mark);
}

/* The last vertex is repeated where Qhull would otherwise swap the counts. The remark tells the
 * points from Qhull's list of normals. */
static void write_qhull(const Writer *writer) {
  mk_context *context = writer->arena->context;
  const mk_matrix *vertices = writer->polytope->vertices;
  if (vertices->rows == 0)
    context_fail(context, MK_INVALID, "the format qhull cannot hold the empty polytope");
  size_t count = MAX(vertices->rows, vertices->columns);
  output_integer(context, (int64_t)vertices->columns);
  output_text(context, " vertices\n");
  output_integer(context, (int64_t)count);
  output_char(context, '\n');
  for (size_t row = 0; row < count && context_ok(context); row++)
    write_point(writer->arena, vertices, MIN(row, vertices->rows - 1));
}

const Format format_qhull = {.name = "qhull",
                             .is_text = true,
                             .detect = detect_qhull,
                             .read = read_qhull,
                             .write = write_qhull,
                             .least_dim = 2,
                             .endings = ".qhull"};
