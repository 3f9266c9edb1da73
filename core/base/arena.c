#include "base/arena.h"

#include "base/pages.h"

#include <string.h>

struct Block {
  Block *older, *newer;
  size_t size; /* of the memory after this header */
};

enum { SMALLEST_CHUNK = 4000, LARGEST_CHUNK = 256 * 1024 };

/* Checking builds give each allocation a block of its own, so that a sanitizer sees its bounds and
 * a failing allocator reaches every call. */
#ifdef MK_SEPARATE_ALLOCATIONS
static const bool separate_allocations = true;
#else
static const bool separate_allocations = false;
#endif

static Block *resize_block(Arena *arena, Block *block, size_t size) {
  size_t old_bytes = block ? sizeof *block + block->size : 0;
  block = arena->allocator.resize(arena->allocator.user, block, old_bytes, sizeof *block + size);
  if (!block) {
    context_out_of_memory(arena->context);
    return NULL;
  }
  prefer_huge_pages(block, sizeof *block + size);
  block->size = size;
  arena->bytes += sizeof *block + size - old_bytes;
  return block;
}

static void free_block(Arena *arena, Block *block) {
  arena->bytes -= sizeof *block + block->size;
  arena->allocator.resize(arena->allocator.user, block, sizeof *block + block->size, 0);
}

static void free_chain(Arena *arena, Block *block) {
  while (block) {
    Block *older = block->older;
    free_block(arena, block);
    block = older;
  }
}

void arena_close(Arena *arena) {
  Arena closing = *arena;
  *arena = (Arena){.context = closing.context, .allocator = closing.allocator};
  if (closing.spare) free_block(&closing, closing.spare);
  free_chain(&closing, closing.lists);
  free_chain(&closing, closing.chunks);
}

static bool total_bytes(Arena *arena, size_t count, size_t size, size_t *bytes) {
  return (!__builtin_mul_overflow(count, size, bytes) && *bytes <= SIZE_MAX / 4) ||
         context_out_of_memory(arena->context);
}

static bool push_chunk(Arena *arena, size_t needed, size_t preferred) {
  Block *chunk = arena->spare;
  if (chunk && chunk->size >= needed)
    arena->spare = NULL;
  else
    chunk = resize_block(arena, NULL, MAX(needed, preferred));
  if (!chunk) return false;
  chunk->older = arena->chunks;
  arena->chunks = chunk;
  arena->next = (char *)(chunk + 1);
  arena->room = chunk->size & ~(size_t)7;
  return true;
}

bool arena_reserve(Arena *arena, size_t bytes) {
  enum { ALIGNMENT_SLACK = 64 };
  if (separate_allocations || bytes + ALIGNMENT_SLACK <= arena->room) return true;
  return total_bytes(arena, bytes, 1, &bytes) && push_chunk(arena, bytes + ALIGNMENT_SLACK, 0);
}

void *arena_allocate_in_new_chunk(Arena *arena, size_t count, size_t size) {
  size_t bytes = 0;
  if (!total_bytes(arena, count, size, &bytes)) return NULL;
  size_t preferred = MIN(MAX(arena->bytes, SMALLEST_CHUNK), LARGEST_CHUNK);
  if (!separate_allocations) bytes = (bytes + 7) & ~(size_t)7;
  if (!push_chunk(arena, bytes, separate_allocations ? 0 : preferred)) return NULL;
  void *memory = arena->next;
  arena->next += bytes;
  arena->room = separate_allocations ? 0 : arena->room - bytes;
  return memory;
}

void *arena_allocate_filled(Arena *arena, size_t count, size_t size, int byte) {
  void *memory = arena_allocate(arena, count, size);
  return memory ? memset(memory, byte, count * size) : NULL;
}

void arena_drop_chunks_after(Arena *arena, const Block *chunk) {
  while (arena->chunks != chunk) {
    Block *dropped = arena->chunks;
    arena->chunks = dropped->older;
    if (arena->spare || separate_allocations)
      free_block(arena, dropped);
    else
      arena->spare = dropped;
  }
}

bool arena_grow_list(Arena *arena, void *items, size_t *capacity, size_t wanted, size_t size) {
  enum { FIRST_CAPACITY = 16 };
  size_t grown = MAX(wanted, MAX(2 * *capacity, FIRST_CAPACITY));
  size_t bytes = 0;
  Block *storage = NULL;
  memcpy(&storage, items, sizeof(void *));
  if (!total_bytes(arena, grown, size, &bytes)) return false;
  Block *block = resize_block(arena, storage ? storage - 1 : NULL, bytes);
  if (!block) return false;
  if (!storage) {
    block->older = arena->lists;
    block->newer = NULL;
  }
  if (block->older) block->older->newer = block;
  *(block->newer ? &block->newer->older : &arena->lists) = block;
  storage = block + 1;
  memcpy(items, &storage, sizeof(void *));
  *capacity = grown;
  return true;
}

void arena_free_list(Arena *arena, void *items) {
  if (!items) return;
  Block *block = (Block *)items - 1;
  if (block->older) block->older->newer = block->newer;
  *(block->newer ? &block->newer->older : &arena->lists) = block->older;
  free_block(arena, block);
}
