-- Each limit of docs/limits.md, met and passed.
local mk = require "minkowski"
local support = require "support"
local equal, fails = support.equal, support.fails
local tests = {}

local function random_points(dim, count)
  math.randomseed(dim, count)
  local points = {}
  for i = 1, count do
    points[i] = {}
    for axis = 1, dim do points[i][axis] = math.random(-1000, 1000) end
  end
  return points
end

local function survives_round_trips(p)
  equal(mk.polytope(p:blob()), p)
  equal(mk.polytope(p:json()), p)
  equal(mk.polytope(p:vertices "exact"), p)
end

for _, dim in ipairs {256, 1024} do
  tests["ambient dimension " .. dim] = function()
    local points = random_points(dim, 5)
    local p, q = mk.hull {points[1], points[2], points[3]}, mk.segment(points[4], points[5])
    local sum = p + q
    equal(sum:f_vector(), {6, 9, 5})
    survives_round_trips(sum)
    equal(sum:erode(q), p)
    equal(sum:intersection(p:translate(points[4])), p:translate(points[4]))
    equal(sum:rotate(90):rotate(-90), sum)
    equal(sum:enclosing(sum:scale(2), "exact"), "1/2")
    equal({sum:inscribed(sum:scale(2), "exact")}, {sum:enclosing(sum:scale(2), "exact")})
    equal(#sum:equations(), dim - 3)
    equal(#sum:inequalities(), 5)
    assert(sum:contains(sum:interior_point "exact") and p:distance(q) > 0)
  end
end

tests["ambient dimension 1025"] = function()
  local limit = "past the limit of 1024"
  fails(limit, mk.empty, 1025)
  fails(limit, mk.hull, random_points(1025, 2))
  fails(limit, mk.hull, "[[" .. ("0,"):rep(1024) .. "0]]")
  fails(limit, mk.empty(1024).product, mk.empty(1024), mk.cube(1))
end

local long = {digits = ("1234567891"):rep(500), large = "7e5000", small = "7e-5000"}
for kind, x in pairs(long) do
  tests["long numbers: " .. kind] = function()
    local p = mk.hull {{0, 0, 0}, {x, 1, 0}, {0, x, 1}, {1, 0, x}}
    local sum = p + mk.cube(3)
    survives_round_trips(sum)
    equal(sum:erode(mk.cube(3)), p)
    equal(mk.from_inequalities(p:inequalities "exact"), p)
    equal(p:volume "exact", (-p):volume "exact")
    assert(sum:contains(p) and not p:contains(sum))
  end
end

tests["digits, exponents and the size of a coordinate"] = function()
  local function point(x) return mk.polytope {{x}} end
  local one = "1" .. ("0"):rep(39999) .. "/1" .. ("0"):rep(39999)
  equal(point(one), point(1))
  fails("131072 bits", point, ("7"):rep(200000))
  fails("limit of 200000", point, ("7"):rep(200001))
  equal(point "1e30000":scale "1e-30000", point(1))
  fails("limit of 30000", point, "1e30001")
  fails("limit of 30000", point, "1e-30001")
  local power, widest = point(2), point(1)
  for _ = 1, 17 do
    local factor = power:vertices "exact"[1][1]
    widest = widest:scale(factor)
    if _ < 17 then power = power:scale(factor) end
  end
  survives_round_trips(widest) -- 2^131071
  fails("131072 bits", widest.scale, widest, 2)
end

tests["nesting"] = function()
  local function collection(depth)
    return ("GEOMETRYCOLLECTION("):rep(depth) .. "POINT(1 2)" .. (")"):rep(depth)
  end
  local function json(depth)
    local lists = ("["):rep(depth - 1) .. ("]"):rep(depth - 1)
    return '{"type":"Point","coordinates":[1,2],"extra":' .. lists .. "}"
  end
  for _, nested in ipairs {collection, json} do
    equal(mk.polytope(nested(64)):json(), "[[1,2]]")
    fails("64", mk.polytope, nested(65))
  end
end

tests["every maker meets max_faces exactly, and reports progress"] = function()
  local cube = mk.cube(3)
  local file <close> = support.temporary_file(cube:export "off")
  local function first(each) return function(...) return select(2, each(...)()) end end
  for _, call in ipairs {
    {mk.cube, 3}, {mk.cross, 3}, {mk.simplex, 4}, {mk.ball, 3, 20}, {mk.ball, 5, 12},
    {mk.box, {0, 0}, {1, 2}}, {mk.segment, {0}, {1}}, {mk.zonotope, random_points(4, 7)},
    {mk.zonotope, random_points(3, 20)}, {mk.zonotope, random_points(6, 4)},
    {mk.zonotope, {{1, 0, 0}, {2, 0, 0}, {0, 1, 0}, {1, 1, 0}, {0, 0, 1}, {0, 0, 0}, {1, 1, 1}}},
    {mk.hull, random_points(2, 50)}, {mk.hull, random_points(3, 50)},
    {mk.hull, random_points(5, 30)}, {mk.polytope, cube:blob()}, {mk.read, file.path},
    {mk.from_lattice, cube:export "lattice"}, {mk.from_inequalities, cube:inequalities()},
    {first(mk.each), cube:json()}, {first(mk.read_each), file.path},
    {mk.sum, {cube, mk.cross(3), mk.simplex(3)}},
  } do
    local function make(options)
      local arguments = {table.unpack(call, 2)}
      arguments[#call] = options
      return call[1](table.unpack(arguments))
    end
    local p = make()
    equal(make {max_faces = #p:faces()}, p)
    fails("(max_faces)", make, {max_faces = #p:faces() - 1})
    fails("enough", make, {progress = function() error "enough" end})
    fails("unknown option 'speed'", make, {max_faces = 99, speed = 1})
  end
end

tests["mk.max_faces governs the calls that give no limit"] = function()
  local square, usual = mk.cube(2), mk.max_faces()
  local _ <close> = setmetatable({}, {__close = function() mk.max_faces(usual) end})
  equal(usual, 20000000)
  equal(mk.max_faces(27), 27)
  fails("at least 1", mk.max_faces, 0)
  fails("limit of 27", square.product, square, mk.cube(1))
  fails("limit of 27", function() return mk.simplex(3) + -mk.simplex(3) end)
  equal(mk.cube(3, {max_faces = 28}):dim(), 3)
  equal(mk.max_faces(math.maxinteger), 2147483647)
end

tests["db:import takes max_faces"] = function()
  local db <close> = mk.open ":memory:"
  local file <close> = support.temporary_file(mk.cube(3):json())
  fails("limit of 27", db.import, db, file.path, {max_faces = 27, progress = false})
  equal(db:import(file.path, {max_faces = 28, progress = false}), 1)
end

tests["what is known to be too large is refused before the work"] = function()
  for _, call in ipairs {
    {mk.cube, 40}, {mk.cross, 17}, {mk.simplex, 24}, {mk.ball, 3, 1 << 40},
    {mk.hull, random_points(30, 200)}, {mk.zonotope, random_points(30, 30)},
    {mk.zonotope, random_points(10, 40)}, {mk.zonotope, random_points(3, 5000)},
  } do
    local polls = 0
    call[#call + 1] = {progress = function()
      polls = polls + 1
      assert(polls < 200, "too much work")
    end}
    fails("limit of 20000000", table.unpack(call))
  end
end

tests["large inputs need little stack"] = function()
  equal({support.run([[
    local curve = require "support".moment_curve
    local segments = {}
    for i = 1, 3000 do segments[i] = {1, i} end
    print(mk.hull(curve(2, 30000)) + mk.zonotope(segments):negate() ~= nil)
    local p = mk.hull(curve(3, 3000))
    for format in ("blob json off stl ine wkt"):gmatch "%a+" do mk.hull(p:export(format)) end
    print((p + mk.cube(3)):erode(mk.cube(3)) == p, mk.hull(curve(4, 100)):volume() > 0)
    print(mk.simplex(12):dim(), (pcall(mk.polytope, ("["):rep(1000000))))
  ]], "ulimit -s 256;")}, {"true\ntrue\ttrue\n12\tfalse\n", 0})
end

return tests
