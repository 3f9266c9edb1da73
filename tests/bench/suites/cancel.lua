-- The longest stretch of CPU time in which a call would not notice Ctrl-C.
local inputs, report = require "inputs", require "report"
local mk = require "minkowski"

-- Each poll runs the call hook. The collector's pauses are Lua's own, so it is stopped.
local function longest_gap(work)
  collectgarbage "stop"
  local start = os.clock()
  local last, longest = start, 0
  local function poll()
    local now = os.clock()
    last, longest = now, math.max(longest, now - last)
  end
  debug.sethook(poll, "c")
  work()
  debug.sethook()
  collectgarbage "restart"
  return longest, last - start
end

-- `prepare` gives a table of calls by name, of which the worst is reported.
local function worst_of(prepare)
  return function()
    local worst, culprit, total = 0, nil, 0
    for name, work in pairs(prepare()) do
      local gap, seconds = longest_gap(work)
      if gap > worst then worst, culprit = gap, name end
      total = total + seconds
    end
    return report.time(total), culprit, report.at_most(worst * 1000, 100, " ms")
  end
end

local function bind(action, ...)
  local arguments = table.pack(...)
  return function() return action(table.unpack(arguments, 1, arguments.n)) end
end

local function long_points(dim, count, digits)
  local points = {}
  for i, point in ipairs(inputs.on_sphere(dim, count)) do
    points[i] = {}
    for axis, x in ipairs(point) do
      local parts = { ("%.9f"):format(x) }
      for part = 2, digits // 10 do parts[part] = ("%010d"):format(math.random(0, 9999999999)) end
      points[i][axis] = table.concat(parts)
    end
  end
  return points
end

local function hulls()
  return {
    ["2D"] = bind(mk.hull, inputs.on_sphere(2, 500000)),
    ["3D"] = bind(mk.hull, inputs.on_sphere(3, 200000)),
    ["6D"] = bind(mk.hull, inputs.on_sphere(6, 400)),
    ["10-cube"] = bind(mk.hull, inputs.cube_corners(10)),
    ball = bind(mk.ball, 3, 50000),
  }
end

local function sums()
  local function pair(dim, count)
    return { mk.hull(inputs.on_sphere(dim, count)), mk.hull(inputs.on_sphere(dim, count)) }
  end
  return {
    ["2D"] = bind(mk.sum, pair(2, 200000)),
    ["3D"] = bind(mk.decompose, pair(3, 50000)),
    ["6D"] = bind(mk.sum, pair(6, 40)),
    scan = bind(mk.sum, pair(3, 500), { method = "scan" }),
    cube = bind(mk.cube, 13),
  }
end

local function formats(p)
  local calls = {}
  for format in ("blob json lattice csv ext ine off obj ply stl wkt wkb"):gmatch "%S+" do
    local can_hold, bytes = pcall(p.export, p, format)
    if can_hold then
      calls["writing " .. format] = bind(p.export, p, format)
      calls["reading " .. format] = bind(mk.hull, bytes)
    end
  end
  return calls
end

local function operations(p)
  local q, cube = p:translate { 0.5, 0, 0 }, mk.box({ -0.1, -0.1, -0.1 }, { 0.1, 0.1, 0.1 })
  local arguments = {
    vertices = {}, faces = {}, incidences = {}, inequalities = {}, interior_point = {},
    translate = { { 1, 2, "1/3" } }, scale = { -3 }, rotate = { 10 }, round = { 3 },
    transform = { { { 1, 2, 3 }, { 4, 5, 7 } } }, erode = { cube }, intersection = { q },
    product = { mk.cube(1) }, contains = { cube }, intersects = { q }, support = { { 1, 2, 3 } },
    volume = {}, distance = { { 5, 5, 5 } }, penetration = { cube }, diameter = {}, width = {},
    gauge_distance = { { 5, 5, 5 }, cube }, enclosing = { cube }, inscribed = { cube },
  }
  local calls = { mixed_volume = bind(mk.mixed_volume, p, cube, cube) }
  for name, list in pairs(arguments) do calls[name] = bind(p[name], p, table.unpack(list)) end
  return calls
end

local function on_round_body(calls, count)
  return worst_of(function() return calls(mk.hull(inputs.on_sphere(3, count))) end)
end

local function on_long_numbers(calls)
  return worst_of(function() return calls(mk.hull(long_points(3, 8, 5000))) end)
end

local function long_hulls_and_sums()
  local calls = {}
  for dim, count in pairs { [2] = 2000, [3] = 200, [4] = 20 } do
    local points = long_points(dim, count, 5000)
    calls[dim .. "D hull"] = bind(mk.hull, points)
    calls[dim .. "D sum"] = bind(mk.sum, mk.hull(points), mk.hull(long_points(dim, 8, 5000)))
  end
  return calls
end

return {
  columns = { "All calls", "Worst call", "Longest gap", "Goal" },
  cases = {
    { "hulls", "hulls of up to 500,000 points, 2D to 10D", worst_of(hulls) },
    { "sums", "sums of up to 1.6 million faces, 2D to 13D", worst_of(sums) },
    { "formats", "12 formats out and in, 20,000 vertices", on_round_body(formats, 20000) },
    { "operations", "25 operations, 20,000 vertices", on_round_body(operations, 20000) },
    { "long_sums", "hulls and sums, 5,000 digits", worst_of(long_hulls_and_sums) },
    { "long_formats", "the formats, 8 vertices of 5,000 digits", on_long_numbers(formats) },
    { "long_operations", "the operations, on the same", on_long_numbers(operations) },
  },
}
