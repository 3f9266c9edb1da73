-- Where can a robot not go? Placed at x, it meets an obstacle exactly when x lies in
-- obstacle + -robot, so in this configuration space the robot is a point and a move is a segment.
CREATE TABLE obstacles(name TEXT PRIMARY KEY, shape BLOB);
INSERT INTO obstacles VALUES
  ('crate', polytope_box('[2,0.5]', '[3,1.5]')),
  ('pallet', polytope_box('[0.5,0]', '[1.5,0.8]')),
  ('post', polytope('[[1.5,1.55]]')),
  ('wall', polytope_segment('[0,0]', '[0,3]'));

CREATE TABLE forbidden AS
SELECT name, minkowski_sum(shape, polytope_negate('[[0,-0.3],[0,0.3],[0.4,0]]')) AS region
FROM obstacles;

WITH robot(here, move) AS (VALUES ('[[1,1]]', polytope_segment('[1,1]', '[1.5,2.5]')))
SELECT printf('%-6s  %d edges, clearance %.2f, overlap %.2f, %s',
  name, (SELECT count(*) FROM polytope_faces(region) WHERE dim = 1),
  polytope_distance(region, here), polytope_penetration(region, here),
  iif(polytope_intersects(region, move), 'in the way', 'clear of the move'))
FROM forbidden, robot
ORDER BY name;

-- A sum of polygons has the edges of both, with those that face the same way merged: 4 + 3 - 1
-- for a box, and 2 + 3 - 1 for the wall. At (1, 1) the robot's nose is at x = 1.4, 0.6 from the
-- crate, and its back is 1 from the wall. Its lowest corner is at y = 0.7, 0.1 into the pallet.
-- The post is (0.3, 0.4) from the middle of its upper side, at right angles to it.
--
-- Output:
-- crate   6 edges, clearance 0.60, overlap 0.00, clear of the move
-- pallet  6 edges, clearance 0.00, overlap 0.10, in the way
-- post    3 edges, clearance 0.50, overlap 0.00, in the way
-- wall    4 edges, clearance 1.00, overlap 0.00, clear of the move
