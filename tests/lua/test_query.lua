local mk = require "minkowski"
local support = require "support"
local equal, fails = support.equal, support.fails
local tests = {}

local function open(path)
  local db = mk.open(path or ":memory:")
  db:exec "CREATE TABLE IF NOT EXISTS t(x); PRAGMA busy_timeout = 0"
  return db
end

local function column(db, ...)
  local values = {}
  for row in db:rows(...) do values[#values + 1] = row[1] end
  return values
end

local function stored(db) return column(db, "SELECT x FROM t ORDER BY x") end
local function insert(db, x) return db:exec("INSERT INTO t VALUES (?)", x) end

tests["values keep their types both ways"] = function()
  local db <close> = open()
  local p = mk.cube(2)
  local cases = {
    {nil, nil, "null"}, {true, 1, "integer"}, {false, 0, "integer"}, {2.0, 2.0, "real"},
    {math.mininteger, math.mininteger, "integer"}, {"", "", "text"}, {"1", "1", "text"},
    {"a\0'\255", "a\0'\255", "text"}, {p, p, "blob"}, {p:blob(), p, "blob"},
    {tostring(p), tostring(p), "text"},
  }
  for _, case in ipairs(cases) do
    local row = db:rows("SELECT ?1, typeof(?1)", case[1])()
    equal(row[1], case[2])
    equal(row[2], case[3])
  end
  equal(db:rows "SELECT x'' a, x'00ff' b, 3 a, NULL c"(), {"", "\0\255", 3, a = "", b = "\0\255"})
end

tests["bad SQL and parameters are errors at the caller's line"] = function()
  local db <close> = open()
  fails("exec: the SQL takes 1 parameter, not 2", db.exec, db, "INSERT INTO t VALUES (?)", 1, nil)
  fails("rows: the SQL takes 2 parameters, not 1", db.rows, db, "SELECT ?, ?", 1)
  fails("parameter 2: NaN", db.rows, db, "SELECT ?, ?", 1, 0 / 0)
  fails("or a polytope, not table", insert, db, {})
  fails("more than one statement", db.rows, db, "SELECT 1; SELECT 2")
  fails("no statement", db.rows, db, "-- nothing")
  fails("NUL", db.exec, db, "DELETE FROM t\0 WHERE 0")
  fails("self: expected a database", db.exec, "SELECT 1")
  fails("rows: polytope_cube: argument 1", column, db, "SELECT polytope_cube('a')")
  fails("rows: column 'p'", column, db, "SELECT ? AS p", mk.cube(2):blob() .. "x")
  local _, message = pcall(function() db:exec "SELECT * FROM absent" end)
  assert(message:match "^[^:]*test_query.lua:%d+: exec: no such table: absent$", message)
  _, message = pcall(function() db:transaction(1) end)
  assert(message:match "^[^:]*test_query.lua:%d+: transaction: argument 1: expected a f", message)
  equal(stored(db), {})
end

tests["exec runs a script, and counts the last changes"] = function()
  local db <close> = open()
  equal(db:exec("INSERT INTO t VALUES (?);; INSERT INTO t VALUES (?), (?); /* a */ --", 1, 2, 3), 2)
  equal(db:exec "SELECT 1", 0)
  equal(stored(db), {1, 2, 3})
end

tests["leaving a loop or closing releases the lock"] = function()
  local file <close> = support.temporary_file ""
  local reader <close>, writer = open(file.path), open(file.path)
  writer:exec "INSERT INTO t VALUES (1), (2)"
  for row in reader:rows "SELECT x FROM t" do
    fails("locked", insert, writer, 3)
    if row.x == 1 then break end
  end
  insert(writer, 3)
  local next_row = reader:rows "SELECT x FROM t"
  equal(next_row().x, 1)
  reader:close()
  insert(writer, 4)
  fails("rows: the database is closed", next_row)
  fails("exec: the database is closed", reader.exec, reader, "")
  equal(stored(writer), {1, 2, 3, 4})
  writer:close()
end

tests["a finished query does not start again"] = function()
  local db <close> = open()
  local next_row = db:rows "INSERT INTO t VALUES (1)"
  equal({next_row(), (next_row())}, {})
  equal(stored(db), {1})
end

tests["transactions nest, give results and raise errors unchanged"] = function()
  local db <close>, reason = open(), {}
  equal(table.pack(db:transaction(function()
    insert(db, 1)
    assert(reason == select(2, pcall(db.transaction, db, function(inner)
      inner:transaction(function() insert(db, 2) end)
      error(reason)
    end)))
    return db:transaction(function() return insert(db, 3), nil, "a", nil end)
  end)), {1, nil, "a", n = 4})
  equal({pcall(db.transaction, db, function() error(insert(db, 4) and "no", 0) end)}, {false, "no"})
  equal(stored(db), {1, 3})
end

tests["a transaction locks at once, and unlocks however its coroutine ends"] = function()
  local file <close> = support.temporary_file ""
  local first <close> = open(file.path)
  local second <close> = open(file.path)
  for _, finish in ipairs {coroutine.close, coroutine.resume} do
    local thread = coroutine.create(first.transaction)
    assert(coroutine.resume(thread, first, function() error(coroutine.yield()) end))
    fails("transaction: database is locked", second.transaction, second, print)
    finish(thread)
    second:transaction(function() insert(second, 1) end)
  end
  equal(stored(first), {1, 1})
end

tests["a failed commit rolls back"] = function()
  local db <close> = open()
  db:exec [[PRAGMA foreign_keys = ON; CREATE TABLE parent(id INTEGER PRIMARY KEY);
    CREATE TABLE child(id REFERENCES parent DEFERRABLE INITIALLY DEFERRED)]]
  fails("FOREIGN KEY", db.transaction, db, function() db:exec "INSERT INTO child VALUES (1)" end)
  fails("FOREIGN KEY", function()
    for row in db:rows "INSERT INTO child VALUES (1) RETURNING id" do
      if row.id == 1 then break end
    end
  end)
  equal(column(db, "SELECT id FROM child"), {})
end

tests["nothing commits once SQLite has rolled the transaction back"] = function()
  local db <close> = open()
  fails("ended early", db.transaction, db, function()
    insert(db, 1)
    fails("UNIQUE", db.exec, db, "INSERT OR ROLLBACK INTO t(rowid) VALUES (1)")
    fails("ended early", insert, db, 2)
  end)
  insert(db, 3)
  equal(stored(db), {3})
end

tests["a finaliser may close the database in the middle of a query"] = function()
  local db = open()
  fails("the database is closed", function()
    local endless = "WITH n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT randomblob(99) FROM n"
    for _ in db:rows(endless) do
      setmetatable({}, {__gc = function() db:close() end})
    end
  end)
end

-- Uninterrupted, the first never ends and the second exceeds any limit of time.
local long_queries = {
  SQL = [["WITH n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT count(*) FROM n"]],
  geometry = [["SELECT minkowski_sum_using('scan', ?, ?, ?, ?)",
    mk.hull(curve(5, 40)), mk.hull(curve(5, 40, -1)), mk.cross(5), mk.cube(5)]],
}
for work, arguments in pairs(long_queries) do
  for place, call in pairs {["the main thread"] = "run", ["a coroutine"] = "coroutine.wrap(run)"} do
    tests[("Ctrl-C stops %s in %s"):format(work, place)] = function()
      local output, status = support.run([[
        local curve, db = require "support".moment_curve, mk.open ":memory:"
        local arguments = {]] .. arguments .. [[}
        local function run()
          db:transaction(function() db:put("a", mk.cube(1)) db:exec(table.unpack(arguments)) end)
        end
        local signal <close> = io.popen "sleep 0.3; kill -INT $PPID"
        print(pcall(]] .. call .. [[))
        print(db:get "a")
      ]])
      equal(status, 0)
      assert(output:match "^false\t.*interrupted!\nnil\n$", output)
    end
  end
end

return tests
