-- Times and memory: ours, Qhull's and the SQLite shell's.
local native = require "bench_native"
local measure = {}

local BATCH_SECONDS, ENOUGH_SECONDS, MOST_BATCHES = 0.05, 1.5, 5

-- Seconds per call in the best batch, and what the work gave.
function measure.time(work)
  local best, spent, result = math.huge, 0, nil
  for batch = 1, MOST_BATCHES do
    result = nil -- luacheck: ignore 311 (so that the collector frees the last result)
    collectgarbage()
    local start, calls, elapsed = native.now(), 0
    repeat
      result, calls = work(), calls + 1
      elapsed = native.now() - start
    until elapsed >= BATCH_SECONDS
    best, spent = math.min(best, elapsed / calls), spent + elapsed
    if spent >= ENOUGH_SECONDS * (batch < 3 and 4 or 1) then break end
  end
  return best, result
end

local function pack(points)
  local rows, layout = {}, ("d"):rep(#points[1])
  for i, point in ipairs(points) do rows[i] = layout:pack(table.unpack(point)) end
  return table.concat(rows)
end

-- A function that has Qhull add the point lists, and gives its count of vertices.
function measure.qhull_work(summands)
  local packed, dim = {}, #summands[1][1]
  for i, points in ipairs(summands) do packed[i] = pack(points) end
  return function() return native.qhull(dim, table.unpack(packed)) end
end

function measure.qhull(summands)
  return measure.time(measure.qhull_work(summands))
end

local function status_bytes(field)
  local file <close> = assert(io.open "/proc/self/status")
  return 1024 * tonumber(file:read("a"):match(field .. ":%s*(%d+) kB"))
end

-- How far the work raises the peak of resident memory, and what it gave.
function measure.peak_bytes(work)
  collectgarbage()
  local before = status_bytes "VmRSS"
  local result = work()
  return status_bytes "VmHWM" - before, result
end

-- Stores each list of polytopes as a table with the column p, then runs the query three times.
-- Gives the best time, and the query's one value as text. `setup` runs first, untimed.
function measure.sql(tables, query, setup)
  local path = os.tmpname()
  local script = assert(io.open(path, "w"))
  script:write(".load ", os.getenv "MINKOWSKI_BUILD", "/minkowski\n")
  for name, polytopes in pairs(tables) do
    script:write(("CREATE TABLE %s(p);\n"):format(name))
    for _, polytope in ipairs(polytopes) do
      script:write(("INSERT INTO %s VALUES (polytope('%s'));\n"):format(name, polytope:json()))
    end
  end
  script:write(setup or "", "\n.timer on\n", (query .. ";\n"):rep(3)):close()
  local command = ("%s -init /dev/null -bail :memory: < %s"):format(os.getenv "SQLITE", path)
  local shell = assert(io.popen(command))
  local output = shell:read "a"
  local ok = shell:close()
  os.remove(path)
  assert(ok, "the SQLite shell failed")
  local best = math.huge
  for user, system in output:gmatch "Run Time: real %S+ user (%S+) sys (%S+)" do
    best = math.min(best, tonumber(user) + tonumber(system))
  end
  assert(best < math.huge, "the SQLite shell printed no time")
  return best, output:match "[^\n]*"
end

return measure
