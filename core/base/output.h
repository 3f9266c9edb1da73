/* The context's buffer behind every mk_bytes result. Writing after a failure does nothing. */
#ifndef MK_BASE_OUTPUT_H
#define MK_BASE_OUTPUT_H

#include "base/context.h"

void output_start(mk_context *context);

/* Appends `size` bytes for the caller to fill. Returns NULL on failure. */
char *output_extend(mk_context *context, size_t size);

void output_bytes(mk_context *context, const void *data, size_t size);
void output_text(mk_context *context, const char *text);
void output_char(mk_context *context, char character);
void output_integer(mk_context *context, int64_t value);

/* Ends the public call, as context_finish does, and hands over what was written. */
mk_status output_finish(mk_context *context, mk_bytes *bytes);

#endif
