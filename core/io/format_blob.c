/* The stored form. */
#include "io/format.h"
#include "lattice/blob.h"

static bool detect_blob(Text head) { return mk_is_blob(head.at, text_size(head)); }

static mk_polytope *read_blob(Reader *reader) {
  Source *source = &reader->source;
  while (source_extend(source)) continue;
  return blob_decode(reader->context, source->window.at, text_size(source->window));
}

const Format format_blob = {.name = "blob", .detect = detect_blob, .read = read_blob};
