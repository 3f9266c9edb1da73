#include "faults.h"

#include <stdlib.h>

typedef struct {
  size_t first, length; /* of the refused requests, counted from 1 */
  size_t requests;
  bool is_running;
} Faults;

static Faults faults;

static size_t stride_for(size_t requests, size_t most) {
#ifdef MK_SEPARATE_ALLOCATIONS
  most = MIN(most / 4, 16);
#endif
  // NOLINTNEXTLINE(concurrency-mt-unsafe): no test changes the environment
  return getenv("EVERY_FAULT") ? 1 : 1 + requests / most;
}

void for_each_fault(void (*attempt)(const void *argument), const void *argument, size_t burst) {
  for_some_faults(attempt, argument, burst, SIZE_MAX);
}

void for_some_faults(void (*attempt)(const void *argument), const void *argument, size_t burst,
                     size_t most) {
  faults = (Faults){0};
  attempt(argument);
  size_t requests = faults.requests;
  for (size_t n = 1; n <= requests; n += stride_for(requests, most)) {
    faults = (Faults){.first = n, .length = burst};
    attempt(argument);
    faults = (Faults){.first = n, .length = SIZE_MAX};
    attempt(argument);
  }
  faults = (Faults){0};
}

bool is_first_attempt(void) { return faults.first == 0; }

void faults_start(void) { faults.is_running = true; }

bool faults_stop(void) {
  faults.is_running = false;
  return faults.first > 0 && faults.requests >= faults.first;
}

bool fault_strikes(void) {
  return faults.is_running && ++faults.requests >= faults.first &&
         faults.requests - faults.first < faults.length;
}

void check_despite_fault(bool truth, const char *claim, const char *work, const char *detail,
                         const char *file, int line) {
  if (truth) return;
  print_error("%s\nwith request %zu refused%s, it is false that %s\n%s\n", work, faults.first,
              faults.length == SIZE_MAX ? ", and all later ones" : "", claim, detail);
  faults = (Faults){0};
  _fail(file, line);
}

void *ledger_resize(void *user, void *block, size_t old_size, size_t new_size) {
  enum { HEADER_WORDS = 2 }; /* keeps the C library's alignment */
  Ledger *ledger = user;
  size_t *header = block ? (size_t *)block - HEADER_WORDS : NULL;
  if (header)
    assert_int_equal(*header, old_size);
  else
    old_size = 0; /* Lua passes a type here */
  if (new_size == 0) {
    ledger->bytes -= old_size;
    free(header);
    return NULL;
  }
  ledger->requests++;
  if (fault_strikes()) return NULL;
  header = realloc(header, HEADER_WORDS * sizeof *header + new_size);
  assert_non_null(header);
  *header = new_size;
  ledger->bytes += new_size - old_size;
  if (ledger->bytes > ledger->peak) ledger->peak = ledger->bytes;
  return header + HEADER_WORDS;
}
