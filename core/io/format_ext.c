/* The V-representations of cdd and lrs: options, `begin`, "m n type", m rows, `end`, options.
 *
 * A word after `end` can still say what the rows mean, so they are judged only then. */
#include "io/format.h"

#include <inttypes.h>

typedef struct {
  Reader *reader;
  Text line; /* the unread part */
  Builder points;
  uint64_t rows, announced_rows, columns;
  bool is_counted; /* lrs writes ***** for the number of rows */
  bool has_vertices;
  size_t ray_line, negative_line, linearity_line; /* the first of each, or 0 */
} Ext;

static bool names_representation(Text word) {
  return text_is_word(word, "v-representation") || text_is_word(word, "h-representation");
}

static bool detect_ext(Text head) {
  while (!text_is_empty(head)) {
    Text word = text_take_word(&head);
    if (text_is_word(word, "begin") || names_representation(word)) return true;
    while (head.at < head.end && *head.at != '\n' && *head.at != '\r') head.at++;
  }
  return false;
}

static bool next_line(Ext *ext) { return source_line(&ext->reader->source, &ext->line); }

static void note_line(const Ext *ext, size_t *first) {
  if (*first == 0) *first = ext->reader->source.line;
}

/* Reads the options that open the rest of the line, and returns whether `begin` is one. */
static bool read_options(Ext *ext) {
  Text word = text_take_word(&ext->line);
  for (; names_representation(word); word = text_take_word(&ext->line))
    ext->has_vertices = to_lower(*word.at) == 'v';
  if (text_is_word(word, "begin")) return true;
  Text argument = text_take_word(&ext->line);
  if (text_is_word(word, "hull") && text_is_empty(argument)) ext->has_vertices = true;
  bool is_prose = !text_is_empty(argument) && !is_digit(*argument.at);
  if (is_prose || text_equals(argument, "0")) return false;
  if (text_is_word(word, "linearity") || text_is_word(word, "equality") ||
      text_is_word(word, "partial_enum"))
    note_line(ext, &ext->linearity_line);
  if (text_is_word(word, "project") || text_is_word(word, "eliminate") ||
      text_is_word(word, "extract"))
    context_fail(ext->reader->context, MK_INVALID,
                 "the option '%s' asks for a projection, which is not done on reading",
                 text_excerpt(word).text);
  return false;
}

static bool find_begin(Ext *ext) {
  while (!read_options(ext))
    if (!next_line(ext)) return false;
  return true;
}

/* When its integers overflow, lrs prints its banner and the whole heading again. */
static bool is_restart(const Ext *ext, Text word) {
  return ext->columns > 0 && !ext->is_counted && text_equals(word, "*lrs:lrslib");
}

/* Between rows, lrs prints remarks, and cobases that start with V# or F#. */
static bool is_remark(Text word) {
  return text_starts(word, '*') || text_starts(word, '#') ||
         (text_size(word) > 1 && is_letter(word.at[0]) && word.at[1] == '#');
}

static bool hides_count(Text word) { return text_equals(word, "*****"); }

/* The next word between `begin` and `end`, on whatever line. */
static bool next_word(Ext *ext, Text *word, bool at_count) {
  do {
    *word = text_take_word(&ext->line);
    if (at_count ? hides_count(*word) : is_restart(ext, *word)) return true;
    if (!text_is_empty(*word) && !is_remark(*word)) return true;
  } while (next_line(ext));
  return context_fail(ext->reader->context, MK_INVALID, "the text stops before 'end'");
}

static bool refuse_size(const Ext *ext, Text word) {
  return context_fail(ext->reader->context, MK_INVALID,
                      "expected 'rows columns type' after 'begin', but found '%s'",
                      text_excerpt(word).text);
}

