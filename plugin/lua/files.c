#define _XOPEN_SOURCE 700 // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

#include "files.h"

#include "progress.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

void enter_file(Call *call, int argument, const char *path) {
  call_enter_argument(call, argument);
  call_enter(call, lua_pushfstring(call->lua, "file '%s'", path), 0);
}

void fail_with_errno(Call *call, int number) {
  errno = number;
  luaL_fileresult(call->lua, 0, NULL);
  const char *cause = lua_tostring(call->lua, -2);
  /* Ctrl-C is what breaks off a read that waits. */
  progress_poll(call);
  call_fail(call, "%s", cause);
}

static void release_file(void *file) { (void)fclose(file); }

mk_bytes load_file(Call *call, const char *path, luaL_Buffer *contents) {
  enum { CHUNK = 64 * 1024 };
  FILE *file = fopen(path, "rb");
  if (!file) fail_with_errno(call, errno);
  call_keep(call, file, release_file);
  luaL_buffinit(call->lua, contents);
  while (!feof(file)) {
    size_t size = fread(luaL_prepbuffsize(contents, CHUNK), 1, CHUNK, file);
    if (ferror(file)) fail_with_errno(call, errno);
    luaL_addsize(contents, size);
    progress_poll(call);
  }
  return (mk_bytes){luaL_buffaddr(contents), luaL_bufflen(contents)};
}

/* This and the next two give an errno value, or 0. */
static int write_and_close(FILE *file, mk_bytes contents) {
  int error = fwrite(contents.data, 1, contents.size, file) == contents.size ? 0 : errno;
  return fclose(file) == 0 || error ? error : errno;
}

static int write_in_place(const char *path, mk_bytes contents) {
  FILE *file = fopen(path, "wbx");
  bool is_new = file != NULL;
  if (!file) file = fopen(path, "wb");
  if (!file) return errno;
  int error = write_and_close(file, contents);
  if (error && is_new) (void)remove(path);
  return error;
}

/* Writes beside the file and renames. Where no twin can be made, with the same owner and mode, the
 * file is written in place. */
static int replace_file(const char *path, const struct stat *old, mk_bytes contents) {
  char target[PATH_MAX];
  char twin[PATH_MAX + sizeof ".XXXXXX"];
  if (!realpath(path, target)) return write_in_place(path, contents);
  (void)snprintf(twin, sizeof twin, "%s.XXXXXX", target);
  int descriptor = mkstemp(twin);
  if (descriptor < 0)
    return errno == EACCES || errno == ENAMETOOLONG ? write_in_place(path, contents) : errno;
  if (fchown(descriptor, old->st_uid, old->st_gid) != 0 || fchmod(descriptor, old->st_mode) != 0) {
    (void)close(descriptor);
    (void)remove(twin);
    return write_in_place(path, contents);
  }
  FILE *file = fdopen(descriptor, "wb");
  int error = file ? write_and_close(file, contents) : errno;
  if (!file) (void)close(descriptor);
  if (!error && rename(twin, target) != 0) error = errno;
  if (error) (void)remove(twin);
  return error;
}

/* Renaming over the file behind /dev/stdout would cut off all later output. */
static bool is_standard_output(const struct stat *file) {
  for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
    struct stat output;
    if (fstat(descriptor, &output) == 0 && output.st_dev == file->st_dev &&
        output.st_ino == file->st_ino)
      return true;
  }
  return false;
}

void save_file(Call *call, const char *path, mk_bytes contents) {
  struct stat old;
  bool can_replace = stat(path, &old) == 0 && S_ISREG(old.st_mode) && old.st_nlink == 1 &&
                     access(path, W_OK) == 0 && !is_standard_output(&old);
  int error = can_replace ? replace_file(path, &old, contents) : write_in_place(path, contents);
  if (error) fail_with_errno(call, error);
}
