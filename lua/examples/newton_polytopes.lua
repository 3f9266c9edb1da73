-- How many roots has a polynomial system? The Newton polytope of a polynomial is the hull of its
-- exponents. By Bernstein's theorem, their mixed volume is the number of complex roots with no
-- zero coordinate, for almost all coefficients.
local mk = require "minkowski"

local f = mk.polytope { { 0, 0 }, { 1, 0 }, { 0, 1 }, { 1, 1 } } -- a + b x + c y + d x y
local g = mk.polytope { { 0, 0 }, { 2, 1 }, { 1, 2 } } -- p + q x^2 y + r x y^2

-- Multiplying polynomials adds their Newton polytopes.
print("f g has the Newton polygon " .. (f + g):json())
print(("areas: f %g, g %g, f g %g"):format(f:volume(), g:volume(), (f + g):volume()))
print(("f = g = 0 has %d roots"):format(mk.mixed_volume(f, g)))

-- The cyclic 5-roots problem. Equation k < 5 sums the products of k neighbours in a ring of five
-- variables, and the last is x1 x2 x3 x4 x5 = 1. All five polytopes are flat.
local cyclic = { [5] = mk.segment({ 0, 0, 0, 0, 0 }, { 1, 1, 1, 1, 1 }) }
for k = 1, 4 do
  local exponents = {}
  for first = 1, 5 do
    exponents[first] = {}
    for i = 1, 5 do exponents[first][i] = (i - first) % 5 < k and 1 or 0 end
  end
  cyclic[k] = mk.polytope(exponents)
end
print(("cyclic 5 has at most %d isolated roots"):format(mk.mixed_volume(table.unpack(cyclic))))

-- Adding the unit square to a polygon adds 1, its width and its height to its area. So the mixed
-- volume, area(f g) - area(f) - area(g), is 2 + 2, where the degrees allow 2 * 3 roots.
-- Cyclic 5 is known to have 70 roots, where the degrees allow 5! = 120.
--
-- Output:
-- f g has the Newton polygon [[0,0],[0,1],[1,0],[1,3],[2,3],[3,1],[3,2]]
-- areas: f 1, g 1.5, f g 6.5
-- f = g = 0 has 4 roots
-- cyclic 5 has at most 70 isolated roots
