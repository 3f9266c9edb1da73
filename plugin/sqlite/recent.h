/* The last few polytopes that a statement has decoded, found again by their bytes.
 *
 * SQLite keeps a decoded argument only if it is a constant expression. This serves the others that
 * repeat from row to row: a subquery, or a column of the outer table of a join. */
#ifndef MK_SQLITE_RECENT_H
#define MK_SQLITE_RECENT_H

#include "call.h"

/* As value_to_polytope, for scalar functions only. */
bool recent_polytope(Call *call, sqlite3_value *value, mk_polytope **polytope);

#endif
