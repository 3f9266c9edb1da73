#define _DEFAULT_SOURCE /* NOLINT: the C library's own name for the switch that shows madvise */
#include "base/pages.h"

#include <stdint.h>

#ifdef __linux__
#include <sys/mman.h>
#include <unistd.h>
#endif

void prefer_huge_pages(void *block, size_t size) {
#ifdef MADV_HUGEPAGE
  enum { HUGE_PAGE = 2 << 20 };
  if (size < HUGE_PAGE) return;
  size_t into_page = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
  (void)madvise((char *)block - into_page, into_page + size, MADV_HUGEPAGE);
#else
  (void)block;
  (void)size;
#endif
}
