-- How far can a tool's tip be off, on top of three bolted joints? A small displacement is a point
-- (x, y, yaw, z, roll, pitch), in micrometres and milliradians. Those of the joints add up.

-- `radius` is half the side of a square seat, and `lever` the tip's height above it, in mm.
CREATE TABLE joints(name TEXT, radius REAL, lever REAL, play REAL, zone REAL);
INSERT INTO joints VALUES
  ('base', 100, 300, 10, 20),
  ('column', 40, 120, 5, 10),
  ('head', 20, 50, 2, 4);

CREATE TABLE assembly AS
WITH freedoms(sliding, seating, to_tip) AS (
  SELECT
    polytope_box(json_array(-play, -play, -play / radius), json_array(play, play, play / radius)),
    -- Each corner of the seat is within `zone` of its height:
    -- |z| + radius |roll| + radius |pitch| <= zone.
    polytope_transform(polytope_cross(3), json_array(
      json_array(zone, 0, 0), json_array(0, zone / radius, 0), json_array(0, 0, zone / radius))),
    json_array(json_array(1, 0, 0, 0, 0, lever),
               json_array(0, 1, 0, 0, -lever, 0),
               json_array(0, 0, 1, 0, 0, 0),
               json_array(0, 0, 0, 1, 0, 0),
               json_array(0, 0, 0, 0, 1, 0),
               json_array(0, 0, 0, 0, 0, 1))
  FROM joints
)
SELECT minkowski_sum_agg(polytope_transform(polytope_product(sliding, seating), to_tip)) AS stack,
       polytope_box('[-120,-120,-0.5,-40,-1,-1]', '[120,120,0.5,40,1,1]') AS allowed
FROM freedoms;

SELECT printf('worst x %g, z %g, x + z %g, pitch %g',
  polytope_support(stack, '[1,0,0,0,0,0]'), polytope_support(stack, '[0,0,0,1,0,0]'),
  polytope_support(stack, '[1,0,0,1,0,0]'), polytope_support(stack, '[0,0,0,0,0,1]'))
FROM assembly;

-- The scale is lossless JSON: a number, or text such as '9/13' if it has no finite decimal.
SELECT printf('%s, using %s of the allowance',
  iif(polytope_contains(allowed, stack), 'passes', 'fails'),
  polytope_enclosing(stack, allowed) ->> 'scale')
FROM assembly;

-- Worst cases add. A joint tilts by zone / radius: 0.2 + 0.25 + 0.2. It moves the tip in x by
-- play + lever * tilt, 70 + 35 + 12, and in z by its zone, 20 + 10 + 4. A seat that is fully
-- tilted cannot also be lifted, so x + z reaches 117, where adding intervals would give 151.
-- The tightest limits are those on x and y: 117 / 120.
--
-- Output:
-- worst x 117, z 34, x + z 117, pitch 0.65
-- passes, using 0.975 of the allowance
