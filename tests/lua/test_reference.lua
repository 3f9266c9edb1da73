-- Each example in the reference prints what the reference says.
local mk = require "minkowski"
local shell = require "shell"
local support = require "support"
local tests = {}

local function run_lua(code)
  local output, status = support.run(code)
  support.equal(status, 0)
  return output
end

local function run_sql(code)
  local database <close> = shell.database()
  return shell.run(database, code)
end

local function add_examples(path, language, run)
  local page <close> = assert(io.open(path))
  local text = page:read "a"
  local count = 0
  for code, output in text:gmatch("```" .. language .. "\n(.-)```%s*```text\n(.-)```") do
    count = count + 1
    tests[("%s: example %02d"):format(path, count)] = function()
      support.equal(run(code), output)
    end
  end
  tests[path .. ": every example has its output"] = function()
    support.equal(select(2, text:gsub("```" .. language .. "\n", "")), count)
  end
  return text
end

local module_page = add_examples("docs/lua.md", "lua", run_lua)
local database_page = add_examples("docs/database.md", "lua", run_lua)
local sql_page = add_examples("docs/sql.md", "sql", run_sql)

local function sql_names()
  local names = {}
  local listing = run_sql [[
    SELECT name FROM pragma_function_list UNION SELECT name FROM pragma_module_list]]
  for name in listing:gmatch "%S+" do
    if name:find "^polytope" or name:find "^minkowski" then names[name] = true end
  end
  return names
end

tests["every function is named"] = function()
  for name in pairs(mk) do support.holds(module_page, "mk." .. name) end
  for name in pairs(getmetatable(mk.cube(1)).__index) do support.holds(module_page, ":" .. name) end
  local db <close> = mk.open ":memory:"
  for name in pairs(getmetatable(db).__index) do support.holds(database_page, "db:" .. name) end
end

tests["every SQL function is named"] = function()
  for name in pairs(sql_names()) do support.holds(sql_page, name) end
end

tests["Lua and SQL offer the same names"] = function()
  local in_sql = {
    polytope = "polytope", version = "minkowski_version", sum = "minkowski_sum",
    decompose = "minkowski_decomposition", draw = "minkowski_draw", open = "polytope_store",
    max_faces = "minkowski_max_faces",
  }
  local lua_only = {read = true, read_each = true, write = true, close = true}
  local wanted = {
    minkowski_sum_agg = true, minkowski_sum_using = true, minkowski_sum_cached = true,
    minkowski_check = true, polytope_hull_agg = true,
  }
  for _, offered in ipairs {mk, getmetatable(mk.cube(1)).__index} do
    for name in pairs(offered) do
      if not lua_only[name] then wanted[in_sql[name] or "polytope_" .. name] = true end
    end
  end
  support.equal(sql_names(), wanted)
end

return tests
