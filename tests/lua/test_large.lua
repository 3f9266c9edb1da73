-- Inputs large enough for the paths that small ones skip: points gathered in Z-order, the sweep in
-- bands, and bisection around a vertex of high degree.
local mk = require "minkowski"
local equal = require("support").equal
local tests = {}

local function paraboloid(reach, shift)
  local points = {}
  for x = -reach, reach do
    for y = -reach, reach do points[#points + 1] = {x + shift * y, y, x * x + y * y} end
  end
  return points
end

local function cone(count, apex)
  local points = {apex}
  for i = 1, count do points[#points + 1] = {i, i * i, 0} end
  return mk.polytope(points)
end

tests["a grid of 9,261 points is a cube"] = function()
  local points = {}
  for i = 0, 21 * 21 * 21 - 1 do
    points[i + 1] = {i % 21 .. "/20", i // 21 % 21 .. "/20", i // 441 .. "/20"}
  end
  equal(mk.polytope(points):blob(), mk.cube(3):blob())
end

tests["a lifted grid keeps every point and every square"] = function()
  -- 80 by 80 squares below, four walls and a lid.
  local f = mk.polytope(paraboloid(40, 0)):f_vector()
  equal(f[1], 81 * 81)
  equal(f[3], 80 * 80 + 5)
end

tests["a large sum is the hull of its vertices, and its support adds up"] = function()
  local p, q = mk.polytope(paraboloid(40, 0)), mk.polytope(paraboloid(25, 1))
  local sum = p + q
  equal(mk.polytope(sum:vertices()):blob(), sum:blob())
  local function support(polytope, direction)
    local greatest = math.mininteger
    for _, v in ipairs(polytope:vertices()) do
      greatest = math.max(greatest, v[1] * direction[1] + v[2] * direction[2] - v[3])
    end
    return greatest
  end
  for i = -9, 9 do
    local direction = {7 * i, i * i - 40}
    equal(support(sum, direction), support(p, direction) + support(q, direction))
  end
end

tests["the walk agrees with the scan around vertices of high degree"] = function()
  local p = cone(70, {30, 1500, 9})
  for _, q in ipairs {p, cone(45, {20, 900, -7}), cone(33, {-5, 0, 1}), mk.cross(3), mk.cube(3)} do
    equal(mk.sum({p, q}, {method = "walk"}):blob(), mk.sum({p, q}, {method = "scan"}):blob())
  end
end

return tests
