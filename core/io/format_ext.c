/* The representations of cdd and lrs: options, `begin`, "m n type", m rows, `end`, options.
 *
 * A word after `end` can still say what the rows mean, so they are judged only then. */
#include "io/cone_rows.h"
#include "io/ext_write.h"
#include "io/format.h"

#include <inttypes.h>

typedef struct {
  uint64_t row; /* from 1 */
  size_t line;
} Linearity;

typedef struct {
  bool has_vertices, is_nonnegative;
  LIST(Linearity) linearities;
} Options;

typedef struct {
  Source *source;
  Text line; /* the unread part */
  Options options;
  bool has_begun;
  ConeRows rows;
  uint64_t announced_rows, columns;
  bool is_counted; /* lrs writes ***** for the number of rows */
} Ext;

static mk_context *context_of(const Ext *ext) { return ext->source->arena.context; }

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

static bool next_line(Ext *ext) { return source_line(ext->source, &ext->line); }

/* The next word of the line, where commas separate too. */
static Text take_index(Text *line) {
  while (!text_is_empty(*line) && (is_space(*line->at) || *line->at == ',')) line->at++;
  Text word = {line->at, line->at};
  while (word.end < line->end && !is_space(*word.end) && *word.end != ',') word.end++;
  line->at = word.end;
  return word;
}

static bool read_linearity(Ext *ext) {
  uint64_t count = 0;
  uint64_t row = 0;
  bool is_valid = text_to_count(take_index(&ext->line), &count);
  for (uint64_t i = 0; is_valid && i < count; i++) {
    Text word = take_index(&ext->line);
    while (text_is_empty(word) && next_line(ext)) word = take_index(&ext->line);
    is_valid = text_to_count(word, &row) && context_spend(context_of(ext), 4) &&
               LIST_PUSH(&ext->source->arena, ext->options.linearities,
                         (Linearity){row, ext->source->line});
  }
  return (is_valid && !text_to_count(take_index(&ext->line), &row)) ||
         context_fail(context_of(ext), MK_INVALID,
                      "linearity takes a count, and then that many row numbers");
}

/* Takes in the option that opens the rest of the line, unless that is prose. */
static void read_option(Ext *ext) {
  Text word = text_take_word(&ext->line);
  Text rest = text_trim(ext->line);
  bool stands_alone = text_is_empty(rest) || text_starts(rest, '*') || text_starts(rest, '#');
  ext->options.has_vertices |= stands_alone && text_is_word(word, "hull");
  ext->options.is_nonnegative |= stands_alone && text_is_word(word, "nonnegative");
  if (!text_is_empty(rest) && !is_digit(*rest.at)) return;
  if (text_is_word(word, "linearity") || text_is_word(word, "equality") ||
      text_is_word(word, "partial_enum"))
    read_linearity(ext);
  else if (text_is_word(word, "project") || text_is_word(word, "eliminate") ||
           text_is_word(word, "extract"))
    context_fail(context_of(ext), MK_INVALID,
                 "the option '%s' asks for a projection, which is not done on reading",
                 text_excerpt(word).text);
}

static Text peek_word(Text line) { return text_take_word(&line); }

/* Reads options up to `begin` or the name of a representation, which stays unread. */
static bool find_keyword(Ext *ext) {
  do {
    Text word = peek_word(ext->line);
    if (text_is_word(word, "begin") || names_representation(word)) return true;
    read_option(ext);
  } while (next_line(ext));
  return false;
}

static bool find_begin(Ext *ext) {
  while (find_keyword(ext)) {
    Text word = text_take_word(&ext->line);
    if (!names_representation(word)) return true;
    ext->options.has_vertices = to_lower(*word.at) == 'v';
  }
  return context_fail(context_of(ext), MK_INVALID, "the text stops before 'begin'");
}

/* When its integers overflow, lrs prints its banner and the whole heading again. */
static bool is_restart(const Ext *ext, Text word) {
  return ext->has_begun && !ext->is_counted && text_equals(word, "*lrs:lrslib");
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
  return context_fail(context_of(ext), MK_INVALID, "the text stops before 'end'");
}

static bool refuse_size(const Ext *ext, Text word) {
  return context_fail(context_of(ext), MK_INVALID,
                      "expected 'rows columns type' after 'begin', but found '%s'",
                      text_excerpt(word).text);
}

static bool read_heading(Ext *ext) {
  Text word;
  uint64_t columns = 0;
  if (!find_begin(ext) || !next_word(ext, &word, true)) return false;
  ext->is_counted = !hides_count(word);
  if (ext->is_counted && !text_to_count(word, &ext->announced_rows)) return refuse_size(ext, word);
  if (!next_word(ext, &word, false)) return false;
  if (!text_to_count(word, &columns) || (ext->has_begun && columns != ext->columns))
    return refuse_size(ext, word);
  if (!next_word(ext, &word, false)) return false;
  if (!text_is_word(word, "integer") && !text_is_word(word, "rational") &&
      !text_is_word(word, "real"))
    return refuse_size(ext, word);
  ext->columns = columns;
  ext->has_begun = true;
  return context_allow_ambient_dim(context_of(ext), (int64_t)columns - 1);
}

/* `word` is the row's first number. */
static bool read_row(Ext *ext, Text word) {
  Builder *numbers = &ext->rows.numbers;
  size_t line = ext->source->line;
  for (uint64_t column = 0; column < ext->columns; column++) {
    Decimal number;
    if (column > 0 && !next_word(ext, &word, false)) return false;
    if (text_is_word(word, "end"))
      return context_fail(context_of(ext), MK_INVALID,
                          "'end' comes after %" PRIu64 " of its %" PRIu64 " numbers", column,
                          ext->columns);
    if (!decimal_parse(&numbers->arena, word.at, text_size(word), &number) ||
        !builder_add(numbers, number))
      return false;
  }
  return cone_rows_end(&ext->rows, line);
}

