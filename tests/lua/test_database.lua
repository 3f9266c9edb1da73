local mk = require "minkowski"
local support = require "support"
local equal, fails = support.equal, support.fails
local tests = {}

local square, triangle = mk.cube(2), mk.simplex(2)

local function value(db, sql)
  local values = {}
  for row in db:rows(sql) do values[#values + 1] = row[1] end
  return values[1]
end

local function names(db)
  local list = {}
  for name in db:each() do list[#list + 1] = name end
  return list
end

tests["libsqlite3 is loaded on first use"] = function()
  equal({support.run [[
    local function mapped() return io.open "/proc/self/maps":read "a":find "libsqlite3" ~= nil end
    print(mapped(), mk.open ":memory:" and mapped())
  ]]}, {"false\ttrue\n", 0})
end

tests["polytopes are put, replaced, deleted and kept"] = function()
  local file <close> = support.temporary_file ""
  do
    local db <close> = mk.open(file.path)
    db:put("a", triangle)
    db:put("b", "[[0],[1]]")
    db:put("a", square)
    equal({db:delete "b", db:delete "b"}, {true, false})
  end
  local db <close> = mk.open(file.path)
  equal(db:get "a", square)
  equal(table.pack(db:get "b"), {n = 1})
  equal(value(db, "SELECT count(*) FROM shapes_vertices"), 4)
  equal(value(db, "SELECT minkowski_check('shapes')"), "ok")
end

tests["names stay text"] = function()
  local odd = {"", "1", "01", "1.0", "'; DROP TABLE x; --", "%s ?", "a\0b", "a\0c", square:blob()}
  local db <close> = mk.open(":memory:", [[my "%s'; ? shapes]])
  for i, name in ipairs(odd) do db:put(name, {{i}}) end
  equal(names(db), odd)
  for i, name in ipairs(odd) do
    equal(db:get(name), mk.polytope {{i}})
    equal(db:delete(name), true)
  end
end

tests["a loop over the store may write to it"] = function()
  local db <close> = mk.open ":memory:"
  for _, name in ipairs {"a", "b", "c"} do db:put(name, square) end
  for name, p in db:each() do
    db:delete "b"
    db:put(name .. name, p + p)
  end
  equal(names(db), {"a", "c", "aa", "cc"})
end

tests["a row with no name is visited under its id"] = function()
  local db <close> = mk.open ":memory:"
  db:exec("INSERT INTO shapes(name, polytope) VALUES (NULL, ?1), ('a', ?1)", square)
  equal(names(db), {1, "a"})
end

tests["a store of a newer version is refused when it is opened"] = function()
  local file <close> = support.temporary_file ""
  local db <close> = mk.open(file.path)
  db:exec "UPDATE shapes_version SET version = 999"
  fails("version 999", mk.open, file.path)
end

tests["bad arguments are named"] = function()
  local file <close> = support.temporary_file(("no database"):rep(100))
  fails("open: file '" .. file.path .. "': file is not a database", mk.open, file.path)
  fails("unable to open", mk.open, file.path .. "/below")
  fails("open: argument 1: expected a string, not nil", mk.open)
  fails("the path is empty", mk.open, "")
  fails("argument 2: the text holds a NUL", mk.open, ":memory:", "a\0b")
  local other <close> = support.temporary_file ""
  local db <close> = mk.open(other.path)
  fails("'shapes_faces' exists, and is not a polytope_store", mk.open, other.path, "shapes_faces")
  fails("put: argument 1: expected a string, not number", db.put, db, 1, square)
  fails("put: argument 2: ", db.put, db, "a")
  fails("sum: argument 2: ", db.sum, db, square, nil)
  fails("sum: argument 1, summand 2: ", db.sum, db, {square, true})
  fails("at least one summand", db.sum, db)
end

tests["sums are shared with SQL, in any order and number"] = function()
  local db <close> = mk.open ":memory:"
  equal(db:sum(square, triangle), square + triangle)
  equal(db:sum {triangle, square}, square + triangle)
  db:exec "SELECT minkowski_sum_cached(polytope_cube(2), polytope_simplex(2))"
  equal(value(db, "SELECT count(*) FROM minkowski_cache"), 1)
  local many = {}
  for i = 1, 300 do many[i] = {{0}, {i}} end
  equal(db:sum(many), mk.segment({0}, {300 * 301 // 2}))
end

tests["a read-only database is read, and still gives sums"] = function()
  local file <close> = support.temporary_file ""
  local writer <close> = mk.open(file.path)
  writer:put("a", square)
  for store, wanted in pairs {shapes = {"a"}, absent = {}} do
    local db <close> = mk.open("file:" .. file.path .. "?mode=ro", store)
    equal(db:transaction(names), wanted)
    equal(db:get "b", nil)
    equal(db:sum(square, triangle), square + triangle)
    fails("readonly", db.put, db, "b", square)
  end
end

tests["two processes that read and then write take turns"] = function()
  local file <close> = support.temporary_file ""
  local code = ([[
    local db <close> = require "minkowski".open(%q)
    for _ = 1, 20 do
      db:transaction(function() db:put("n", (db:get "n" or db:sum {{{0}}}) + {{1}}) end)
    end
  ]]):format(file.path)
  local other = support.start(code)
  equal({support.run(code)}, {"", 0})
  equal({other()}, {"", 0})
  local db <close> = mk.open(file.path)
  equal(db:get "n":json(), "[[40]]")
end

tests["import names polytopes, and overwrites only when told to"] = function()
  local file <close> = support.temporary_file(square:json())
  local name = file.path:match "[^/]*$" .. ":1"
  local db <close> = mk.open ":memory:"
  equal(db:import(file.path, {progress = false}), 1)
  equal(db:get(name), square)
  db:put(name, triangle)
  fails("the name '" .. name .. "' is taken", db.import, db, file.path, {progress = false})
  equal(db:get(name), triangle)
  equal(db:import(file.path, {replace = true, progress = false}), 1)
  equal(db:get(name), square)
  fails("unknown option 'replce'", db.import, db, file.path, {replce = true})
  fails("option 'replace': expected a boolean", db.import, db, file.path, {replace = 1})
  fails("import: argument 1, file 'absent'", db.import, db, "absent", {progress = false})
end

tests["import shows progress, and a cancelled one stores nothing"] = function()
  local db <close> = mk.open ":memory:"
  local function cancel(_, done) assert(done == 0, "enough") end
  fails("enough", db.import, db, "docs/data/rover.txt", {progress = cancel})
  equal(names(db), {})
  local output = support.run "mk.open ':memory:':import('docs/data/rover.txt', {progress = true})"
  assert(output:match "^\rimport.*#%] 100%%\n$", output)
end

return tests
