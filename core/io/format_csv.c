/* Plain rows of numbers, one point a line. Whatever could be read in two ways is refused. */
#include "base/output.h"
#include "io/format.h"
#include "number/print.h"

typedef struct {
  mk_context *context;
  const Source *source;
  Builder points;
  char separator; /* set by the first row; ' ' stands for any run of blanks */
  size_t margin;  /* the empty fields before the first row's numbers */
  size_t named;   /* the columns that a header names */
  /* Files with semicolons often come from locales where 1.500 is fifteen hundred. */
  size_t grouped_line; /* the first with such a number, or 0 */
  Excerpt grouped;
  bool has_decimal_point; /* some number settles it */
} Table;

static bool detect_csv(Text head) { return !text_has(head, '\0'); }

static char separator_of(Text line) {
  line = text_trim(line);
  if (text_has(line, ';')) return ';';
  if (text_has(line, ',')) return ',';
  return text_has(line, '\t') && !text_has(line, ' ') ? '\t' : ' ';
}

/* Drops a comment, and empty fields at the end. */
static Text content_of(Text line) {
  const char *comment = memchr(line.at, '#', text_size(line));
  /* A spreadsheet's #N/A or #DIV/0! is a missing number, not a comment. */
  if (comment && !(comment + 2 < line.end && comment[1] >= 'A' && comment[1] <= 'Z' &&
                   (text_has((Text){comment, line.end}, '!') || comment[2] == '/')))
    line.end = comment;
  while (line.at < line.end &&
         (is_space(line.end[-1]) || line.end[-1] == ',' || line.end[-1] == ';'))
    line.end--;
  return line;
}

/* Takes the next field, without the blanks and quotes around it. */
static Text take_field(Text *line, char separator) {
  Text field = *line;
  if (separator == ' ') {
    field = text_take_word(line);
  } else {
    const char *end = memchr(line->at, separator, text_size(*line));
    if (end) field.end = end;
    line->at = end ? end + 1 : line->end;
    field = text_trim(field);
  }
  if (text_size(field) >= 2 && *field.at == '"' && field.end[-1] == '"')
    return (Text){field.at + 1, field.end - 1};
  return field;
}

/* Whether commas between digits look like part of the numbers: "1,5 2,5", "1,5, 2,5", "1,05". */
static bool has_commas_in_numbers(Text line, char separator) {
  if (separator != ',' || text_has(line, '.')) return false;
  line = text_trim(line);
  bool tight = false;
  bool spaced = false;
  for (const char *at = line.at + 1; at + 1 < line.end; at++) {
    spaced = spaced || is_space(*at);
    if (*at != ',' || !is_digit(at[-1]) || !is_digit(at[1])) continue;
    if (at[1] == '0' && at + 2 < line.end && is_digit(at[2])) return true;
    tight = true;
  }
  return tight && spaced;
}

static bool refuse_commas(const Table *table, Text text) {
  return context_fail(table->context, MK_INVALID,
                      "'%s' is ambiguous: a comma may mark decimals or thousands, or part columns; "
                      "write numbers as 1234.5, with the same separator between all columns",
                      text_excerpt(text).text);
}

static void note_point(Table *table, Text number) {
  const char *point = memchr(number.at, '.', text_size(number));
  if (!point) return;
  const char *first = number.at + (*number.at == '-' || *number.at == '+');
  uint64_t group = 0;
  if (point == first || point - first > 3 || *first == '0' || number.end - point != 4 ||
      !text_to_count((Text){point + 1, number.end}, &group)) {
    table->has_decimal_point = true;
  } else if (table->grouped_line == 0) {
    table->grouped_line = table->source->line;
    table->grouped = text_excerpt(number);
  }
}

static bool add_field(Table *table, Text field) {
  Decimal number;
  if (text_is_empty(field)) return context_fail(table->context, MK_INVALID, "a number is missing");
  size_t size = decimal_scan(&table->points.arena, field.at, text_size(field), &number);
  if (size < text_size(field)) {
    if (size > 0 && field.at[size] == ',') return refuse_commas(table, field);
    if (!decimal_parse(&table->points.arena, field.at, text_size(field), &number)) return false;
  }
  if (table->separator == ';') note_point(table, field);
  return builder_add(&table->points, number);
}

