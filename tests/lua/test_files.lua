-- Writing polytopes, and going through data sets.
local mk = require "minkowski"
local support = require "support"
local equal, fails, temporary_file = support.equal, support.fails, support.temporary_file
local tests = {}

local THREE = "LINESTRING(0 0,1 0)\nPOINT(2 2)\nLINESTRING(3 0,4 0,5 0)\n"
local THREE_READ = {"[[0,0],[1,0]]", "[[2,2]]", "[[3,0],[5,0]]"}

local function collect(...)
  local found = {}
  for position, p in ... do found[position] = p:json() end
  return found
end

local function contents(path)
  local file <close> = assert(io.open(path, "rb"))
  return file:read "a"
end

local function shell(command)
  local process <close> = assert(io.popen(command))
  return process:read "a"
end

local function temporary_folder()
  local path = shell "mktemp -d":match "[^\n]+"
  return setmetatable({path = path},
    {__close = function() os.execute("rm -r " .. support.quote(path)) end})
end

tests["export checks its arguments"] = function()
  local p = mk.cube(2)
  fails("export: argument 1: expected a string, got nil", p.export, p)
  fails("unknown format 'dwg'", p.export, p, "dwg")
  fails("no place for an SRID", p.export, p, "json", 4326)
  fails("export: argument 2: expected an integer", p.export, p, "json", "4326")
end

tests["write goes by the ending, unless a format is given"] = function()
  local folder <close> = temporary_folder()
  local p, path = mk.simplex(2), folder.path .. "/shape.JSON"
  p:write(path)
  equal(contents(path), p:export "json")
  p:write(path, "lattice")
  equal(contents(path), p:export "lattice")
  p:write(path, {format = "blob"})
  equal(mk.read(path), p)
  fails("shape.dwg': the ending names no format", p.write, p, folder.path .. "/shape.dwg")
  fails("No such file", p.write, p, folder.path .. "/absent/shape.json")
  fails("unknown option 'sird'", p.write, p, path, {sird = 1})
  equal(shell("ls " .. support.quote(folder.path)), "shape.JSON\n")
end

tests["a failed export or write leaves the old file"] = function()
  local folder <close> = temporary_folder()
  local p, path = mk.cube(2), folder.path .. "/shape.json"
  p:write(path)
  fails("no place for an SRID", p.write, mk.cube(3), path, {srid = 1})
  -- The limit on the size of files stands in for a full disk.
  local code = ("print(pcall(mk.cube(9).write, mk.cube(9), %q))"):format(path)
  -- That limit would also cut short the counts of `make coverage`, so they go nowhere.
  local setup = "trap '' XFSZ; ulimit -f 1; export GCOV_PREFIX=/dev/null;"
  support.holds(support.run(code, setup), "File too large")
  equal(mk.read(path), p)
  equal(shell("ls " .. support.quote(folder.path)), "shape.json\n")
end

tests["write keeps links and permissions"] = function()
  local folder <close> = temporary_folder()
  local inside = "cd " .. support.quote(folder.path) .. " && "
  shell(inside .. "touch a.json && chmod 640 a.json && ln -s a.json b.json")
  mk.cube(2):write(folder.path .. "/b.json")
  equal(mk.read(folder.path .. "/a.json"), mk.cube(2))
  equal(shell(inside .. "stat -c %a a.json && ln a.json c.json"), "640\n")
  mk.cube(3):write(folder.path .. "/c.json")
  equal(mk.read(folder.path .. "/b.json"), mk.cube(3))
end

tests["each reads strings, open files, paths and polytopes"] = function()
  local file <close> = temporary_file(THREE)
  local handle <close> = assert(io.open(file.path, "rb"))
  equal(collect(mk.each(THREE)), THREE_READ)
  equal(collect(mk.each(THREE, "wkt")), THREE_READ)
  equal(collect(mk.each(handle, {hull = true})), THREE_READ)
  equal(io.type(handle), "file")
  equal(collect(mk.read_each(file.path)), THREE_READ)
  equal(collect(mk.each(mk.cube(1))), {"[[0],[1]]"})
  equal(collect(mk.each {{7}}), {"[[7]]"})
  fails("each", mk.polytope, THREE)
  fails("each", mk.read, file.path)
