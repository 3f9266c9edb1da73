-- Every format that is written reads back, through strings and files.
local mk = require "minkowski"
local support = require "support"
local equal = support.equal
local tests = {}

local plane = {mk.cube(2), mk.polytope {{-1.5, 0}, {2, 0.25}, {0, 7}}}
local space = {mk.cube(3), mk.cross(3) + {{0.5, -2, 10}}}
local any =
  {plane[2], space[2], mk.cross(4), mk.segment({0, "1/3"}, {1, 1}), mk.polytope {{1, 2, 3}}}
local shapes_of = {
  blob = any, json = any, lattice = any, csv = any, ext = any, ine = any, polymake = any,
  off = space, obj = space, stl = space, ply = space,
  wkt = plane, wkb = plane, geojson = plane, spatialite = plane, gpkg = plane, geopoly = plane,
}

for format, shapes in pairs(shapes_of) do
  tests[format .. " reads back"] = function()
    local file <close> = support.temporary_file ""
    for _, p in ipairs(shapes) do
      local exported = p:export(format)
      equal(mk.polytope(exported), p)
      equal(mk.polytope(exported, format), p)
      equal(p + exported, p + p)
      p:write(file.path, format)
      equal(mk.read(file.path), p)
      local next_polytope = mk.read_each(file.path)
      equal(select(2, next_polytope()), p)
      equal(next_polytope(), nil)
    end
  end
end

return tests
