/* The stored form. */
#include "io/format.h"
#include "lattice/blob.h"

static bool detect_blob(Text head) { return mk_is_blob(head.at, text_size(head)); }

static mk_polytope *read_blob(Reader *reader) {
  Source *source = &reader->source;
  while (source_extend(source)) continue;
  return blob_decode(reader->context, source->window.at, text_size(source->window));
}

static void write_blob(const Writer *writer) {
  blob_encode(writer->arena->context, writer->polytope);
}

const Format format_blob = {.name = "blob",
                            .detect = detect_blob,
                            .read = read_blob,
                            .write = write_blob,
                            .writes_binary = true,
                            .endings = ".blob .polytope"};
