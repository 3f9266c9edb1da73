-- The formats dot and hasse.
local mk = require "minkowski"
local support = require "support"
local equal, fails, holds = support.equal, support.fails, support.holds
local tests = {}

local shapes = {mk.empty(3), mk.polytope {{1, 2}}, mk.cube(1), mk.cube(2), mk.cross(3), mk.cube(4),
  mk.simplex(9), mk.polytope {{0, 0, 0, 0, 0}, {1, 0, 0, 0, 1}, {0, 1, 0, 0, 1}}}

local function polygon(n) return mk.polytope(support.moment_curve(2, n)) end

local function incidences(p)
  local found = {}
  for _, face in ipairs(p:faces()) do
    for _, subface in ipairs(face.subfaces) do found[subface .. " " .. face.id] = true end
    if face.dim == 0 then found["0 " .. face.id] = true end
  end
  return found
end

-- Gives the boxes by face id, and the lines.
local function read_hasse(p)
  local svg, boxes, lines = p:export "hasse", {}, {}
  local node = 'face (%d+):.- x="(%d+)" y="(%d+)" width="(%d+)" height="(%d+)".- x="(%d+)".->(.-)<'
  for id, left, top, width, height, x, label in svg:gmatch(node) do
    boxes[id + 0] = {left = left + 0, right = left + width, top = top + 0, bottom = top + height,
      x = x + 0, label = label}
  end
  for x1, y1, x2, y2 in svg:gmatch 'x1="(%d+)" y1="(%d+)" x2="(%d+)" y2="(%d+)"' do
    lines[#lines + 1] = {x1 = x1 + 0, y1 = y1 + 0, x2 = x2 + 0, y2 = y2 + 0}
  end
  return boxes, lines
end

tests["dot has an edge for each incidence"] = function()
  for _, p in ipairs(shapes) do
    local dot, edges = p:export "dot", {}
    for from, to in dot:gmatch "(%d+) %-> (%d+)" do edges[from .. " " .. to] = true end
    equal(edges, incidences(p))
    equal(select(2, dot:gsub("rank=same", "")), p:dim() + 2)
  end
end

tests["the lines of hasse join the boxes of incident faces"] = function()
  for _, p in ipairs(shapes) do
    local boxes, lines = read_hasse(p)
    local tops, bottoms, edges = {}, {}, {}
    for id, box in pairs(boxes) do
      tops[box.x .. " " .. box.top], bottoms[box.x .. " " .. box.bottom] = id, id
    end
    for _, l in ipairs(lines) do
      edges[tops[l.x2 .. " " .. l.y2] .. " " .. bottoms[l.x1 .. " " .. l.y1]] = true
    end
    equal(edges, incidences(p))
  end
end

tests["rows rise with dimension, and boxes do not overlap"] = function()
  for _, p in ipairs {mk.cross(3), mk.cube(4)} do
    local boxes = read_hasse(p)
    for a = 0, #boxes do
      for b = a + 1, #boxes do
        if p:face(a).dim == p:face(b).dim then
          equal(boxes[a].top, boxes[b].top)
          assert(boxes[a].right < boxes[b].left or boxes[b].right < boxes[a].left)
        else
          assert(boxes[b].bottom < boxes[a].top)
        end
      end
    end
  end
end

tests["a polygon has the n - 1 crossings that a ring cannot avoid"] = function()
  for _, n in ipairs {3, 4, 9, 40} do
    local _, lines = read_hasse(polygon(n))
    local crossings = 0
    for _, a in ipairs(lines) do
      for _, b in ipairs(lines) do
        if a.y1 == b.y1 and a.x1 < b.x1 and a.x2 > b.x2 then crossings = crossings + 1 end
      end
    end
    equal(crossings, n - 1)
  end
end

tests["small lattices are labelled with vertex sets, and others with ids"] = function()
  local boxes = read_hasse(mk.cube(2))
  equal({boxes[0].label, boxes[2].label, boxes[6].label, boxes[9].label},
    {"∅", "{2}", "{1,3}", "{1,2,3,4}"})
  holds(polygon(31):export "dot", '63 [label="{1,...,31}"]')
  holds(polygon(32):export "dot", '65 [label="65"]')
  equal(read_hasse(mk.empty(2))[0].label, "∅")
end

tests["the limit is 1,024 faces, and neither format is read"] = function()
  for _, format in ipairs {"dot", "hasse"} do
    local text = polygon(511):export(format)
    holds(text, "1023")
    fails("too large to read as a diagram: it has 1026 faces, and the limit is 1024",
      polygon(512).export, polygon(512), format)
    fails("is only written", mk.polytope, text, format)
  end
end

return tests
