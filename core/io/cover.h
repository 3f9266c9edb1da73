/* Whether the rings of a shape cover its hull (in the plane) or that hull's boundary (in space). */
#ifndef MK_IO_COVER_H
#define MK_IO_COVER_H

#include "io/specimen.h"

/* Refuses the specimen unless they do. In space, `normals` comes from depth_check. */
bool cover_check(Specimen *specimen, const Int *const *normals);

#endif
