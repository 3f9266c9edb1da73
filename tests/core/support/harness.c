#include "harness.h"

#include "random.h"

#include <stdlib.h>
#include <string.h>

mk_context *context;
Arena *scratch;

static struct {
  size_t bytes, requests_until_refusal;
  bool refused;
} heap;

typedef struct Kept {
  struct Kept *older;
  mk_polytope *polytope;
  mk_matrix *matrix;
} Kept;

static Kept *kept;

static void *counting_allocator(void *user, void *block, size_t old_size, size_t new_size) {
  if (new_size == 0) {
    heap.bytes -= old_size;
    free(block);
    return NULL;
  }
  if (heap.requests_until_refusal > 0 && --heap.requests_until_refusal == 0) {
    heap.refused = true;
    return NULL;
  }
  block = realloc(block, new_size);
  if (block) heap.bytes += new_size - old_size;
  return block;
}

int harness_open(void **state) {
  static Arena arena;
  memset(&heap, 0, sizeof heap);
  random_seed(1);
  context = mk_context_new(counting_allocator, NULL);
  if (!context) return -1;
  arena = arena_open(context);
  scratch = &arena;
  return 0;
}

int harness_close(void **state) {
  bool settled = context_ok(context);
  if (!settled) print_error("a failure was left in the context: %s\n", context->message);
  release_kept();
  mk_context_free(context);
  if (heap.bytes != 0) print_error("%zu bytes leaked\n", heap.bytes);
  return settled && heap.bytes == 0 ? 0 : -1;
}

static void keep(mk_polytope *polytope, mk_matrix *matrix) {
  Kept *entry = malloc(sizeof *entry);
  assert_non_null(entry);
  *entry = (Kept){kept, polytope, matrix};
  kept = entry;
}

mk_polytope *keep_polytope(mk_polytope *polytope) {
  keep(polytope, NULL);
  return polytope;
}

mk_matrix *keep_matrix(mk_matrix *matrix) {
  keep(NULL, matrix);
  return matrix;
}

void release_kept(void) {
  while (kept) {
    Kept *entry = kept;
    kept = entry->older;
    mk_polytope_free(entry->polytope);
    mk_matrix_free(entry->matrix);
    free(entry);
  }
  arena_close(scratch);
}

mk_bytes keep_bytes(mk_bytes bytes) {
  char *copy = NEW_ZEROED(scratch, char, bytes.size + 1);
  assert_non_null(copy);
  return (mk_bytes){memcpy(copy, bytes.data, bytes.size), bytes.size};
}

void refuse_allocation(size_t n) {
  heap.requests_until_refusal = n;
  heap.refused = false;
}

bool allocation_was_refused(void) { return heap.refused; }

void assert_survives_refusals(mk_status (*call)(const void *argument), const void *argument) {
  for (size_t n = 1;; n++) {
    refuse_allocation(n);
    mk_status status = call(argument);
    bool refused = allocation_was_refused();
    refuse_allocation(0);
    if (!refused) {
      assert_ok(status);
      assert_true(n > 1);
      return;
    }
    assert_fails(status, MK_NO_MEMORY, "out of memory");
  }
}

void check_status(mk_status actual, mk_status expected, const char *words, const char *file,
                  int line) {
  const char *message = actual == MK_OK ? "" : mk_context_message(context);
  if (actual == expected && strstr(message, words)) return;
  print_error("expected status %d \"%s\", got %d \"%s\"\n", expected, words, actual, message);
  _fail(file, line);
}