/* lrs ignores rows past the count, and some of its files spell out `nonnegative` there. */
static bool matches_count(const Ext *ext) {
  bool allows_surplus = ext->options.is_nonnegative && !ext->options.has_vertices;
  for (size_t row = ext->announced_rows; row < ext->rows.numbers.rows; row++)
    if (!allows_surplus || !cone_row_is_nonnegative(&ext->rows, row) ||
        !context_spend(context_of(ext), ext->columns))
      return false;
  return ext->rows.numbers.rows >= ext->announced_rows;
}

static bool read_rows(Ext *ext) {
  mk_context *context = context_of(ext);
  const Builder *numbers = &ext->rows.numbers;
  for (Text word; next_word(ext, &word, false) && !text_is_word(word, "end");) {
    if (is_restart(ext, word)) {
      if (!read_heading(ext)) return false;
    } else if (!read_row(ext, word)) {
      return context_locate(context, "row %zu", numbers->rows + 1);
    }
  }
  if (ext->is_counted && !matches_count(ext))
    return context_fail(context, MK_INVALID, "%" PRIu64 " rows were announced, but there are %zu",
                        ext->announced_rows, numbers->rows);
  return context_ok(context);
}

/* Reads the options after `end`, and returns whether another representation follows. */
static bool read_trailer(Ext *ext) {
  if (!find_keyword(ext)) return false;
  return names_representation(peek_word(ext->line)) ||
         context_fail(context_of(ext), MK_INVALID,
                      "a further 'begin' needs the line 'V-representation' or 'H-representation' "
                      "before it, to show where its options start");
}

/* For an infeasible system lrs may announce linearities, and then print no rows. */
static bool check_linearities(const Ext *ext) {
  size_t rows = ext->rows.numbers.rows;
  bool has_vertices = ext->options.has_vertices;
  if (has_vertices && rows == 0) return true;
  for (size_t i = 0; i < ext->options.linearities.count; i++) {
    Linearity linearity = ext->options.linearities.items[i];
    if (!context_spend(context_of(ext), ext->columns)) return false;
    if (linearity.row == 0 || linearity.row > rows)
      return context_fail(context_of(ext), MK_INVALID,
                          "line %zu: linearity names row %" PRIu64 ", but the rows are 1 to %zu",
                          linearity.line, linearity.row, rows);
    if (has_vertices && !cone_row_is_zero(&ext->rows, linearity.row - 1))
      return context_fail(context_of(ext), MK_INVALID,
                          "line %zu: linearity turns rows into lines, so the set is unbounded",
                          linearity.line);
  }
  return true;
}

static bool add_nonnegativity(ConeRows *rows, uint64_t columns) {
  for (uint64_t axis = 1; axis < columns; axis++) {
    for (uint64_t i = 0; i < columns; i++)
      builder_add(&rows->numbers, decimal_of_integer(i == axis));
    if (!builder_end_row(&rows->numbers)) return false;
  }
  return true;
}

static mk_polytope *solve(Ext *ext) {
  Builder *numbers = &ext->rows.numbers;
  if (ext->options.is_nonnegative && !add_nonnegativity(&ext->rows, ext->columns)) return NULL;
  bool *is_equation = NEW_ZEROED(&numbers->arena, bool, numbers->rows);
  if (!is_equation) return NULL;
  for (size_t i = 0; i < ext->options.linearities.count; i++)
    is_equation[ext->options.linearities.items[i].row - 1] = true;
  Constraints constraints = constraints_open(&numbers->arena, (int)ext->columns - 1);
  for (size_t row = 0; row < numbers->rows; row++)
    if (!cone_row_constrain(&ext->rows, row, &constraints, is_equation[row])) return NULL;
  mk_polytope *polytope = constraints_solve(&constraints);
  if (!polytope) context_locate(context_of(ext), "as an H-representation");
  return polytope;
}

static Ext *resume(Reader *reader) {
  Source *source = &reader->source;
  Ext *ext = reader->state;
  if (!ext) {
    reader->state = ext = NEW(&source->arena, Ext, 1);
    if (!ext) return NULL;
    *ext = (Ext){.source = source, .line = {source->window.at, source->window.at}};
  }
  ext->options.has_vertices = ext->options.is_nonnegative = ext->has_begun = false;
  ext->options.linearities.count = 0;
  ext->rows = cone_rows_open(reader->context);
  return ext;
}

static mk_polytope *read_ext(Reader *reader) {
  Ext *ext = resume(reader);
  if (!ext) return NULL;
  mk_polytope *polytope = NULL;
  reader->has_more = read_heading(ext) && read_rows(ext) && read_trailer(ext);
  if (!context_ok(reader->context))
    source_locate(ext->source);
  else if (check_linearities(ext))
    polytope = ext->options.has_vertices ? cone_rows_hull(&ext->rows, (int64_t)ext->columns - 1)
                                         : solve(ext);
  builder_close(&ext->rows.numbers);
  return polytope;
}

const Format format_ext = {.name = "ext",
                           .is_text = true,
                           .detect = detect_ext,
                           .read = read_ext,
                           .write = write_ext,
                           .endings = ".ext"};

const Format format_ine = {
    .name = "ine", .is_text = true, .read = read_ext, .write = write_ine, .endings = ".ine"};
