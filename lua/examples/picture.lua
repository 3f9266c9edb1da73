-- The picture in the README: a cube rounded by a ball, with each facet of the sum in the colour of
-- the summand that it comes from. Given a path, the script saves the picture there.
local mk = require "minkowski"
local path = ...

local summands = {mk.cube(3):scale(1.6), mk.ball(3, 80)}
local options = {names = {"cube", "ball"}}
if path then mk.draw(summands, path, options) end

print(mk.sum(summands))
for key in mk.draw(summands, options):gmatch ">(%a+: %d+ facets)<" do print(key) end

-- The ball has 80 vertices, and so 2 * 80 - 4 triangles. Each facet of a summand reappears in the
-- sum, unless it is parallel to an edge of the other. A mixed facet here is the sum of two edges.
--
-- Output:
-- POLYTOPE R^3 f=(148,370,224)
-- cube: 6 facets
-- ball: 156 facets
-- mixed: 62 facets