static bool read_heading(Ext *ext) {
  if (!find_begin(ext))
    return context_fail(ext->reader->context, MK_INVALID, "the text stops before 'begin'");
  Text word;
  if (!next_word(ext, &word, true)) return false;
  ext->is_counted = !hides_count(word);
  if (ext->is_counted && !text_to_count(word, &ext->announced_rows)) return refuse_size(ext, word);
  if (!next_word(ext, &word, false)) return false;
  if (!text_to_count(word, &ext->columns)) return refuse_size(ext, word);
  if (!next_word(ext, &word, false)) return false;
  if (!text_is_word(word, "integer") && !text_is_word(word, "rational") &&
      !text_is_word(word, "real"))
    return refuse_size(ext, word);
  return context_allow_ambient_dim(ext->reader->context, (int64_t)ext->columns - 1);
}

/* `word` is the row's first number: its weight, which is 0 for a ray. */
static bool read_row(Ext *ext, Text word) {
  Arena *arena = &ext->points.arena;
  Decimal weight;
  if (!decimal_parse(arena, word.at, text_size(word), &weight)) return false;
  int sign = int_sign(weight.digits);
  if (sign < 0) note_line(ext, &ext->negative_line);
  for (uint64_t column = 1; column < ext->columns; column++) {
    Decimal number;
    if (!next_word(ext, &word, false)) return false;
    if (text_is_word(word, "end"))
      return context_fail(arena->context, MK_INVALID,
                          "'end' comes after %" PRIu64 " of its %" PRIu64 " numbers", column,
                          ext->columns);
    if (!decimal_parse(arena, word.at, text_size(word), &number)) return false;
    if (sign == 0 && !int_is_zero(number.digits)) note_line(ext, &ext->ray_line);
    if (sign <= 0) continue;
    number = (Decimal){int_multiply(arena, number.digits, weight.divisor),
                       int_multiply(arena, number.divisor, weight.digits),
                       number.exponent - weight.exponent};
    if (!builder_add(&ext->points, number)) return false;
  }
  return sign <= 0 || builder_end_row(&ext->points);
}

static bool read_rows(Ext *ext) {
  mk_context *context = ext->reader->context;
  for (Text word; next_word(ext, &word, false) && !text_is_word(word, "end");) {
    if (is_restart(ext, word)) {
      if (!read_heading(ext)) return false;
      continue;
    }
    ext->rows++;
    if (!read_row(ext, word)) return context_locate(context, "row %" PRIu64, ext->rows);
  }
  if (ext->is_counted && ext->rows != ext->announced_rows)
    return context_fail(context, MK_INVALID,
                        "%" PRIu64 " rows were announced, but there are %" PRIu64,
                        ext->announced_rows, ext->rows);
  return context_ok(context);
}

static bool check_meaning(const Ext *ext) {
  mk_context *context = ext->reader->context;
  if (!ext->has_vertices)
    return context_fail(context, MK_INVALID,
                        "this is an H-representation (inequalities), which cannot be read; if the "
                        "rows are points, put the line 'V-representation' before 'begin'");
  if (ext->negative_line)
    return context_fail(context, MK_INVALID,
                        "line %zu: a row starts with a negative number, where a point has 1",
                        ext->negative_line);
  if (ext->ray_line)
    return context_fail(context, MK_INVALID,
                        "line %zu: a row that starts with 0 is a ray, so the set is unbounded",
                        ext->ray_line);
  return !ext->linearity_line ||
         context_fail(context, MK_INVALID,
                      "line %zu: linearity turns rows into lines, so the set is unbounded",
                      ext->linearity_line);
}

static mk_polytope *read_ext(Reader *reader) {
  mk_context *context = reader->context;
  const char *start = reader->source.window.at;
  Ext ext = {.reader = reader, .line = {start, start}, .points = builder_open(context)};
  if (read_heading(&ext) && read_rows(&ext)) reader->has_more = find_begin(&ext);
  if (!context_ok(context))
    source_locate(&reader->source);
  else if (!reader->has_more && check_meaning(&ext) && ext.rows == 0)
    return polytope_empty(context, (int64_t)ext.columns - 1);
  return hull_of_builder(&ext.points);
}

const Format format_ext = {.name = "ext", .is_text = true, .detect = detect_ext, .read = read_ext};
