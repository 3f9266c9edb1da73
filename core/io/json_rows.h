/* Lists of numbers in JSON. */
#ifndef MK_IO_JSON_ROWS_H
#define MK_IO_JSON_ROWS_H

#include "io/json.h"
#include "number/builder.h"

/* Takes a list of rows, or a flat list as one row. Messages call a row by the `noun`. */
bool json_rows(Json *json, Builder *builder, const char *noun);

#endif
