#include "base/output.h"

#include <inttypes.h>
#include <string.h>

enum { FIRST_CAPACITY = 256, LARGEST_KEPT_CAPACITY = 1 << 20 };

void output_start(mk_context *context) {
  context->output.size = 0;
  if (context->output.capacity <= LARGEST_KEPT_CAPACITY) return;
  context->allocator.resize(context->allocator.user, context->output.data, context->output.capacity,
                            0);
  context->output.data = NULL;
  context->output.capacity = 0;
}

static bool grow(mk_context *context, size_t wanted) {
  size_t capacity = MAX(wanted, MAX(2 * context->output.capacity, FIRST_CAPACITY));
  char *data = context->allocator.resize(context->allocator.user, context->output.data,
                                         context->output.capacity, capacity);
  if (!data) return context_out_of_memory(context);
  context->output.data = data;
  context->output.capacity = capacity;
  return true;
}

char *output_extend(mk_context *context, size_t size) {
  if (!context_spend(context, 1 + size / 16)) return NULL;
  size_t used = context->output.size;
  if (size > context->max_bytes - used) {
    context_fail(context, MK_LIMIT, "the result is longer than the limit of %" PRIu64 " bytes",
                 context->max_bytes);
    return NULL;
  }
  if (used + size >= context->output.capacity && !grow(context, used + size + 1)) return NULL;
  context->output.size += size;
  return context->output.data + used;
}

void output_bytes(mk_context *context, const void *data, size_t size) {
  char *target = output_extend(context, size);
  if (target && size > 0) memcpy(target, data, size);
}

void output_text(mk_context *context, const char *text) {
  output_bytes(context, text, strlen(text));
}

void output_char(mk_context *context, char character) { output_bytes(context, &character, 1); }

void output_integer(mk_context *context, int64_t value) {
  char digits[20];
  size_t first = sizeof digits;
  uint64_t rest = value < 0 ? -(uint64_t)value : (uint64_t)value;
  do {
    digits[--first] = (char)('0' + rest % 10);
    rest /= 10;
  } while (rest > 0);
  if (value < 0) digits[--first] = '-';
  output_bytes(context, digits + first, sizeof digits - first);
}

mk_status output_finish(mk_context *context, mk_bytes *bytes) {
  char *end = output_extend(context, 0);
  if (end) *end = '\0';
  *bytes = end ? (mk_bytes){context->output.data, context->output.size} : (mk_bytes){NULL, 0};
  return context_finish(context);
}