end

tests["each refuses what is not convex, or takes hulls"] = function()
  local bent = "POINT(0 0)\nLINESTRING(0 0,1 0,0 1)"
  fails("hull", collect, mk.each(bent))
  equal(collect(mk.each(bent, {hull = true})), {"[[0,0]]", "[[0,0],[0,1],[1,0]]"})
end

tests["an ending settles an ambiguity, and nothing else"] = function()
  local folder <close> = temporary_folder()
  local function save(name, text)
    assert(assert(io.open(folder.path .. "/" .. name, "wb")):write(text):close())
    return folder.path .. "/" .. name
  end
  local counted = "3 2\n0 0\n1 0\n0 1\n"
  local points = mk.polytope {{3, 2}, {0, 0}, {1, 0}, {0, 1}}
  equal(mk.read(save("a.csv", counted)), points)
  equal(collect(mk.read_each(save("a.csv", counted))), {points:json()})
  fails("ambiguous", mk.read, save("a.txt", counted))
  equal(mk.read(save("a.txt", counted), "palp"), mk.simplex(2))
  equal(mk.read(save("a.ext", points:export "ine")), points)
  equal(mk.read(save("a.json", points:export "geojson")), points)
  equal(mk.read(save("a.csv", points:export "wkt")), points)
  fails("each", mk.read, save("a.csv", ("4 3\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n"):rep(2)))
end

tests["each names the file and the polytope that is at fault"] = function()
  local file <close> = temporary_file "POINT(0 0)\nPOINT(1 x)\n"
  local next_polytope = mk.read_each(file.path)
  equal(next_polytope(), 1)
  fails(("read_each: argument 1, file '%s': polytope 2"):format(file.path), next_polytope)
  equal(next_polytope(), nil)
  fails("No such file", mk.read_each, file.path .. ".absent")
  fails("directory", mk.read_each, ".")
  fails("unknown format 'dwg'", mk.each, THREE, "dwg")
end

tests["a file that is closed under the loop is an error"] = function()
  local file <close> = temporary_file(THREE:rep(20000))
  local handle = assert(io.open(file.path, "rb"))
  local next_polytope = mk.each(handle)
  handle:close()
  fails("Bad file descriptor", collect, next_polytope)
  fails("the file is closed", mk.each, handle)
end

tests["leaving the loop closes the file"] = function()
  local file <close> = temporary_file(THREE)
  equal({support.run(([[
    collectgarbage "stop"
    local function first(path) for _, p in mk.read_each(path) do return p end end
    for _ = 1, 200 do first(%q) end]]):format(file.path), "ulimit -n 32;")}, {"", 0})
end

tests["from_inequalities inverts inequalities and equations"] = function()
  for _, p in ipairs {mk.cross(4), mk.segment({0, "1/3", 2}, {1, 1, 1}), mk.polytope {{"1/7", 2}},
    mk.empty(3), mk.box({0, 0, 5}, {1, 2, 5}), mk.cube(1)} do
    local A, b = p:inequalities "exact"
    equal(mk.from_inequalities(A, b, p:equations "exact"), p)
  end
  equal(mk.from_inequalities(mk.cube(3):inequalities()), mk.cube(3))
  equal(mk.from_inequalities("[[1],[-1]]", "[0,-1]"), mk.empty(1))
  fails("unbounded", mk.from_inequalities, {{1, 0}}, {1})
  fails("argument 2, entry 2: expected a number", mk.from_inequalities, {{1}, {-1}}, {1, true})
  fails("argument 4: expected a list", mk.from_inequalities, {{1}}, {1}, {{1}})
end

return tests
