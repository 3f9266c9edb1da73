-- How many roots has a polynomial system? The Newton polytope of a polynomial is the hull of its
-- exponents. By Bernstein's theorem, their mixed volume is the number of complex roots with no
-- zero coordinate, for almost all coefficients.
CREATE TABLE curves AS SELECT
  polytope('[[0,0],[1,0],[0,1],[1,1]]') AS f,  -- a + b x + c y + d x y
  polytope('[[0,0],[2,1],[1,2]]') AS g;        -- p + q x^2 y + r x y^2

-- Multiplying polynomials adds their Newton polytopes.
SELECT 'f g has the Newton polygon ' || polytope_json(minkowski_sum(f, g)) FROM curves;
SELECT printf('areas: f %g, g %g, f g %g',
  polytope_volume(f), polytope_volume(g), polytope_volume(minkowski_sum(f, g))) FROM curves;
SELECT printf('f = g = 0 has %d roots', polytope_mixed_volume(f, g)) FROM curves;

-- The cyclic 5-roots problem. Equation k < 5 sums the products of k neighbours in a ring of five
-- variables, and the last is x1 x2 x3 x4 x5 = 1. All five polytopes are flat.
WITH cyclic(k, newton) AS (
  SELECT k.value, polytope_hull_agg(
    turn.value % 5 < k.value, (turn.value + 1) % 5 < k.value, (turn.value + 2) % 5 < k.value,
    (turn.value + 3) % 5 < k.value, (turn.value + 4) % 5 < k.value)
  FROM generate_series(1, 4) AS k, generate_series(0, 4) AS turn
  GROUP BY k.value
)
SELECT printf('cyclic 5 has at most %d isolated roots', polytope_mixed_volume(
  (SELECT newton FROM cyclic WHERE k = 1), (SELECT newton FROM cyclic WHERE k = 2),
  (SELECT newton FROM cyclic WHERE k = 3), (SELECT newton FROM cyclic WHERE k = 4),
  '[[0,0,0,0,0],[1,1,1,1,1]]'));

-- Adding the unit square to a polygon adds 1, its width and its height to its area. So the mixed
-- volume, area(f g) - area(f) - area(g), is 2 + 2, where the degrees allow 2 * 3 roots.
-- Cyclic 5 is known to have 70 roots, where the degrees allow 5! = 120.
--
-- Output:
-- f g has the Newton polygon [[0,0],[0,1],[1,0],[1,3],[2,3],[3,1],[3,2]]
-- areas: f 1, g 1.5, f g 6.5
-- f = g = 0 has 4 roots
-- cyclic 5 has at most 70 isolated roots
