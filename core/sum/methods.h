/* The two ways to find the faces of a sum that are not direct. docs/algorithms.md explains them. */
#ifndef MK_SUM_METHODS_H
#define MK_SUM_METHODS_H

#include "sum/table.h"

/* Each takes a table that was just opened, of dimension 2 or more and not a product, and readies it
 * for table_finish. */
bool walk_sum(Table *table);
bool scan_sum(Table *table);

#endif
