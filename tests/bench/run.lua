-- Runs the suites in suites/ and prints Markdown. SUITE, CASE and SEED come from the environment.
-- A suite is {columns = {...}, cases = {{name, what, run}, ...}}; run() gives a cell per column.
package.path = "tests/bench/?.lua;" .. package.path
local report = require "report"

local function option(name)
  local value = os.getenv(name)
  return value ~= "" and value or nil
end

local function fail(message)
  io.stderr:write("bench: ", message, "\n")
  os.exit(1)
end

local seed = math.tointeger(tonumber(option "SEED" or 1)) or fail("SEED must be an integer")

if arg[1] then
  local case = require("suites." .. arg[1]).cases[tonumber(arg[2])]
  math.randomseed(seed)
  report.row { "`" .. case[1] .. "`", case[2], case[3]() }
  return
end

-- Each case has a process to itself, so that none inherits another's heap or random numbers.
local function run_case(suite_name, index)
  io.stdout:flush()
  return os.execute(("%s %s %s %d"):format(arg[-1], arg[0], suite_name, index))
end

local known, ran, failed = {}, 0, {}
for file in assert(io.popen("ls tests/bench/suites")):lines() do
  local name = file:match "^([%w_]+)%.lua$"
  if name then
    local suite, names, ran_before = require("suites." .. name), {}, ran
    for index, case in ipairs(suite.cases) do
      names[index] = case[1]
      if (option "SUITE" or name) == name and (option "CASE" or case[1]) == case[1] then
        if ran == ran_before then
          print(("\n`make bench SUITE=%s SEED=%d`\n"):format(name, seed))
          report.header { "Case", "Input", table.unpack(suite.columns) }
        end
        ran = ran + 1
        local ok, how = run_case(name, index)
        if how == "signal" then fail(case[1] .. " was ended by a signal") end
        if not ok then failed[#failed + 1] = case[1] end
      end
    end
    known[#known + 1] = ("  %s: %s"):format(name, table.concat(names, " "))
  end
end
if ran == 0 then
  fail("nothing matches SUITE and CASE. There are:\n" .. table.concat(known, "\n"))
end
if #failed > 0 then fail("could not run " .. table.concat(failed, ", ")) end
