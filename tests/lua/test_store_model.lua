-- Random statements must do to a store what they do to an ordinary table.
local shell, support = require "shell", require "support"

local function pick(list) return list[math.random(#list)] end

local function name() return pick {"'a'", "'b'", "'c'", "'d'", "'e'", "7", "'7'", "NULL"} end
local function id() return pick {"NULL", "NULL", tostring(math.random(-1, 8))} end

local function polytope()
  if math.random(15) == 1 then return pick {"NULL", "polytope(json_array(changes() < 0, 'x'))"} end
  return ("polytope_%s(%d)"):format(pick {"cube", "simplex", "cross", "empty"}, math.random(3))
end

local function conflict()
  return pick {"", "OR ABORT", "OR FAIL", "OR IGNORE", "OR REPLACE", "OR REPLACE", "OR ROLLBACK"}
end

local function one_row() return pick {"name = " .. name(), "id = " .. math.random(8)} end
local function rows() return pick {one_row(), "id > " .. math.random(8), "id % 2"} end

local function insert()
  local values = {}
  for i = 1, math.random(3) do values[i] = ("(%s, %s, %s)"):format(id(), name(), polytope()) end
  return ("INSERT %s INTO s(%s, name, polytope) VALUES %s")
    :format(conflict(), pick {"id", "rowid"}, table.concat(values, ", "))
end

local MAKERS = {
  insert, insert, insert,
  function()
    return ("UPDATE %s s SET name = %s WHERE %s"):format(conflict(), name(), one_row())
  end,
  -- Not OR REPLACE, where changes() also counts the rows that were replaced before their turn.
  function()
    return ("UPDATE OR %s s SET name = %s WHERE id > 2")
      :format(pick {"ABORT", "FAIL", "IGNORE", "ROLLBACK"}, name())
  end,
  function()
    return ("UPDATE %s s SET polytope = %s WHERE %s")
      :format(conflict(), pick {"NULL", "polytope_cube(2)", "polytope_empty(1)"}, rows())
  end,
  function() return "DELETE FROM s WHERE " .. rows() end,
  function()
    return pick {"BEGIN", "COMMIT", "ROLLBACK", "SAVEPOINT p", "ROLLBACK TO p", "RELEASE p"}
  end,
}

local STATE = [[SELECT 'state', changes(), last_insert_rowid(),
  (SELECT group_concat(id || quote(name) || polytope_json(polytope))
   FROM (SELECT * FROM s ORDER BY id)), %s;]]

-- The state after each statement, and the lines that failed.
local function history(create, check, statements)
  local database <close> = shell.database()
  local script = {"PRAGMA synchronous = OFF;", create}
  for _, statement in ipairs(statements) do
    script[#script + 1] = statement .. ";\n" .. STATE:format(check)
  end
  local output = shell.start(database, table.concat(script, "\n")).finish()
  local states, failures = {}, {}
  for state in output:gmatch "state|[^\n]*" do states[#states + 1] = state end
  for line in output:gmatch "near line (%d+)" do failures[#failures + 1] = line end
  return states, failures
end

return {
  ["a store follows an ordinary table through random statements"] = function()
    math.randomseed(1)
    local statements = {}
    for i = 1, 3000 do statements[i] = pick(MAKERS)() end
    local wanted, wanted_failures = history(
      "CREATE TABLE s(id INTEGER PRIMARY KEY, name TEXT UNIQUE, polytope NOT NULL);",
      "'ok'", statements)
    local got, failures = history(
      "CREATE VIRTUAL TABLE s USING polytope_store;", "minkowski_check('s')", statements)
    support.equal(#wanted, #statements)
    for i, statement in ipairs(statements) do
      support.equal({statement, got[i]}, {statement, wanted[i]})
    end
    assert(#failures > 100, "too few statements fail to test the conflict clauses")
    support.equal(failures, wanted_failures)
  end,
}
