#include "target.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_TARGETS = 64, MOST_FACES = 3000, MOST_POLLS = 8, MOST_BYTES = 64 << 20 };

static Target table[MOST_TARGETS + 1];
static size_t target_count;

void targets_add(TargetFunction run, const char *const *names) {
  for (; *names; names++) {
    REQUIRE(target_count < MOST_TARGETS);
    table[target_count++] = (Target){*names, run};
  }
}

const Target *targets(void) { return table; }

void finding(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  (void)vfprintf(stderr, format, arguments);
  va_end(arguments);
  (void)fputc('\n', stderr);
  abort();
}

static void *resize(void *user, void *block, size_t old_size, size_t new_size) {
  Sandbox *sandbox = user;
  sandbox->bytes_held -= old_size;
  if (new_size > MOST_BYTES - sandbox->bytes_held)
    finding("asked for %zu bytes on top of %zu", new_size, sandbox->bytes_held);
  sandbox->bytes_held += new_size;
  if (new_size > 0) return realloc(block, new_size);
  free(block);
  return NULL;
}

static bool is_spent(void *user, const char *stage, uint64_t done, uint64_t total) {
  (void)done;
  (void)total;
  REQUIRE(stage && *stage);
  Sandbox *sandbox = user;
  return sandbox->polls_left-- <= 0;
}

void sandbox_open(Sandbox *sandbox) {
  *sandbox = (Sandbox){.polls_left = MOST_POLLS};
  sandbox->context = mk_context_new(resize, sandbox);
  REQUIRE(sandbox->context);
  mk_context_set_limit(sandbox->context, MK_MAX_FACES, MOST_FACES);
  mk_context_set_progress(sandbox->context, is_spent, sandbox);
}

void sandbox_close(Sandbox *sandbox) {
  mk_context_free(sandbox->context);
  REQUIRE(sandbox->bytes_held == 0);
}

bool succeeded(const Sandbox *sandbox, mk_status status) {
  if (status == MK_OK) return true;
  /* The allocator refuses nothing, so this would be a size that overflowed. */
  REQUIRE(status != MK_NO_MEMORY);
  REQUIRE(*mk_context_message(sandbox->context));
  return false;
}

void require_blob_reopens(const mk_polytope *polytope) {
  mk_context *context = mk_context_new(NULL, NULL);
  REQUIRE(context);
  mk_bytes blob;
  mk_polytope *reopened = NULL;
  bool is_equal = false;
  if (mk_blob(context, polytope, &blob) != MK_OK ||
      mk_read(context, blob.data, blob.size, NULL, MK_AS_IS, &reopened) != MK_OK ||
      mk_equal(context, polytope, reopened, &is_equal) != MK_OK)
    finding("the BLOB does not reopen: %s", mk_context_message(context));
  REQUIRE(is_equal && mk_face_count(reopened) == mk_face_count(polytope));
  mk_polytope_free(reopened);
  mk_context_free(context);
}
