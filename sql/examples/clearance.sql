-- The space that a rover needs for one straight move, when its position is known to 5 cm.
-- Run it from the project's root with the extension loaded, or with `make demo`.
.mode column

CREATE TABLE parts(name TEXT, shape BLOB);
INSERT INTO parts VALUES
  ('rover', polytope(readfile('docs/data/rover.txt'))),
  ('uncertainty', polytope_box('[-0.05,-0.05,0]', '[0.05,0.05,0]')),
  ('move', polytope_segment('[0,0,0]', '[2,"1/3",0]'));

SELECT name, polytope_dim(shape) AS dim, polytope_f_vector(shape) AS f_vector
FROM (SELECT name, shape FROM parts
      UNION ALL
      SELECT 'clearance', minkowski_sum_agg(shape) FROM parts);

-- Output:
-- name         dim  f_vector
-- -----------  ---  ----------
-- rover        3    [14,26,14]
-- uncertainty  2    [4,4]
-- move         1    [2]
-- clearance    3    [20,36,18]
