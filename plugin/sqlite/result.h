/* From the core's values to the result of a function, or to a column of a virtual table. Each of
 * these writes to `call->sql`. */
#ifndef MK_SQLITE_RESULT_H
#define MK_SQLITE_RESULT_H

#include "call.h"

/* These three copy the bytes. SQLite's JSON functions embed the JSON rather than quote it. */
bool result_blob(Call *call, mk_bytes blob);
bool result_text(Call *call, mk_bytes text);
bool result_json(Call *call, mk_bytes json);

/* The stored form of a polytope. */
bool result_polytope(Call *call, const mk_polytope *polytope);

/* Takes a core function's status and the address of its polytope, writes that, and frees it. */
bool result_new_polytope(Call *call, mk_status status, mk_polytope **polytope);

/* The sum of the polytopes. */
bool result_sum(Call *call, mk_polytope *const *summands, size_t count, mk_method method);

/* One row as lossless JSON; if `exact`, with every entry as a string in lowest terms. */
bool result_vector(Call *call, const mk_matrix *matrix, size_t row, bool exact);

/* An INTEGER, or else the nearest REAL. */
bool result_number(Call *call, mk_number number);

/* One entry as an INTEGER or else the nearest REAL; if `exact`, as text in lowest terms. */
bool result_entry(Call *call, const mk_matrix *matrix, size_t row, size_t column, bool exact);

bool result_f_vector(Call *call, const mk_summary *summary);

/* JSON made of pieces: start it, append with sqlite3_str_appendf, and write it, which frees it. */
sqlite3_str *json_start(const Call *call);
void json_append_ids(sqlite3_str *json, const uint32_t *ids, size_t count);
/* The entries that result_vector gives, without brackets. A failure shows when it is written. */
void json_append_entries(Call *call, sqlite3_str *json, const mk_matrix *matrix, size_t row,
                         bool exact);
bool result_built_json(Call *call, sqlite3_str *json);

#endif
