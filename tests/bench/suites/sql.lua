-- Work on stored values.
local inputs, measure, report = require "inputs", require "measure", require "report"
local mk = require "minkowski"

local function hulls(bodies)
  return inputs.list(#bodies, function(i) return mk.hull(bodies[i]) end)
end

local function lead(ours, other, goal)
  return report.time(ours), report.time(other), report.at_least(other / ours, goal, "×")
end

local function join()
  local left = inputs.several(400, inputs.on_sphere, 3, 12)
  local right = inputs.several(250, inputs.on_sphere, 3, 12)
  local seconds, count = measure.sql({ a = hulls(left), b = hulls(right) },
    "SELECT count(minkowski_sum(a.p, b.p)) FROM a, b")
  assert(tonumber(count) == #left * #right)
  local sample = inputs.list(#left, function(i)
    return measure.qhull_work { left[i], right[i % #right + 1] }
  end)
  local qhull = measure.time(function()
    for _, work in ipairs(sample) do work() end
  end)
  return lead(seconds / count, qhull / #sample, 3)
end

local function time_opening(polytope)
  local blob = polytope:blob()
  return (measure.time(function() return mk.polytope(blob) end))
end

-- Many distinct rows, so that the connection cannot answer from the values it saw last.
local function summary(name)
  return function()
    local stored = hulls(inputs.several(200, inputs.on_sphere, 3, 1000))
    local seconds = measure.sql({ t = stored }, ("SELECT count(%s(p)) FROM t"):format(name))
    return lead(seconds / #stored, time_opening(stored[1]))
  end
end

local function open(dim, count)
  return function()
    local points = inputs.on_sphere(dim, count)
    local seconds, hull = measure.time(function() return mk.hull(points) end)
    return lead(time_opening(hull), seconds, 5)
  end
end

local function aggregate(count, make, size)
  return function()
    local stored = hulls(inputs.several(count, make, size))
    local blobs = inputs.list(count, function(i) return stored[i]:blob() end)
    local call, blob = measure.time(function() return mk.sum(blobs):blob() end)
    local query = "SELECT length(minkowski_sum_agg(p)) FROM t"
    local seconds, length = measure.sql({ t = stored }, query)
    assert(tonumber(length) == #blob, "the aggregate and the call disagree")
    return report.time(seconds), report.time(call), report.at_most(seconds / call, 1.5, "×")
  end
end

-- A zonotope is the one n-ary call in SQL that takes this many summands.
local function aggregate_segments()
  local generators = inputs.on_sphere(3, 300)
  local segments, rows = {}, {}
  for i, generator in ipairs(generators) do
    segments[i] = mk.segment({ 0, 0, 0 }, generator)
    rows[i] = mk.polytope { generator }:json():sub(2, -2)
  end
  local zonotope = ("polytope_zonotope('[%s]')"):format(table.concat(rows, ","))
  local call = measure.sql({}, ("SELECT length(%s)"):format(zonotope))
  local seconds = measure.sql({ t = segments }, "SELECT length(minkowski_sum_agg(p)) FROM t")
  return report.time(seconds), report.time(call), report.at_most(seconds / call, 1.5, "×")
end

return {
  columns = { "Measured", "Against", "Ratio", "Goal" },
  cases = {
    { "join", "100,000 pairs of 12-vertex bodies, per pair: lead over Qhull", join },
    { "f_vector", "1,000 vertices: lead over opening the BLOB", summary "polytope_f_vector" },
    { "dim", "1,000 vertices: lead over opening the BLOB", summary "polytope_dim" },
    { "open3", "opening 10,000 vertices in 3D: lead over the hull", open(3, 10000) },
    { "open5", "opening 200 vertices in 5D: lead over the hull", open(5, 200) },
    { "agg-polygons", "10,000 octagons: cost over one call", aggregate(10000, inputs.polygon, 8) },
    { "agg-segments", "300 segments in 3D: cost over one call", aggregate_segments },
  },
}
