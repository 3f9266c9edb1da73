local mk = require "minkowski"
local support = require "support"
local equal, fails = support.equal, support.fails
local tests = {}

tests["a number means what it prints as"] = function()
  local p = mk.polytope {{0.1, 2.0, "1/3", "1e-3", math.mininteger, 1e22, -0.0}}
  equal(p:vertices "exact",
    {{"1/10", "2", "1/3", "1/1000", "-9223372036854775808", "1" .. ("0"):rep(22), "0"}})
  equal(p:vertices(), {{0.1, 2, 1 / 3, 0.001, math.mininteger, 1e22, 0}})
  equal(mk.polytope {{0, 0}, {0.1, 0.3}, {0.3, 0.9}}:dim(), 1)
end

tests["every form of input gives the same polytope"] = function()
  local square = mk.cube(2)
  local points = {{1, 1}, {0, 0}, {0.5, 0.5}, {1, 0}, {0, 1, label = "corner"}, name = "square"}
  local lattice = {vertices = {{0, 0}, {1, 0}, {1, 1}, {0, 1}},
    faces = {{1, 2}, {2, 3}, {3, 4}, {4, 1}}}
  local rows = "0 0\n0 1\n1 0\n1 1\n"
  for _, form in ipairs {square, points, lattice, square:json(), square:blob(), rows} do
    equal(mk.polytope(form), square)
    equal(mk.hull(form), square)
  end
  equal(mk.from_lattice(lattice), square)
  equal(mk.from_lattice '{"vertices":[[0],[1]],"faces":[[1],[2]]}', mk.cube(1))
  equal(mk.polytope(square:json(), "json"), square)
  equal(mk.polytope {empty = 3}, mk.empty(3))
end

tests["lists may be proxies"] = function()
  local function proxy(list)
    return setmetatable({}, {__index = list, __len = function() return #list end})
  end
  equal(mk.polytope(proxy {proxy {0, 0}, proxy {1, 2}}):json(), "[[0,0],[1,2]]")
end

tests["the standard shapes"] = function()
  equal(mk.cube(3):f_vector(), {8, 12, 6})
  equal(mk.simplex(2.0):json(), "[[0,0],[0,1],[1,0]]")
  equal(mk.cross(2):json(), "[[-1,0],[0,-1],[0,1],[1,0]]")
  equal(mk.box({0, 1}, "[2,1]"):json(), "[[0,1],[2,1]]")
  equal(mk.segment({3, 0}, {"1/3", 1}):json(), '[["1/3",1],[3,0]]')
  equal(mk.zonotope {{1, 0}, {0, 1}, {1, 1}}:f_vector(), {6, 6})
  equal(mk.empty(2):json(), '{"empty":2}')
  assert(mk.version:match "^%d+%.%d+%.%d+$")
end

tests["errors name the function, the argument, the place and the cause"] = function()
  fails("polytope: argument 1, point 3, coordinate 2: expected a number, got boolean",
    mk.polytope, {{0, 0}, {1, 1}, {2, true}})
  fails("hull: argument 1, point 2: 1 coordinate, where", mk.hull, {{0, 0}, {1}})
  fails("point 1: expected a list of numbers, got number", mk.polytope, {1, 2})
  fails("point 1: there are no coordinates", mk.polytope, {{x = 1, y = 2}})
  fails("finite", mk.polytope, {{0 / 0}})
  fails("finite", mk.polytope, {{math.huge}})
  fails("point 1, coordinate 1: ", mk.polytope, {{"1/0"}})
  fails("there are no points", mk.polytope, {})
  fails("argument 1: expected a polytope, a list of points or a string, got nil", mk.polytope)
  fails("since a format is given", mk.polytope, {{0}}, "json")
  fails("argument 2: the string holds a NUL", mk.polytope, "[[0]]", "json\0")
  fails("argument 1, empty: expected an integer", mk.polytope, {empty = true})
  fails("cube: argument 1: expected an integer, got 2.5", mk.cube, 2.5)
  fails("cube: argument 1: expected an integer, got string", mk.cube, "2")
  fails("segment: argument 3: too many arguments", mk.segment, {0}, {1}, {2})
  fails("box: argument 2, coordinate 1: expected a number, got table", mk.box, {0}, {{1}})
  fails("argument 1, face 2, entry 1: expected an integer", mk.from_lattice,
    {vertices = {{0}, {1}}, faces = {{1}, {"2"}}})
  fails("argument 1, faces: expected a list of faces, got nil", mk.from_lattice, {vertices = {{0}}})
end

tests["errors point at the caller's line"] = function()
  fails("test_making.lua:", function() mk.cube(0) end)
end

tests["nothing in a list is passed over"] = function()
  fails("the key 0", mk.polytope, {[0] = {0}, {1}})
  fails("the key 5", mk.polytope, {{0}, {1}, [5] = {2}})
  fails("point 1: a list runs from 1", mk.polytope, {{[0] = 1, 2, 3}})
  fails("point 2: expected a list of numbers, got nil", mk.polytope, {{0}, nil, {1}})
end

tests["read takes files of any size, and names them in errors"] = function()
  local large <close> = support.temporary_file(("0 0\n"):rep(50000) .. "1 2\n")
  equal(mk.read(large.path):json(), "[[0,0],[1,2]]")
  local stored <close> = support.temporary_file(mk.cube(3):blob())
  equal(mk.read(stored.path, {hull = true}), mk.cube(3))
  fails(("read: argument 1, file '%s': "):format(large.path), mk.read, large.path,
    {format = "json"})
  fails("No such file", mk.read, large.path .. ".absent")
  fails("directory", mk.read, ".")
  fails("unknown option 'hul' (the options are format, hull, max_faces, progress)",
    mk.read, large.path, {hul = true})
  fails("argument 2, hull: expected true or false", mk.read, large.path, {hull = "no"})
end

tests["from_lattice takes the records of faces()"] = function()
  local cube = mk.cube(3)
  equal(mk.from_lattice {vertices = cube:vertices(), faces = cube:faces()}, cube)
end

tests["a title in brackets does not make a table JSON"] = function()
  equal(mk.polytope("[Outline]\nx,y\n1,2"):json(), "[[1,2]]")
  equal(mk.polytope("{Plan B}\r\nx;y\r\n1;2"):json(), "[[1,2]]")
  fails("finite", mk.polytope, "[NaN,\n1]")
end

tests["the angles of a pose are not dropped silently"] = function()
  fails("ambiguous", mk.polytope, "x,y,theta\n1,2,3")
  fails("ambiguous", mk.polytope, "x,y,z,rx,ry,rz\n1,2,3,4,5,6")
end

tests["adding a bare point moves a polytope"] = function()
  equal(mk.cube(2) + {1, "1/2"}, mk.box({1, 0.5}, {2, 1.5}))
end

tests["a long remedy is given whole"] = function()
  fails("... in a header", mk.polytope, "1,2x\n3,4\n5,6")
end

return tests
