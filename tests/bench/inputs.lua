-- Point lists for the benchmarks, drawn from math.random, which the harness seeds.
local inputs = {}

-- The list of make(1), ..., make(count).
function inputs.list(count, make)
  local items = {}
  for i = 1, count do items[i] = make(i) end
  return items
end
local list = inputs.list

-- The list of `count` results of make(...).
function inputs.several(count, make, ...)
  local arguments = { ... }
  return list(count, function() return make(table.unpack(arguments)) end)
end

local function normal()
  return math.sqrt(-2 * math.log(1 - math.random())) * math.cos(2 * math.pi * math.random())
end

local function at_distance(dim, distance)
  local point, square = {}, 0
  for k = 1, dim do
    point[k] = normal()
    square = square + point[k] ^ 2
  end
  for k = 1, dim do point[k] = point[k] * distance / math.sqrt(square) end
  return point
end

function inputs.on_sphere(dim, count)
  return inputs.several(count, at_distance, dim, 1)
end

function inputs.in_ball(dim, count)
  return list(count, function() return at_distance(dim, math.random() ^ (1 / dim)) end)
end

-- One corner in each of `count` equal sectors of a circle.
function inputs.polygon(count)
  return list(count, function(i)
    local angle = (i + math.random() / 2) * 2 * math.pi / count
    return { math.cos(angle), math.sin(angle) }
  end)
end

-- The quadrilaterals between the parallels are flat only up to rounding.
function inputs.globe(meridians, parallels)
  local points, radius = {}, 1 + math.random()
  for row = 1, parallels do
    local latitude = math.pi * (row / (parallels + 1) - 0.5)
    local ring, height = radius * math.cos(latitude), radius * math.sin(latitude)
    for column = 1, meridians do
      local longitude = 2 * math.pi * column / meridians
      points[#points + 1] = { ring * math.cos(longitude), ring * math.sin(longitude), height }
    end
  end
  return points
end

function inputs.segment(dim)
  return { inputs.several(dim, math.random, 0, 0), inputs.several(dim, math.random, -999, 999) }
end

-- Segments that add up to the permutohedron of order dim + 1, projected to R^dim.
-- Those along the axes come first, so that partial sums soon have full dimension.
function inputs.permutohedron(dim)
  local function axis(i)
    return list(dim, function(k) return k == i and 1 or 0 end)
  end
  local segments = {}
  for i = 0, dim do
    for j = i + 1, dim do segments[#segments + 1] = { axis(i), axis(j) } end
  end
  return segments
end

function inputs.cube_corners(dim)
  return list(1 << dim, function(i)
    return list(dim, function(k) return (i >> (k - 1)) & 1 end)
  end)
end

return inputs
