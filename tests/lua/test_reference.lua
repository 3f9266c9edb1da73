-- Each example in the reference prints what the reference says.
local mk = require "minkowski"
local support = require "support"
local tests = {}

local function add_examples(path)
  local page <close> = assert(io.open(path))
  local text = page:read "a"
  local count = 0
  for code, output in text:gmatch "```lua\n(.-)```%s*```text\n(.-)```" do
    count = count + 1
    tests[("%s: example %02d"):format(path, count)] = function()
      support.equal({support.run(code)}, {output, 0})
    end
  end
  tests[path .. ": every example has its output"] = function()
    support.equal(select(2, text:gsub("```lua\n", "")), count)
  end
  return text
end

local module_page, database_page = add_examples "docs/lua.md", add_examples "docs/database.md"

tests["every function is named"] = function()
  for name in pairs(mk) do support.holds(module_page, "mk." .. name) end
  for name in pairs(getmetatable(mk.cube(1)).__index) do support.holds(module_page, ":" .. name) end
  local db <close> = mk.open ":memory:"
  for name in pairs(getmetatable(db).__index) do support.holds(database_page, "db:" .. name) end
end

return tests
