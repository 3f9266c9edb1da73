-- The main job, through whichever module `require` finds. It must lie under the given folder.
local folder, version = ...
local mk = require "minkowski"
assert(mk.version == version, mk.version)

local sum = mk.cube(3) + mk.cross(3)
assert(tostring(sum) == "POLYTOPE R^3 f=(24,48,26)", tostring(sum))
mk.open(":memory:"):close()

for name in pairs(package.loaded) do
  if name:find("^minkowski") then
    local file = assert(package.searchpath(name, package.path .. ";" .. package.cpath))
    assert(file:sub(1, #folder) == folder, file)
  end
end
