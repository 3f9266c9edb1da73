-- A recursive query that climbs the face lattice: all the faces at one corner of a cube.
CREATE TABLE solid AS SELECT polytope_cube(3) AS shape;

WITH RECURSIVE star(id) AS (
  SELECT id FROM solid, polytope_vertices(shape) WHERE point = '[0,0,0]'
  UNION
  SELECT face FROM star, solid, polytope_incidences(shape) WHERE subface = star.id
)
SELECT dim, vertices
FROM star JOIN solid JOIN polytope_faces(shape) AS faces ON faces.id = star.id
ORDER BY faces.id;

-- Output:
-- 0|[1]
-- 1|[1,2]
-- 1|[1,3]
-- 1|[1,5]
-- 2|[1,2,3,4]
-- 2|[1,2,5,6]
-- 2|[1,3,5,7]
-- 3|[1,2,3,4,5,6,7,8]
