-- The hull alone, with its whole lattice, beside Qhull.
local inputs, measure, report = require "inputs", require "measure", require "report"
local mk = require "minkowski"

local function time_hull(points)
  local seconds, hull = measure.time(function() return mk.hull(points) end)
  return seconds, hull:f_vector()[1]
end

local function beside_qhull(goal, make, dim, count)
  return function()
    local points = make(dim, count)
    local ours, vertices = time_hull(points)
    local qhull, its_vertices = measure.qhull { points }
    return report.vertices(vertices, its_vertices), report.time(ours), report.time(qhull),
      report.at_most(ours / qhull, goal, "×")
  end
end

local function cube()
  local ours, vertices = time_hull(inputs.cube_corners(10))
  return report.vertices(vertices), report.time(ours), report.NONE, report.at_most(ours, 0.5, " s")
end

return {
  columns = { "Vertices, ours / Qhull's", "Ours", "Qhull", "Cost", "Goal" },
  cases = {
    { "solid3", "1,000,000 points in a 3D ball", beside_qhull(1, inputs.in_ball, 3, 1000000) },
    { "sphere3", "100,000 on a 3D sphere", beside_qhull(1, inputs.on_sphere, 3, 100000) },
    { "sphere4", "2,000 on a 4D sphere", beside_qhull(1.5, inputs.on_sphere, 4, 2000) },
    { "sphere6", "200 on a 6D sphere", beside_qhull(1.5, inputs.on_sphere, 6, 200) },
    { "cube10", "the 1,024 corners of the 10-cube", cube },
  },
}
