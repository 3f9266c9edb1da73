/* PALP's matrices, and so the lists of Kreuzer and Skarke. A record is a line "rows columns" and
 * that many integers. The smaller count is the dimension. Prose between records is passed over. */
#include "io/count_line.h"
#include "io/format.h"

#include <inttypes.h>

typedef struct {
  Source *source;
  Builder points;
  uint64_t rows, columns;
  LIST(Decimal) entries;
} Record;

static bool lists_equations(LineShape heading) {
  return text_holds(heading.remark, "Equations of") && !text_holds(heading.remark, "P-dual");
}

/* PALP's own remarks, such as "M:26 5 N:6 5". */
static bool is_output(LineShape heading) {
  Text remark = heading.remark;
  Text word = text_take_word(&remark);
  bool counts_points = text_size(word) > 2 && word.at[1] == ':' && is_digit(word.at[2]) &&
                       (text_starts(word, 'M') || text_starts(word, 'N'));
  return heading.counts >= 2 && (counts_points || text_holds(heading.remark, " of P"));
}

static bool detect_palp(Text head) {
  Text rest = head;
  if (is_output(take_shape_after_prose(&rest))) return true;
  if (text_starts(text_trim(head), '<')) return text_holds(head, "class.x");
  LineShape heading = take_shape(&head);
  rest = head;
  LineShape row = take_shape(&rest);
  if (!shape_heads(heading, row) || row.numbers != heading.second ||
      heading.first == heading.second)
    return false;
  /* With more rows than columns Qhull reads the same points, and it takes decimals too. */
  for (uint64_t i = 0; heading.first > heading.second && !text_is_empty(head); i++) {
    Text word = text_take_word(&head);
    if (i < heading.first * heading.second && (text_has(word, '.') || text_has(word, 'e')))
      return false;
  }
  return true;
}

static bool check_heading(mk_context *context, LineShape heading) {
  if (heading.counts > 2)
    return context_fail(context, MK_INVALID,
                        "more than two numbers open the line: a surplus row, or a weight system, "
                        "which 'poly.x -v' turns into vertices");
  if (!shape_is_counts(heading, 2))
    return context_fail(context, MK_INVALID, "expected the numbers of rows and of columns");
  if (lists_equations(heading) || text_holds(heading.remark, "Pairing matrix"))
    return context_fail(context, MK_INVALID,
                        "'%s' lists no points; 'poly.x -v' writes the vertices",
                        text_excerpt(heading.remark).text);
  if (heading.first == heading.second)
    return context_fail(context, MK_INVALID,
                        "a square matrix does not show whether rows or columns are the points");
  return context_allow_ambient_dim(context, (int64_t)MIN(heading.first, heading.second));
}

static bool find_heading(Record *record) {
  for (Text line; source_line(record->source, &line);) {
    LineShape heading = line_shape(line);
    if (heading.numbers == 0 && (text_is_empty(heading.remark) || !is_digit(*heading.remark.at)))
      continue;
    record->rows = heading.first;
    record->columns = heading.second;
    return check_heading(record->points.arena.context, heading);
  }
  return false;
}

static bool is_complete(const Record *record) {
  return record->entries.count / record->columns == record->rows;
}

static bool read_entry(Record *record, Text word) {
  Arena *arena = &record->points.arena;
  Text digits = {word.at + (text_starts(word, '-') || text_starts(word, '+')), word.end};
  uint64_t ignored = 0;
  Decimal entry;
  if (is_complete(record))
    return context_fail(arena->context, MK_INVALID,
                        "'%s' follows the %" PRIu64 " by %" PRIu64 " numbers that were announced",
                        text_excerpt(word).text, record->rows, record->columns);
  if (!text_to_count(digits, &ignored))
    return context_fail(arena->context, MK_INVALID, "expected an integer, but found '%s'",
                        text_excerpt(word).text);
  return decimal_parse(arena, word.at, text_size(word), &entry) &&
         LIST_PUSH(arena, record->entries, entry) && context_spend(arena->context, 4);
}

static bool read_matrix(Record *record) {
  for (Text line; !is_complete(record);) {
    if (!source_line(record->source, &line))
      return context_fail(record->points.arena.context, MK_INVALID,
                          "%" PRIu64 " by %" PRIu64
                          " numbers were announced, but the text stops after %zu",
                          record->rows, record->columns, record->entries.count);
    for (Text word; !text_is_empty(word = text_take_word(&line)) && !text_starts(word, '#');)
      if (!read_entry(record, word)) return false;
  }
  return true;
}

static bool collect_points(Record *record) {
  bool in_columns = record->rows < record->columns;
  size_t dim = MIN(record->rows, record->columns);
  size_t count = record->entries.items ? record->entries.count / dim : 0;
  for (size_t point = 0; point < count; point++) {
    for (size_t i = 0; i < dim; i++)
      builder_add(&record->points,
                  record->entries.items[in_columns ? i * count + point : point * dim + i]);
    if (!builder_end_row(&record->points)) return false;
  }
  return true;
}

static mk_polytope *read_palp(Reader *reader) {
  Record record = {.source = &reader->source, .points = builder_open(reader->context)};
  reader->has_more = find_heading(&record) && read_matrix(&record) && collect_points(&record);
  if (reader->has_more) return hull_of_builder(&record.points);
  if (!context_ok(reader->context)) source_locate(&reader->source);
  builder_close(&record.points);
  return NULL;
}

const Format format_palp = {
    .name = "palp", .is_text = true, .detect = detect_palp, .read = read_palp};
