#include "base/context.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WORK_BETWEEN_POLLS = 200000 };

const char *mk_version(void) { return MK_VERSION; }

static void *resize_with_libc(void *user, void *block, size_t old_size, size_t new_size) {
  (void)user;
  (void)old_size;
  if (new_size > 0) return realloc(block, new_size);
  free(block);
  return NULL;
}

mk_context *mk_context_new(mk_allocator allocator, void *user) {
  if (!allocator) allocator = resize_with_libc;
  mk_context *context = allocator(user, NULL, 0, sizeof *context);
  if (!context) return NULL;
  *context = (mk_context){.allocator = {allocator, user},
                          .max_faces = DEFAULT_MAX_FACES,
                          .max_bytes = SIZE_MAX / 4,
                          .stage = "start"};
  return context;
}

void mk_context_free(mk_context *context) {
  if (!context) return;
  Allocator allocator = context->allocator;
  if (context->output.data)
    allocator.resize(allocator.user, context->output.data, context->output.capacity, 0);
  allocator.resize(allocator.user, context, sizeof *context, 0);
}

const char *mk_context_message(const mk_context *context) { return context->message; }

void mk_context_set_limit(mk_context *context, mk_limit limit, uint64_t value) {
  if (limit == MK_MAX_FACES) context->max_faces = MIN(value, HIGHEST_MAX_FACES);
  if (limit == MK_MAX_BYTES) context->max_bytes = MIN(value, SIZE_MAX / 4);
}

uint64_t mk_context_limit(const mk_context *context, mk_limit limit) {
  if (limit == MK_MAX_FACES) return context->max_faces;
  return limit == MK_MAX_BYTES ? context->max_bytes : 0;
}

void mk_context_set_progress(mk_context *context, mk_progress progress, void *user) {
  context->progress = progress;
  context->progress_user = user;
  context->work_until_poll = -1;
}

bool context_fail(mk_context *context, mk_status status, const char *format, ...) {
  if (!context_ok(context)) return false;
  context->status = status;
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(context->message, sizeof context->message, format, arguments);
  va_end(arguments);
  return false;
}

bool context_locate(mk_context *context, const char *format, ...) {
  mk_status status = context->status;
  if (status == MK_OK || status == MK_NO_MEMORY || status == MK_CANCELLED) return false;
  char place[sizeof context->message / 2];
  char cause[sizeof context->message];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(place, sizeof place, format, arguments);
  va_end(arguments);
  memcpy(cause, context->message, sizeof cause);
  context->status = MK_OK;
  return context_fail(context, status, "%s: %s", place, cause);
}

bool context_out_of_memory(mk_context *context) {
  return context_fail(context, MK_NO_MEMORY, "out of memory");
}

bool context_too_many_incidences(mk_context *context) {
  return context_fail(context, MK_LIMIT, "more incidences than the limit of %" PRIu32, NONE - 1);
}

bool context_inconsistent(mk_context *context) {
  return context_fail(context, MK_DAMAGED,
                      "a stored polytope is damaged: its faces do not fit its vertices");
}

void context_poll(mk_context *context) {
  context->work_until_poll = WORK_BETWEEN_POLLS;
  if (++context->polls == context->last_poll_of_trial)
    context_fail(context, MK_LIMIT, "the trial took too long");
  if (!context->progress || !context_ok(context)) return;
  if (context->progress(context->progress_user, context->stage, context->done, context->total))
    context_fail(context, MK_CANCELLED, "interrupted");
}

void context_start_trial(mk_context *context, uint64_t polls) {
  context->last_poll_of_trial = context->polls + polls + 1;
}

void context_end_trial(mk_context *context) {
  context->last_poll_of_trial = 0;
  if (context->status == MK_LIMIT) context->status = MK_OK;
}

bool context_allow_faces(mk_context *context, uint64_t faces) {
  return faces <= context->max_faces ||
         context_fail(context, MK_LIMIT, "more faces than the limit of %" PRIu64 " (max_faces)",
                      context->max_faces);
}

bool context_allow_dim(mk_context *context, int64_t dim) {
  if (dim < 0 || (dim <= MK_MAX_DIM && (UINT64_C(2) << dim) <= context->max_faces)) return true;
  return context_fail(context, MK_LIMIT,
                      "a polytope of dimension %" PRId64 " has at least 2^%" PRIu64
                      " faces, more than the limit of %" PRIu64 " (max_faces)",
                      dim, (uint64_t)dim + 1, context->max_faces);
}

bool context_allow_ambient_dim(mk_context *context, int64_t ambient_dim) {
  if (ambient_dim < 1)
    return context_fail(context, MK_INVALID, "the dimension must be at least 1, not %" PRId64,
                        ambient_dim);
  return ambient_dim <= MAX_AMBIENT_DIM ||
         context_fail(context, MK_LIMIT, "ambient dimension %" PRId64 " is past the limit of %d",
                      ambient_dim, MAX_AMBIENT_DIM);
}
