/* The core's memory within one Lua state: where it comes from, which userdata owns it, and how the
 * collector learns of it. */
#ifndef MK_LUA_HEAP_H
#define MK_LUA_HEAP_H

#include "../common/recycler.h"
#include "minkowski.h"

#include <lauxlib.h>
#include <lua.h>

#define POLYTOPE_TYPE "minkowski.polytope"

typedef struct Holding Holding;

typedef struct {
  lua_State *main_thread;
  size_t bytes; /* that the core holds now */
  size_t bytes_after_step, bytes_after_collection;
  uint64_t max_faces; /* set by mk.max_faces, or 0 */
  Holding *holdings;
  Recycler recycler;
  bool closed; /* the state is closing, and has finalised the heap */
} Heap;

/* Pushes the state's one heap, which lasts as long as the state. */
Heap *heap_push(lua_State *lua);

/* An mk_allocator over Lua's own. `user` is the heap. */
void *heap_resize(void *user, void *block, size_t old_size, size_t new_size);

/* Runs the collector in proportion to the core's growth. Finalisers may run. */
void heap_pace_collector(Heap *heap, lua_State *lua);

/* Pushes a userdata that retains the polytope. Raises or returns false when out of memory. */
bool heap_push_polytope(Heap *heap, lua_State *lua, const mk_polytope *polytope);

/* Whether the value is a polytope userdata. If so, gives its polytope, or NULL once closed. */
bool heap_find_polytope(lua_State *lua, int index, const mk_polytope **polytope);

/* The lua_CFunction behind `close`, __close and __gc. Its upvalue is the heap. */
int heap_close_polytope(lua_State *lua);

#endif
