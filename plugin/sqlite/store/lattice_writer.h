/* Writes and erases a polytope's rows in the tables of vertices, faces and incidences. */
#ifndef MK_SQLITE_STORE_LATTICE_WRITER_H
#define MK_SQLITE_STORE_LATTICE_WRITER_H

#include "derived.h"
#include "tables.h"

enum { BATCH_SIZE_COUNT = 7 };

/* Starts zeroed, and prepares each statement when it is first needed. */
typedef struct {
  sqlite3_stmt *inserts[LATTICE_TABLE_COUNT][BATCH_SIZE_COUNT]; /* of 1, 2, 4, ... rows */
  sqlite3_stmt *deletes[LATTICE_TABLE_COUNT];
} LatticeWriter;

/* Replaces whatever rows have that id. */
bool lattice_write(Call *call, const Tables *tables, LatticeWriter *writer, int64_t id,
                   const mk_polytope *polytope);
bool lattice_erase(Call *call, const Tables *tables, LatticeWriter *writer, int64_t id);
void lattice_writer_free(LatticeWriter *writer);

#endif
