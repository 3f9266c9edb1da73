/* Writing the representations of cdd and lrs. */
#ifndef MK_IO_EXT_WRITE_H
#define MK_IO_EXT_WRITE_H

#include "io/format.h"

void write_ext(const Writer *writer);
void write_ine(const Writer *writer);

#endif
