-- Real signals, sent to work that would otherwise outlast the limit on CPU time.
local mk = require "minkowski"
local shell = require "shell"
local support = require "support"
local equal, holds = support.equal, support.holds
local tests = {}

local function json_of(points)
  local rows = {}
  for i, point in ipairs(points) do rows[i] = "[" .. table.concat(point, ",") .. "]" end
  return "[" .. table.concat(rows, ",") .. "]"
end

-- Its hull has a billion faces.
local CYCLIC = json_of(support.moment_curve(6, 1000))

local function interrupted_in_lua(work)
  local output, status = support.run(([[
    mk.max_faces(1 << 31)
    local db <close> = mk.open ":memory:"
    db:exec "SELECT minkowski_max_faces(1 << 31)"
    local cyclic = %q
    local signal <close> = io.popen "sleep 0.3; kill -INT $PPID"
    print(pcall(function() %s end))
    print(mk.cube(2), db:exec "CREATE TABLE still_usable(x)")
  ]]):format(CYCLIC, work))
  equal(status, 0)
  assert(output:match "^false\t.*interrupted!\nPOLYTOPE", output)
end

tests["Ctrl-C stops a hull"] = function() interrupted_in_lua("mk.hull(cyclic)") end

tests["Ctrl-C stops a hull inside a statement"] = function()
  interrupted_in_lua("db:exec('SELECT polytope(?)', cyclic)")
end

tests["Ctrl-C stops an import"] = function()
  local file <close> = support.temporary_file(CYCLIC)
  interrupted_in_lua(("db:import(%q, {progress = false})"):format(file.path))
end

-- The signal wakes one sleep. Only a wait that gives up ends before the second, which kills.
tests["Ctrl-C stops a wait for a lock"] = function()
  local database <close> = shell.database()
  local holder <close> = mk.open(database.path)
  holder:exec "CREATE TABLE t(x); BEGIN IMMEDIATE"
  local output = support.run(([[
    local db <close> = mk.open %q
    db:exec "PRAGMA busy_timeout = 600000"
    local signal <close> = io.popen("sleep 0.3; kill -INT $PPID; " ..
      "timeout 30 cat || kill -INT $PPID", "w")
    print(pcall(db.exec, db, "INSERT INTO t VALUES (1)"))
  ]]):format(database.path))
  holds(output, "interrupted!")
end

local function interrupt_once_busy(id)
  repeat
    os.execute "sleep 0.05"
    local stat <close> = assert(io.open("/proc/" .. id .. "/stat"))
    local state, ticks = stat:read "a":match("%) (%a)" .. (" %S+"):rep(10) .. " (%d+)")
    assert(state ~= "Z", "the shell finished first")
  until tonumber(ticks) >= 20
  os.execute("kill -INT " .. id)
end

-- The shell answers Ctrl-C with sqlite3_interrupt, and reads on only if it is interactive.
for name, query in pairs {
  hull = "SELECT polytope(cyclic) FROM t",
  import = "INSERT INTO s(polytope) SELECT e.polytope FROM t, polytope_each(cyclic) AS e",
  sum = "SELECT minkowski_sum_using('scan', p, polytope_negate(p)) FROM t",
} do
  tests["Ctrl-C in the sqlite3 shell stops: " .. name] = function()
    local database <close> = shell.database()
    shell.run(database, ([[
      CREATE VIRTUAL TABLE s USING polytope_store;
      CREATE TABLE t AS SELECT '%s' AS cyclic, polytope('%s') AS p;
    ]]):format(CYCLIC, json_of(support.moment_curve(4, 150))))
    local process = shell.start(database, ([[
      SELECT minkowski_max_faces(1 << 31);
      %s;
      SELECT polytope_cube(2), count(*) FROM s;]]):format(query), false, "-interactive")
    interrupt_once_busy(process.id)
    local output = process.finish()
    holds(output, "interrupted")
    holds(output, "POLYTOPE R^2 f=(4,4)|0")
  end
end

return tests
