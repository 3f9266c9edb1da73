/* From lines to records, and from records to fields. */
#include "io/format_csv.h"

static bool is_separator(char c) { return c != '\0' && strchr(CSV_SEPARATORS, c); }

static bool starts_with(Text text, const char *start) {
  return text_size(text) >= strlen(start) && memcmp(text.at, start, strlen(start)) == 0;
}

/* A spreadsheet's #N/A or #DIV/0! is a missing number, and no comment. */
static bool is_error_value(Text text) {
  const char *at = text.at + 1;
  while (at < text.end && ((*at >= 'A' && *at <= 'Z') || *at == '/' || *at == '0')) at++;
  if (starts_with(text, "#N/A") || starts_with(text, "#NV")) return true;
  if (at > text.at + 2 && at < text.end && (*at == '!' || *at == '?')) return true;
  /* A column that is too narrow shows only hashes. */
  for (at = text.at; at < text.end && *at == '#';) at++;
  return at > text.at + 2 && at < text.end && *at != ' ' && is_separator(*at);
}

size_t csv_comment_mark(Text line) {
  if (text_is_empty(line) || is_digit(*line.at)) return 0;
  Text text = line;
  while (text.at < text.end && is_space(*text.at)) text.at++;
  size_t indent = (size_t)(text.at - line.at);
  if (text_starts(text, '#')) return is_error_value(text) ? 0 : indent + 1;
  if (text_starts(text, '%')) return indent + 1;
  return starts_with(text, "//") ? indent + 2 : 0;
}

bool csv_is_filler(Text line) {
  if (starts_with(line, "```")) return true;
  size_t run = 0;
  size_t longest = 0;
  for (const char *at = line.at; at < line.end; at++) {
    if (is_digit(*at)) return false;
    bool is_stroke = *at == '-' || *at == '=' || *at == '+' || *at == ':';
    if (!is_stroke && !is_space(*at) && !is_separator(*at) && *at != '"' && *at != '\x1a')
      return false;
    run = is_stroke ? run + 1 : 0;
    longest = MAX(longest, run);
  }
  return longest == 0 || longest >= 3;
}

/* In UTF-8, and as the single bytes of the Windows code pages. */
static const struct {
  const char *fancy, *plain;
} respellings[] = {
    {"\xe2\x88\x92", "-"}, {"\xe2\x80\x93", "-"}, {"\x96", "-"},         {"\xc2\xa0", " "},
    {"\xe2\x80\xaf", " "}, {"\xe2\x80\x89", " "}, {"\xe2\x80\x87", " "}, {"\xa0", " "},
    {"\xe2\x80\x99", "'"}, {"\xef\xbb\xbf", ""},  {"\xe2\x80\x8b", ""},  {"\xe2\x80\x8e", ""},
};

static bool starts_with_three_digits(Text text) {
  size_t digits = 0;
  while (digits < 4 && digits < text_size(text) && is_digit(text.at[digits])) digits++;
  return digits == 3;
}

/* Whether a group of thousands may follow what was written. */
static bool ends_in_group(const char *start, const char *end) {
  const char *at = end;
  while (at > start && end - at < 4 && is_digit(at[-1])) at--;
  return at < end && end - at < 4 && (at == start || at[-1] != '.');
}

/* Writes the plain form of the character outside ASCII that `text` starts with. */
static char *respell(const char *start, char *end, Text *text) {
  for (size_t i = 0; i < sizeof respellings / sizeof *respellings; i++) {
    if (*text->at != *respellings[i].fancy || !starts_with(*text, respellings[i].fancy)) continue;
    text->at += strlen(respellings[i].fancy);
    char plain = *respellings[i].plain;
    /* A no-break space between thousands must not part columns. */
    if (plain == ' ' && ends_in_group(start, end) && starts_with_three_digits(*text)) plain = '\'';
    if (plain) *end++ = plain;
    return end;
  }
  /* The full-width forms of the signs and digits. */
  if (text_size(*text) >= 3 && starts_with(*text, "\xef\xbc") && (text->at[2] & 0xe0) == 0x80) {
    *end++ = (char)(' ' + (text->at[2] & 0x1f));
    text->at += 3;
    return end;
  }
  do *end++ = *text->at++;
  while (text->at < text->end && ((unsigned char)*text->at & 0xc0) == 0x80);
  return end;
}

static bool append_line(Record *record, Text line) {
  if (!LIST_RESERVE(record->arena, record->buffer, text_size(line) + 1)) return false;
  char *start = record->buffer.items;
  char *end = start + record->buffer.count;
  while (line.at < line.end)
    if ((unsigned char)*line.at < 0x80)
      *end++ = *line.at++;
    else
      end = respell(start, end, &line);
  record->text = (Text){start, end};
  *end++ = '\n';
  record->buffer.count = (size_t)(end - start);
  return true;
}

