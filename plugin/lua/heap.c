#include "heap.h"

#define HEAP_KEY "minkowski.heap"

enum { KILOBYTE = 1024, STEP_BYTES = 1 << 20, LEAST_COLLECTION_BYTES = 8 << 20 };

/* A userdata's share of a polytope. The heap lists them because Lua skips some finalisers: those
 * that it has no memory to call, and those of objects made while the state closes. */
struct Holding {
  Holding *next, **link;
  mk_polytope *polytope;
};

static void *resize_with_lua(void *main_thread, void *block, size_t old_size, size_t new_size) {
  void *host = NULL;
  lua_Alloc resize = lua_getallocf(main_thread, &host);
  return resize(host, block, old_size, new_size);
}

void *heap_resize(void *user, void *block, size_t old_size, size_t new_size) {
  Heap *heap = user;
  void *resized = recycler_resize(&heap->recycler, block, old_size, new_size);
  if (resized || new_size == 0) heap->bytes += new_size - old_size;
  return resized;
}

static void release(Heap *heap, Holding *holding) {
  mk_polytope_free(holding->polytope);
  heap_resize(heap, holding, sizeof *holding, 0);
}

static int close_heap(lua_State *lua) {
  Heap *heap = lua_touserdata(lua, 1);
  heap->closed = true;
  while (heap->holdings) {
    Holding *holding = heap->holdings;
    heap->holdings = holding->next;
    release(heap, holding);
  }
  recycler_pause(&heap->recycler);
  return 0;
}

/* The finaliser of a table that nothing refers to. It marks the table again, and so runs once in
 * each cycle of the collector. */
static int age_recycler(lua_State *lua) {
  Heap *heap = lua_touserdata(lua, lua_upvalueindex(1));
  recycler_age(&heap->recycler);
  if (!heap->closed && lua_getmetatable(lua, 1)) lua_setmetatable(lua, 1);
  return 0;
}

/* Gives the value on top of the stack a finaliser, whose upvalue is the heap at `heap_index`. */
static void set_finaliser(lua_State *lua, int heap_index, lua_CFunction finaliser) {
  lua_createtable(lua, 0, 1);
  lua_pushvalue(lua, heap_index);
  lua_pushcclosure(lua, finaliser, 1);
  lua_setfield(lua, -2, "__gc");
  lua_setmetatable(lua, -2);
}

Heap *heap_push(lua_State *lua) {
  if (lua_getfield(lua, LUA_REGISTRYINDEX, HEAP_KEY) == LUA_TUSERDATA)
    return lua_touserdata(lua, -1);
  lua_rawgeti(lua, LUA_REGISTRYINDEX, LUA_RIDX_MAINTHREAD);
  lua_State *main_thread = lua_tothread(lua, -1);
  lua_pop(lua, 2);
  Heap *heap = lua_newuserdatauv(lua, sizeof *heap, 0);
  *heap = (Heap){.main_thread = main_thread,
                 .recycler = {.host = resize_with_lua, .host_user = main_thread}};
  int heap_index = lua_gettop(lua);
  set_finaliser(lua, heap_index, close_heap);
  lua_newtable(lua);
  set_finaliser(lua, heap_index, age_recycler);
  lua_pop(lua, 1);
  lua_pushvalue(lua, -1);
  lua_setfield(lua, LUA_REGISTRYINDEX, HEAP_KEY);
  return heap;
}

/* Steps alone never free what died old in generational mode. So a full collection follows once
 * Lua's memory and ours together have doubled, which keeps its cost in proportion. */
void heap_pace_collector(Heap *heap, lua_State *lua) {
  if (heap->bytes < heap->bytes_after_step) heap->bytes_after_step = heap->bytes;
  if (heap->bytes < heap->bytes_after_collection) heap->bytes_after_collection = heap->bytes;
  size_t unreported = heap->bytes - heap->bytes_after_step;
  if (unreported < STEP_BYTES || lua_gc(lua, LUA_GCISRUNNING) != 1) return;
  size_t growth = heap->bytes - heap->bytes_after_collection;
  size_t before = heap->bytes_after_collection + (size_t)lua_gc(lua, LUA_GCCOUNT) * KILOBYTE;
  if (growth > before && growth > LEAST_COLLECTION_BYTES) {
    lua_gc(lua, LUA_GCCOLLECT);
    heap->bytes_after_collection = heap->bytes;
  } else {
    lua_gc(lua, LUA_GCSTEP, (int)((unreported < INT_MAX ? unreported : INT_MAX) / KILOBYTE));
  }
  heap->bytes_after_step = heap->bytes;
}

bool heap_push_polytope(Heap *heap, lua_State *lua, const mk_polytope *polytope) {
  Holding **owner = lua_newuserdatauv(lua, sizeof(Holding *), 0);
  *owner = NULL;
  luaL_setmetatable(lua, POLYTOPE_TYPE);
  Holding *holding = heap_resize(heap, NULL, 0, sizeof *holding);
  if (!holding) return false;
  *holding = (Holding){heap->holdings, &heap->holdings, mk_polytope_retain(polytope)};
  if (holding->next) holding->next->link = &holding->next;
  heap->holdings = holding;
  *owner = holding;
  return true;
}

bool heap_find_polytope(lua_State *lua, int index, const mk_polytope **polytope) {
  Holding **owner = luaL_testudata(lua, index, POLYTOPE_TYPE);
  *polytope = owner && *owner ? (*owner)->polytope : NULL;
  return owner != NULL;
}

int heap_close_polytope(lua_State *lua) {
  Heap *heap = lua_touserdata(lua, lua_upvalueindex(1));
  Holding **owner = luaL_checkudata(lua, 1, POLYTOPE_TYPE);
  Holding *holding = *owner;
  *owner = NULL;
  if (!holding || heap->closed) return 0;
  *holding->link = holding->next;
  if (holding->next) holding->next->link = holding->link;
  release(heap, holding);
  return 0;
}
