-- Each example in the manual prints what the manual says, and the references leave nothing out.
local manual = require "manual"
local mk = require "minkowski"
local shell = require "shell"
local support = require "support"
local tests = {}

local BUILD = os.getenv "MINKOWSKI_BUILD" or "build"
local COMPILER = os.getenv "MINKOWSKI_CC" or "cc"

-- A folder that looks like the project's root, so that examples may read its files and write more.
local function scratch_folder()
  local path = manual.listing("mktemp -d")[1]
  manual.listing('ln -s "$PWD"/* ' .. support.quote(path))
  return setmetatable({path = path}, {__close = function()
    manual.listing("rm -r " .. support.quote(path))
  end})
end

local run = {}

function run.lua(code, folder)
  local output, status = support.run(code, ("cd %s &&"):format(support.quote(folder)))
  assert(status == 0, output)
  return output
end

function run.sql(code, folder)
  local database <close> = shell.database()
  return shell.run(database, (".cd %q\n%s"):format(folder, code))
end

function run.c(code, folder)
  assert(assert(io.open(folder .. "/example.c", "w")):write(code)):close()
  local objects = manual.listing "ls core/*/*.c"
  for i, source in ipairs(objects) do
    objects[i] = support.quote(BUILD .. "/objects/" .. source:gsub("c$", "o"))
  end
  local command = "cd %s && " ..
    "%s -std=c11 -Wall -Wextra -Werror -Icore example.c %s -lgmp -lm -o example && ./example"
  local lines = manual.listing(
    command:format(support.quote(folder), COMPILER, table.concat(objects, " ")))
  return table.concat(lines, "\n") .. "\n"
end

-- Any other label is refused, so that a misspelt or missing one cannot hide an example.
local NOT_RUN = {text = true, json = true, sh = true, python = true}

-- An example's output is the text block right after it, or else its comments that begin "-->".
local function stated_output(block)
  if block.next and block.next.language == "text" then return block.next.code end
  local lines = {}
  for line in block.code:gmatch "%-%-> ([^\n]*\n)" do lines[#lines + 1] = line end
  assert(#lines > 0, "the example states no output")
  return table.concat(lines)
end

local function check(block)
  local runner = run[block.language] or error(("unknown label %q"):format(block.language))
  local folder <close> = scratch_folder()
  support.equal(runner(block.code, folder.path), stated_output(block))
end

for _, path in ipairs(manual.paths) do
  for _, block in ipairs(manual.page(path).blocks) do
    if not NOT_RUN[block.language] then
      tests[("%s:%d"):format(path, block.line)] = function() check(block) end
    end
  end
end

tests["a wrong, silent or mislabelled example fails"] = function()
  for page, cause in pairs {
    ["```lua\nprint(1)\n```\n```text\n2\n```\n"] = "wanted",
    ["  ~~~sql\n  SELECT 1; --> 2\n  ~~~\n"] = "wanted",
    ["```lua\nprint(1)\n```\nProse.\n```text\n1\n```\n"] = "states no output",
    ["```Lua\nprint(1) --> 1\n```\n"] = "unknown label",
    ["```\nprint(1) --> 1\n```\n"] = "unknown label",
  } do
    support.fails(cause, check, manual.parse(page).blocks[1])
  end
  support.fails("does not end", manual.parse, "```lua\nprint(1)\n")
end

local function sql_names()
  local names = {}
  local listing = run.sql(
    "SELECT name FROM pragma_function_list UNION SELECT name FROM pragma_module_list", ".")
  for name in listing:gmatch "%S+" do
    if name:find "^polytope" or name:find "^minkowski" then names[name] = true end
  end
  return names
end

local function methods(object)
  return getmetatable(object).__index
end

-- The names that each match of `pattern` captures, as a set.
local function names_in(text, pattern)
  local names = {}
  for name in text:gmatch(pattern) do names[name] = true end
  return names
end

local function assert_covers(found, wanted)
  local missing = {}
  for name in pairs(wanted) do
    if not found[name] then missing[#missing + 1] = name end
  end
  assert(next(wanted), "there is nothing to look for")
  support.equal(missing, {})
end

tests["every Lua function is named"] = function()
  local page = manual.contents "docs/lua.md"
  local db <close> = mk.open ":memory:"
  assert_covers(names_in(page, "mk%.([%w_]+)"), mk)
  assert_covers(names_in(page, ":([%w_]+)"), methods(mk.cube(1)))
  assert_covers(names_in(manual.contents "docs/database.md", "db:([%w_]+)"), methods(db))
end

tests["every SQL function is named"] = function()
  assert_covers(names_in(manual.contents "docs/sql.md", "[%w_]+"), sql_names())
end

tests["every C function is named, and none that does not exist"] = function()
  local header = manual.contents "core/minkowski.h"
  local named = names_in(manual.page("docs/c.md").prose, "`(mk_[%l_]+)`")
  assert_covers(named, names_in(header, "\nMK_API [^(;]-(mk_[%w_]+)%("))
  assert_covers(names_in(header, "mk_[%w_]+"), named)
end

-- The public fields of a LuaCATS class, and the functions of the table `owner` that have types.
local function annotated(path, class, owner)
  local source = manual.contents(path)
  local fields = assert(source:match("\n%-%-%-@class " .. class .. "(\n.-\n)[^-]"), class)
  local names = names_in(fields, "@field ([%w_]+)")
  names.package = nil
  local definition = "\n(%-%-%-[^\n]*)\nfunction " .. owner .. "[.:]([%w_]+)(%b())"
  for comment, name, parameters in source:gmatch(definition) do
    if parameters == "()" or comment:find "^%-%-%-@" then names[name] = true end
  end
  return names
end

tests["the LuaCATS annotations are those of the whole Lua API"] = function()
  local db <close> = mk.open ":memory:"
  for offered, names in pairs {
    [mk] = annotated("lua/minkowski/init.lua", "minkowski", "mk"),
    [methods(mk.cube(1))] = annotated("lua/minkowski/init.lua", "minkowski%.Polytope", "Polytope"),
    [methods(db)] = annotated("lua/minkowski/database.lua", "minkowski%.Database", "Database"),
  } do
    assert_covers(names, offered)
    assert_covers(offered, names)
  end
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
