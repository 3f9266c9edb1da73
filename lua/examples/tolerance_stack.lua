-- How far can a tool's tip be off, on top of three bolted joints? A small displacement is a point
-- (x, y, yaw, z, roll, pitch), in micrometres and milliradians. Those of the joints add up.
local mk = require "minkowski"

-- `radius` is half the side of a square seat, and `lever` the tip's height above it, in mm.
local joints = {
  { name = "base", radius = 100, lever = 300, play = 10, zone = 20 },
  { name = "column", radius = 40, lever = 120, play = 5, zone = 10 },
  { name = "head", radius = 20, lever = 50, play = 2, zone = 4 },
}

local at_tip = {}
for i, joint in ipairs(joints) do
  local play, zone, r, h = joint.play, joint.zone, joint.radius, joint.lever
  local sliding = mk.box({ -play, -play, -play / r }, { play, play, play / r })
  -- Each corner of the seat is within `zone` of its height: |z| + r |roll| + r |pitch| <= zone.
  local seating = mk.cross(3):transform { { zone, 0, 0 }, { 0, zone / r, 0 }, { 0, 0, zone / r } }
  at_tip[i] = sliding:product(seating):transform {
    { 1, 0, 0, 0, 0, h },
    { 0, 1, 0, 0, -h, 0 },
    { 0, 0, 1, 0, 0, 0 },
    { 0, 0, 0, 1, 0, 0 },
    { 0, 0, 0, 0, 1, 0 },
    { 0, 0, 0, 0, 0, 1 },
  }
end
local stack = mk.sum(at_tip)

print(("worst x %g, z %g, x + z %g, pitch %g"):format(
  stack:support { 1, 0, 0, 0, 0, 0 }, stack:support { 0, 0, 0, 1, 0, 0 },
  stack:support { 1, 0, 0, 1, 0, 0 }, stack:support { 0, 0, 0, 0, 0, 1 }))

local allowed = mk.box({ -120, -120, -0.5, -40, -1, -1 }, { 120, 120, 0.5, 40, 1, 1 })
print(("%s, using %g of the allowance"):format(
  allowed:contains(stack) and "passes" or "fails", (stack:enclosing(allowed))))

-- Worst cases add. A joint tilts by zone / radius: 0.2 + 0.25 + 0.2. It moves the tip in x by
-- play + lever * tilt, 70 + 35 + 12, and in z by its zone, 20 + 10 + 4. A seat that is fully
-- tilted cannot also be lifted, so x + z reaches 117, where adding intervals would give 151.
-- The tightest limits are those on x and y: 117 / 120.
--
-- Output:
-- worst x 117, z 34, x + z 117, pitch 0.65
-- passes, using 0.975 of the allowance
