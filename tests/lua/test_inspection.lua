local mk = require "minkowski"
local support = require "support"
local equal, fails = support.equal, support.fails
local tests = {}

local triangle = mk.simplex(2)

tests["dimensions and f-vectors, down to the empty set"] = function()
  local function measure(p) return {p:dim(), p:ambient_dim(), p:f_vector()} end
  equal(measure(mk.box({0, 0, 0}, {1, 1, 0})), {2, 3, {4, 4}})
  equal(measure(mk.polytope {{7, 7}}), {0, 2, {}})
  equal(measure(mk.empty(4)), {-1, 4, {}})
  equal(mk.empty(4):vertices(), {})
end

tests["faces"] = function()
  equal(triangle:face(0), {id = 0, dim = -1, vertices = {}, subfaces = {}, superfaces = {1, 2, 3}})
  equal(triangle:face(5), {id = 5, dim = 1, vertices = {1, 3}, subfaces = {1, 3}, superfaces = {7}})
  equal(triangle:faces(1), {triangle:face(4), triangle:face(5), triangle:face(6)})
  equal(triangle:faces(-1), {triangle:face(0)})
  equal(#triangle:faces(), 8)
  equal(#mk.empty(2):faces(), 1)
  for _, dim in ipairs {math.mininteger, -2, 3, math.maxinteger} do
    equal(triangle:faces(dim), {})
  end
  for _, id in ipairs {-1, 8, 1 << 32} do
    fails("face: argument 1: ", triangle.face, triangle, id)
  end
end

tests["incidences"] = function()
  local function pair(face, subface) return {face, subface, face = face, subface = subface} end
  equal(mk.cube(1):incidences(), {pair(1, 0), pair(2, 0), pair(3, 1), pair(3, 2)})
end

tests["interior points"] = function()
  equal(triangle:interior_point(), {1 / 3, 1 / 3})
  equal(triangle:interior_point "exact", {"1/3", "1/3"})
  equal(triangle:interior_point(nil, "exact"), {"1/3", "1/3"})
  equal(triangle:interior_point(4), {0, 0.5})
  equal(triangle:interior_point(4, "exact"), {"0", "1/2"})
  fails("the empty face", triangle.interior_point, mk.empty(2))
end

tests["inequalities and equations"] = function()
  equal({triangle:inequalities()}, {{{-1, 0}, {0, -1}, {1, 1}}, {0, 0, 1}})
  equal({triangle:equations()}, {{}, {}})
  equal({mk.segment({0, 0.5}, {1, 0.5}):equations "exact"}, {{{"0", "1"}}, {"1/2"}})
end

tests["a misspelt \"exact\" is an error"] = function()
  fails('vertices: argument 1: only "exact"', triangle.vertices, triangle, "exactly")
  fails("dim: argument 1: too many", triangle.dim, triangle, "exact")
  fails("dim: self: expected a polytope", triangle.dim)
end

tests["equality and printing"] = function()
  assert(triangle == mk.polytope {{1, 0}, {0, 1}, {0, 0}})
  assert(triangle ~= mk.cube(2) and mk.empty(1) ~= mk.empty(2) and triangle ~= io.stdout)
  equal(tostring(triangle), "POLYTOPE R^2 f=(3,3)")
  equal(triangle:blob():match "^[^\0]*", tostring(triangle))
end

return tests
