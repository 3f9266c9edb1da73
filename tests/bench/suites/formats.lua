-- How fast large files become exact points, which is all that comes before the hull.
local inputs, measure, report = require "inputs", require "measure", require "report"
local native = require "bench_native"

-- The triangles of a globe, band by band, each written by `write` from its nine coordinates.
local function triangles(count, write)
  local bands, written = math.floor(math.sqrt(count / 2)), {}
  local function corner(band, step)
    local polar, turn = math.pi * band / bands, 2 * math.pi * (step % bands) / bands
    return {math.sin(polar) * math.cos(turn), math.sin(polar) * math.sin(turn), math.cos(polar)}
  end
  local function add(a, b, c)
    written[#written + 1] = write(a[1], a[2], a[3], b[1], b[2], b[3], c[1], c[2], c[3])
  end
  for cell = 0, count // 2 - 1 do
    local band, step = cell // bands, cell % bands
    local first, opposite = corner(band, step), corner(band + 1, step + 1)
    add(first, corner(band + 1, step), opposite)
    add(first, opposite, corner(band, step + 1))
  end
  return written
end

local function records(count)
  return triangles(count, function(...) return ("<fff fffffffff xx"):pack(0, 0, 0, ...) end)
end

local function binary(list)
  return ("<c80 I4"):pack("globe", #list) .. table.concat(list)
end

local function binary_stl(count)
  return binary(records(count))
end

local function shuffled_stl(count)
  local list = records(count)
  for i = #list, 2, -1 do
    local other = math.random(i)
    list[i], list[other] = list[other], list[i]
  end
  return binary(list)
end

local function text_stl(count)
  local facet = "facet normal 0 0 0\n outer loop\n" .. ("  vertex %e %e %e\n"):rep(3)
    .. " endloop\nendfacet\n"
  local facets = triangles(count, function(...) return facet:format(...) end)
  return "solid globe\n" .. table.concat(facets) .. "endsolid globe\n"
end

local function csv(count)
  local rows = inputs.on_sphere(3, count)
  for i, point in ipairs(rows) do rows[i] = ("%.9f,%.9f,%.9f\n"):format(table.unpack(point)) end
  return "x,y,z\n" .. table.concat(rows)
end

-- Megabytes, and the seconds that they take.
local function read(make, count)
  local bytes = make(count)
  local seconds, points = measure.time(function() return native.read_until_hull(bytes) end)
  assert(points >= count // 3)
  return #bytes / 1e6, seconds
end

local function loading(make)
  return function()
    local small_size, small_time = read(make, 250000)
    local size, time = read(make, 1000000)
    return ("%.0f MB"):format(size), report.time(time),
      ("%.0f MB/s"):format(small_size / small_time), report.at_least(size / time, 50, " MB/s")
  end
end

return {
  columns = { "Size", "Time", "Rate at a quarter", "Rate", "Goal" },
  cases = {
    { "stl-binary", "1,000,000 triangles, binary STL", loading(binary_stl) },
    { "stl-shuffled", "the same in random order", loading(shuffled_stl) },
    { "stl-text", "the same in order, as text with 7 digits", loading(text_stl) },
    { "csv", "1,000,000 points in 3D, CSV with 9 decimals", loading(csv) },
  },
}
