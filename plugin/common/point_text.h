/* Tells one point from a polytope, where an operation takes either as text. */
#ifndef MK_PLUGIN_POINT_TEXT_H
#define MK_PLUGIN_POINT_TEXT_H

#include <stdbool.h>
#include <stddef.h>

static inline const char *skip_json_space(const char *at, const char *end) {
  while (at < end && (*at == ' ' || *at == '\t' || *at == '\n' || *at == '\r')) at++;
  return at;
}

/* Whether the text opens as a JSON list of numbers does. The core checks the rest. */
static inline bool is_point_text(const char *text, size_t size) {
  const char *end = text + size;
  const char *at = skip_json_space(text, end);
  if (at == end || *at != '[') return false;
  at = skip_json_space(at + 1, end);
  return at < end && (*at == '-' || *at == '"' || (*at >= '0' && *at <= '9'));
}

#endif
