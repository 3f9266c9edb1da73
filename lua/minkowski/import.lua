-- Reads the data sets of db:import: the polytopes of a file, their names, and the progress bar.
local checks = require "minkowski.checks"
local core = require "minkowski.core"
local query = require "minkowski.query"
local sqlite = require "minkowski.sqlite"

---@class minkowski.ImportOptions: minkowski.ReadOptions
---@field replace? boolean Overwrite polytopes of the same name, which is otherwise an error.
---A function may raise to cancel. By default there is a bar if stderr is a terminal.
---@field progress? boolean|fun(stage: string, done: integer, total: integer)

local import = {}

local BAR_WIDTH = 30
local option_types = {
  format = "string", hull = "boolean", max_faces = "number", progress = "boolean",
  replace = "boolean",
}

---@param options any
local function check_options(options)
  checks.type("argument 2", options, "table")
  for key, value in pairs(options) do
    if not option_types[key] then
      checks.fail("argument 2: unknown option '%s' (there are %s)", key,
        "format, hull, max_faces, progress and replace")
    end
    if key ~= "progress" or type(value) ~= "function" then
      checks.type("argument 2, option '" .. key .. "'", value, option_types[key])
    end
  end
end

---Gives a function that makes each name of one import differ from those before it. They are kept
---in a table, since SQLite can move that to disk.
---@param session minkowski.Session
---@return fun(name: string, position: integer): string
local function new_namer(session)
  query.exec(session,
    "CREATE TEMP TABLE IF NOT EXISTS minkowski_imported(name TEXT PRIMARY KEY) WITHOUT ROWID")
  local claim = "INSERT OR IGNORE INTO temp.minkowski_imported VALUES (CAST(? AS TEXT))"
  return function(name, position)
    while query.exec(session, claim, name) == 0 do name = name .. ":" .. position end
    return name
  end
end

---A progress function that draws on stderr, and ends its line when closed.
---@return table
local function new_bar()
  local drawn
  return setmetatable({}, {
    __call = function(_, stage, done, total)
      local percent = total > 0 and math.min(100 * done // total, 100) or 0
      if percent == drawn then return end
      drawn = percent
      local filled = BAR_WIDTH * percent // 100
      io.stderr:write(("\r%-16s [%s%s] %3d%%"):format(
        stage, ("#"):rep(filled), ("."):rep(BAR_WIDTH - filled), percent))
    end,
    __close = function() if drawn then io.stderr:write "\n" end end,
  })
end

---Gives each polytope of a file to `store`, with a name. It runs inside a transaction.
---@param session minkowski.Session
---@param path string
---@param options? minkowski.ImportOptions
---@param store fun(name: string, polytope: minkowski.Polytope, replace?: boolean)
---@return integer count
function import.run(session, path, options, store)
  checks.text("argument 1", path)
  if options == nil then options = {} end
  check_options(options)
  local progress = options.progress
  if progress == nil then progress = sqlite.stderr_is_terminal() end
  local bar <close> = progress == true and new_bar()
  local report = bar or progress or function() end
  local file_name, count = path:match "[^/]*$", 0
  local next_polytope, _, _, data_set = checks.core("argument 1", core.read_each, path,
    {format = options.format, hull = options.hull, max_faces = options.max_faces})
  local _ <close> = data_set
  local distinct = new_namer(session)
  report("import", 0, 0)
  while true do
    local position, read, name, done, total = checks.core("argument 1", next_polytope)
    if not position then break end
    local polytope <close> = read
    if not name or name == "" then name = file_name .. ":" .. position end
    checks.within(("file '%s', polytope %d"):format(path, position),
      store, distinct(name, position), polytope, options.replace)
    count = position
    report("import", done, total)
  end
  -- DROP would fail inside a loop over db:rows.
  query.exec(session, "DELETE FROM temp.minkowski_imported")
  return count
end

return import
