-- Runs every test_*.lua beside this file, or the files given as arguments.
-- A test file returns a table from a description to a function.
local folder = arg[0]:match "^(.*)/" or "."
package.path = folder .. "/?.lua;lua/?.lua;lua/?/init.lua;" .. package.path
package.cpath = (os.getenv "MINKOWSKI_BUILD" or "build") .. "/lua/?.so;" .. package.cpath
local support = require "support"

local paths = table.move(arg, 1, #arg, 1, {})
if #paths == 0 then
  local listing <close> = assert(io.popen("ls " .. support.quote(folder) .. "/test_*.lua"))
  for path in listing:lines() do paths[#paths + 1] = path end
end

local passed, failed = 0, 0

local function attempt(label, action, ...)
  local ok, result = xpcall(action, debug.traceback, ...)
  if not ok then
    failed = failed + 1
    print(("FAILED %s\n%s\n"):format(label, result))
  end
  return ok, result
end

for _, path in ipairs(paths) do
  local loaded, tests = attempt(path, function()
    return assert(dofile(path), "no tests returned")
  end)
  local names = {}
  for name in pairs(loaded and tests or {}) do names[#names + 1] = name end
  table.sort(names)
  for _, name in ipairs(names) do
    if attempt(path .. ": " .. name, tests[name]) then passed = passed + 1 end
  end
end

print(("%d passed, %d failed"):format(passed, failed))
os.exit(failed == 0 and passed > 0, true)
