-- Which zones hold a point? An R*Tree of bounding boxes picks candidates for an exact test.
CREATE TABLE zones(id INTEGER PRIMARY KEY, name TEXT, shape BLOB);
INSERT INTO zones(name, shape) VALUES
  ('below', polytope('[[0,0],[0.3,0],[0,0.3]]')),
  ('corner', polytope('[[0.3,0.3],[0.3,0.1],[0.1,0.3]]')),
  ('far', polytope_box('[5,5]', '[6,6]'));

-- The R*Tree rounds its boxes outwards, so it loses no candidate.
CREATE VIRTUAL TABLE zone_boxes USING rtree(id, min_x, max_x, min_y, max_y);
INSERT INTO zone_boxes
SELECT zones.id, min(x), max(x), min(y), max(y)
FROM zones, polytope_vertices(shape)
GROUP BY zones.id;

-- This point is in two boxes, and on an edge of 'below', although in floating point
-- 0.1 + 0.2 > 0.3.
WITH probe(x, y) AS (VALUES (0.1, 0.2))
SELECT name, polytope_contains(shape, json_array(x, y)) AS holds_point
FROM probe
JOIN zone_boxes ON x BETWEEN min_x AND max_x AND y BETWEEN min_y AND max_y
JOIN zones USING (id)
ORDER BY name;

-- Output:
-- below|1
-- corner|0
