#include "io/source.h"

enum { UNITS_PER_STEP = 4096 };

Source source_open(mk_context *context, const void *data, size_t size) {
  const char *bytes = size > 0 ? data : "";
  return (Source){.arena = arena_open(context),
                  .window = {bytes, bytes + size},
                  .end_offset = size,
                  .undecoded = {bytes + size, bytes + size}};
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

bool source_extend(Source *source) {
  if (text_is_empty(source->undecoded) || !context_spend(source->arena.context, UNITS_PER_STEP))
    return false;
  size_t kept = text_size(source->window);
  if (kept > 0 && source->window.at != source->buffer.items)
    memmove(source->buffer.items, source->window.at, kept);
  if (!LIST_RESERVE(&source->arena, source->buffer, kept + 4 * (size_t)UNITS_PER_STEP))
    return false;
  char *end = source->buffer.items + kept;
  for (int i = 0; i < UNITS_PER_STEP && !text_is_empty(source->undecoded); i++)
    end = put_utf8(end, take_character(source));
  source->window = (Text){source->buffer.items, end};
  source->end_offset += text_size(source->window) - kept;
  return context_ok(source->arena.context);
}

Text source_head(Source *source) {
  while (text_size(source->window) < SOURCE_HEAD_BYTES)
    if (!source_extend(source)) return source->window;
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
