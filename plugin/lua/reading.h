/* What reading one polytope shares with going through a data set. */
#ifndef MK_LUA_READING_H
#define MK_LUA_READING_H

#include "call.h"

typedef struct {
  const char *format; /* NULL to detect it */
  mk_reading reading;
} ReadOptions;

/* Nil, the name of a format, or a table, whose max_faces and progress apply to this call. */
ReadOptions argument_read_options(Call *call, int index);

/* After detection gave `status`: the format with which the file's ending settles an ambiguity, or
 * NULL. */
const char *settling_format(const Call *call, mk_status status, const char *path);

#endif
