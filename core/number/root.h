#ifndef MK_NUMBER_ROOT_H
#define MK_NUMBER_ROOT_H

#include "number/rational.h"

/* The square root of a rational that is not negative, correctly rounded. */
mk_number rational_root(Arena *arena, Rational square);

#endif
