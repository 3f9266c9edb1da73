/* Numbers with decimal commas and groups of thousands. One file uses one decimal mark. */
#include "io/format_csv.h"

typedef struct {
  char decimal_mark; /* written, or implied by the mark between thousands; or 0 */
  char group_mark;
  bool is_doubtful; /* the decimal mark may as well part thousands */
} Spelling;

static bool take_any(Text *text, const char *characters) {
  if (text_is_empty(*text) || *text->at == '\0' || !strchr(characters, *text->at)) return false;
  text->at++;
  return true;
}

static size_t take_digits(Text *text) {
  const char *start = text->at;
  while (text->at < text->end && is_digit(*text->at)) text->at++;
  return (size_t)(text->at - start);
}

/* Takes groups of three digits after one and the same mark. Returns how many. */
static size_t take_groups(Text *text) {
  size_t groups = 0;
  const char *mark = text->at;
  for (Text rest = *text; take_any(&rest, ".,' "); *text = rest, groups++)
    if (rest.at[-1] != *mark || take_digits(&rest) != 3) break;
  return groups;
}

static char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

/* The digits and marks of a number. */
static bool take_mantissa(Text *text, Spelling *spelling) {
  bool may_group = !text_starts(*text, '0');
  size_t digits = take_digits(text);
  Text rest = *text;
  size_t groups = may_group && digits >= 1 && digits <= 3 ? take_groups(&rest) : 0;
  if (groups > 0) {
    char mark = *text->at;
    bool may_be_decimal = mark == '.' || mark == ',';
    if (may_be_decimal && groups == 1 && !text_starts(rest, other_mark(mark))) {
      spelling->is_doubtful = text_is_empty(rest);
    } else {
      spelling->group_mark = mark;
      if (may_be_decimal) spelling->decimal_mark = other_mark(mark);
      *text = rest;
    }
  }
  if (!take_any(text, ".,")) return digits > 0;
  spelling->decimal_mark = text->at[-1];
  size_t places = take_digits(text);
  return spelling->decimal_mark != spelling->group_mark &&
         (places > 0 || (digits > 0 && spelling->decimal_mark == '.'));
}

static bool take_number(Text *text, Spelling *spelling) {
  take_any(text, "+-");
  if (!take_mantissa(text, spelling)) return false;
  if (!take_any(text, "eE")) return true;
  take_any(text, "+-");
  return take_digits(text) > 0;
}

static bool spell(Text text, Spelling *spelling) {
  *spelling = (Spelling){0};
  if (!take_number(&text, spelling)) return false;
  if (!take_any(&text, "/")) return text_is_empty(text);
  Spelling below = {0};
  spelling->is_doubtful = false;
  return take_number(&text, &below) && text_is_empty(text) && !below.group_mark &&
         below.decimal_mark != ',';
}

static bool stands_for_no_number(Text field) {
  static const char *const words[] = {"nan",  "inf", "infinity", "na", "n/a", "null",
                                      "none", "nil", "?",        "",   "."};
  take_any(&field, "+-");
  for (size_t i = 0; i < sizeof words / sizeof *words; i++)
    if (text_is_word(field, words[i])) return true;
  return text_starts(field, '#') && text_size(field) > 1 && !csv_comment_mark(field);
}

FieldKind csv_field_kind(Text field) {
  Spelling spelling;
  if (text_is_empty(field)) return FIELD_EMPTY;
  if (spell(field, &spelling)) return FIELD_NUMBER;
  if (stands_for_no_number(field)) return FIELD_DAMAGED;
  while (take_any(&field, "+-.([{<>~=$\"' ")) continue;
  return take_digits(&field) > 0 ? FIELD_DAMAGED : FIELD_TEXT;
}

bool csv_refuse(mk_context *context, Sighting sighting, const char *words) {
  return context_fail(context, MK_INVALID, "line %zu, column %zu: '%s' %s", sighting.line,
                      sighting.column, sighting.text.text, words);
}

static void note_first(Sighting *sighting, const Record *record, size_t column) {
  if (sighting->line == 0) *sighting = csv_sighting(record, column);
}

static bool note_spelling(Numbers *numbers, const Record *record, size_t column,
                          Spelling spelling) {
  char mark = spelling.decimal_mark;
  if (mark == ',' || spelling.group_mark == ',') note_first(&numbers->first_comma, record, column);
  if (spelling.group_mark == ' ' || spelling.group_mark == '\'')
    note_first(&numbers->first_blank, record, column);
  if (!mark || mark == numbers->decimal_mark) return true;
  if (spelling.is_doubtful) {
    Doubts *doubts = mark == '.' ? &numbers->with_point : &numbers->with_comma;
    note_first(&doubts->first, record, column);
    return LIST_PUSH(record->arena, doubts->entries,
                     numbers->points.entries.count + numbers->points.row.count);
  }
  if (numbers->decimal_mark)
    return csv_refuse(record->arena->context, csv_sighting(record, column),
                      "has another decimal mark than the file so far; use only the point, or only "
                      "the comma");
  numbers->decimal_mark = mark;
  return true;
}

static bool make_plain(Numbers *numbers, Arena *arena, Text *field, Spelling spelling) {
  if (!LIST_RESERVE(arena, numbers->plain, text_size(*field))) return false;
  char *end = numbers->plain.items;
  for (const char *at = field->at; at < field->end; at++)
    if (*at != spelling.group_mark) *end++ = (char)(*at == ',' ? '.' : *at);
  *field = (Text){numbers->plain.items, end};
  return true;
}

static bool is_whole(Text field) {
  field.at += text_starts(field, '-');
  return take_digits(&field) > 0 && text_is_empty(field);
}

bool csv_add_number(Numbers *numbers, const Record *record, size_t column) {
  Arena *arena = &numbers->points.arena;
  Text field = csv_field(record, column);
  Decimal number;
  Spelling spelling;
  if (!text_is_empty(field) && (numbers->decimal_mark == '.' || is_whole(field)) &&
      decimal_scan(arena, field.at, text_size(field), &number) == text_size(field))
    return builder_add(&numbers->points, number);
  if (text_is_empty(field))
    context_fail(arena->context, MK_INVALID, "a number is missing");
  else if (spell(field, &spelling) && context_ok(arena->context) &&
           !(note_spelling(numbers, record, column, spelling) &&
             make_plain(numbers, record->arena, &field, spelling)))
    return false;
  if (!context_ok(arena->context) || !decimal_parse(arena, field.at, text_size(field), &number))
    return context_locate(arena->context, "line %zu, column %zu", record->line, column + 1);
  return builder_add(&numbers->points, number);
}

bool csv_settle_numbers(Numbers *numbers, char separator) {
  Arena *arena = &numbers->points.arena;
  /* Semicolons part columns where the comma marks decimals, but that is too little to make a point
   * part thousands. */
  char usual = separator == ';' ? ',' : '.';
  const Doubts *thousands = (numbers->decimal_mark ? numbers->decimal_mark : usual) == '.'
                                ? &numbers->with_comma
                                : &numbers->with_point;
  if (thousands->entries.count > 0 && !numbers->decimal_mark)
    return csv_refuse(arena->context, thousands->first,
                      "is ambiguous: its mark may part decimals or thousands; name the decimal "
                      "mark in a first line '# decimal=.' or '# decimal=,'");
  for (size_t i = 0; i < thousands->entries.count && context_spend(arena->context, 2); i++) {
    Int *entry = &numbers->points.entries.items[thousands->entries.items[i]];
    *entry = int_multiply(arena, *entry, int_of(1000));
  }
  return context_ok(arena->context);
}
