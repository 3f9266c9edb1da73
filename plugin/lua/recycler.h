/* Keeps freed blocks for the next call, in front of Lua's allocator.
 *
 * The C library returns a sum's scratch memory to the system as soon as it is freed, and faulting
 * it in again can cost more than the sum, above all in virtual machines. */
#ifndef MK_LUA_RECYCLER_H
#define MK_LUA_RECYCLER_H

#include <lua.h>
#include <stdbool.h>

enum { SIZE_CLASSES = 48 };

typedef struct IdleBlock IdleBlock;

/* All zeros but for `lua` is an empty recycler. */
typedef struct {
  lua_State *lua;
  IdleBlock *idle[SIZE_CLASSES];
  size_t idle_bytes;
  unsigned next_to_evict;
  bool was_used; /* since the last recycler_age */
} Recycler;

/* As a lua_Alloc, with an `old_size` of 0 for a new block. */
void *recycler_resize(Recycler *recycler, void *block, size_t old_size, size_t new_size);

/* Gives all idle blocks back. */
void recycler_empty(Recycler *recycler);

/* The same, unless a block was asked for since the last time. */
void recycler_age(Recycler *recycler);

#endif
