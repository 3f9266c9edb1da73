-- The sums that minkowski_sum_cached remembers. docs/cache.md describes each column.
CREATE TABLE IF NOT EXISTS main.minkowski_cache(
  key BLOB NOT NULL PRIMARY KEY,
  created INTEGER NOT NULL,
  checksum INTEGER NOT NULL,
  summands BLOB NOT NULL,
  polytope BLOB NOT NULL
);
