/* What happens during long work: Ctrl-C, the progress function and the progress bar. */
#ifndef MK_LUA_PROGRESS_H
#define MK_LUA_PROGRESS_H

#include "call.h"

/* An mk_progress, whose `user` is the call. It never raises. */
bool progress_report(void *user, const char *stage, uint64_t done, uint64_t total);

/* Ends the bar's line, if there is one. */
void progress_finish(const Progress *progress, bool succeeded);

/* Raises if Ctrl-C was pressed. */
void progress_poll(Call *call);

/* The same for loops with short turns, which need not look every time. */
static inline void progress_poll_turn(Call *call, size_t turn) {
  enum { TURNS_BETWEEN_POLLS = 1024 };
  if (turn % TURNS_BETWEEN_POLLS == TURNS_BETWEEN_POLLS - 1) progress_poll(call);
}

#endif
