-- Rows that hold the same shape, however it was written: equal point sets have equal bytes.
CREATE TABLE drawings(name TEXT PRIMARY KEY, shape BLOB);
INSERT INTO drawings VALUES
  ('box', polytope_box('[0,0]', '[1,1]')),
  ('cloud', polytope('[[1,1],[0.5,0.5],[0,1],["2/2",0],[0,0]]')),
  ('nearly', polytope_box('[0,0]', '[1,1.00000000000000000001]')),
  ('sweep', minkowski_sum('[[0,0],[1,0]]', '[[0,0],[0,1]]')),
  ('triangle', polytope_simplex(2));

SELECT min(name), count(*), polytope_json(shape)
FROM drawings
GROUP BY shape HAVING count(*) > 1;

-- Output:
-- box|3|[[0,0],[0,1],[1,0],[1,1]]
