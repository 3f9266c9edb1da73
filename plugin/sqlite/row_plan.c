#include "row_plan.h"

/* A plan has one low bit for each look-up column, and above them the number of arguments. */

enum { NOT_FOUND = -1, ROWS_OF_SCAN = 1000, LOOKUP_GAIN = 30 };
static const double PROHIBITIVE_COST = 1e50;

static int usable_equality(const sqlite3_index_info *info, int column) {
  for (int i = 0; i < info->nConstraint; i++) {
    const struct sqlite3_index_constraint *constraint = &info->aConstraint[i];
    if (constraint->iColumn == column && constraint->usable &&
        constraint->op == SQLITE_INDEX_CONSTRAINT_EQ)
      return i;
  }
  return NOT_FOUND;
}

int plan_choose(const RowFunction *function, sqlite3_index_info *info) {
  int count = 0;
  for (int i = 0; i < info->nConstraint; i++) {
    const struct sqlite3_index_constraint *constraint = &info->aConstraint[i];
    int argument = constraint->iColumn - function->column_count + 1;
    if (argument < 1 || constraint->op != SQLITE_INDEX_CONSTRAINT_EQ) continue;
    /* The argument comes from a table that this join order has not reached yet. */
    if (usable_equality(info, constraint->iColumn) == NOT_FOUND) return SQLITE_CONSTRAINT;
    if (argument > count) count = argument;
  }
  /* A missing argument fails only when the plan is run: SQLite also asks about each branch of an
   * OR by itself, without the arguments. */
  info->estimatedCost = PROHIBITIVE_COST;
  for (int i = 0; i < count; i++)
    if (usable_equality(info, function->column_count + i) == NOT_FOUND) return SQLITE_OK;
  if (count == 0) return SQLITE_OK;

  for (int i = 0; i < count; i++)
    info->aConstraintUsage[usable_equality(info, function->column_count + i)] =
        (struct sqlite3_index_constraint_usage){.argvIndex = i + 1, .omit = true};
  info->idxNum = count << MOST_LOOKUP_COLUMNS;
  info->estimatedRows = ROWS_OF_SCAN;
  for (int column = 0; column < function->lookup_columns; column++) {
    int constraint = usable_equality(info, column);
    if (constraint == NOT_FOUND) continue;
    info->aConstraintUsage[constraint].argvIndex = ++count;
    info->idxNum |= 1 << column;
    info->estimatedRows /= column == 0 ? LOOKUP_GAIN * LOOKUP_GAIN : LOOKUP_GAIN;
  }
  info->estimatedRows++;
  info->estimatedCost = (double)info->estimatedRows;
  info->orderByConsumed = function->lookup_columns > 0 && info->nOrderBy == 1 &&
                          info->aOrderBy[0].iColumn == 0 && !info->aOrderBy[0].desc;
  return SQLITE_OK;
}

int plan_arguments(int plan) { return plan >> MOST_LOOKUP_COLUMNS; }

/* The only id or dimension that can equal the value, as an INTEGER column compares. */
static bool read_lookup(Call *call, sqlite3_value *value, Lookup *lookup) {
  enum { MATCHES_NOTHING = -2 };
  sqlite3_value *copy = sqlite3_value_dup(value); /* asking for the numeric type converts it */
  if (!copy) return call_out_of_memory(call);
  int type = sqlite3_value_numeric_type(copy);
  int64_t number =
      type == SQLITE_INTEGER || type == SQLITE_FLOAT ? sqlite3_value_int64(copy) : MATCHES_NOTHING;
  sqlite3_value_free(copy);
  *lookup = (Lookup){true, number > UINT32_MAX ? MATCHES_NOTHING : number};
  return true;
}

bool plan_lookups(Call *call, int plan, sqlite3_value **values, Lookup *lookups) {
  int next = plan_arguments(plan);
  for (int column = 0; column < MOST_LOOKUP_COLUMNS; column++) {
    lookups[column] = (Lookup){0};
    if ((plan & (1 << column)) && !read_lookup(call, values[next++], &lookups[column]))
      return false;
  }
  return true;
}
