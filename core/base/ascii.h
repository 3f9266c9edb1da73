/* Character classes that, unlike those of <ctype.h>, ignore the locale. */
#ifndef MK_BASE_ASCII_H
#define MK_BASE_ASCII_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

static inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
static inline bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
static inline char to_lower(char c) { return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c); }
static inline bool is_letter(char c) { return to_lower(c) >= 'a' && to_lower(c) <= 'z'; }

/* Whether the text is the lower-case `word`, in any case. */
static inline bool equals_word(const char *text, size_t size, const char *word) {
  if (size != strlen(word)) return false;
  for (size_t i = 0; i < size; i++)
    if (to_lower(text[i]) != word[i]) return false;
  return true;
}

enum { EXCERPT_LENGTH = 40 };

typedef struct {
  char text[EXCERPT_LENGTH + sizeof "..."];
} Excerpt;

/* The start of some input, made printable for a message. */
static inline Excerpt excerpt(const char *text, size_t size) {
  Excerpt result = {{0}};
  for (size_t i = 0; i < size && i < EXCERPT_LENGTH; i++)
    result.text[i] = (char)(text[i] >= ' ' && text[i] <= '~' ? text[i] : '?');
  if (size > EXCERPT_LENGTH) memcpy(result.text + EXCERPT_LENGTH, "...", sizeof "...");
  return result;
}

#endif
