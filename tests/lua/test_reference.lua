-- Each example in the reference prints what the reference says.
local support = require "support"
local tests = {}

local page <close> = assert(io.open "docs/lua.md")
local text = page:read "a"
local count = 0
for code, output in text:gmatch "```lua\n(.-)```%s*```text\n(.-)```" do
  count = count + 1
  tests[("example %02d"):format(count)] = function()
    support.equal({support.run(code)}, {output, 0})
  end
end

tests["every example has its output, and every function is named"] = function()
  support.equal(select(2, text:gsub("```lua\n", "")), count)
  local mk = require "minkowski"
  for name in pairs(mk) do support.holds(text, "mk." .. name) end
  for name in pairs(getmetatable(mk.cube(1)).__index) do support.holds(text, ":" .. name) end
end

return tests
