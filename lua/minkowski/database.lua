-- mk.open and the methods of a database. The reference is docs/database.md.
local checks = require "minkowski.checks"
local import = require "minkowski.import"
local query = require "minkowski.query"
local sqlite = require "minkowski.sqlite"

---An SQLite database with the extension loaded, and one store in it.
---@class minkowski.Database
---@field package session minkowski.Session
---@field package store string The store's name.
---@field package table string The same, as SQL.
---@field package lacks_store? boolean It was absent from a read-only database.
local Database = {}

local MOST_SQL_ARGUMENTS = 127

---@param db minkowski.Database
---@return boolean
local function has_store(db)
  local definition = query.value(db.session,
    "SELECT lower(sql) FROM main.sqlite_master WHERE name = ? COLLATE NOCASE AND type <> 'trigger'",
    db.store)
  if definition and not definition:find "^create virtual table.*using.*polytope_store" then
    checks.fail("'%s' exists, and is not a polytope_store", db.store)
  end
  return definition ~= nil
end

---Looks before it creates, so that opening an existing store never waits for the write lock.
---@param db minkowski.Database
local function find_or_create_store(db)
  if has_store(db) then
    -- Refuses a store of a newer version now, and not at its first use.
    query.exec(db.session, "SELECT 1 FROM " .. db.table .. " LIMIT 1")
    return
  end
  local ok, cause = pcall(query.transaction, db.session, query.exec, query.exec, db.session,
    "CREATE VIRTUAL TABLE IF NOT EXISTS " .. db.table .. " USING polytope_store")
  if not ok and not tostring(cause):find("readonly database", 1, true) then error(cause, 0) end
  db.lacks_store = not ok
end

---@param db minkowski.Database
---@return boolean
local function can_read_store(db)
  return not db.lacks_store or has_store(db)
end

---The cast keeps as text a name that looks like a BLOB.
---@param db minkowski.Database
---@param column "polytope"|"id"
---@param key string|integer A name, or the id of a row that has none.
---@return minkowski.Value
local function look_up(db, column, key)
  if not can_read_store(db) then return nil end
  local test = type(key) == "string" and "name = CAST(? AS TEXT)" or "id = ? AND name IS NULL"
  return query.value(db.session, ("SELECT %s FROM %s WHERE %s"):format(column, db.table, test), key)
end

---A value too damaged to look like a polytope arrives as a string, and is refused here.
---@param db minkowski.Database
---@param key string|integer
---@return minkowski.Polytope?
local function load_polytope(db, key)
  local value = look_up(db, "polytope", key)
  return value and checks.polytope("the row '" .. key .. "'", value)
end

---@param db minkowski.Database
---@param sql string With %s for the store.
---@param ... minkowski.Value
---@return integer changed
local function write(db, sql, ...)
  if not can_read_store(db) then checks.fail "attempt to write a readonly database" end
  return query.exec(db.session, sql:format(db.table), ...)
end

---Stores a polytope, in place of any other of that name.
---@param name string
---@param shape minkowski.Shape
function Database:put(name, shape)
  checks.type("argument 1", name, "string")
  write(self, "INSERT OR REPLACE INTO %s(name, polytope) VALUES (CAST(? AS TEXT), ?)",
    name, checks.polytope("argument 2", shape))
end

---@param name string
---@return minkowski.Polytope? polytope Absent if there is none of that name.
function Database:get(name)
  checks.type("argument 1", name, "string")
  return load_polytope(self, name)
end

---@param name string
---@return boolean existed
function Database:delete(name)
  checks.type("argument 1", name, "string")
  return write(self, "DELETE FROM %s WHERE name = CAST(? AS TEXT)", name) > 0
end

