/* From SQL values to the core's. The caller deals with NULL first, sets `call->argument`, and frees
 * the polytopes and matrices. Bytes and names last as long as the value does. */
#ifndef MK_SQLITE_VALUE_H
#define MK_SQLITE_VALUE_H

#include "call.h"

/* The content of text or a BLOB that should hold a polytope. */
bool value_to_bytes(Call *call, sqlite3_value *value, mk_bytes *bytes);

/* Anything that polytope(x) accepts. */
bool value_to_polytope(Call *call, sqlite3_value *value, mk_polytope **polytope);

/* The same, but builds no lattice for a stored polytope. */
bool value_to_summary(Call *call, sqlite3_value *value, mk_summary *summary);

/* Adds an INTEGER, a REAL, or text such as '1/3'. */
bool value_add_number(Call *call, sqlite3_value *value, mk_builder *builder);

/* Such a number as a matrix of one entry. */
bool value_to_number(Call *call, sqlite3_value *value, mk_matrix **number);

/* Such a number, which must be whole. */
bool value_to_integer(Call *call, sqlite3_value *value, int64_t *integer);

/* JSON for a vector or for a list of rows; or a number. */
bool value_to_matrix(Call *call, sqlite3_value *value, mk_matrix **matrix);

/* Whether it is the text of a flat JSON list, or a number. */
bool value_is_point(sqlite3_value *value);

/* Text that names a format or a method. */
bool value_to_name(Call *call, sqlite3_value *value, const char **name);

/* Whether it is text, and just that word. */
bool value_is_word(sqlite3_value *value, const char *word);

static inline bool value_is_exact(sqlite3_value *value) { return value_is_word(value, "exact"); }

#endif
