/* How a query's constraints reach a table-valued function: first its arguments in order, and then
 * the values for its look-up columns. */
#ifndef MK_SQLITE_ROW_PLAN_H
#define MK_SQLITE_ROW_PLAN_H

#include "rows.h"

/* Serves xBestIndex. */
int plan_choose(const RowFunction *function, sqlite3_index_info *info);

/* The number of arguments in a plan (xFilter's idxNum); 0 if one that is needed is missing. */
int plan_arguments(int plan);

/* Reads the look-ups from all the values of xFilter. */
bool plan_lookups(Call *call, int plan, sqlite3_value **values, Lookup *lookups);

#endif
