/* A span of equations (a, b), in lowest terms and with a positive scale.
 *
 * A flat polytope in a wide space has hundreds of them. Their minors, which span_add would keep,
 * are hundreds of times as long as their entries. */
#ifndef MK_LINEAR_EQUATIONS_H
#define MK_LINEAR_EQUATIONS_H

#include "linear/span.h"

/* Takes the place of span_add, which must not be used on the same span. The pivot is the last axis
 * of `a` that is left, for which a polytope's own equations are solved already. It falls on `b`
 * only if the equations have no solution. */
void equations_add(Span *span, const Int *equation);

#endif
