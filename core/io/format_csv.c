/* Tables with one point a row. Each line is a point, is plainly none, or is an error. */
#include "io/format_csv.h"

#define NAME_THE_AXES "name the coordinates x, y, z or x1, x2, ... in a header"

typedef LIST(char) Copy;

typedef struct {
  mk_context *context;
  Record record;
  Layout layout;
  Numbers numbers;
  Copy header, comment;
  bool says_empty;
  bool follows_gap;
  size_t needed_fields;
  Sighting footer;       /* text after the last point so far */
  Sighting first, label; /* the first coordinate, and a label beside it */
  /* What the rows so far leave possible where no axis is named. */
  bool may_be_numbered, may_start_with_names, has_whole_float;
  uint64_t next_number;
} Table;

static bool detect_csv(Text head) { return !text_has(head, '\0'); }

static Text text_of(Copy copy) {
  const char *at = copy.items ? copy.items : "";
  return (Text){at, at + copy.count};
}

static bool keep(Table *table, Copy *copy, Text text) {
  copy->count = 0;
  if (!LIST_RESERVE(table->record.arena, *copy, text_size(text) + 1) || !copy->items) return false;
  memcpy(copy->items, text.at, text_size(text));
  copy->count = text_size(text);
  return true;
}

static bool refuse_field(const Table *table, size_t column, const char *words) {
  return csv_refuse(table->context, csv_sighting(&table->record, column), words);
}

/* The character after "key=" at the start of a line, or 0. */
static char setting_of(Text line, const char *key) {
  size_t size = strlen(key);
  line.at += text_starts(line, '"');
  return (char)(text_size(line) > size && equals_word(line.at, size, key) ? line.at[size] : 0);
}

/* Takes comments, empty rows and Excel's sep= line, up to the first other line. */
static void read_preamble(Table *table) {
  Source *source = table->record.source;
  for (Text line; source_line(source, &line);) {
    size_t mark = csv_comment_mark(line);
    Text comment = {line.at + mark, line.end};
    char separator = setting_of(line, "sep=");
    char decimal_mark = setting_of(text_trim(comment), "decimal=");
    if (separator) {
      table->layout.separator = separator;
    } else if (decimal_mark == '.' || decimal_mark == ',') {
      table->numbers.decimal_mark = decimal_mark;
    } else if (mark > 0) {
      if (!csv_is_filler(comment)) keep(table, &table->comment, comment);
    } else if (!csv_is_filler(line)) {
      source->window.at = line.at;
      source->line--;
      return;
    }
  }
}

static bool has_all_coordinates(const Table *table) {
  for (size_t i = 0; i < table->layout.axes.count; i++)
    if (csv_field_kind(csv_field(&table->record, table->layout.axes.items[i])) != FIELD_NUMBER)
      return false;
  return true;
}

/* A row whose label starts with a hash would pass for a comment. */
static bool check_comment(Table *table, Text comment) {
  const Layout *layout = &table->layout;
  table->says_empty |= text_equals(comment, " empty");
  if (layout->roles.items[0] == COLUMN_COORDINATE || text_is_empty(comment) ||
      is_space(*comment.at) || !csv_split(&table->record, comment, layout->separator))
    return true;
  return !has_all_coordinates(table) ||
         refuse_field(
             table, 0,
             "is ambiguous: it may be a comment or the label of a point; put a blank after "
             "the comment's mark, or the label in quotes");
}

/* Whether commas between digits look like part of the numbers: "1,5, 2,5" or "1,05". */
static bool has_commas_in_numbers(Text line) {
  if (text_has(line, '.')) return false;
  line = text_trim(line);
  bool tight = false;
  bool spaced = false;
  for (const char *at = line.at + 1; at + 1 < line.end; at++) {
    if (*at == '"' || *at == '#') break;
    if (*at != ',' || !is_digit(at[-1])) continue;
    if (at[1] == '0' && at + 2 < line.end && is_digit(at[2])) return true;
    spaced |= is_space(at[1]);
    tight |= is_digit(at[1]);
  }
  return tight && spaced;
}

