/* Pieces of text that point into the input. */
#ifndef MK_IO_TEXT_H
#define MK_IO_TEXT_H

#include "base/ascii.h"

#include <stdint.h>

typedef struct {
  const char *at, *end;
} Text;

static inline size_t text_size(Text text) { return (size_t)(text.end - text.at); }
static inline bool text_is_empty(Text text) { return text.at == text.end; }
static inline bool text_starts(Text text, char c) { return text.at < text.end && *text.at == c; }
static inline bool text_has(Text text, char c) { return memchr(text.at, c, text_size(text)); }
static inline Excerpt text_excerpt(Text text) { return excerpt(text.at, text_size(text)); }

static inline bool text_equals(Text text, const char *other) {
  return text_size(text) == strlen(other) && memcmp(text.at, other, text_size(text)) == 0;
}

static inline bool text_holds(Text text, const char *part) {
  for (size_t size = strlen(part); text_size(text) >= size; text.at++)
    if (memcmp(text.at, part, size) == 0) return true;
  return false;
}

/* Whether the text is the lower-case `word`, in any case. */
static inline bool text_is_word(Text text, const char *word) {
  return equals_word(text.at, text_size(text), word);
}

static inline Text text_trim(Text text) {
  while (text.at < text.end && is_space(*text.at)) text.at++;
  while (text.at < text.end && is_space(text.end[-1])) text.end--;
  return text;
}

/* Takes the next run of characters that are not blank. It is empty when there is none. */
static inline Text text_take_word(Text *text) {
  const char *at = text->at;
  while (at < text->end && is_space(*at)) at++;
  const char *end = at;
  while (end < text->end && !is_space(*end)) end++;
  text->at = end;
  return (Text){at, end};
}

/* Reads text that is nothing but digits. Counts past 2^60 come out as that. */
static inline bool text_to_count(Text text, uint64_t *count) {
  const uint64_t most = UINT64_C(1) << 60;
  *count = 0;
  for (const char *at = text.at; at < text.end; at++) {
    if (!is_digit(*at)) return false;
    *count = 10 * *count + (uint64_t)(*at - '0');
    if (*count > most) *count = most;
  }
  return !text_is_empty(text);
}

#endif