/* Follows the quotes of one line. One inside a word, as in 5", opens nothing. */
static bool ends_in_quotes(Text line, bool is_open) {
  for (const char *at = line.at; at < line.end; at++) {
    if (!is_open && *at == '#' && at > line.at && at[-1] == ' ' && at + 1 < line.end &&
        at[1] == ' ')
      break;
    if (*at != '"') continue;
    if (!is_open)
      is_open = at == line.at || is_separator(at[-1]);
    else if (at + 1 < line.end && at[1] == '"')
      at++;
    else
      is_open = false;
  }
  return is_open;
}

static bool is_ascii(Text text) {
  uint64_t bits = 0;
  for (uint64_t word = 0; text_size(text) >= sizeof word; text.at += sizeof word) {
    memcpy(&word, text.at, sizeof word);
    bits |= word;
  }
  while (text.at < text.end) bits |= (unsigned char)*text.at++;
  return (bits & UINT64_C(0x8080808080808080)) == 0;
}

bool csv_next_record(Record *record) {
  Text line;
  if (!source_line(record->source, &line)) return false;
  record->line = record->source->line;
  record->text = line;
  if (is_ascii(line) && !text_has(line, '"')) return true;
  record->buffer.count = 0;
  if (!append_line(record, line)) return false;
  bool is_open = !csv_comment_mark(record->text) && ends_in_quotes(record->text, false);
  /* A quote that is never closed is left for the reader of the fields to report. */
  while (is_open && source_line(record->source, &line)) {
    if (!append_line(record, line)) return false;
    is_open = ends_in_quotes(line, true);
  }
  return context_ok(record->arena->context);
}

/* The quote that closes the one at the start, or NULL. */
static const char *closing_quote(Text text) {
  for (const char *at = text.at + 1; at < text.end; at++) {
    if (*at != '"') continue;
    if (at + 1 == text.end || at[1] != '"') return at;
    at++;
  }
  return NULL;
}

/* Between blanks, a unit in brackets belongs to the name before it. */
static const char *end_of_word(const char *at, const char *end) {
  while (at < end && !is_space(*at)) at++;
  bool has_unit = end - at > 2 && (at[1] == '(' || at[1] == '[') && is_letter(at[-1]);
  if (has_unit)
    for (at++; at < end && !is_space(*at);) at++;
  return at;
}

/* A hash opens a comment after a number, but may be part of a label. */
static bool cut_comment(Text *field, const char *line_end, char separator) {
  const char *hash = memchr(field->at, '#', text_size(*field));
  if (!hash || is_error_value((Text){hash, line_end})) return false;
  Text before = text_trim((Text){field->at, hash});
  bool stands_alone = separator == CSV_BLANKS || (hash + 1 < line_end && hash[1] == ' ');
  if (text_is_empty(before) ? !stands_alone : csv_field_kind(before) != FIELD_NUMBER) return false;
  *field = before;
  return true;
}

/* Most fields are short and plain, and are found quicker without the general rules. */
static bool take_plain_field(Text *line, char separator, Text *field) {
  const char *end = line->at;
  while (end<line->end && * end> '\'' && *end != separator) end++;
  if (end == line->at || (end < line->end && *end != separator)) return false;
  if (separator == CSV_BLANKS && is_letter(end[-1])) return false;
  *field = (Text){line->at, end};
  line->at = end + (end < line->end);
  return true;
}

static Text take_field(Text *line, char separator) {
  const char *at = line->at;
  while (at < line->end && is_space(*at) && (*at != separator || separator == CSV_BLANKS)) at++;
  const char *closer = at < line->end && *at == '"' ? closing_quote((Text){at, line->end}) : NULL;
  const char *from = closer ? closer : at;
  const char *end = separator == CSV_BLANKS ? end_of_word(from, line->end) : from;
  while (separator != CSV_BLANKS && end < line->end && *end != separator) end++;
  Text field = text_trim((Text){at, end});
  line->at = end + (end < line->end);
  if (closer) return closer + 1 == field.end ? text_trim((Text){at + 1, closer}) : field;
  if (cut_comment(&field, line->end, separator)) line->at = line->end;
  if (text_size(field) >= 2 && *field.at == '\'' && field.end[-1] == '\'')
    return (Text){field.at + 1, field.end - 1};
  return field;
}

bool csv_split(Record *record, Text text, char separator) {
  size_t filled = 0;
  record->fields.count = 0;
  while (!text_is_empty(text) && context_spend(record->arena->context, 1)) {
    Text field;
    if (!take_plain_field(&text, separator, &field)) field = take_field(&text, separator);
    if (!LIST_PUSH(record->arena, record->fields, field)) return false;
    if (!text_is_empty(field)) filled = record->fields.count;
  }
  record->fields.count = filled;
  return context_ok(record->arena->context);
}
