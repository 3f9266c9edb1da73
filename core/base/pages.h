#ifndef MK_BASE_PAGES_H
#define MK_BASE_PAGES_H

#include <stddef.h>

/* Hints that a large block will be used whole. Page faults are otherwise a third or more of the
 * time of a large sum. It changes no contents, and does nothing where the system has no such hint.
 */
void prefer_huge_pages(void *block, size_t size);

#endif
