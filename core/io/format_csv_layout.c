/* Finds the separator, the header and the role of each column, from the first lines. */
#include "io/format_csv.h"

enum { SAMPLE_RECORDS = 100, ENOUGH_POINTS = 12, LEAST_LINES = 16 };

/* A record, split by the separator that suits it best. */
typedef struct {
  Text text;
  size_t line;
  char separator;
  size_t fields, kinds[FIELD_KINDS];
} Sampled;

typedef struct {
  Record record; /* for splitting */
  const char *separators;
  Sampled items[SAMPLE_RECORDS];
  size_t count;
} Sample;

static Sampled split_as(Sample *sample, const Sampled *item, char separator) {
  Record *record = &sample->record;
  record->text = item->text;
  record->line = item->line;
  csv_split(record, item->text, separator);
  Sampled result = {item->text, item->line, separator, record->fields.count, {0}};
  for (size_t i = 0; i < result.fields && context_spend(record->arena->context, 4); i++)
    result.kinds[csv_field_kind(csv_field(record, i))]++;
  return result;
}

static size_t numerals(const Sampled *item) {
  return item->kinds[FIELD_NUMBER] + item->kinds[FIELD_DAMAGED];
}

static int64_t merit(const Sampled *item) {
  return 2 * (int64_t)item->kinds[FIELD_NUMBER] - (int64_t)item->kinds[FIELD_DAMAGED];
}

static bool may_part(const Sample *sample, Text text, char separator) {
  return separator == CSV_BLANKS || !sample->separators[1] || text_has(text, separator);
}

static Sampled split_best(Sample *sample, Sampled item) {
  Sampled best = {0};
  for (const char *separator = sample->separators; *separator; separator++) {
    if (!may_part(sample, item.text, *separator)) continue;
    Sampled tried = split_as(sample, &item, *separator);
    if (tried.kinds[FIELD_NUMBER] >= 2 && tried.kinds[FIELD_DAMAGED] == 0) return tried;
    if (!best.separator || merit(&tried) > merit(&best)) best = tried;
  }
  return best;
}

/* Whole lines from the source's position, which stay unread. */
static Text lines_ahead(Source *source) {
  for (size_t size = SOURCE_HEAD_BYTES; source_has(source, size); size *= 2) {
    Text lines = {source->window.at, source->window.at};
    size_t breaks = 0;
    if (!context_spend(source->arena.context, size / 16)) break;
    for (const char *at = lines.at; at < lines.at + size; at++) {
      if (*at != '\n' && *at != '\r') continue;
      lines.end = at;
      breaks++;
    }
    if (breaks >= LEAST_LINES) return lines;
  }
  return source->window;
}

static bool take_sample(Sample *sample, Source *source) {
  Arena *arena = sample->record.arena;
  Text lines = lines_ahead(source);
  Source ahead = source_open(arena->context, lines.at, text_size(lines));
  ahead.line = source->line;
  Record record = {.arena = arena, .source = &ahead};
  size_t points = 0;
  while (sample->count < SAMPLE_RECORDS && points < ENOUGH_POINTS && csv_next_record(&record)) {
    if (csv_comment_mark(record.text) || csv_is_filler(record.text)) continue;
    size_t size = text_size(record.text);
    char *copy = NEW(arena, char, size);
    if (!copy) break;
    memcpy(copy, record.text.at, size);
    Sampled item = split_best(sample, (Sampled){.text = {copy, copy + size}, .line = record.line});
    sample->items[sample->count++] = item;
    points += item.kinds[FIELD_NUMBER] >= 2 && !is_letter(*copy);
  }
  source_close(&ahead);
  return context_ok(arena->context);
}

/* The first record of the kind that holds the most numbers in the sample, or NULL. */
static const Sampled *typical_row(const Sample *sample, size_t from) {
  const Sampled *best = NULL;
  size_t most = 0;
  for (const Sampled *item = sample->items + from; item < sample->items + sample->count; item++) {
    size_t weight = 0;
    for (const Sampled *other = item; other < sample->items + sample->count; other++)
      if (other->separator == item->separator && numerals(other) == numerals(item))
        weight += 2 * MIN(other->kinds[FIELD_NUMBER], 2) + MIN(other->kinds[FIELD_DAMAGED], 1);
    if (weight > most) best = item;
    most = MAX(most, weight);
  }
  return best;
}

