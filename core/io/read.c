/* The table of formats, and the choice among them. */
#include "io/format.h"

#include <stdio.h>

/* In the order of detection: binary formats first, and each before any that is less particular. */
static const Format *const formats[] = {
    &format_blob,    // its opening line
    &format_lattice, // a JSON object with certain keys
    &format_json,    // any other JSON
    &format_ext,     // a line with a keyword
    &format_csv,     // any other text
};

enum { FORMAT_COUNT = sizeof formats / sizeof formats[0] };

static const Format *format_named(Reader *reader, const char *name) {
  char known[256] = "";
  for (size_t i = 0; i < FORMAT_COUNT; i++) {
    if (!equals_word(name, strlen(name), formats[i]->name)) continue;
    return !formats[i]->is_text || source_decode_text(&reader->source) ? formats[i] : NULL;
  }
  for (size_t i = 0; i < FORMAT_COUNT; i++) {
    size_t at = strlen(known);
    (void)snprintf(known + at, sizeof known - at, "%s%s", i ? ", " : "", formats[i]->name);
  }
  context_fail(reader->context, MK_INVALID, "unknown format '%s'; the formats are %s",
               excerpt(name, strlen(name)).text, known);
  return NULL;
}

static const Format *format_detected(Reader *reader) {
  bool decoded = false;
  for (size_t i = 0; i < FORMAT_COUNT; i++) {
    if (formats[i]->is_text && !decoded) decoded = source_decode_text(&reader->source);
    Text head = source_head(&reader->source);
    if (!context_ok(reader->context)) return NULL;
    if (formats[i]->detect(head)) return formats[i];
  }
  context_fail(reader->context, MK_INVALID,
               "the bytes are in no known format, or are a damaged polytope");
  return NULL;
}

mk_status mk_read(mk_context *context, const void *data, size_t size, const char *format,
                  mk_reading reading, mk_polytope **polytope) {
  Reader reader = {
      .context = context, .source = source_open(context, data, size), .reading = reading};
  context_stage(context, "read", 0);
  const Format *chosen = format ? format_named(&reader, format) : format_detected(&reader);
  mk_polytope *result = chosen ? chosen->read(&reader) : NULL;
  if (reader.has_more) context_fail(context, MK_INVALID, "the input holds more than one polytope");
  source_close(&reader.source);
  return polytope_deliver(context, result, polytope);
}

mk_status mk_from_lattice_json(mk_context *context, const char *text, size_t size,
                               mk_polytope **polytope) {
  return mk_read(context, text, size, format_lattice.name, MK_AS_IS, polytope);
}
