-- From points in memory to the lattice of the sum, beside Qhull on all pairwise sums.
local inputs, measure, report = require "inputs", require "measure", require "report"
local mk = require "minkowski"
local several = inputs.several

-- `plan` has the goal, and says which of scan and Qhull finish soon enough to be run.
local function sum(plan, make, ...)
  local arguments = { ... }
  return function()
    local summands = make(table.unpack(arguments))
    local function time(method)
      return measure.time(function() return mk.sum(summands, { method = method }) end)
    end
    local auto, result = time "auto"
    local walk, scan = time "walk", plan.scan and time "scan"
    local qhull, vertices
    if plan.qhull ~= false then qhull, vertices = measure.qhull(summands) end
    return report.vertices(result:f_vector()[1], vertices), report.time(auto), report.time(walk),
      report.time(scan), report.time(qhull), report.at_least(qhull and qhull / auto, plan.goal, "×")
  end
end

local function balls(plan, count, dim, points)
  return sum(plan, several, count, inputs.on_sphere, dim, points)
end

local function polygons(plan, corners)
  return sum(plan, several, 2, inputs.polygon, corners)
end

local function globes()
  return { inputs.globe(48, 23), inputs.globe(36, 15) }
end

return {
  columns = { "Vertices, ours / Qhull's", "`auto`", "`walk`", "`scan`", "Qhull", "Lead", "Goal" },
  cases = {
    { "polygons-1k", "2 × 1,000 corners", polygons({ goal = 4, scan = true }, 1000) },
    { "polygons-100k", "2 × 100,000 corners", polygons({ qhull = false }, 100000) },
    { "balls3-12", "2 × 12 points, 3D", balls({ goal = 1.5, scan = true }, 2, 3, 12) },
    { "balls3-100", "2 × 100 points, 3D", balls({ goal = 6, scan = true }, 2, 3, 100) },
    { "balls3-1k", "2 × 1,000 points, 3D", balls({ goal = 40 }, 2, 3, 1000) },
    { "balls3-10k", "2 × 10,000 points, 3D", balls({ qhull = false }, 2, 3, 10000) },
    { "balls3-100k", "2 × 100,000 points, 3D", balls({ qhull = false }, 2, 3, 100000) },
    { "globes3", "globes of 1,104 and 540 points", sum({ goal = 15 }, globes) },
    { "many3", "20 × 20 points, 3D", balls({ goal = 25 }, 20, 3, 20) },
    { "balls4", "2 × 200 points, 4D", balls({ goal = 3 }, 2, 4, 200) },
    { "balls5", "2 × 50 points, 5D", balls({ goal = 3 }, 2, 5, 50) },
    { "balls6", "2 × 20 points, 6D", balls({ goal = 4 }, 2, 6, 20) },
    { "zonotope4", "25 segments, 4D", sum({ goal = 25 }, several, 25, inputs.segment, 4) },
    { "permutohedron7", "21 segments, 6D", sum({ qhull = false }, inputs.permutohedron, 6) },
  },
}
