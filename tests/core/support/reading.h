/* Reading polytopes from text. Results are kept (see harness.h). */
#ifndef MK_TESTS_READING_H
#define MK_TESTS_READING_H

#include "polytopes.h"

/* Some input, and the JSON of its polytope or words from its error. */
typedef struct {
  const char *text, *expected;
} ReadCase;

mk_polytope *read_bytes(const void *data, size_t size, const char *format);

/* These detect the format. */
void assert_all_read(const ReadCase *cases, size_t count);
void assert_all_refused(const ReadCase *cases, size_t count, mk_status status);

/* Reads a string and frees the result: a call for assert_survives_refusals. */
mk_status read_and_free(const void *text);

#endif
