/* All memory comes from arenas, which free it at once. So a failure needs no clean-up but the
 * closing of the arena. A refused allocation returns NULL or false, and fails the context. */
#ifndef MK_BASE_ARENA_H
#define MK_BASE_ARENA_H

#include "base/context.h"

typedef struct Block Block;

typedef struct {
  /* Where failures go. An arena that outlives its call gets a new one before it grows again. */
  mk_context *context;
  Allocator allocator;
  char *next;
  size_t room;
  Block *chunks; /* newest first; `next` points into the first */
  Block *spare;  /* a chunk that was rewound, kept so that a loop does not allocate each time */
  Block *lists;  /* the storage of growing lists, which rewinding leaves alone */
  size_t bytes;
} Arena;

typedef struct {
  Block *chunk;
  char *next;
  size_t room;
} ArenaMark;

static inline Arena arena_open(mk_context *context) {
  return (Arena){.context = context, .allocator = context->allocator};
}

/* Frees everything and leaves the arena empty. The arena may itself live in that memory. */
void arena_close(Arena *arena);

/* Makes room for allocations of `bytes` in all, and no more: for objects that are kept. */
bool arena_reserve(Arena *arena, size_t bytes);

void *arena_allocate_in_new_chunk(Arena *arena, size_t count, size_t size);

/* Memory for `count` items, aligned to 8 bytes. It is not NULL for a count of 0. */
static inline void *arena_allocate(Arena *arena, size_t count, size_t size) {
  size_t bytes = 0;
  if (__builtin_mul_overflow(count, size, &bytes) || bytes >= arena->room)
    return arena_allocate_in_new_chunk(arena, count, size);
  bytes = (bytes + 7) & ~(size_t)7;
  void *memory = arena->next;
  arena->next += bytes;
  arena->room -= bytes;
  return memory;
}

void *arena_allocate_filled(Arena *arena, size_t count, size_t size, int byte);

#define NEW(arena, type, count) ((type *)arena_allocate(arena, (size_t)(count), sizeof(type)))
#define NEW_ZEROED(arena, type, count) \
  ((type *)arena_allocate_filled(arena, (size_t)(count), sizeof(type), 0))
/* An array of indices that are all NONE. */
#define NEW_UNSET(arena, count) \
  ((uint32_t *)arena_allocate_filled(arena, (size_t)(count), sizeof(uint32_t), 0xff))

static inline ArenaMark arena_mark(const Arena *arena) {
  return (ArenaMark){arena->chunks, arena->next, arena->room};
}

void arena_drop_chunks_after(Arena *arena, const Block *chunk);

/* Takes back all that was allocated since the mark, lists excepted. */
static inline void arena_rewind(Arena *arena, ArenaMark mark) {
  if (arena->chunks != mark.chunk) arena_drop_chunks_after(arena, mark.chunk);
  arena->next = mark.next;
  arena->room = mark.room;
}

/* A growing array. All zeros is an empty list. Growth moves the items. */
#define LIST(type)          \
  struct {                  \
    type *items;            \
    size_t count, capacity; \
  }

typedef LIST(uint32_t) IndexList;

/* `items` is the address of the list's pointer. */
bool arena_grow_list(Arena *arena, void *items, size_t *capacity, size_t wanted, size_t size);

/* Frees the storage of one list before the arena closes. */
void arena_free_list(Arena *arena, void *items);

#define LIST_RESERVE(arena, list, extra)                                                   \
  (LIKELY((list).capacity - (list).count >= (size_t)(extra)) ||                            \
   arena_grow_list(arena, &(list).items, &(list).capacity, (list).count + (size_t)(extra), \
                   sizeof(__typeof__(*(list).items))))
#define LIST_PUSH(arena, list, ...) \
  (LIST_RESERVE(arena, list, 1) && ((list).items[(list).count++] = (__VA_ARGS__), true))

#endif
