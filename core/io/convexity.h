/* The decision whether lines, polygons and meshes are convex. See docs/convexity.md. */
#ifndef MK_IO_CONVEXITY_H
#define MK_IO_CONVEXITY_H

#include "io/shape.h"
#include "io/weld.h"

/* Fails unless the pieces fill or bound `hull`, that of the welded points, up to rounding. */
bool convexity_check(Shape *shape, const Weld *weld, const mk_polytope *hull);

#endif
