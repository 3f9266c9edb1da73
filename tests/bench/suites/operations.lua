-- Operations other than the sum.
local inputs, measure, report = require "inputs", require "measure", require "report"
local mk = require "minkowski"

local function body()
  return mk.hull(inputs.on_sphere(3, 1000))
end

local function ball()
  return mk.ball(3, 1000)
end

-- Points on the facets, up to their rounding to doubles, then scaled about the origin.
local function points_json(polytope, scale)
  local first = polytope:f_vector()[1] + polytope:f_vector()[2]
  local vertices = polytope:vertices()
  return "[" .. table.concat(inputs.list(1000, function()
    local corners = polytope:face(first + math.random(polytope:f_vector()[3])).vertices
    local a, b, c = vertices[corners[1]], vertices[corners[2]], vertices[corners[3]]
    return ('"[%.17g,%.17g,%.17g]"'):format(table.unpack(inputs.list(3, function(k)
      return scale * (a[k] + b[k] + c[k]) / 3
    end)))
  end), ",") .. "]"
end

local function contains(make, scale)
  return function()
    local polytope = make()
    local setup = ([[CREATE TABLE points AS
      SELECT j.value AS x FROM generate_series(1, 1000) CROSS JOIN json_each('%s') AS j;]])
      :format(points_json(polytope, scale))
    local query = ("SELECT sum(polytope_contains(polytope('%s'), x)) FROM points")
      :format(polytope:json())
    local seconds, inside = measure.sql({}, query, setup)
    assert(scale == 1 or tonumber(inside) == (scale < 1 and 1e6 or 0), "a wrong answer")
    return report.time(seconds / 1e6), report.NONE, report.at_most(seconds, 5, " µs")
  end
end

local function beside(seconds, other)
  return report.time(seconds), report.time(other), report.at_least(other / seconds, nil, "×")
end

local function contains_once()
  local blob, points, turn = body():blob(), inputs.in_ball(3, 100), 0
  local seconds = measure.time(function()
    turn = turn % #points + 1
    return mk.polytope(blob):contains(points[turn])
  end)
  return beside(seconds, (measure.time(function() return mk.polytope(blob) end)))
end

local function erode()
  local p, q = body(), body()
  local adding, sum = measure.time(function() return p + q end)
  local seconds, eroded = measure.time(function() return sum:erode(q) end)
  assert(eroded == p, "a wrong answer")
  return beside(seconds, adding)
end

local function pair(method, shift)
  return function()
    local p, q = body(), body():translate { shift, shift, shift }
    return beside(measure.time(function() return p[method](p, q) end),
      (measure.time(function() return p + q end)))
  end
end

return {
  columns = { "Measured", "Against", "Ratio", "Goal" },
  cases = {
    { "contains-in", "a million SQL rows, per row: points inside", contains(body, 0.9) },
    { "contains-out", "the same, outside", contains(body, 1.1) },
    { "contains-near", "the same, within rounding of a facet", contains(body, 1) },
    { "contains-ball", "the last, with `mk.ball`", contains(ball, 1) },
    { "contains-once", "opening a BLOB and one point, against opening it", contains_once },
    { "erode", "(P + Q) eroded by Q, against the sum", erode },
    { "intersection", "concentric bodies, against their sum", pair("intersection", 0) },
    { "intersects-far", "far-apart bodies, against their sum", pair("intersects", 10) },
  },
}
