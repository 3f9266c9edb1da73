/* Matrices for tests. Results are kept (see harness.h), so the test does not free them. */
#ifndef MK_TESTS_MATRICES_H
#define MK_TESTS_MATRICES_H

#include "harness.h"

/* From numbers between blanks and rows between semicolons: "0 0; 1/3 0.5". */
mk_matrix *matrix_of(const char *rows);

const char *matrix_json(const mk_matrix *matrix);

#endif
