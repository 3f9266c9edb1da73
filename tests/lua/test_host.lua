local mk = require "minkowski"
local support = require "support"
local equal, fails = support.equal, support.fails
local tests = {}

local function summands() return {mk.cube(3), mk.cross(3)} end
local expected = mk.sum(summands())

tests["progress is told the stage, and cancels by raising any value"] = function()
  local told
  mk.sum(summands(), {progress = function(stage, done, total)
    told = {type(stage), math.type(done), math.type(total)}
  end})
  equal(told, {"string", "integer", "integer"})
  local reason = {}
  assert(select(2, pcall(mk.sum, summands(), {progress = function() error(reason) end})) == reason)
  fails("yield", coroutine.wrap(mk.sum), summands(), {progress = coroutine.yield})
  equal(mk.sum(summands()), expected)
end

tests["the bar is drawn, and ends its line"] = function()
  local output = support.run "mk.sum({mk.cube(3), mk.cross(3)}, {progress = true})"
  assert(output:match "^\r.*#%] 100%%\n$", output)
end

tests["a callback may call the module, and close the summands"] = function()
  local list, inner = summands(), nil
  local sum = mk.sum(list, {progress = function()
    inner = mk.sum(summands())
    fails("cube", mk.cube, 0)
    for _, p in ipairs(list) do p:close() end
    collectgarbage()
  end})
  equal(sum, expected)
  equal(inner, expected)
end

tests["a metamethod may call the module, or raise"] = function()
  local function point(coordinate)
    return setmetatable({}, {__len = function() return 2 end, __index = coordinate})
  end
  local computed = point(function(_, i) return mk.cube(i):dim() end)
  equal(mk.polytope {{0, 0}, computed}:json(), "[[0,0],[1,2]]")
  fails("from within", mk.polytope, {{0, 0}, point(function() error "from within" end)})
end

tests["a closed polytope is an error, and its copies live on"] = function()
  local closed, copy
  do
    local p <close> = mk.cube(2)
    closed, copy = p, mk.polytope(p)
  end
  closed:close()
  fails("dim: self: the polytope is closed", closed.dim, closed)
  fails("summand 2: the polytope is closed", mk.sum, {copy, closed})
  fails("closed", function() return closed == copy end)
  equal(tostring(closed), "POLYTOPE (closed)")
  equal(copy, mk.cube(2))
end

tests["finalisers may call the module, even while the state closes"] = function()
  local code = "Last = setmetatable({}, {__gc = function() print(mk.cube(2) + mk.cube(2)) end})"
  equal({support.run(code)}, {"POLYTOPE R^2 f=(4,4)\n", 0})
end

-- Makes polytopes that each outlive a few others, and gives the most that were ever uncollected.
local function most_uncollected(count)
  local blob, alive, recent, most = mk.cube(9):blob(), 0, {}, 0
  local tokens = setmetatable({}, {__mode = "k"})
  local counter = {__gc = function() alive = alive - 1 end}
  for i = 1, count do
    local p = mk.polytope(blob)
    recent[i % 8], tokens[p], alive = p, setmetatable({}, counter), alive + 1
    most = math.max(most, alive)
  end
  equal(recent[count % 8]:dim(), 9)
  return most
end

for _, mode in ipairs {"generational", "incremental"} do
  tests["the collector feels polytopes in " .. mode .. " mode"] = function()
    local previous = collectgarbage(mode)
    collectgarbage()
    local most = most_uncollected(300)
    collectgarbage(previous)
    assert(most < 100, most)
  end
end

tests["a stopped collector stays stopped"] = function()
  collectgarbage "stop"
  local most = most_uncollected(60)
  collectgarbage "restart"
  equal(most, 60)
end

-- No Lua code runs during the sum, so only the module can notice the signal. Uninterrupted,
-- a scan of so many tuples would take hours.
local callers = {["the main thread"] = "mk.sum", ["a coroutine"] = "coroutine.wrap(mk.sum)"}
for place, sum in pairs(callers) do
  tests["Ctrl-C stops a sum in " .. place] = function()
    local output, status = support.run([[
      local curve = require "support".moment_curve
      local list = {mk.hull(curve(5, 40)), mk.hull(curve(5, 40, -1)), mk.cross(5), mk.cube(5)}
      local sum, signal <close> = ]] .. sum .. [[, io.popen "sleep 0.3; kill -INT $PPID"
      print(pcall(sum, list, {method = "scan"}))
      print(mk.cube(2))
    ]])
    equal(status, 0)
    assert(output:match "^false\t.*interrupted!\nPOLYTOPE", output)
  end
end

return tests
