#include "io/json.h"

#include <inttypes.h>

enum { END = -1 };

/* The character `distance` past the reading position. */
static inline int look(Source *source, size_t distance) {
  while (!LIKELY(distance < text_size(source->window)))
    if (!source_extend(source)) return END;
  return (unsigned char)source->window.at[distance];
}

/* Skips blanks, and returns the character that starts the next token. */
static inline int next_token(Json *json) {
  Source *source = json->source;
  int c = look(source, 0);
  for (; c != END && is_space((char)c); c = look(source, 0)) {
    source->window.at++;
    if (c == '\n' || (c == '\r' && look(source, 0) != '\n')) {
      source->line++;
      json->line_start = source_offset(source);
    }
    if (!context_spend(json_context(json), 1)) break;
  }
  json->token_start = source_offset(source);
  return context_ok(json_context(json)) ? c : END;
}

static bool is_bare(char c) {
  return is_digit(c) || c == '.' || c == '-' || c == '+' || c == '/' || is_letter(c);
}

/* The number or word at the reading position, which stays unread. */
static inline Text bare_token(Source *source) {
  size_t size = 0;
  while (is_bare((char)look(source, size))) size++;
  return (Text){source->window.at, source->window.at + size};
}

static bool unexpected(Json *json, const char *wanted) {
  mk_context *context = json_context(json);
  if (next_token(json) == END)
    return context_fail(context, MK_INVALID, "expected %s, but the JSON ends", wanted);
  Text found = bare_token(json->source);
  found.end += text_is_empty(found);
  return context_fail(context, MK_INVALID, "expected %s in the JSON, but found '%s'", wanted,
                      text_excerpt(found).text);
}

static inline bool take(Json *json, char c) {
  if (next_token(json) != c) return false;
  json->source->window.at++;
  return true;
}

JsonKind json_peek(Json *json) {
  int c = next_token(json);
  if (c == '[') return JSON_LIST;
  if (c == '{') return JSON_OBJECT;
  if (c == '"') return JSON_STRING;
  if (!is_bare((char)c)) return JSON_NOTHING;
  return is_letter((char)c) ? JSON_WORD : JSON_NUMBER;
}

bool json_enter(Json *json, JsonKind kind) {
  if (!take(json, kind == JSON_LIST ? '[' : '{'))
    return unexpected(json, kind == JSON_LIST ? "a list" : "an object");
  json->just_entered = true;
  return ++json->depth <= MAX_NESTING ||
         context_fail(json_context(json), MK_LIMIT, "JSON nested past the limit of %d levels",
                      MAX_NESTING);
}

static inline bool next_before(Json *json, char closer) {
  bool first = json->just_entered;
  json->just_entered = false;
  if (!context_spend(json_context(json), 2)) return false;
  if (!first && take(json, ',')) return true;
  if (!take(json, closer))
    return first || unexpected(json, closer == ']' ? "',' or ']'" : "',' or '}'");
  json->depth--;
  return false;
}

bool json_next_item(Json *json) { return next_before(json, ']'); }

bool json_next_member(Json *json, Text *key) {
  return next_before(json, '}') && json_string(json, key) &&
         (take(json, ':') || unexpected(json, "':'"));
}

/* The value of \uXXXX at the reading position, or -1. */
static int32_t look_at_unit(Source *source) {
  if (look(source, 0) != '\\' || look(source, 1) != 'u') return -1;
  int32_t unit = 0;
  for (size_t i = 2; i < 6; i++) {
    char c = to_lower((char)look(source, i));
    if (!is_digit(c) && (c < 'a' || c > 'f')) return -1;
    unit = 16 * unit + (is_digit(c) ? c - '0' : c - 'a' + 10);
  }
  return unit;
}

/* Returns the code point, or -1. Half a surrogate pair is valid JSON, and becomes U+FFFD. */
static int32_t take_escape(Source *source) {
  static const char letters[] = "\"\\/bfnrt";
  static const char meanings[] = "\"\\/\b\f\n\r\t";
  int32_t unit = look_at_unit(source);
  if (unit < 0) {
    const char *letter = memchr(letters, look(source, 1), sizeof letters - 1);
    if (!letter) return -1;
    source->window.at += 2;
    return meanings[letter - letters];
  }
  source->window.at += 6;
  if (unit < 0xd800 || unit > 0xdfff) return unit;
  int32_t low = look_at_unit(source);
  if (unit >= 0xdc00 || low < 0xdc00 || low > 0xdfff) return 0xfffd;
  source->window.at += 6;
  return 0x10000 + ((unit - 0xd800) << 10) + (low - 0xdc00);
}

