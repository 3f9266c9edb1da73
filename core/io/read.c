/* Reading one polytope, or each of a data set. */
#include "io/format.h"

#include <inttypes.h>

static Reader reader_open(Source source, const char *format, mk_reading reading) {
  Reader reader = {source.arena.context, source, reading, .has_more = true};
  context_stage(reader.context, "read", 0);
  reader.format = format ? format_named(reader.context, format) : format_detected(&reader.source);
  if (format && reader.format && reader.format->is_text) source_decode_text(&reader.source);
  if (reader.format && !reader.format->read)
    context_fail(reader.context, MK_INVALID, "the format %s is only written", reader.format->name);
  return reader;
}

static mk_polytope *read_next(Reader *reader) {
  if (!reader->has_more || !reader->format || !context_ok(reader->context)) return NULL;
  reader->has_more = reader->has_name = false;
  reader->position++;
  mk_polytope *polytope = polytope_checked(reader->context, reader->format->read(reader));
  reader->has_more &= polytope != NULL;
  return polytope;
}

bool reader_set_name(Reader *reader, Text name) {
  reader->name.count = 0;
  if (!LIST_RESERVE(&reader->source.arena, reader->name, 2 * text_size(name) + 1)) return false;
  char *end = put_text_as_utf8(reader->name.items, name);
  *end = '\0';
  reader->name.count = (size_t)(end - reader->name.items);
  return reader->has_name = true;
}

mk_status mk_read(mk_context *context, const void *data, size_t size, const char *format,
                  mk_reading reading, mk_polytope **polytope) {
  Reader reader = reader_open(source_open(context, data, size), format, reading);
  mk_polytope *first = read_next(&reader);
  if (!first) context_fail(context, MK_INVALID, "the input holds no polytope");
  mk_polytope *second = read_next(&reader);
  if (second)
    context_fail(context, MK_INVALID,
                 "the input holds more than one polytope; go through them with each "
                 "(polytope_each in SQL)");
  mk_polytope_free(second);
  source_close(&reader.source);
  return polytope_deliver(context, first, polytope);
}

mk_status mk_from_lattice_json(mk_context *context, const char *text, size_t size,
                               mk_polytope **polytope) {
  return mk_read(context, text, size, format_lattice.name, MK_AS_IS, polytope);
}

/* The reader moves into its own arena. */
static mk_status deliver_reader(Reader opened, mk_reader **reader) {
  opened.wants_each = true;
  *reader = context_ok(opened.context) ? NEW(&opened.source.arena, Reader, 1) : NULL;
  if (*reader)
    **reader = opened;
  else
    source_close(&opened.source);
  return context_finish(opened.context);
}

mk_status mk_reader_new(mk_context *context, const void *data, size_t size, const char *format,
                        mk_reading reading, mk_reader **reader) {
  return deliver_reader(reader_open(source_open(context, data, size), format, reading), reader);
}

mk_status mk_reader_on_input(mk_context *context, mk_input input, void *user, const char *format,
                             mk_reading reading, mk_reader **reader) {
  return deliver_reader(reader_open(source_open_input(context, input, user), format, reading),
                        reader);
}

mk_status mk_reader_next(mk_context *context, mk_reader *reader, mk_polytope **polytope,
                         mk_bytes *name) {
  reader->context = reader->source.arena.context = context;
  *polytope = read_next(reader);
  if (reader->position > 1) context_locate(context, "polytope %" PRIu64, reader->position);
  bool is_named = *polytope && reader->has_name;
  *name = is_named ? (mk_bytes){reader->name.items, reader->name.count} : (mk_bytes){NULL, 0};
  return context_finish(context);
}

void mk_reader_free(mk_reader *reader) {
  if (reader) source_close(&reader->source);
}
