/* Files. Each function raises on failure, at the place that the caller has entered. */
#ifndef MK_LUA_FILES_H
#define MK_LUA_FILES_H

#include "call.h"

/* Enters "argument N, file 'PATH'", and leaves the words on the stack. */
void enter_file(Call *call, int argument, const char *path);

/* Raises with the words for an errno value. */
_Noreturn void fail_with_errno(Call *call, int number);

/* The bytes last until the buffer leaves the stack. */
mk_bytes load_file(Call *call, const char *path, luaL_Buffer *contents);

/* Where it can, this replaces a file in one step, so that a failure leaves the old one. */
void save_file(Call *call, const char *path, mk_bytes contents);

#endif
