/* Failure, cancellation and limits.
 *
 * A failure is sticky: the first one stays in the context until the public function ends with
 * context_finish. Arithmetic that fails returns zero and carries on, so code may compute a whole
 * expression first, but must check the context before it trusts the result. For the same reason
 * the core never calls a public function that returns a status: that would clear the failure. */
#ifndef MK_BASE_CONTEXT_H
#define MK_BASE_CONTEXT_H

#include "base/bounds.h"
#include "minkowski.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

/* An index that stands for no element. */
#define NONE UINT32_MAX

typedef struct {
  mk_allocator resize;
  void *user;
} Allocator;

struct mk_context {
  mk_status status;
  int64_t work_until_poll;
  uint64_t polls;
  uint64_t last_poll_of_trial; /* 0 outside a trial */
  Allocator allocator;
  uint64_t max_faces, max_bytes;
  mk_progress progress;
  void *progress_user;
  const char *stage;
  uint64_t done, total;
  /* Tests set this to send every sign to exact arithmetic. */
  bool filter_off;
  struct {
    char *data;
    size_t size, capacity;
  } output;
  char message[512];
};

static inline bool context_ok(const mk_context *context) { return context->status == MK_OK; }

/* Records a failure, unless there is one already. Returns false. */
bool context_fail(mk_context *context, mk_status status, const char *format, ...) PRINTF_LIKE(3);

/* Puts "place: " before the message of a failure that the input caused. Returns false. */
bool context_locate(mk_context *context, const char *format, ...) PRINTF_LIKE(2);

bool context_out_of_memory(mk_context *context);

/* For a list that would outgrow its 32-bit offsets. */
bool context_too_many_incidences(mk_context *context);

/* For a lattice that contradicts its coordinates, which only a forged BLOB can bring about. */
bool context_inconsistent(mk_context *context);

/* Ends a public call: returns its status, and makes the context ready for the next. */
static inline mk_status context_finish(mk_context *context) {
  mk_status status = context->status;
  context->status = MK_OK;
  return status;
}

/* Names what the progress function is told about. The caller keeps `context->done` current. */
static inline void context_stage(mk_context *context, const char *stage, uint64_t total) {
  context->stage = stage;
  context->done = 0;
  context->total = total;
}

void context_poll(mk_context *context);

/* Accounts for work, in units of about ten nanoseconds, and says whether to go on. Every loop
 * whose length depends on the input calls this. */
static inline bool context_spend(mk_context *context, size_t work) {
  context->work_until_poll -= (int64_t)work;
  if (!LIKELY(context->work_until_poll >= 0)) context_poll(context);
  return context_ok(context);
}

/* A trial is work that may be abandoned. It fails once it has lasted some number of polls, or if it
 * passes a limit; ending it forgives those two failures. Trials do not nest. */
static inline bool context_in_trial(const mk_context *context) {
  return context->last_poll_of_trial > 0;
}
void context_start_trial(mk_context *context, uint64_t polls);
void context_end_trial(mk_context *context);

/* Each of these fails with a message that names the limit. */
bool context_allow_faces(mk_context *context, uint64_t faces);
bool context_allow_dim(mk_context *context, int64_t dim);
bool context_allow_ambient_dim(mk_context *context, int64_t ambient_dim);

#endif