static bool check_width(Table *table) {
  const Record *record = &table->record;
  const Layout *layout = &table->layout;
  size_t count = record->fields.count;
  size_t width = layout->roles.count;
  if (table->numbers.points.rows == 0) {
    /* A short row may leave out labels, but a number that it lacks may have shifted the others. */
    table->needed_fields = layout->separator == CSV_BLANKS ? width : MIN(count, width);
    while (layout->separator != CSV_BLANKS && table->needed_fields > 0 &&
           csv_field_kind(csv_field(record, table->needed_fields - 1)) != FIELD_NUMBER)
      table->needed_fields--;
  }
  const char *after = count > 0 ? record->fields.items[count - 1].end : record->text.at;
  bool is_short = count < table->needed_fields &&
                  (layout->separator == CSV_BLANKS ||
                   !text_has((Text){after, record->text.end}, layout->separator));
  bool takes_notes = layout->has_axis_names && layout->roles.items[width - 1] == COLUMN_COORDINATE;
  if (!is_short && (count <= width || takes_notes)) return true;
  return context_fail(table->context, MK_INVALID,
                      "line %zu, column %zu: %zu field%s, where the %s %zu", record->line,
                      MIN(count, width) + 1, count, count == 1 ? "" : "s",
                      layout->has_header ? "header has" : "other rows have", width);
}

static bool check_other_fields(const Table *table) {
  const Layout *layout = &table->layout;
  for (size_t i = 0; i < table->record.fields.count; i++) {
    ColumnRole role = i < layout->roles.count ? layout->roles.items[i] : COLUMN_LABEL;
    Text field = table->record.fields.items[i];
    if (role == COLUMN_COORDINATE) continue;
    if (!context_spend(table->context, 4)) return false;
    if (i <= 1 && csv_names_a_total(field))
      return refuse_field(table, i,
                          "is ambiguous: the row may be a point or a summary; delete it, or give "
                          "it another label");
    if (role == COLUMN_LABEL && csv_field_kind(field) >= FIELD_NUMBER)
      return refuse_field(table, i,
                          "is ambiguous: its column may or may not be a coordinate; " NAME_THE_AXES
                          ", and any other column of numbers 'id' or 'label'");
  }
  return true;
}

/* Follows two suspicions: that the first column numbers the rows, and that a first row 0,1,2 names
 * the columns of floats below it. */
static void watch_unnamed_row(Table *table) {
  const Layout *layout = &table->layout;
  bool is_first = table->numbers.points.rows == 0;
  uint64_t number = 0;
  if (is_first) {
    for (size_t i = 0; i < table->record.fields.count && context_spend(table->context, 4); i++)
      if (csv_field_kind(csv_field(&table->record, i)) == FIELD_TEXT)
        table->label = csv_sighting(&table->record, i);
    table->may_be_numbered = layout->has_header || layout->axes.count < layout->roles.count;
    table->may_be_numbered &= layout->axes.count > 2 && layout->roles.items[0] != COLUMN_IGNORED;
    table->may_start_with_names = !layout->has_header && layout->axes.count > 1;
  }
  if (table->may_be_numbered) {
    table->may_be_numbered =
        text_to_count(csv_field(&table->record, layout->axes.items[0]), &number) &&
        (is_first ? number <= 1 : number == table->next_number);
    table->next_number = number + 1;
  }
  for (size_t i = 0; table->may_start_with_names && i < layout->axes.count; i++) {
    Text field = csv_field(&table->record, layout->axes.items[i]);
    table->may_start_with_names =
        is_first ? text_to_count(field, &number) && number == i : text_has(field, '.');
    table->has_whole_float |= text_size(field) > 2 && memcmp(field.end - 2, ".0", 2) == 0;
  }
}

