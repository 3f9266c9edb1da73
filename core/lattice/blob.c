/* What the writer and the reader of the BLOB have in common. */
#include "lattice/blob.h"

#include "base/output.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

uint64_t blob_checksum(const void *data, size_t size) { return XXH3_64bits(data, size); }

bool mk_is_blob(const void *data, size_t size) {
  return size >= strlen(BLOB_OPENING) && memcmp(data, BLOB_OPENING, strlen(BLOB_OPENING)) == 0;
}

static char *put_text(char *at, const char *text) {
  while (*text) *at++ = *text++;
  return at;
}

static char *put_count(char *at, uint32_t count) {
  char *end = at + 1;
  for (uint32_t rest = count; rest >= 10; rest /= 10) end++;
  for (char *digit = end; digit > at; count /= 10) *--digit = (char)('0' + count % 10);
  return end;
}

size_t blob_headline(const mk_summary *summary, char *line) {
  char *at = put_count(put_text(line, BLOB_OPENING), (uint32_t)summary->ambient_dim);
  at = put_text(at, summary->dim < 0 ? " empty" : " f=(");
  for (int dim = 0; dim < summary->dim; dim++)
    at = put_count(put_text(at, dim > 0 ? "," : ""), summary->f_vector[dim]);
  if (summary->dim >= 0) *at++ = ')';
  *at++ = '\0';
  return (size_t)(at - line);
}

mk_status mk_headline(mk_context *context, const mk_polytope *polytope, mk_bytes *line) {
  mk_summary summary;
  char text[BLOB_HEADLINE_ROOM];
  mk_summarize(polytope, &summary);
  blob_headline(&summary, text);
  output_start(context);
  output_text(context, text);
  return output_finish(context, line);
}
