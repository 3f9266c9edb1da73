/* Gives each file on the command line to every target, without libFuzzer. */
#include "target.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char place[512];

static void tell_place(int signal_number) {
  (void)signal_number;
  (void)!write(STDERR_FILENO, place, strlen(place));
}

/* In a block of just its size, so that a sanitizer sees any read past the end. */
static uint8_t *contents(const char *path, size_t *size) {
  FILE *file = fopen(path, "rb");
  if (!file) finding("cannot open %s", path);
  REQUIRE(fseek(file, 0, SEEK_END) == 0);
  long end = ftell(file);
  REQUIRE(end >= 0 && fseek(file, 0, SEEK_SET) == 0);
  *size = (size_t)end;
  uint8_t *data = malloc(*size > 0 ? *size : 1);
  REQUIRE(data && fread(data, 1, *size, file) == *size && fclose(file) == 0);
  return data;
}

int main(int argument_count, char **arguments) {
  REQUIRE(argument_count > 1 && targets()->name);
  (void)signal(SIGABRT, tell_place);
  for (int i = 1; i < argument_count; i++) {
    size_t size = 0;
    uint8_t *data = contents(arguments[i], &size);
    for (const Target *target = targets(); target->name; target++) {
      (void)snprintf(place, sizeof place, "in target %s on %s\n", target->name, arguments[i]);
      target->run(target->name, data, size);
    }
    free(data);
  }
  (void)printf("%d files passed every fuzz target\n", argument_count - 1);
  return EXIT_SUCCESS;
}
