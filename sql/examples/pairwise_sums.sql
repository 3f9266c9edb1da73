-- The sum of every pair of rows of a table.
CREATE TABLE bodies(name TEXT PRIMARY KEY, shape BLOB);
INSERT INTO bodies VALUES
  ('cube', polytope_cube(3)),
  ('octahedron', polytope_cross(3)),
  ('rod', polytope_segment('[0,0,0]', '[1,1,1]'));

-- Sums commute, so each pair is needed in one order only.
SELECT a.name, b.name, polytope_f_vector(minkowski_sum(a.shape, b.shape))
FROM bodies AS a JOIN bodies AS b ON a.name < b.name
ORDER BY a.name, b.name;

-- Output:
-- cube|octahedron|[24,48,26]
-- cube|rod|[14,24,12]
-- octahedron|rod|[12,24,14]