/* Splits the record by the separator that shows the most axis names, and returns their number. */
static size_t split_as_header(Sample *sample, Sampled *item) {
  size_t most = 0;
  Sampled whole = *item;
  for (const char *separator = sample->separators; *separator; separator++) {
    if (!may_part(sample, whole.text, *separator)) continue;
    Sampled tried = split_as(sample, &whole, *separator);
    size_t axes = csv_count_axis_names(&sample->record);
    if (axes > most && (axes >= 2 || numerals(&tried) == 0)) {
      most = axes;
      *item = tried;
    }
  }
  return most;
}

/* The separator of the rows under a line with axis names, or 0 if that is only a title. */
static char separator_under(Sample *sample, const Sampled *header, size_t axes,
                            const Sampled *row) {
  if (!row) return header->separator;
  if (header->fields == 1 && !sample->separators[1]) return header->separator;
  if (header->fields == 1)
    return (char)(row->separator == ',' && row->fields <= 2 && !text_has(row->text, '.')
                      ? CSV_WHOLE_LINE
                      : row->separator);
  size_t fields = split_as(sample, row, header->separator).fields;
  if (fields == header->fields) return header->separator;
  if (row->fields == header->fields && 2 * axes > header->fields) return row->separator;
  bool is_sentence = header->separator == CSV_BLANKS && axes < header->fields &&
                     (2 * axes < header->fields || row->separator != CSV_BLANKS);
  return (char)(is_sentence ? 0 : header->separator);
}

/* R and others give the column of row names no place in the header. */
static bool allow_for_row_names(Layout *layout, Sample *sample, const Sampled *row) {
  Record *record = &sample->record;
  if (!row || split_as(sample, row, layout->separator).fields != layout->roles.count + 1)
    return true;
  const char *second = csv_field(record, 1).at;
  bool is_quoted = text_starts(text_trim(row->text), '"') && second[-1] != '"';
  bool is_shifted = layout->roles.items[0] == COLUMN_COORDINATE &&
                    (is_quoted || csv_field_kind(csv_field(record, 0)) == FIELD_TEXT);
  if (!is_shifted || !LIST_RESERVE(record->arena, layout->roles, 1)) return !is_shifted;
  memmove(layout->roles.items + 1, layout->roles.items, layout->roles.count++ * sizeof(ColumnRole));
  layout->roles.items[0] = is_quoted ? COLUMN_IGNORED : COLUMN_LABEL;
  for (size_t i = 0; i < layout->axes.count; i++) layout->axes.items[i]++;
  return true;
}

/* Of the lines with axis names, the last before the rows is the header. */
static bool find_named_header(Layout *layout, Sample *sample) {
  Sampled header = {0};
  const Sampled *row = NULL;
  for (size_t i = 0; i < sample->count && !(row && row <= sample->items + i); i++) {
    Sampled item = sample->items[i];
    size_t axes = split_as_header(sample, &item);
    const Sampled *below = axes > 0 ? typical_row(sample, i + 1) : NULL;
    if (axes == 0 || (!below && typical_row(sample, 0))) continue;
    char separator = separator_under(sample, &item, axes, below);
    if (!separator) continue;
    layout->separator = separator;
    header = item;
    row = below;
  }
  if (header.line == 0) return false;
  layout->header_line = header.line;
  split_as(sample, &header, header.separator);
  if (csv_apply_names(layout, &sample->record)) allow_for_row_names(layout, sample, row);
  return true;
}

/* NumPy and gnuplot put the header in a comment. */
static bool find_header_in_comment(Layout *layout, Sample *sample, Text comment, size_t line,
                                   const Sampled *row) {
  if (text_is_empty(comment)) return false;
  Sampled header = {.text = comment, .line = line};
  if (split_as_header(sample, &header) < 2) return false;
  if (header.fields != row->fields) header.text = text_trim(comment);
  if (split_as(sample, &header, header.separator).fields != row->fields) return false;
  csv_apply_names(layout, &sample->record);
  return true;
}

/* Whether the record is the header ,0,1,... that pandas gives a frame without names. */
static bool is_frame_header(Sample *sample, const Sampled *item, const Sampled *row) {
  Record *record = &sample->record;
  /* Only the index below tells it from a point that lacks its first coordinate. */
  for (uint64_t i = 0, index = 0; i < 3 && row + i < sample->items + sample->count; i++) {
    split_as(sample, row + i, row->separator);
    if (!text_to_count(csv_field(record, 0), &index) || index != i) return false;
  }
  if (row + 1 == sample->items + sample->count) return false;
  if (split_as(sample, item, row->separator).fields != row->fields) return false;
  for (uint64_t i = 1, number = 0; i < row->fields; i++)
    if (!text_to_count(csv_field(record, i), &number) || number != i - 1) return false;
  return text_is_empty(csv_field(record, 0));
}

