/* The entry point for libFuzzer. MINKOWSKI_FUZZ names the target; without it, they are listed. */
#include "target.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const Target *chosen;

// NOLINTBEGIN(concurrency-mt-unsafe, readability-non-const-parameter): libFuzzer's own start-up
int LLVMFuzzerInitialize(int *argument_count, char ***arguments) {
  (void)argument_count;
  (void)arguments;
  const char *name = getenv("MINKOWSKI_FUZZ");
  for (chosen = targets(); name && chosen->name; chosen++)
    if (strcmp(chosen->name, name) == 0) return 0;
  if (name) (void)fprintf(stderr, "there is no target '%s'; the targets are:\n", name);
  for (const Target *target = targets(); target->name; target++) (void)puts(target->name);
  exit(name ? EXIT_FAILURE : EXIT_SUCCESS);
}
// NOLINTEND(concurrency-mt-unsafe, readability-non-const-parameter)

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  chosen->run(chosen->name, data, size);
  return 0;
}
