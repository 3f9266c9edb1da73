local mk = require "minkowski"
local support = require "support"
local equal, fails = support.equal, support.fails
local tests = {}

local across, up, square = {{0, 0}, {1, 0}}, {{0, 0}, {0, 1}}, mk.cube(2)

tests["every way to pass summands"] = function()
  local function forms(points)
    local p = mk.polytope(points)
    local lattice = {vertices = points, faces = {{1}, {2}}}
    return {p, points, p:json(), p:blob(), p:vertices "exact", lattice}
  end
  for _, a in ipairs(forms(across)) do
    equal(mk.sum(a), mk.polytope(across))
    equal(mk.sum {a}, mk.polytope(across))
    equal(a + mk.polytope(up), square)
    equal(mk.polytope(up) + a, square)
    for _, b in ipairs(forms(up)) do
      equal(mk.sum(a, b), square)
      equal(mk.sum {a, b}, square)
      equal(mk.sum({a, b}, {}), square)
      equal(mk.sum({a, b}, nil), square)
      equal(mk.sum(a, b, {method = "scan"}), square)
    end
  end
end

tests["an empty summand gives the empty polytope"] = function()
  local empty = {empty = 2}
  local sums = {mk.sum(empty), mk.sum {empty, up}, mk.sum(empty, up), mk.sum(up, empty)}
  for _, sum in ipairs(sums) do equal(sum, mk.empty(2)) end
  equal(square + empty, mk.empty(2))
end

tests["many summands"] = function()
  local summands = {}
  for i = 1, 200 do summands[i] = i % 2 == 0 and across or square end
  equal(mk.sum(summands), mk.box({0, 0}, {200, 100}))
  equal(mk.sum(table.unpack(summands)), mk.box({0, 0}, {200, 100}))
end

tests["the methods agree"] = function()
  for _, method in ipairs {"auto", "walk", "scan"} do
    local sum = mk.sum({mk.cube(3), mk.cross(3)}, {method = method})
    equal(sum:f_vector(), {24, 48, 26})
    equal(sum:blob(), (mk.cube(3) + mk.cross(3)):blob())
  end
end

tests["bad calls"] = function()
  fails("at least one summand", mk.sum)
  fails("at least one summand", mk.sum, {})
  fails("argument 3: there are no points", mk.sum, up, up, {})
  fails("argument 2: expected a table of options, got polytope", mk.sum, {square}, square)
  fails("argument 2: expected a table of options", mk.sum, {square}, up)
  fails("argument 3: only a table of options", mk.sum, {square}, {}, square)
  fails("sum: argument 1, summand 2, point 1, coordinate 2: ", mk.sum, {square, {{0, "x"}}})
  fails("argument 2: expected a polytope", mk.sum, square, nil, square)
  fails("dimension", mk.sum, square, mk.cube(3))
  fails("argument 2, method: ", mk.sum, {square}, {method = "fast"})
  fails("unknown option 'metod'", mk.sum, {square}, {metod = "scan"})
  fails("max_faces: the limit must be at least 1", mk.sum, {square}, {max_faces = -1})
  fails("progress: expected a function or true", mk.sum, {square}, {progress = 1})
end

tests["max_faces holds for one call"] = function()
  local summands = {mk.cube(3), mk.cross(3)}
  fails("limit of 99", mk.sum, summands, {max_faces = 99})
  equal(#mk.sum(summands):faces(), 100)
  equal(#mk.sum(summands, {max_faces = 100}):faces(), 100)
end

tests["the parts of each face add up to it"] = function()
  local summands = {mk.cube(3), mk.simplex(3), mk.segment({0, 0, 0}, {1, 1, 0})}
  local sum, parts = mk.decompose(summands)
  equal(sum, mk.sum(summands))
  equal(#parts, #sum:faces() - 1)
  local function face_of(p, id)
    local points, vertices = {}, p:vertices()
    for i, vertex in ipairs(p:face(id).vertices) do points[i] = vertices[vertex] end
    return mk.polytope(points)
  end
  for id, part in ipairs(parts) do
    local faces = {}
    for i, summand in ipairs(summands) do faces[i] = face_of(summand, part[i]) end
    equal(mk.sum(faces), face_of(sum, id))
  end
  equal(select(2, mk.decompose {square, {empty = 2}}), {})
end

return tests
