#include "io/source.h"

enum { UNITS_PER_STEP = 4096, BYTES_PER_INPUT = 1 << 16, LONGEST_CHARACTER = 4 };

Source source_open(mk_context *context, const void *data, size_t size) {
  const char *bytes = size > 0 ? data : "";
  return (Source){.arena = arena_open(context),
                  .window = {bytes, bytes + size},
                  .end_offset = size,
                  .undecoded = {bytes + size, bytes + size}};
}

Source source_open_input(mk_context *context, mk_input input, void *user) {
  Source source = source_open(context, NULL, 0);
  source.input = input;
  source.input_user = user;
  return source;
}

/* Appends bytes from the input to `unread`, which moves to the start of the raw buffer. */
static bool take_input(Source *source, Text *unread) {
  mk_context *context = source->arena.context;
  if (!source->input || !context_spend(context, BYTES_PER_INPUT / 16)) return false;
  size_t kept = text_size(*unread);
  if (kept > 0 && unread->at != source->raw.items) memmove(source->raw.items, unread->at, kept);
  bool has_room = LIST_RESERVE(&source->arena, source->raw, kept + BYTES_PER_INPUT);
  size_t size = 0;
  if (has_room &&
      !source->input(source->input_user, source->raw.items + kept, BYTES_PER_INPUT, &size)) {
    size = 0;
    context_fail(context, MK_INVALID, "the input could not be read");
  }
  if (size == 0) source->input = NULL;
  if (source->raw.items) *unread = (Text){source->raw.items, source->raw.items + kept + size};
  return size > 0;
}

static bool skip_mark(Text *text, const char *mark) {
  size_t size = strlen(mark);
  if (text_size(*text) < size || memcmp(text->at, mark, size) != 0) return false;
  text->at += size;
  return true;
}

/* Without a mark, UTF-16 shows in the zero halves of its first two characters. */
static Encoding take_encoding(Text *text) {
  if (skip_mark(text, "\xff\xfe")) return SOURCE_UTF16_LE;
  if (skip_mark(text, "\xfe\xff")) return SOURCE_UTF16_BE;
  if (skip_mark(text, "\xef\xbb\xbf") || text_size(*text) < 4) return SOURCE_BYTES;
  const char *at = text->at;
  if (at[0] && !at[1] && at[2] && !at[3]) return SOURCE_UTF16_LE;
  return !at[0] && at[1] && !at[2] && at[3] ? SOURCE_UTF16_BE : SOURCE_BYTES;
}

bool source_decode_text(Source *source) {
  source_has(source, LONGEST_CHARACTER);
  source->encoding = take_encoding(&source->window);
  if (source->encoding != SOURCE_BYTES) {
    source->undecoded = source->window;
    source->window.end = source->window.at;
  }
  source->end_offset = text_size(source->window);
  return context_ok(source->arena.context);
}

char *put_utf8(char *at, uint32_t code) {
  static const uint32_t leads[] = {0, 0xc0, 0xe0, 0xf0};
  int tail = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  *at++ = (char)(leads[tail] | code >> (6 * tail));
  while (tail-- > 0) *at++ = (char)(0x80 | (code >> (6 * tail) & 0x3f));
  return at;
}

/* The length of the character that starts the text, or 0 if that is not UTF-8. */
static size_t utf8_length(Text text) {
  uint32_t lead = (unsigned char)*text.at;
  if (lead < 0x80) return 1;
  size_t length = 2 + (size_t)(lead >= 0xe0) + (size_t)(lead >= 0xf0);
  if (length > text_size(text)) return 0;
  uint32_t code = lead & 0x7fU >> length;
  for (size_t i = 1; i < length; i++) code = code << 6 | ((unsigned char)text.at[i] & 0x3fU);
  char again[LONGEST_CHARACTER];
  bool is_character = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return is_character && put_utf8(again, code) == again + length &&
                 memcmp(again, text.at, length) == 0
             ? length
             : 0;
}

