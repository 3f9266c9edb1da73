-- Reads the data sets of db:import: the polytopes of a file, their names, and the progress bar.
local checks = require "minkowski.checks"
local core = require "minkowski.core"
local sqlite = require "minkowski.sqlite"

---@class minkowski.ImportOptions: minkowski.ReadOptions
---@field replace? boolean Overwrite polytopes of the same name, which is otherwise an error.
---A function may raise to cancel. By default there is a bar if stderr is a terminal.
---@field progress? boolean|fun(stage: string, done: integer, total: integer)

local import = {}

local BAR_WIDTH = 30
local option_types =
  {format = "string", hull = "boolean", replace = "boolean", progress = "boolean"}

---@param options any
local function check_options(options)
  checks.type("argument 2", options, "table")
  for key, value in pairs(options) do
    if not option_types[key] then
      checks.fail("argument 2: unknown option '%s' (there are format, hull, progress and replace)",
        key)
    end
    if key ~= "progress" or type(value) ~= "function" then
      checks.type("argument 2, option '" .. key .. "'", value, option_types[key])
    end
  end
end

---Each polytope of a file: its position, itself, its name if it has one, and then how much of the
---file is done out of what total.
---@param path string
---@param options minkowski.ReadOptions
---@return fun(): integer?, minkowski.Polytope?, string?, integer?, integer?
local function each_in_file(path, options)
  return function(_, previous)
    if previous then return nil end
    return 1, checks.core("argument 1", core.read, path, options), nil, 1, 1
  end
end

---A progress function that draws on stderr, and ends its line when closed.
---@return table
local function new_bar()
  local drawn
  return setmetatable({}, {
    __call = function(_, stage, done, total)
      local percent = total > 0 and 100 * done // total or 0
      if percent == drawn then return end
      drawn = percent
      local filled = BAR_WIDTH * percent // 100
      io.stderr:write(("\r%-16s [%s%s] %3d%%"):format(
        stage, ("#"):rep(filled), ("."):rep(BAR_WIDTH - filled), percent))
    end,
    __close = function() if drawn then io.stderr:write "\n" end end,
  })
end

---Gives each polytope of a file to `store`, with a name.
---@param path string
---@param options? minkowski.ImportOptions
---@param store fun(name: string, polytope: minkowski.Polytope, replace?: boolean)
---@return integer count
function import.run(path, options, store)
  checks.text("argument 1", path)
  if options == nil then options = {} end
  check_options(options)
  local progress = options.progress
  if progress == nil then progress = sqlite.stderr_is_terminal() end
  local bar <close> = progress == true and new_bar()
  local report = bar or progress or function() end
  local file_name, count = path:match "[^/]*$", 0
  report("import", 0, 0)
  for position, polytope, name, done, total in
    each_in_file(path, {format = options.format, hull = options.hull}) do
    checks.within(("file '%s', polytope %d"):format(path, position),
      store, name or file_name .. ":" .. position, polytope, options.replace)
    count = count + 1
    report("import", done, total)
  end
  return count
end

return import
