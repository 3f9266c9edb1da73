/* What a fuzz target is, and what the targets share. To add one, write target_NAME.c with a
 * FUZZ_TARGETS line; libFuzzer and the replay of the corpus both find it. */
#ifndef MK_FUZZ_TARGET_H
#define MK_FUZZ_TARGET_H

#include "minkowski.h"

/* Takes any bytes, and aborts on a finding. `name` is the one that it was chosen by. */
typedef void (*TargetFunction)(const char *name, const uint8_t *data, size_t size);

typedef struct {
  const char *name;
  TargetFunction run;
} Target;

/* Offers a function under one name or more: FUZZ_TARGETS(fuzz_sums, "sums") */
#define FUZZ_TARGETS(function, ...)                                  \
  __attribute__((constructor)) static void add_##function(void) {    \
    targets_add(function, (const char *const[]){__VA_ARGS__, NULL}); \
  }

void targets_add(TargetFunction run, const char *const *names);

/* Ends with a target that has no name. */
const Target *targets(void);

_Noreturn void finding(const char *format, ...) __attribute__((format(printf, 1, 2)));

#define REQUIRE(condition) \
  ((condition) ? (void)0 : finding("%s:%d: %s is false", __FILE__, __LINE__, #condition))

/* A context with a small max_faces and a budget of work, so that heavy inputs end. Using far too
 * much memory is a finding. It must not move while it is open. */
typedef struct {
  mk_context *context;
  int64_t polls_left; /* calls of the progress function before it cancels */
  size_t bytes_held;
} Sandbox;

void sandbox_open(Sandbox *sandbox);

/* Requires that all memory has been given back. */
void sandbox_close(Sandbox *sandbox);

/* Whether the call stopped at a limit or at the budget, which says nothing about its input. */
static inline bool gave_up(mk_status status) {
  return status == MK_LIMIT || status == MK_CANCELLED;
}

/* Whether the status is MK_OK. Requires that any other comes with a message. */
bool succeeded(const Sandbox *sandbox, mk_status status);

/* Requires that the polytope's BLOB opens as an equal polytope. It takes nothing from a budget. */
void require_blob_reopens(const mk_polytope *polytope);

#endif
