-- Statements with Lua's values going in and coming out, and transactions.
local checks = require "minkowski.checks"
local core = require "minkowski.core"

---A connection of the C module minkowski.sqlite.
---@class minkowski.Connection
---The statement that begins at `start`, and the position after it.
---@field prepare fun(self: self, sql: string, start: integer): minkowski.Statement, integer
---The rows changed by the last write, and by all.
---@field changes fun(self: self): integer, integer
---@field in_transaction fun(self: self): boolean
---@field close fun(self: self)

---@class minkowski.Statement
---@field parameter_count fun(self: self): integer
---@field bind fun(self: self, position: integer, value: nil|boolean|number|string)
---@field step fun(self: self): boolean Whether there is a row.
---@field names fun(self: self): string[]
---A value, and whether it is a polytope's BLOB.
---@field column fun(self: self, position: integer): nil|number|string, boolean?
---@field close fun(self: self)

---@alias minkowski.Value nil|boolean|number|string|minkowski.Polytope

---Columns by position and by name. NULL is nil.
---@alias minkowski.Row table<integer|string, number|string|minkowski.Polytope>

---@class minkowski.Session
---@field connection minkowski.Connection
---@field depth integer How many calls of `query.transaction` are running.

local query = {}

local polytope_type = getmetatable(core.empty(1))
local plain_types = {["nil"] = true, boolean = true, number = true, string = true}

---@param statement minkowski.Statement
---@param position integer
---@param value minkowski.Value
local function bind(statement, position, value)
  if getmetatable(value) == polytope_type then
    value = checks.polytope("the value", value):blob()
  elseif not plain_types[type(value)] then
    checks.fail("expected nil, a boolean, a number, a string or a polytope, not %s", type(value))
  elseif value ~= value then
    checks.fail "NaN is not a value in SQL"
  end
  statement:bind(position, value)
end

---Skips spaces, comments and empty statements.
---@param sql string
---@param position integer
---@return integer? start Absent if no statement is left.
local function next_statement(sql, position)
  while true do
    local after = sql:match("^[ \t\n\f\r;]+()", position) or sql:match("^%-%-[^\n]*()", position)
      or sql:match("^/%*.-%*/()", position) or sql:match("^/%*.*()", position)
    if not after then return position <= #sql and position or nil end
    position = after
  end
end

---Binds the values after the first `used`. The last statement must take all that are left.
---@param statement minkowski.Statement
---@param values {n: integer, [integer]: minkowski.Value}
---@param used integer
---@param is_last boolean
---@return integer used
local function bind_all(statement, values, used, is_last)
  local wanted = used + statement:parameter_count()
  if wanted > values.n or (is_last and wanted < values.n) then
    checks.fail("the SQL takes %d parameter%s, not %d", wanted, wanted == 1 and "" or "s", values.n)
  end
  for i = used + 1, wanted do
    checks.within("parameter " .. i, bind, statement, i - used, values[i])
  end
  return wanted
end

---Some errors make SQLite roll back everything. What follows them must not commit on its own.
---@param session minkowski.Session
local function check_transaction(session)
  session.connection:changes() -- raises if the database is closed
  if session.depth > 0 and not session.connection:in_transaction() then
    checks.fail "the transaction was ended early, by an error or by SQL"
  end
end

---Runs every statement of `sql`.
---@param session minkowski.Session
---@param sql string
---@param ... minkowski.Value
---@return integer changed The rows that the last statement changed.
function query.exec(session, sql, ...)
  local connection, values, used, changed = session.connection, table.pack(...), 0, 0
  check_transaction(session)
  local start = next_statement(sql, 1)
  if not start and values.n > 0 then checks.fail("the SQL takes 0 parameters, not %d", values.n) end
  while start do
    local statement <close>, rest = connection:prepare(sql, start)
    start = next_statement(sql, rest)
    used = bind_all(statement, values, used, not start)
    local _, total_before = connection:changes()
    repeat until not statement:step()
    local last, total = connection:changes()
    changed = total ~= total_before and last or 0
  end
  return changed
end

---@param statement minkowski.Statement
---@param names string[]
---@return minkowski.Row
local function read_row(statement, names)
  local row = {}
  for i, name in ipairs(names) do
    local value, is_polytope = statement:column(i)
    row[i] = is_polytope and checks.polytope("column '" .. name .. "'", value) or value
  end
  -- Backwards, so that the first of two columns with one name has it.
  for i = #names, 1, -1 do row[names[i]] = row[i] end
  return row
end

---@param session minkowski.Session
---@param sql string One statement.
---@param ... minkowski.Value
---@return fun(): minkowski.Row? next_row
---@return minkowski.Statement statement To close if the rows are left early.
function query.rows(session, sql, ...)
  check_transaction(session)
  local start = next_statement(sql, 1) or checks.fail "the SQL holds no statement"
  local statement, rest = session.connection:prepare(sql, start)
  if next_statement(sql, rest) then checks.fail "the SQL holds more than one statement" end
  bind_all(statement, table.pack(...), 0, true)
  local names, is_done
  return function()
    if is_done then return nil end
    is_done = true -- stays so if the step raises, since another would start again
    if not statement:step() then return statement:close() end
    is_done = false
    -- Only now, because the first step compiles again if the schema has changed.
    names = names or statement:names()
    return read_row(statement, names)
  end, statement
end

---The first column of the first row.
---@param session minkowski.Session
---@param sql string
---@param ... minkowski.Value
---@return minkowski.Value
function query.value(session, sql, ...)
  local next_row, statement = query.rows(session, sql, ...)
  local _ <close> = statement
  local row = next_row()
  return row and row[1]
end

-- IMMEDIATE, because two writers that both began by reading could only wait for each other.
local outermost = {begin = "BEGIN IMMEDIATE", commit = "COMMIT", undo = "ROLLBACK"}
local nested = {
  begin = "SAVEPOINT minkowski_lua",
  commit = "RELEASE minkowski_lua",
  undo = "ROLLBACK TO minkowski_lua; RELEASE minkowski_lua",
}

---@param session minkowski.Session
---@param control fun(session: minkowski.Session, sql: string)
---@param action function
local function run_transaction(session, control, action, ...)
  local steps = session.connection:in_transaction() and nested or outermost
  local depth, must_undo = session.depth, steps == outermost
  local _ <close> = setmetatable({}, {__close = function()
    session.depth = depth
    if must_undo and session.connection:in_transaction() then control(session, steps.undo) end
  end})
  control(session, steps.begin)
  session.depth, must_undo = depth + 1, true
  local results = table.pack(action(...))
  control(session, steps.commit)
  must_undo = false
  return table.unpack(results, 1, results.n)
end

---@param ok boolean
local function pass_or_raise(ok, ...)
  if ok then return ... end
  error((...), 0)
end

---Calls `action` in a transaction or a savepoint, and gives its results or raises its error.
---@param session minkowski.Session
---@param control fun(session: minkowski.Session, sql: string) Runs BEGIN, COMMIT and the like.
---@param action function
function query.transaction(session, control, action, ...)
  -- Without pcall, an error that ends a coroutine would close no variable, and keep the lock.
  return pass_or_raise(pcall(run_transaction, session, control, action, ...))
end

return query
