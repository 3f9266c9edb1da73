-- The tables behind a polytope_store named store, as docs/storage.md describes them. The extension
-- embeds this file, and puts the real database and name in place of each table's prefix.

-- Made by a query, so that creating a store leaves changes() and last_insert_rowid() alone.
CREATE TABLE "store_version" AS SELECT CAST(1 AS INTEGER) AS version;

-- The BLOB comes last, so that reading the other columns skips its overflow pages.
CREATE TABLE "store_polytopes" (
  id INTEGER PRIMARY KEY,
  name TEXT UNIQUE,
  dim INTEGER NOT NULL,
  ambient_dim INTEGER NOT NULL,
  f_vector TEXT NOT NULL,
  polytope BLOB NOT NULL
);

-- x, y and z have no type: an affinity would round large integers, or pass rounded values as exact.
CREATE TABLE "store_vertices" (
  polytope_id INTEGER NOT NULL,
  id INTEGER NOT NULL,
  point TEXT NOT NULL,
  x,
  y,
  z,
  PRIMARY KEY (polytope_id, id)
) WITHOUT ROWID;

CREATE TABLE "store_faces" (
  polytope_id INTEGER NOT NULL,
  id INTEGER NOT NULL,
  dim INTEGER NOT NULL,
  PRIMARY KEY (polytope_id, id)
) WITHOUT ROWID;

-- UNIQUE makes the index of superfaces. Unlike a named index, it is renamed with its table.
CREATE TABLE "store_incidences" (
  polytope_id INTEGER NOT NULL,
  face INTEGER NOT NULL,
  subface INTEGER NOT NULL,
  PRIMARY KEY (polytope_id, face, subface),
  UNIQUE (polytope_id, subface, face)
) WITHOUT ROWID;