static bool read_row(Table *table, Text line) {
  if (has_commas_in_numbers(line, table->separator)) return refuse_commas(table, line);
  size_t column = 0;
  for (; !text_is_empty(line); column++) {
    Text field = take_field(&line, table->separator);
    if (table->points.rows == 0 && column == table->margin && text_is_empty(field)) table->margin++;
    if (column >= table->margin)
      add_field(table, field);
    else if (!text_is_empty(field))
      context_fail(table->context, MK_INVALID, "the first row has no number here");
    if (!context_ok(table->context)) return context_locate(table->context, "field %zu", column + 1);
  }
  size_t count = table->points.row.count;
  if (table->named > 0 && count != table->named)
    return context_fail(table->context, MK_INVALID, "%zu coordinate%s, where the header has %zu",
                        count, count == 1 ? "" : "s", table->named);
  return builder_end_row(&table->points) ||
         context_locate(table->context, "point %zu", table->points.rows + 1);
}

/* The columns of a header x, y, z or x1, x2, ..., or 0 for any other line. */
static size_t count_axis_names(Text line, char separator) {
  size_t count = 0;
  for (; !text_is_empty(line); count++) {
    Text name = take_field(&line, separator);
    uint64_t index = 0;
    if (text_is_empty(name)) return 0;
    char letter = to_lower(*name.at++);
    bool lettered = text_is_empty(name) && count < 3 && letter == "xyz"[count];
    if (!lettered && !(letter == 'x' && text_to_count(name, &index) && index == count + 1))
      return 0;
  }
  return count;
}

static bool read_line(Table *table, Text line) {
  if (text_is_empty(line)) return true;
  if (!table->separator) {
    table->separator = separator_of(line);
    table->named = count_axis_names(line, table->separator);
    if (table->named > 0) return true;
    Text start = text_trim(line);
    start.at += text_starts(start, '"');
    if (!text_is_empty(start) && is_letter(*start.at))
      return read_row(table, line) ||
             context_locate(table->context, "neither a point nor the header x,y,z");
  }
  return read_row(table, line);
}

static mk_polytope *read_csv(Reader *reader) {
  Table table = {.context = reader->context,
                 .source = &reader->source,
                 .points = builder_open(reader->context)};
  bool says_empty = false;
  for (Text line; source_line(&reader->source, &line);) {
    says_empty |= text_equals(line, "# empty");
    if (!read_line(&table, content_of(line))) source_locate(&reader->source);
  }
  if (says_empty && table.named > 0 && table.points.rows == 0) {
    builder_close(&table.points);
    return polytope_empty(table.context, (int64_t)table.named);
  }
  if (table.grouped_line > 0 && !table.has_decimal_point)
    context_fail(table.context, MK_INVALID,
                 "line %zu: '%s' is ambiguous between semicolons: remove points that mark "
                 "thousands, or if they mark decimals, separate the columns with commas",
                 table.grouped_line, table.grouped.text);
  return hull_of_builder(&table.points);
}

static void write_csv(const Writer *writer) {
  mk_context *context = writer->arena->context;
  const mk_matrix *vertices = writer->polytope->vertices;
  size_t columns = vertices->columns;
  for (size_t column = 0; column < columns; column++) {
    output_char(context, "xyz"[columns <= 3 ? column : 0]);
    if (columns > 3) output_integer(context, (int64_t)column + 1);
    output_char(context, column + 1 < columns ? ',' : '\n');
  }
  if (vertices->rows == 0) output_text(context, "# empty\n");
  for (size_t row = 0; row < vertices->rows && context_spend(context, 8 * columns); row++)
    for (size_t column = 0; column < columns; column++) {
      Rational value = matrix_entry(vertices, row, column);
      if (!print_decimal(writer->arena, value)) print_fraction(writer->arena, value);
      output_char(context, column + 1 < columns ? ',' : '\n');
    }
}

const Format format_csv = {.name = "csv",
                           .is_text = true,
                           .detect = detect_csv,
                           .read = read_csv,
                           .write = write_csv,
                           .endings = ".csv"};