/* The record above the rows that has a name for each column, or NULL. */
static const Sampled *find_other_header(Sample *sample, const Sampled *row) {
  for (const Sampled *item = row; item-- > sample->items;) {
    Sampled names = split_as(sample, item, row->separator);
    if (names.fields == row->fields && numerals(&names) == 0) return item;
    if (is_frame_header(sample, item, row)) return item;
  }
  return NULL;
}

/* Without axis names, the columns that hold numbers are the coordinates. */
static bool infer_roles(Layout *layout, Sample *sample, const Sampled *row, const Sampled *header) {
  Record *record = &sample->record;
  if (!LIST_RESERVE(record->arena, layout->roles, row->fields)) return false;
  ColumnRole *roles = layout->roles.items;
  layout->roles.count = row->fields;
  split_as(sample, row, row->separator);
  bool has_begun = false;
  for (size_t i = 0; i < row->fields; i++) {
    if (!context_spend(record->arena->context, 4)) return false;
    FieldKind kind = csv_field_kind(csv_field(record, i));
    has_begun |= kind == FIELD_NUMBER;
    bool is_label = kind == FIELD_TEXT || (kind == FIELD_EMPTY && !has_begun);
    roles[i] = is_label ? COLUMN_LABEL : COLUMN_COORDINATE;
  }
  if (header) split_as(sample, header, row->separator);
  for (size_t i = 0; i < row->fields; i++) {
    if (!context_spend(record->arena->context, 20)) return false;
    Text name = csv_field(record, i);
    if (header && (text_is_empty(name) ? i == 0 : csv_names_an_id(name, row->separator)))
      roles[i] = COLUMN_IGNORED;
    if (roles[i] == COLUMN_COORDINATE && !csv_add_axis(layout, record->arena, row->line, i))
      return false;
  }
  layout->has_header = header != NULL;
  layout->header_line = header ? header->line : 0;
  return layout->axes.count > 0 ||
         context_fail(record->arena->context, MK_INVALID,
                      "line %zu: no column holds coordinates; name them x, y, z or x1, x2, ...",
                      row->line);
}

bool csv_find_layout(Layout *layout, Arena *arena, Source *source, Text comment) {
  const char declared[] = {layout->separator, '\0'};
  Sample sample = {.record = {.arena = arena}, .separators = *declared ? declared : CSV_SEPARATORS};
  if (!take_sample(&sample, source) || find_named_header(layout, &sample))
    return context_ok(arena->context);
  const Sampled *row = typical_row(&sample, 0);
  if (!row && sample.count == 0) return true;
  if (!row)
    return context_fail(arena->context, MK_INVALID,
                        "line %zu: '%s' is not a number, and no row of numbers follows it",
                        sample.items[0].line, text_excerpt(sample.items[0].text).text);
  if (row + 1 < sample.items + sample.count && is_frame_header(&sample, row, row + 1)) row++;
  layout->separator = row->separator;
  const Sampled *header = find_other_header(&sample, row);
  if (header || !find_header_in_comment(layout, &sample, comment, source->line, row))
    infer_roles(layout, &sample, row, header);
  return context_ok(arena->context);
}

static bool is_word(Text token) {
  token.at += text_starts(token, '(') || text_starts(token, '"');
  return text_size(token) >= 2 && csv_field_kind(token) == FIELD_TEXT &&
         (is_letter(token.at[1]) || (unsigned char)token.at[1] >= 0x80);
}

bool csv_is_prose(const Layout *layout, const Record *record) {
  size_t words = 0;
  size_t run = 0;
  size_t longest_run = 0;
  /* Any separator counts here, since a point with the wrong one is still a point. */
  for (Text token = record->text; token.at < record->text.end; token.at = token.end + 1) {
    token.end = token.at;
    while (token.end < record->text.end && !strchr(CSV_SEPARATORS, *token.end)) token.end++;
    if (!text_is_empty(token)) run = csv_field_kind(token) == FIELD_NUMBER ? run + 1 : 0;
    longest_run = MAX(longest_run, run);
    words += is_word(token);
    if (token.end == record->text.end || !context_spend(record->arena->context, 10)) break;
  }
  if (words == 0 || longest_run >= MAX(layout->axes.count, words < 2 ? 1 : 2)) return false;
  if (record->fields.count == 1) return true;
  if (layout->separator == CSV_BLANKS && words >= 2 && record->fields.count != layout->roles.count)
    return true;
  for (size_t i = 0; i < layout->axes.count && context_spend(record->arena->context, 1); i++)
    if (csv_field_kind(csv_field(record, layout->axes.items[i])) >= FIELD_NUMBER) return false;
  return true;
}
