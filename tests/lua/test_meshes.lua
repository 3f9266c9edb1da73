local mk = require "minkowski"
local support = require "support"
local equal, fails = support.equal, support.fails
local tests = {}

local POINTS = {{0, 0, 0}, {0.1, 0, 0}, {0, 1, 0}, {0, 0, -2}}
local FACES = {{0, 1, 2}, {0, 3, 1}, {0, 2, 3}, {1, 3, 2}}
local solid = mk.polytope(POINTS)

local function packed(rows, layout, first)
  local parts = {}
  for i, row in ipairs(rows) do parts[i] = layout:pack(first, row[1], row[2], row[3]) end
  return table.concat(parts)
end

-- Its files are longer than what detection sees.
local function bowl()
  local points = {}
  for x = -35, 35 do
    for y = -35, 35 do points[#points + 1] = {x / 10, y / 10, (x * x + y * y) / 100} end
  end
  return mk.hull(points)
end

local function listed(text)
  local found = {}
  for _, p, name in mk.each(text) do found[#found + 1] = {p:json(), name} end
  return found
end

tests["meshes read back as the polytope that was written"] = function()
  local long = mk.box({0, 0, 0}, {1, 1, "1.000000000000000000000000000001"})
  local flat = mk.polytope {{0, 0, 1}, {1, 0, 2}, {1, 1, 2}, {0, 1, 1}}
  for _, p in ipairs {mk.cube(3), solid, flat, mk.segment({0, 0, 0}, {1, 2, 3}),
                      mk.polytope {{1, 2, 3}}, mk.empty(3)} do
    for _, format in ipairs {"off", "obj", "stl", "stl-binary", "ply"} do
      equal(mk.polytope(p:export(format)), p)
      equal(mk.polytope(p:export(format), format), p)
    end
  end
  for _, format in ipairs {"off", "obj", "stl", "ply"} do
    equal(mk.polytope(long:export(format)), long)
  end
  equal(mk.polytope(long:export "stl-binary"), mk.cube(3))
end

tests["only OFF holds other dimensions"] = function()
  for _, d in ipairs {1, 2, 4, 5} do
    for _, p in ipairs {mk.cube(d), mk.simplex(d), mk.empty(d)} do
      equal(mk.polytope(p:export "off"), p)
      for _, format in ipairs {"obj", "stl", "stl-binary", "ply"} do
        fails("dimension", p.export, p, format)
      end
    end
  end
end

tests["triangles and their normals point outward"] = function()
  local bytes = mk.box({-0.5, -0.5, -0.5}, {0.5, 0.5, 0.5}):export "stl-binary"
  equal(#bytes, 84 + 50 * 12)
  for at = 85, #bytes, 50 do
    local nx, ny, nz, a, b, c, d, e, f, g, h, i = ("<" .. ("f"):rep(12)):unpack(bytes, at)
    equal(a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g), 0.5)
    equal(nx * a + ny * b + nz * c, 0.5)
  end
end

tests["a binary STL may begin with solid, at any size"] = function()
  for _, p in ipairs {solid, bowl()} do
    local bytes = "solid x\nfacet" .. p:export "stl-binary":sub(14)
    local file <close> = support.temporary_file(bytes)
    equal(mk.polytope(bytes), p)
    equal(mk.polytope(bytes, "stl"), p)
    equal(mk.read(file.path), p)
    fails(("byte %d: the data ends after"):format(#bytes - 50), mk.polytope, bytes:sub(1, -2))
    fails("more data follows", mk.polytope, bytes .. bytes:sub(-50))
  end
end

tests["binary OFF"] = function()
  local bytes = "OFF BINARY\n" .. (">i4i4i4"):pack(4, 4, 6) .. packed(POINTS, ">c0fff", "")
    .. packed(FACES, ">i4i4i4i4xxxx", 3)
  equal(mk.polytope(bytes), solid)
  fails("byte 147: face 4 of 4: the data ends", mk.polytope, bytes:sub(1, -2))
end

tests["binary PLY in both orders"] = function()
  for name, order in pairs {little = "<", big = ">"} do
    local header = ("ply\r\nformat binary_%s_endian 1.0\r\nelement face 4\r\n"):format(name)
      .. "property list uchar ushort vertex_index\r\nelement vertex 4\r\nproperty uchar red\r\n"
      .. "property float x\r\nproperty double y\r\nproperty int16 z\r\nend_header\r\n"
    local bytes = header .. packed(FACES, order .. "BI2I2I2", 3)
      .. packed(POINTS, order .. "Bfdi2", 9)
    equal(mk.polytope(bytes), solid)
    fails(("byte %d: vertex 4 of 4"):format(#bytes - 2), mk.polytope, bytes:sub(1, -2))
  end
end

tests["each gives the named parts, and hull all of them"] = function()
  local a, b = mk.cube(3), solid + mk.polytope {{5, 0, 0}}
  local stl = a:export "stl":gsub("polytope", "left part") .. b:export "stl":gsub("polytope", "")
  equal(listed(stl), {{a:json(), "left part"}, {b:json()}})
  equal(mk.hull(stl), mk.hull(a:json():sub(1, -2) .. "," .. b:json():sub(2)))
  local points = "v 0 0 0\nv 1 0 0\nv 2 0 0\n"
  local parts = {{"[[0,0,0],[1,0,0]]", "a"}, {"[[1,0,0],[2,0,0]]", "b"}}
  equal(listed("g default\n" .. points .. "g a\nl 1 2\ng b\nl 2 3\n"), parts)
  equal(listed(points .. "o a\ng c\nl 1 2\ng d\nl 2 1\no b\nl -1 -2\no c\n"), parts)
  equal(listed "o a\nv 0 0 0\nv 1 0 0\no b\nv 1 0 0\nv 2 0 0\n", parts)
  equal(listed "OFF 1 0 0\n1 2 3\nOFF 1 0 0\n4 5 6\n", {{"[[1,2,3]]"}, {"[[4,5,6]]"}})
end

tests["long text in UTF-16 is no binary STL"] = function()
  local p = bowl()
  for _, format in ipairs {"csv", "off", "obj", "stl", "ply"} do
    equal(mk.polytope((p:export(format):gsub(".", "%0\0"))), p)
  end
end

return tests
