-- The space that a rover needs for one straight move, when its position is known to 5 cm.
-- Run it from the project's root, or with `make demo`.
local mk = require "minkowski"

local rover = mk.read("docs/data/rover.txt")
local uncertainty = mk.box({ -0.05, -0.05, 0 }, { 0.05, 0.05, 0 })
local move = mk.segment({ 0, 0, 0 }, { 2, "1/3", 0 })

local clearance, parts = mk.decompose { rover, uncertainty, move }
print("rover: " .. tostring(rover))
print("clearance: " .. tostring(clearance))
print("first corner: " .. table.concat(clearance:vertices("exact")[1], ", "))
print("last corner: " .. table.concat(clearance:vertices("exact")[clearance:f_vector()[1]], ", "))

-- Every face of a sum is the sum of one face of each summand.
local facet = clearance:faces(2)[1]
print(("facet %d is face %d of the rover + face %d of the uncertainty + face %d of the move")
  :format(facet.id, table.unpack(parts[facet.id])))

-- Output:
-- rover: POLYTOPE R^3 f=(14,26,14)
-- clearance: POLYTOPE R^3 f=(20,36,18)
-- first corner: -11/20, -7/20, 1/5
-- last corner: 53/20, 29/60, 1/5
-- facet 57 is face 41 of the rover + face 5 of the uncertainty + face 1 of the move
