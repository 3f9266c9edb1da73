/* A JSON parser that hands out one value at a time and builds no tree. It is our own because
 * numbers must stay exact, and memory must come from the context.
 *
 *   if (json_enter(json, JSON_OBJECT))
 *     for (Text key; json_next_member(json, &key);) ...take or skip one value...
 *
 * Every function returns false on failure, so check the context after such a loop. */
#ifndef MK_IO_JSON_H
#define MK_IO_JSON_H

#include "io/source.h"
#include "number/decimal.h"

typedef enum {
  JSON_NOTHING, /* the end of the text, a character that starts no value, or a failure */
  JSON_LIST,
  JSON_OBJECT,
  JSON_STRING,
  JSON_NUMBER,
  JSON_WORD /* true, false, null, or a misspelling */
} JsonKind;

typedef struct {
  Source *source;
  int depth;
  bool just_entered;
  uint64_t line_start, token_start; /* offsets */
  LIST(char) string;
} Json;

static inline Json json_open(Source *source) { return (Json){.source = source}; }
static inline mk_context *json_context(const Json *json) { return json->source->arena.context; }

/* The kind of the next value, which stays unread. */
JsonKind json_peek(Json *json);

/* Steps into a list or an object. */
bool json_enter(Json *json, JsonKind kind);

/* Whether another value follows. If not, they step out. A key lasts until the next string. */
bool json_next_item(Json *json);
bool json_next_member(Json *json, Text *key);

/* The text, without escapes, lasts until the next string. */
bool json_string(Json *json, Text *text);

/* Takes a number, or a string that holds a decimal or a fraction. */
bool json_number(Json *json, Arena *arena, Decimal *number);
bool json_integer(Json *json, int64_t *integer);
bool json_skip(Json *json);

/* How many lists the next value opens at once, and whether an object follows. It stays unread. */
int json_opening_lists(Json *json, bool *then_object);

/* Gives a failure the line and column of the last token. Returns whether there is none. */
bool json_locate(const Json *json);

/* Checks that only blanks are left. Any failure, here or before, gets its line and column. */
bool json_finish(Json *json);

/* Whether the start of some text is an object with this key at its top level. */
bool json_head_has_key(Text head, const char *key);

#endif
