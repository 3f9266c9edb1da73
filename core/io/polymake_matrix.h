/* A matrix in polymake's JSON: dense rows, sparse rows, and perhaps {"cols":n} at the end. */
#ifndef MK_IO_POLYMAKE_MATRIX_H
#define MK_IO_POLYMAKE_MATRIX_H

#include "io/cone_rows.h"
#include "io/json.h"

/* `columns` is the width that the polytope's matrices share, or 0 while that is unknown. */
bool polymake_matrix(Json *json, ConeRows *rows, int64_t *columns);

/* Notes a width that the file gives, which must agree with any before. */
bool polymake_set_columns(mk_context *context, int64_t *columns, int64_t given);

#endif
