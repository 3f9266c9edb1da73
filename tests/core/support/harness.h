/* What every test runs in. List tests with TEST(name): each then starts with a new context and the
 * same random seed, and fails if it leaks memory or leaves a failure in the context. */
#ifndef MK_TESTS_HARNESS_H
#define MK_TESTS_HARNESS_H

#include "base/arena.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define TEST(name) cmocka_unit_test_setup_teardown(name, harness_open, harness_close)

extern mk_context *context;
extern Arena *scratch; /* closed when the test ends */

int harness_open(void **state);
int harness_close(void **state);

/* These return their argument, and free it when the test ends or calls release_kept. */
mk_polytope *keep_polytope(mk_polytope *polytope);
mk_matrix *keep_matrix(mk_matrix *matrix);

/* Frees what was kept, and empties `scratch`: for the end of a round in a loop. */
void release_kept(void);

/* A copy in `scratch`, with its NUL, which outlasts the context's next output. */
mk_bytes keep_bytes(mk_bytes bytes);

/* Makes the allocator refuse its n-th request from now, counted from 1. With 0 it refuses none. */
void refuse_allocation(size_t n);
bool allocation_was_refused(void);

/* Runs `call` with the first request refused, then the second, and so on until it gets through.
 * Every refusal must give MK_NO_MEMORY. `call` frees what it makes. */
void assert_survives_refusals(mk_status (*call)(const void *argument), const void *argument);

#define assert_ok(call) check_status(call, MK_OK, "", __FILE__, __LINE__)

/* The call must fail with this status, and with a message that contains `words`. */
#define assert_fails(call, status, words) check_status(call, status, words, __FILE__, __LINE__)

void check_status(mk_status actual, mk_status expected, const char *words, const char *file,
                  int line);

#endif
