#include "recycler.h"

#include <string.h>

/* Four classes to each doubling, from just above 1 KiB to 4 MiB. */
enum { SMALLEST_BITS = 10, MAX_IDLE_BYTES = 48 << 20, NO_CLASS = SIZE_CLASSES };

struct IdleBlock {
  IdleBlock *next;
};

static size_t class_size(unsigned size_class) {
  return (size_t)(5 + size_class % 4) << (SMALLEST_BITS - 2 + size_class / 4);
}

static unsigned class_of(size_t size) {
#ifdef MK_SEPARATE_ALLOCATIONS
  return NO_CLASS; /* so that a sanitizer sees the bounds and the end of every block */
#endif
  if (size <= 1 << SMALLEST_BITS || size > class_size(SIZE_CLASSES - 1)) return NO_CLASS;
  unsigned bits = 63 - (unsigned)__builtin_clzll(size - 1);
  return 4 * (bits - SMALLEST_BITS) + (unsigned)((size - 1) >> (bits - 2)) % 4;
}

static size_t host_size(size_t size) {
  return class_of(size) == NO_CLASS ? size : class_size(class_of(size));
}

static void *resize_in_host(const Recycler *recycler, void *block, size_t old_size,
                            size_t new_size) {
  return recycler->host(recycler->host_user, block, old_size, new_size);
}

static void *take_idle(Recycler *recycler, unsigned size_class) {
  IdleBlock *block = recycler->idle[size_class];
  recycler->idle[size_class] = block->next;
  recycler->idle_bytes -= class_size(size_class);
  return block;
}

static void evict_down_to(Recycler *recycler, size_t bytes) {
  while (recycler->idle_bytes > bytes) {
    unsigned size_class = recycler->next_to_evict++ % SIZE_CLASSES;
    if (recycler->idle[size_class])
      resize_in_host(recycler, take_idle(recycler, size_class), class_size(size_class), 0);
  }
}

void recycler_pause(Recycler *recycler) {
  evict_down_to(recycler, 0);
  recycler->is_paused = true;
}

void recycler_age(Recycler *recycler) {
  if (!recycler->was_used) evict_down_to(recycler, 0);
  recycler->was_used = false;
}

static void *grow_in_host(Recycler *recycler, void *block, size_t old_size, size_t new_size) {
  void *resized = resize_in_host(recycler, block, old_size, new_size);
  if (resized || recycler->idle_bytes == 0) return resized;
  evict_down_to(recycler, 0);
  return resize_in_host(recycler, block, old_size, new_size);
}

static void *acquire(Recycler *recycler, size_t size) {
  unsigned size_class = class_of(size);
  if (size_class == NO_CLASS) return grow_in_host(recycler, NULL, 0, size);
  recycler->was_used = true;
  if (recycler->idle[size_class]) return take_idle(recycler, size_class);
  return grow_in_host(recycler, NULL, 0, class_size(size_class));
}

static void release(Recycler *recycler, void *block, size_t size) {
  unsigned size_class = class_of(size);
  if (size_class == NO_CLASS || recycler->is_paused) {
    resize_in_host(recycler, block, host_size(size), 0);
    return;
  }
  evict_down_to(recycler, MAX_IDLE_BYTES - class_size(size_class));
  IdleBlock *idle = block;
  idle->next = recycler->idle[size_class];
  recycler->idle[size_class] = idle;
  recycler->idle_bytes += class_size(size_class);
}

void *recycler_resize(void *user, void *block, size_t old_size, size_t new_size) {
  Recycler *recycler = user;
  if (block && new_size > 0) {
    unsigned size_class = class_of(new_size);
    if (size_class != NO_CLASS && size_class == class_of(old_size)) return block;
    /* The host can often grow a block where it is, or move its pages without touching them. */
    if (size_class == NO_CLASS || !recycler->idle[size_class])
      return grow_in_host(recycler, block, host_size(old_size), host_size(new_size));
  }
  void *resized = new_size > 0 ? acquire(recycler, new_size) : NULL;
  if (!block || (new_size > 0 && !resized)) return resized;
  if (resized) memcpy(resized, block, old_size < new_size ? old_size : new_size);
  release(recycler, block, old_size);
  return resized;
}
