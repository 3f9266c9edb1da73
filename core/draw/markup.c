#include "draw/markup.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

enum { REPLACEMENT = 0xfffd };

/* Takes one character, or one byte that starts none. */
static uint32_t take_character(const char **text) {
  static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
  const unsigned char *bytes = (const unsigned char *)(*text)++;
  if (bytes[0] < 0x80) return bytes[0];
  if (bytes[0] < 0xc0 || bytes[0] > 0xf4) return REPLACEMENT;
  int more = 1 + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
  uint32_t code = bytes[0] & (0x3fU >> more);
  for (int i = 1; i <= more; i++) {
    if ((bytes[i] & 0xc0) != 0x80) return REPLACEMENT;
    code = code << 6 | (bytes[i] & 0x3fU);
  }
  if (code < least[more] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
    return REPLACEMENT;
  *text += more;
  return code;
}

static bool is_allowed(uint32_t code) {
  if (code < ' ') return code == '\t' || code == '\n' || code == '\r';
  return code != 0xfffe && code != 0xffff;
}

/* East Asian scripts and emoji, which start here, take the room of two letters. */
static size_t columns_of(uint32_t code) { return code >= 0x2e80 ? 2 : is_allowed(code); }

static const char *substitute(uint32_t code) {
  switch (code) {
  case '&':
    return "&amp;";
  case '<':
    return "&lt;";
  case '>':
    return "&gt;";
  case '"':
    return "&quot;";
  case '\'':
    return "&#39;";
  case REPLACEMENT:
    return "\xef\xbf\xbd";
  default:
    return is_allowed(code) ? NULL : "";
  }
}

size_t markup_columns(const char *text) {
  size_t columns = 0;
  while (*text) columns += columns_of(take_character(&text));
  return columns;
}

void markup_short_text(mk_context *context, const char *text, size_t columns) {
  bool is_cut = markup_columns(text) > columns;
  for (size_t used = is_cut; *text && context_spend(context, 1);) {
    const char *start = text;
    uint32_t code = take_character(&text);
    used += columns_of(code);
    if (used > columns) break;
    const char *other = substitute(code);
    if (other)
      output_text(context, other);
    else
      output_bytes(context, start, (size_t)(text - start));
  }
  if (is_cut) output_text(context, "\xe2\x80\xa6");
}

void markup_text(mk_context *context, const char *text) {
  markup_short_text(context, text, SIZE_MAX);
}

void markup_number(mk_context *context, double value, int decimals) {
  int64_t one = 1;
  for (int i = 0; i < decimals; i++) one *= 10;
  int64_t digits = llround(fabs(value) * (double)one);
  if (value < 0 && digits > 0) output_char(context, '-');
  output_integer(context, digits / one);
  if (digits % one) output_char(context, '.');
  for (; digits % one; one /= 10) output_char(context, (char)('0' + digits % one / (one / 10)));
}

static void write_colour(mk_context *context, uint32_t colour) {
  output_char(context, '#');
  for (int shift = 20; shift >= 0; shift -= 4)
    output_char(context, "0123456789abcdef"[colour >> shift & 15]);
}

void markup(mk_context *context, const char *pattern, ...) {
  va_list values;
  va_start(values, pattern);
  for (const char *mark; (mark = strchr(pattern, '%')) && mark[1]; pattern = mark + 2) {
    output_bytes(context, pattern, (size_t)(mark - pattern));
    switch (mark[1]) {
    case 'd':
      output_integer(context, va_arg(values, int));
      break;
    case 'f':
      markup_number(context, va_arg(values, double), 2);
      break;
    case 'c':
      write_colour(context, va_arg(values, uint32_t));
      break;
    case 's':
      output_text(context, va_arg(values, const char *));
      break;
    case 't':
      markup_text(context, va_arg(values, const char *));
      break;
    default:
      output_char(context, mark[1]);
    }
  }
  output_text(context, pattern);
  va_end(values);
}
