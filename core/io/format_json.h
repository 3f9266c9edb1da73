/* What the formats json and lattice share: either may hold the other, alone or in a data set. */
#ifndef MK_IO_FORMAT_JSON_H
#define MK_IO_FORMAT_JSON_H

#include "io/format.h"
#include "io/json.h"

/* Takes an object with "vertices" and "faces", with "points", or with "empty". A failure of its
 * geometry, which has no one place in the text, sets `is_claim_false`. */
mk_polytope *json_take_object(Reader *reader, Json *json, bool *is_claim_false);

/* The `read` of both formats. */
mk_polytope *json_read_next(Reader *reader);

#endif
