-- The operations as Lua offers them. Their geometry is tested in tests/core.
local mk = require "minkowski"
local support = require "support"
local equal, fails = support.equal, support.fails
local tests = {}

local square, diamond, nothing = mk.cube(2), mk.cross(2), mk.empty(2)
local flat = mk.segment({0, 0}, {4, 0})

tests["maps of flat and empty polytopes"] = function()
  equal(flat:translate "[1,0.1]":json(), "[[1,0.1],[5,0.1]]")
  equal(flat:scale(0):json(), "[[0,0]]")
  equal(flat:negate():json(), "[[-4,0],[0,0]]")
  equal(flat:transform {{1, 0}, {0, 1}, {"1/4", 0}}:json(), "[[0,0,0],[4,0,1]]")
  equal(flat:rotate(90):json(), "[[0,0],[0,4]]")
  equal(flat:rotate("90", 2, 1):json(), "[[0,-4],[0,0]]")
  equal(flat:scale "1/3":round(1):json(), "[[0,0],[1.3,0]]")
  for name, argument in pairs {translate = {1, 1}, scale = 0, rotate = 30, round = 1} do
    equal(nothing[name](nothing, argument), nothing)
  end
  equal(nothing:transform {{1, 1}}, mk.empty(1))
end

tests["operators"] = function()
  local half = mk.box({0, 0}, {0.5, 0.5})
  for _, factor in ipairs {0.5, "0.5", "1/2"} do
    equal(factor * square, half)
    equal(square * factor, half)
  end
  equal(-nothing, nothing)
  equal(square + -square, mk.box({-1, -1}, {1, 1}))
  fails("p:erode(q)", function() return square - square end)
  fails("p + -q", function() return {{0, 0}} - square end)
  fails("argument 2: expected a number, got polytope", function() return square * square end)
  fails("argument 1: expected a number, got table", function() return {2} * square end)
end

tests["sets from flat and empty operands"] = function()
  equal(flat:erode {{0, 0}, {1, 0}}:json(), "[[0,0],[3,0]]")
  equal(flat:erode(square), nothing)
  equal(nothing:erode(square), nothing)
  equal(flat:intersection(diamond):json(), "[[0,0],[1,0]]")
  equal(flat:intersection(nothing), nothing)
  equal(flat:product {7}:json(), "[[0,0,7],[4,0,7]]")
  equal(flat:product(nothing), mk.empty(4))
  fails("empty", square.erode, square, nothing)
end

tests["every form of a point"] = function()
  for _, point in ipairs {{1, 0.5}, {"1", "1/2"}, " [ 1,0.5]", '["1",0.5]', {{1, 0.5}},
    "[[1,0.5]]", "POINT(1 0.5)", mk.polytope {{1, 0.5}}:blob()} do
    equal({square:contains(point), flat:contains(point), nothing:contains(point)},
      {true, false, false})
    equal({square:intersects(point), flat:intersects(point)}, {true, false})
    equal({flat:distance(point)}, {0.5, {0, 0.5}})
    equal(flat:erode(point):json(), "[[-1,-0.5],[3,-0.5]]")
  end
  equal(square:contains {"1.0000000000000000000001", 0}, false)
  equal({flat:contains(nothing), square:contains {empty = 2}, flat:intersects(nothing)},
    {true, true, false})
end

tests["support and volumes"] = function()
  equal({flat:support {0.1, 9}, flat:support({0.1, 9}, "exact")}, {0.4, "2/5"})
  equal({flat:extreme_face {0, 1}, nothing:extreme_face {0, 1}}, {3, 0})
  fails("empty", nothing.support, nothing, {1, 0})
  equal({flat:volume(), nothing:volume "exact", mk.simplex(2):volume()}, {0, "0", 0.5})
  equal({mk.mixed_volume(flat, square), mk.mixed_volume(flat, square, "exact")}, {4, "4"})
  equal({mk.mixed_volume {flat, square}, mk.mixed_volume({flat, square}, nil)}, {4, 4})
  equal(mk.mixed_volume({"[[0,0],[0,0.1]]", flat}, "exact"), "2/5")
  equal({mk.mixed_volume {{0}, {3}}, mk.mixed_volume(square, {1, 1})}, {3, 0})
  equal(mk.mixed_volume(square, nothing), 0)
end

tests["lengths"] = function()
  equal({square:distance({2, 2}, "exact")}, {math.sqrt(2), {"1", "1"}})
  equal({square:penetration {0.9, 0.5}}, {0.1, {0.1, 0}})
  equal({square:penetration({5, 5}, "exact")}, {0, {"0", "0"}})
  equal({flat:diameter(), flat:width(), nothing:diameter(), nothing:width()}, {4, 0, 0, 0})
  fails("empty", square.distance, square, nothing)
  equal(flat:gauge_distance({5, "1/3"}, diamond, "exact"), "4/3")
  equal({flat:enclosing(diamond)}, {2, {2, 0}})
  equal({flat:enclosing(diamond, "exact")}, {"2", {"2", "0"}})
  equal({mk.simplex(2):inscribed(square)}, {0.5, {0, 0}})
  equal(flat:inscribed(diamond), 0)
  fails("origin", flat.gauge_distance, flat, square, square)
  fails("empty", nothing.enclosing, nothing, diamond)
end

tests["errors name the function and the argument"] = function()
  fails("translate: argument 1, coordinate 2: expected a number", flat.translate, flat, {1, true})
  fails("scale: argument 1: ", flat.scale, flat, "1/0")
  fails("scale: argument 1: ", flat.scale, flat, 0 / 0)
  fails("scale: argument 1: expected a number, got nil", flat.scale, flat)
  fails("transform: argument 1, row 1: ", flat.transform, flat, {1, 0})
  fails("rotate: argument 3: expected an integer, got nil", flat.rotate, flat, 90, 1)
  fails("rotate: ", flat.rotate, flat, 90, 1, 3)
  fails("round: argument 1: expected an integer", flat.round, flat, 0.5)
  fails("contains: argument 1, coordinate 2: ", flat.contains, flat, {1, {}})
  fails("contains: argument 1: there are no points", flat.contains, flat, {})
  fails("gauge_distance: argument 2: expected a polytope", flat.gauge_distance, flat, flat)
  fails('volume: argument 1: only "exact" may come last', flat.volume, flat, "exactly")
  fails("width: argument 1: too many arguments", flat.width, flat, "exact")
  fails("mixed_volume: argument 2: expected a polytope", mk.mixed_volume, flat, nil)
  fails("mixed_volume: argument 1, summand 2: ", mk.mixed_volume, {flat, true})
  fails("mixed_volume: ", mk.mixed_volume, flat)
  fails("mixed_volume: ", mk.mixed_volume)
  fails("ball: argument 2: expected an integer", mk.ball, 3)
  fails("ball: ", mk.ball, 1, 5)
end

tests["another dimension is refused"] = function()
  for name in ([[translate erode intersection contains intersects support extreme_face distance
    penetration enclosing inscribed]]):gmatch "%S+" do
    fails(name .. ": ", square[name], square, {1, 2, 3})
    fails("dimension", square[name], square, {1, 2, 3})
  end
end

return tests