char *put_text_as_utf8(char *at, Text text) {
  Text rest = text;
  while (!text_is_empty(rest) && utf8_length(rest) > 0) rest.at += utf8_length(rest);
  for (; text.at < text.end; text.at++)
    if (text_is_empty(rest))
      *at++ = *text.at;
    else
      at = put_utf8(at, (unsigned char)*text.at);
  return at;
}

static uint32_t take_unit(Source *source) {
  if (text_size(source->undecoded) < 2) {
    context_fail(source->arena.context, MK_INVALID, "the UTF-16 text ends inside a character");
    source->undecoded.at = source->undecoded.end;
    return 0;
  }
  const unsigned char *bytes = (const unsigned char *)source->undecoded.at;
  source->undecoded.at += 2;
  bool big_endian = source->encoding == SOURCE_UTF16_BE;
  return (uint32_t)bytes[!big_endian] << 8 | bytes[big_endian];
}

static uint32_t take_character(Source *source) {
  uint32_t unit = take_unit(source);
  if (unit < 0xd800 || unit > 0xdfff) return unit;
  uint32_t low = unit < 0xdc00 ? take_unit(source) : 0;
  if (low >= 0xdc00 && low <= 0xdfff) return 0x10000 + ((unit - 0xd800) << 10) + (low - 0xdc00);
  context_fail(source->arena.context, MK_INVALID, "the UTF-16 text has half a surrogate pair");
  return 0;
}

/* Whether a whole character is undecoded, or else the last bytes of the input. */
static bool has_character(const Source *source) {
  return text_size(source->undecoded) >= (source->input ? LONGEST_CHARACTER : 1);
}

static bool extend_by_decoding(Source *source) {
  while (!has_character(source))
    if (!take_input(source, &source->undecoded)) break;
  if (text_is_empty(source->undecoded) || !context_spend(source->arena.context, UNITS_PER_STEP))
    return false;
  size_t kept = text_size(source->window);
  if (kept > 0 && source->window.at != source->buffer.items)
    memmove(source->buffer.items, source->window.at, kept);
  if (!LIST_RESERVE(&source->arena, source->buffer, kept + 4 * (size_t)UNITS_PER_STEP))
    return false;
  char *end = source->buffer.items + kept;
  for (int i = 0; i < UNITS_PER_STEP && has_character(source); i++)
    end = put_utf8(end, take_character(source));
  source->window = (Text){source->buffer.items, end};
  source->end_offset += text_size(source->window) - kept;
  return context_ok(source->arena.context);
}

bool source_extend(Source *source) {
  if (source->encoding != SOURCE_BYTES) return extend_by_decoding(source);
  size_t kept = text_size(source->window);
  bool is_longer = take_input(source, &source->window);
  source->end_offset += text_size(source->window) - kept;
  return is_longer;
}

Text source_head(Source *source) {
  if (!source_has(source, SOURCE_HEAD_BYTES)) return source->window;
  return (Text){source->window.at, source->window.at + SOURCE_HEAD_BYTES};
}

bool source_line(Source *source, Text *line) {
  Text *window = &source->window;
  size_t size = 0;
  /* One character past the line break must be in view, to tell CR from CRLF. */
  do {
    const char *at = window->at + size;
    while (at < window->end && *at != '\n' && *at != '\r') at++;
    size = (size_t)(at - window->at);
  } while (size + 1 >= text_size(*window) && source_extend(source));
  if (text_is_empty(*window) || !context_spend(source->arena.context, 1 + size / 4)) return false;
  *line = (Text){window->at, window->at + size};
  window->at = line->end;
  window->at += text_starts(*window, '\r');
  window->at += text_starts(*window, '\n');
  source->line++;
  return true;
}

bool source_locate(const Source *source) {
  return context_locate(source->arena.context, "line %zu", source->line);
}