bool json_string(Json *json, Text *text) {
  Source *source = json->source;
  mk_context *context = json_context(json);
  if (!take(json, '"')) return unexpected(json, "a string");
  json->string.count = 0;
  while (LIST_RESERVE(&source->arena, json->string, 4) && context_spend(context, 1)) {
    char *end = json->string.items + json->string.count;
    int c = look(source, 0);
    if (c < ' ') return context_fail(context, MK_INVALID, "a JSON string is not closed");
    if (c == '\\') {
      int32_t code = take_escape(source);
      if (code < 0) return context_fail(context, MK_INVALID, "a JSON string has a bad escape");
      json->string.count += (size_t)(put_utf8(end, (uint32_t)code) - end);
      continue;
    }
    source->window.at++;
    if (c == '"') {
      *text = (Text){json->string.items, end};
      return true;
    }
    *end = (char)c;
    json->string.count++;
  }
  return false;
}

static bool take_digits(Text *text) {
  const char *first = text->at;
  while (text->at < text->end && is_digit(*text->at)) text->at++;
  return text->at > first;
}

static bool take_char(Text *text, char c) {
  if (!text_starts(*text, c)) return false;
  text->at++;
  return true;
}

static bool is_json_number(Text text) {
  take_char(&text, '-');
  if (!take_char(&text, '0') && !take_digits(&text)) return false;
  if (take_char(&text, '.') && !take_digits(&text)) return false;
  if (take_char(&text, 'e') || take_char(&text, 'E')) {
    if (!take_char(&text, '-')) take_char(&text, '+');
    if (!take_digits(&text)) return false;
  }
  return text_is_empty(text);
}

bool json_number(Json *json, Arena *arena, Decimal *number) {
  Text text = {0};
  if (next_token(json) == '"')
    return json_string(json, &text) && decimal_parse(arena, text.at, text_size(text), number);
  text = bare_token(json->source);
  if (text_is_empty(text)) return unexpected(json, "a number");
  json->source->window.at = text.end;
  if (!decimal_parse(arena, text.at, text_size(text), number)) return false;
  return is_json_number(text) ||
         context_fail(arena->context, MK_INVALID, "%s is not a JSON number: put it in quotes",
                      text_excerpt(text).text);
}

bool json_integer(Json *json, int64_t *integer) {
  Arena *arena = &json->source->arena;
  ArenaMark mark = arena_mark(arena);
  Decimal number = {0};
  if (!json_number(json, arena, &number)) return false;
  Rational value = rational_reduce(arena, decimal_rational(arena, number));
  arena_rewind(arena, mark);
  if (!int_is_one(value.denominator) || !int_is_word(value.numerator))
    return context_fail(arena->context, MK_INVALID, "expected an integer of at most 64 bits");
  *integer = (int64_t)value.numerator.low;
  return context_ok(arena->context);
}

/* json_enter bounds the depth of the recursion. */
bool json_skip(Json *json) {
  JsonKind kind = json_peek(json);
  Text text;
  if (kind == JSON_STRING) return json_string(json, &text);
  if (kind == JSON_LIST || kind == JSON_OBJECT) {
    json_enter(json, kind);
    while (kind == JSON_LIST ? json_next_item(json) : json_next_member(json, &text))
      json_skip(json);
    return context_ok(json_context(json));
  }
  text = bare_token(json->source);
  if (!is_json_number(text) && !text_equals(text, "true") && !text_equals(text, "false") &&
      !text_equals(text, "null"))
    return unexpected(json, "a value");
  json->source->window.at = text.end;
  return context_ok(json_context(json));
}

int json_opening_lists(Json *json, bool *then_object) {
  int lists = 0;
  int c = next_token(json);
  for (size_t distance = 1; (c == '[' || is_space((char)c)) && lists <= MAX_NESTING; distance++) {
    lists += c == '[';
    c = context_spend(json_context(json), 1) ? look(json->source, distance) : END;
  }
  *then_object = c == '{';
  return lists;
}

bool json_finish(Json *json) {
  mk_context *context = json_context(json);
  if (context_ok(context) && next_token(json) != END) unexpected(json, "nothing more");
  return json_locate(json);
}

bool json_locate(const Json *json) {
  mk_context *context = json_context(json);
  return context_ok(context) ||
         context_locate(context, "line %zu, column %" PRIu64, json->source->line + 1,
                        json->token_start - json->line_start + 1);
}

/* The head may stop anywhere, so this follows only brackets and quotes, and judges nothing. */
bool json_head_has_key(Text head, const char *key) {
  head = text_trim(head);
  if (!text_starts(head, '{')) return false;
  int depth = 0;
  Text string = {head.at, head.at};
  for (const char *at = head.at; at < head.end; at++) {
    depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
    if (*at == ':' && depth == 1 && text_equals(string, key)) return true;
    if (*at != '"') continue;
    string.at = ++at;
    while (at < head.end && *at != '"') at += *at == '\\' && at + 1 < head.end ? 2 : 1;
    if (at == head.end) break;
    string.end = at;
  }
  return false;
}