static bool read_point(Table *table) {
  const Layout *layout = &table->layout;
  Record *record = &table->record;
  if (table->footer.line > 0)
    return csv_refuse(table->context, table->footer,
                      "stands between points, and is not a number; correct the line, or start it "
                      "with '# '");
  if (!layout->has_header && layout->separator == ',' && table->numbers.decimal_mark != '.' &&
      has_commas_in_numbers(record->text))
    return csv_refuse(table->context, (Sighting){record->line, 1, text_excerpt(record->text)},
                      "is ambiguous: a comma may part columns, decimals or thousands; part the "
                      "columns with semicolons, or " NAME_THE_AXES);
  if (table->numbers.points.rows == 0) table->first = csv_sighting(record, layout->axes.items[0]);
  if (!check_width(table)) return false;
  for (size_t i = 0; i < layout->axes.count; i++)
    if (!csv_add_number(&table->numbers, record, layout->axes.items[i])) return false;
  if (record->fields.count > layout->axes.count && !check_other_fields(table)) return false;
  if (!layout->has_axis_names) watch_unnamed_row(table);
  return builder_end_row(&table->numbers.points) ||
         context_locate(table->context, "line %zu", record->line);
}

static bool repeats_header(const Table *table) {
  Text text = text_trim(table->record.text);
  Text header = text_of(table->header);
  return text_size(text) == text_size(header) && memcmp(text.at, header.at, text_size(text)) == 0;
}

static bool is_row_of_units(const Table *table) {
  bool has_unit = false;
  for (size_t i = 0; i < table->layout.axes.count; i++) {
    Text field = csv_field(&table->record, table->layout.axes.items[i]);
    if (csv_is_unit(field))
      has_unit = true;
    else if (!text_equals(field, "-"))
      return false;
  }
  return has_unit && table->layout.has_header;
}

/* Whether text without numbers still has the build of a row: a word for each coordinate, or a label
 * before empty fields. */
static bool is_built_like_row(const Table *table) {
  const Layout *layout = &table->layout;
  const Record *record = &table->record;
  for (size_t i = 0; i < record->fields.count; i++)
    if (text_has(record->fields.items[i], ' ')) return false;
  if (record->fields.count == layout->roles.count) return true;
  return layout->roles.items[0] != COLUMN_COORDINATE && !table->follows_gap &&
         text_has(record->text, layout->separator) && layout->separator != CSV_BLANKS;
}

/* A record that may be something else than a point. */
static bool read_doubtful(Table *table) {
  Record *record = &table->record;
  bool is_above = table->numbers.points.rows == 0;
  if (has_all_coordinates(table)) return read_point(table);
  if (is_above && is_row_of_units(table)) return true;
  bool is_title = is_above && !table->layout.has_header;
  if (csv_is_prose(&table->layout, record) && !is_built_like_row(table)) {
    if (!is_title && table->footer.line == 0) table->footer = csv_sighting(record, 0);
    return true;
  }
  if (read_point(table) || !is_title) return context_ok(table->context);
  return context_locate(table->context,
                        "the first row is ambiguous, as a header or a damaged point; correct it, "
                        "start it with '# ', or " NAME_THE_AXES);
}

static bool read_above_header(Table *table) {
  if (table->record.line == table->layout.header_line)
    return keep(table, &table->header, text_trim(table->record.text));
  bool is_point = table->layout.has_axis_names
                      ? has_all_coordinates(table) && table->layout.axes.count > 1
                      : !csv_is_prose(&table->layout, &table->record) &&
                            csv_field_kind(csv_field(&table->record, 0)) >= FIELD_NUMBER;
  return !is_point || refuse_field(table, 0,
                                   "is ambiguous: the line may be a title or a point; move it "
                                   "below the header, or start it with '# '");
}

/* A stray quote must not swallow the rows after it. */
static bool check_line_breaks(const Table *table) {
  const Record *record = &table->record;
  for (size_t i = 0; i < record->fields.count; i++) {
    Text field = record->fields.items[i];
    bool opens_quote = text_starts(field, '"');
    if (!text_has(field, '\n') && !(opens_quote && i + 1 < record->fields.count)) continue;
    Text after = {field.end, record->text.end};
    while (!text_is_empty(after) && is_space(*after.at)) after.at++;
    if (!text_starts(after, '"'))
      return refuse_field(table, i,
                          opens_quote ? "opens a quote that is not closed at the end of the field"
                                      : "runs into the next line after a stray quote");
  }
  return true;
}

