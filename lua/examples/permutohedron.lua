-- Two polytopes of combinatorics, as sums of faces of the simplex conv(e1, ..., en). Over all
-- i <= j, the segments [ei, ej] sum to the permutohedron, whose vertices are the orderings of
-- 1..n, and the simplices conv(ei, ..., ej) sum to Loday's associahedron.
local mk = require "minkowski"

for n = 3, 6 do
  local e = {}
  for i = 1, n do
    e[i] = {}
    for k = 1, n do e[i][k] = k == i and 1 or 0 end
  end

  local segments, simplices = {}, {}
  for i = 1, n do
    for j = i, n do
      table.insert(segments, mk.segment(e[i], e[j]))
      table.insert(simplices, mk.polytope { table.unpack(e, i, j) })
    end
  end

  local permutohedron, associahedron = mk.sum(segments), mk.sum(simplices)
  print(("n = %d: permutohedron [%s] %s associahedron [%s]"):format(
    n, table.concat(permutohedron:f_vector(), ","),
    associahedron:contains(permutohedron) and "inside" or "not inside",
    table.concat(associahedron:f_vector(), ",")))
end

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
