-- Where can a robot not go? Placed at x, it meets an obstacle exactly when x lies in
-- obstacle + -robot, so in this configuration space the robot is a point and a move is a segment.
local mk = require "minkowski"

local db <close> = mk.open ":memory:"
db:put("crate", mk.box({ 2, 0.5 }, { 3, 1.5 }))
db:put("pallet", mk.box({ 0.5, 0 }, { 1.5, 0.8 }))
db:put("post", mk.polytope { { 1.5, 1.55 } })
db:put("wall", mk.segment({ 0, 0 }, { 0, 3 }))

local robot = mk.polytope { { 0, -0.3 }, { 0, 0.3 }, { 0.4, 0 } }
local start, goal = { 1, 1 }, { 1.5, 2.5 }
local here, move = mk.polytope { start }, mk.segment(start, goal)

for name, obstacle in db:each() do
  local forbidden = obstacle + -robot
  print(("%-6s  %d edges, clearance %.2f, overlap %.2f, %s"):format(
    name, #forbidden:faces(1), forbidden:distance(here), forbidden:penetration(here),
    forbidden:intersects(move) and "in the way" or "clear of the move"))
end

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
