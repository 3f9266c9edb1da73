/* Keeps freed blocks for the next call, in front of the host's allocator.
 *
 * The C library returns a sum's scratch memory to the system as soon as it is freed, and faulting
 * it in again can cost more than the sum, above all in virtual machines. */
#ifndef MK_COMMON_RECYCLER_H
#define MK_COMMON_RECYCLER_H

#include "minkowski.h"

enum { SIZE_CLASSES = 48 };

typedef struct IdleBlock IdleBlock;

/* It starts with the first three fields set, and the rest zero. */
typedef struct {
  mk_allocator host;
  void *host_user;
  bool is_paused; /* keeps nothing */
  IdleBlock *idle[SIZE_CLASSES];
  size_t idle_bytes;
  unsigned next_to_evict;
  bool was_used; /* since the last recycler_age */
} Recycler;

/* An mk_allocator, whose `user` is the recycler. */
void *recycler_resize(void *user, void *block, size_t old_size, size_t new_size);

/* Gives all idle blocks back, and pauses. */
void recycler_pause(Recycler *recycler);

/* Gives them back, unless a block was asked for since the last time. */
void recycler_age(Recycler *recycler);

#endif
