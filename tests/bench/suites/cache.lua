-- A hit in minkowski_cache against the sum that it saves.
local inputs, measure, report = require "inputs", require "measure", require "report"
local mk = require "minkowski"

local ROWS = 100

local function bodies()
  local points = inputs.several(2, inputs.on_sphere, 3, 1000)
  return mk.hull(points[1]), mk.hull(points[2])
end

local function lead(hit, sum)
  return report.time(hit), report.time(sum), report.at_least(sum / hit, 5, "×")
end

-- The first of the query's runs fills the cache, so the best one has only hits.
local function in_sql()
  local a, b = bodies()
  local function time(name)
    local query = "SELECT sum(length(%s(a.p, b.p))) FROM generate_series(1, %d) CROSS JOIN a, b"
    local seconds, bytes = measure.sql({ a = { a }, b = { b } }, query:format(name, ROWS))
    assert(tonumber(bytes) == ROWS * #(a + b):blob())
    return seconds / ROWS
  end
  return lead(time "minkowski_sum_cached", time "minkowski_sum")
end

local function in_lua()
  local a, b = bodies()
  local path = os.tmpname()
  local db = mk.open(path)
  db:sum(a, b)
  local hit, recalled = measure.time(function() return db:sum(a, b) end)
  db:close()
  os.remove(path)
  local sum, computed = measure.time(function() return a + b end)
  assert(recalled == computed)
  return lead(hit, sum)
end

return {
  columns = { "Hit", "Sum", "Lead", "Goal" },
  cases = {
    { "hit-sql", "2 × 1,000 vertices in 3D, `minkowski_sum_cached`", in_sql },
    { "hit-lua", "the same, `db:sum`", in_lua },
  },
}