---The names and polytopes, in the order of their ids. A row with no name gives its id instead.
---The keys are listed first, so the loop holds no lock, and may write without meeting its own rows.
---@return fun(): (string|integer)?, minkowski.Polytope?
function Database:each()
  local keys, position = {}, 0
  if can_read_store(self) then
    local next_row, statement =
      query.rows(self.session, "SELECT coalesce(name, id) FROM " .. self.table .. " ORDER BY id")
    for row in next_row, nil, nil, statement do keys[#keys + 1] = row[1] end
  end
  return checks.public("each", function()
    while position < #keys do
      position = position + 1
      local polytope = load_polytope(self, keys[position])
      if polytope then return keys[position], polytope end
    end
  end)
end

---Stores every polytope of a file, or none.
---@param path string
---@param options? minkowski.ImportOptions
---@return integer count
function Database:import(path, options)
  local function store(name, polytope, replace)
    if not replace and look_up(self, "id", name) then
      checks.fail("the name '%s' is taken; the option replace = true overwrites it", name)
    end
    Database.put(self, name, polytope)
  end
  return query.transaction(self.session, query.exec, import.run, self.session, path, options, store)
end

---@param ... minkowski.Shape|minkowski.Shape[]
---@return string[] blobs
local function summand_blobs(...)
  local shapes, count, noun = {...}, select("#", ...), "argument "
  local first = shapes[1]
  if count == 1 and type(first) == "table" and not first.empty and not first.vertices then
    shapes, count, noun = first, #first, "argument 1, summand "
    for key in pairs(first) do
      if math.type(key) ~= "integer" or key < 1 or key > count then
        checks.fail("argument 1: expected a list, but it has the key '%s'", key)
      end
    end
  end
  if count == 0 then checks.fail "expected at least one summand" end
  local blobs = {}
  for i = 1, count do blobs[i] = checks.polytope(noun .. i, shapes[i]):blob() end
  return blobs
end

---The Minkowski sum, remembered in the table minkowski_cache.
---@param ... minkowski.Shape
---@return minkowski.Polytope
---@overload fun(self: minkowski.Database, list: minkowski.Shape[]): minkowski.Polytope
function Database:sum(...)
  local blobs = summand_blobs(...)
  -- More than one call can take are added in groups, which must not depend on the order given.
  if #blobs > MOST_SQL_ARGUMENTS then table.sort(blobs) end
  while true do
    local count = math.min(#blobs, MOST_SQL_ARGUMENTS)
    local sum = query.value(self.session,
      "SELECT minkowski_sum_cached(" .. ("?"):rep(count, ",") .. ")", table.unpack(blobs, 1, count))
    if count == #blobs then return sum end
    blobs = table.move(blobs, count + 1, #blobs, 2, {sum:blob()})
  end
end

---Runs one or more statements, which take the parameters in turn.
---@param sql string
---@param ... minkowski.Value
---@return integer changed The rows that the last statement changed.
function Database:exec(sql, ...)
  checks.text("argument 1", sql)
  return query.exec(self.session, sql, ...)
end

---The rows of one statement, for a `for` loop, which releases the statement however it ends.
---@param sql string
---@param ... minkowski.Value
---@return fun(): minkowski.Row?, nil, nil, minkowski.Statement
function Database:rows(sql, ...)
  checks.text("argument 1", sql)
  local next_row, statement = query.rows(self.session, sql, ...)
  return checks.public("rows", next_row), nil, nil, statement
end

---Closes the database and its queries, and rolls back an open transaction. It may be repeated.
function Database:close()
  self.session.connection:close()
end

local methods = {}
local metatable = {__name = "minkowski.database", __index = methods, __close = Database.close}

---@param self any
local function check_self(self)
  if getmetatable(self) ~= metatable then
    checks.fail("self: expected a database, not %s (call methods with a colon)", type(self))
  end
end

for name, method in pairs(Database) do
  methods[name] = checks.public(name, function(self, ...)
    check_self(self)
    return method(self, ...)
  end)
end

---@param self any
---@param action any
local function check_transaction(self, action)
  check_self(self)
  checks.type("argument 1", action, "function")
end

---@param session minkowski.Session
---@param sql string
local function control_transaction(session, sql)
  checks.within("transaction", query.exec, session, sql)
end

---Calls `action` with the database and gives its results. Its error undoes its writes, and is
---raised again as it is, which is why this method alone is not wrapped.
---@param action fun(db: minkowski.Database): ...
---@return any ...
function Database:transaction(action)
  local ok, cause = pcall(check_transaction, self, action)
  if not ok then error("transaction: " .. cause, 2) end
  return query.transaction(self.session, control_transaction, action, self)
end
methods.transaction = Database.transaction

---@param db minkowski.Database
---@param path string
local function connect(db, path)
  db.session = {connection = sqlite.open(path), depth = 0}
  local ok, cause = pcall(find_or_create_store, db)
  if ok then return end
  db:close()
  error(cause, 0)
end

---@param path string
---@param store? string
---@return minkowski.Database
local function open(path, store)
  if store == nil then store = "shapes" end
  checks.text("argument 1", path)
  checks.text("argument 2", store)
  if path == "" then checks.fail "argument 1: the path is empty; ':memory:' needs no file" end
  local quoted = '"' .. store:gsub('"', '""') .. '"'
  local db = setmetatable({store = store, table = "main." .. quoted}, metatable)
  checks.within("file '" .. path .. "'", connect, db, path)
  return db
end

return {open = checks.public("open", open)}