static bool read_record(Table *table) {
  Record *record = &table->record;
  const Layout *layout = &table->layout;
  size_t mark = csv_comment_mark(record->text);
  if (mark > 0) return check_comment(table, (Text){record->text.at + mark, record->text.end});
  if (!csv_split(record, record->text, layout->separator)) return false;
  if (record->line < record->source->line && !check_line_breaks(table)) return false;
  if (record->line <= layout->header_line) return read_above_header(table);
  if (repeats_header(table)) {
    table->footer.line = 0;
    return true;
  }
  Text first = csv_field(record, layout->axes.items[0]);
  first.at += text_starts(first, '-');
  bool is_usual =
      record->fields.count == layout->roles.count && !text_is_empty(first) && is_digit(*first.at);
  if (is_usual && (table->numbers.points.rows > 0 || layout->has_header)) return read_point(table);
  return read_doubtful(table);
}

/* Refuses what only the whole of a table without axis names shows to be ambiguous. */
static bool check_unnamed(const Table *table) {
  const Layout *layout = &table->layout;
  const Numbers *numbers = &table->numbers;
  size_t rows = numbers->points.rows;
  size_t dim = layout->axes.count;
  const char *parted = "is ambiguous: it may be one number or several; " NAME_THE_AXES;
  if (table->may_be_numbered && rows >= 3)
    return csv_refuse(table->context, table->first,
                      "is ambiguous: its column may number the rows; " NAME_THE_AXES);
  if (table->may_start_with_names && rows > 2 && (dim > 2 || table->has_whole_float))
    return csv_refuse(table->context, table->first,
                      "is ambiguous: its row may be a point or number the columns; " NAME_THE_AXES
                      ", above that row or in its place");
  if (layout->has_header && dim > 1) return true;
  if (numbers->first_comma.line > 0 && (dim == 1 || (rows == 1 && layout->separator == CSV_BLANKS)))
    return csv_refuse(table->context, numbers->first_comma, parted);
  if (numbers->first_blank.line > 0 && layout->separator != ';')
    return csv_refuse(table->context, numbers->first_blank, parted);
  if (rows == 1 && !layout->has_header && table->label.line > 0)
    return csv_refuse(table->context, table->label,
                      "is not a number, and in a single row it may be a label or a damaged "
                      "coordinate; " NAME_THE_AXES);
  return true;
}

static void read_records(Table *table) {
  table->record.line = table->record.source->line;
  table->record.text = text_of(table->comment);
  if (!table->layout.has_header) check_comment(table, table->record.text);
  while (csv_next_record(&table->record)) {
    bool is_filler = csv_is_filler(table->record.text);
    if (!is_filler && !read_record(table)) return;
    table->follows_gap = is_filler;
  }
  if (!table->layout.has_axis_names) check_unnamed(table);
  if (context_ok(table->context)) csv_settle_numbers(&table->numbers, table->layout.separator);
}

static mk_polytope *read_csv(Reader *reader) {
  mk_context *context = reader->context;
  Arena arena = arena_open(context);
  Table table = {.context = context,
                 .record = {.arena = &arena, .source = &reader->source},
                 .numbers = {.points = builder_open(context)}};
  read_preamble(&table);
  if (csv_find_layout(&table.layout, &arena, &reader->source, text_of(table.comment)) &&
      table.layout.axes.count > 0)
    read_records(&table);
  arena_close(&arena);
  if (!table.says_empty || table.numbers.points.rows > 0 || !context_ok(context))
    return hull_of_builder(&table.numbers.points);
  builder_close(&table.numbers.points);
  return polytope_empty(context, (int64_t)table.layout.axes.count);
}

const Format format_csv = {.name = "csv",
                           .is_text = true,
                           .detect = detect_csv,
                           .read = read_csv,
                           .write = csv_write,
                           .endings = ".csv"};
