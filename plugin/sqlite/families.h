/* Each family of SQL functions registers itself, and returns a SQLite result code. */
#ifndef MK_SQLITE_FAMILIES_H
#define MK_SQLITE_FAMILIES_H

#include "connection.h"

int register_cache(Connection *connection);
int register_data_sets(Connection *connection);
int register_drawing(Connection *connection);
int register_operations(Connection *connection);
int register_pure_functions(Connection *connection);
int register_row_functions(Connection *connection);
int register_hull_aggregate(Connection *connection);
int register_settings(Connection *connection);
int register_store(Connection *connection);
int register_store_check(Connection *connection);
int register_sum_aggregate(Connection *connection);

#endif
