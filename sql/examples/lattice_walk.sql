-- A recursive query that climbs the face lattice: all the faces at one corner of a cube.
-- Run it with the extension loaded: `.read sql/examples/lattice_walk.sql` in `make sql`.
CREATE TABLE solid AS SELECT polytope_cube(3) AS shape;

WITH RECURSIVE star(id) AS (
  SELECT id FROM solid, polytope_vertices(shape) WHERE point = '[0,0,0]'
  UNION
  SELECT face FROM star, solid, polytope_incidences(shape) WHERE subface = star.id
)
SELECT dim, vertices
FROM star JOIN solid JOIN polytope_faces(shape) AS faces ON faces.id = star.id
ORDER BY faces.id;
