-- Two polytopes of combinatorics, as sums of faces of the simplex conv(e1, ..., en). Over all
-- i <= j, the segments [ei, ej] sum to the permutohedron, whose vertices are the orderings of
-- 1..n, and the simplices conv(ei, ..., ej) sum to Loday's associahedron.
CREATE TABLE units AS
SELECT n.value AS n, i.value AS i,
       (SELECT json_group_array(value = i.value) FROM generate_series(1, n.value)) AS e
FROM generate_series(3, 6) AS n, generate_series(1, n.value) AS i;

WITH summands(n, segment, simplex) AS (
  SELECT n, polytope_segment(low.e, high.e),
         (SELECT json_group_array(json(e)) FROM units
          WHERE n = low.n AND i BETWEEN low.i AND high.i)
  FROM units AS low JOIN units AS high USING (n)
  WHERE low.i <= high.i
), sums(n, permutohedron, associahedron) AS (
  SELECT n, minkowski_sum_agg(segment), minkowski_sum_agg(simplex) FROM summands GROUP BY n
)
SELECT printf('n = %d: permutohedron %s %s associahedron %s',
  n, polytope_f_vector(permutohedron),
  iif(polytope_contains(associahedron, permutohedron), 'inside', 'not inside'),
  polytope_f_vector(associahedron))
FROM sums
ORDER BY n;

-- A face of the permutohedron of dimension n - k is an ordered partition of 1..n into k blocks:
-- k! S(n, k) of them, so n! vertices and 2^n - 2 facets. A face of the associahedron of dimension
-- n - 1 - k is a set of k non-crossing diagonals of an (n + 2)-gon: C(n - 1, k) C(n + k + 1, k) /
-- (k + 1) of them, so its vertices are counted by the Catalan numbers. Each segment lies in its
-- simplex, so one sum lies in the other.
--
-- Output:
-- n = 3: permutohedron [6,6] inside associahedron [5,5]
-- n = 4: permutohedron [24,36,14] inside associahedron [14,21,9]
-- n = 5: permutohedron [120,240,150,30] inside associahedron [42,84,56,14]
-- n = 6: permutohedron [720,1800,1560,540,62] inside associahedron [132,330,300,120,20]
