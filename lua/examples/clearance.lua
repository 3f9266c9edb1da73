-- The space that a rover needs for one straight move, when its position is known to 5 cm.
-- Run it from the project's root, or with `make demo`.
local mk = require "minkowski"

local rover = mk.read("docs/data/rover.txt")
local uncertainty = mk.box({ -0.05, -0.05, 0 }, { 0.05, 0.05, 0 })
local move = mk.segment({ 0, 0, 0 }, { 2, "1/3", 0 })

local clearance, parts = mk.decompose { rover, uncertainty, move }
print("rover", rover)
print("clearance", clearance)
print("first corner", table.concat(clearance:vertices("exact")[1], ", "))
print("last corner", table.concat(clearance:vertices("exact")[clearance:f_vector()[1]], ", "))

-- Every face of a sum is the sum of one face of each summand.
local facet = clearance:faces(2)[1]
print(("facet %d is face %d of the rover + face %d of the uncertainty + face %d of the move")
  :format(facet.id, table.unpack(parts[facet.id])))
