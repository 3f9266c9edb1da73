/* Refuses each allocation of some work in turn, whichever allocator serves it. */
#ifndef MK_TESTS_FAULTS_H
#define MK_TESTS_FAULTS_H

#include "harness.h"

/* Runs `attempt` with no refusal, and then twice for each request that it made between faults_start
 * and faults_stop: with `burst` requests refused from that one on, and with all of them. */
void for_each_fault(void (*attempt)(const void *argument), const void *argument, size_t burst);

/* The same for at most `most` requests, evenly spread, where an attempt is slow. A build with
 * separate allocations always samples. EVERY_FAULT in the environment turns all sampling off. */
void for_some_faults(void (*attempt)(const void *argument), const void *argument, size_t burst,
                     size_t most);

bool is_first_attempt(void);
void faults_start(void);

/* Whether a request was refused. */
bool faults_stop(void);

/* For allocators to ask at each request. */
bool fault_strikes(void);

/* Fails the test, naming the work and the refused request. */
#define assert_despite_fault(truth, work, detail) \
  check_despite_fault(truth, #truth, work, detail, __FILE__, __LINE__)

void check_despite_fault(bool truth, const char *claim, const char *work, const char *detail,
                         const char *file, int line);

typedef struct {
  size_t bytes, peak, requests;
} Ledger;

/* An mk_allocator and a lua_Alloc, whose `user` is a Ledger. It suffers the faults, and fails the
 * test if it is told a wrong old size. */
void *ledger_resize(void *user, void *block, size_t old_size, size_t new_size);

#endif
