-- Every script in lua/examples and sql/examples prints what its closing "Output:" comment says,
-- and is listed in the manual.
local shell = require "shell"
local support = require "support"
local tests = {}

local function contents(path)
  local file <close> = assert(io.open(path))
  return file:read "a"
end

local function output_of(path)
  if path:find "%.sql$" then return shell.run({path = ":memory:"}, ".read " .. path) end
  local output, status = support.run(("dofile %q"):format(path))
  assert(status == 0, output)
  return output
end

local listing <close> = assert(io.popen "ls lua/examples/* sql/examples/*")
for path in listing:lines() do
  tests[path .. " prints its output"] = function()
    local comment = assert(contents(path):match "\n%-%- Output:(\n.+)", "no Output: comment")
    -- The shell's column mode pads the ends of lines.
    support.equal(output_of(path):gsub(" +\n", "\n"), comment:gsub("\n%-%- ", "\n"):sub(2))
  end
  tests[path .. " is listed"] = function()
    support.holds(contents "docs/examples.md", "(../" .. path .. ")")
  end
end
assert(next(tests), "no examples found")

tests["docs/sum.svg is what picture.lua draws"] = function()
  local file <close> = support.temporary_file ""
  local svg = file.path .. ".svg"
  local output, status = support.run(("loadfile 'lua/examples/picture.lua' (%q)"):format(svg))
  assert(status == 0, output)
  local drawn = contents(svg)
  os.remove(svg)
  assert(drawn == contents "docs/sum.svg", "run lua/examples/picture.lua with that path again")
end

return tests
