-- Large data sets, and the names of what db:import stores.
local mk = require "minkowski"
local support = require "support"
local equal, fails, temporary_file = support.equal, support.fails, support.temporary_file
local tests = {}

local function names(db)
  local found = {}
  for name in db:each() do found[#found + 1] = name end
  return found
end

local function features(...)
  local list = {}
  for i, name in ipairs {...} do
    list[i] = ('{"type":"Feature","properties":{"name":"%s"},"geometry":%s}')
      :format(name, ('{"type":"Point","coordinates":[%d,0]}'):format(i))
  end
  return temporary_file(
    '{"type":"FeatureCollection","features":[' .. table.concat(list, ",") .. "]}")
end

tests["import keeps every polytope of a name that repeats"] = function()
  local file <close> = features("wall", "wall:3", "wall", "door", "wall")
  local db <close> = mk.open ":memory:"
  for _, replace in ipairs {false, true} do
    equal(db:import(file.path, {progress = false, replace = replace}), 5)
    equal(names(db), {"wall", "wall:3", "wall:3:3", "door", "wall:5"})
    equal(db:get "wall:5", mk.polytope {{5, 0}})
  end
end

tests["import stores nothing of a file with a late fault"] = function()
  local file <close> = temporary_file "POINT(0 0)\nPOINT(1 1)\nPOINT(2 x)\n"
  local db <close> = mk.open ":memory:"
  fails("polytope 3", db.import, db, file.path, {progress = false})
  equal(names(db), {})
end

tests["import counts its progress in bytes"] = function()
  local text = ("POINT(0 1)" .. (" "):rep(1000) .. "\n"):rep(500)
  local file <close> = temporary_file(text)
  local db <close> = mk.open ":memory:"
  local steps = {}
  local function note(_, done, total)
    if done > 0 and done ~= steps[#steps] then steps[#steps + 1] = done end
    assert(done == 0 or total == #text)
  end
  equal(db:import(file.path, {progress = note}), 500)
  assert(#steps > 3 and steps[#steps] == #text)
end

-- Under ASan, freed memory is held back, and so the peak says nothing.
if not os.getenv "LD_PRELOAD" then
  local function peak_kilobytes(count, code)
    local file <close> = temporary_file(
      ("4 3 " .. ("M"):rep(190) .. "\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n"):rep(count))
    local store <close> = temporary_file ""
    local output, status = support.run(("local path, store, count = %q, %q, %d %s %s"):format(
      file.path, store.path, count, code,
      "print(io.open '/proc/self/status':read 'a':match 'VmHWM:%s*(%d+)')"))
    assert(status == 0, output)
    return tonumber(output)
  end

  for name, code in pairs {
    read_each = "for _ in mk.read_each(path) do count = count - 1 end assert(count == 0)",
    import = "assert(mk.open(store):import(path, {progress = false}) == count)",
  } do
    tests[name .. " takes no more memory for more polytopes"] = function()
      -- The larger file has over 8 MB more.
      local growth = peak_kilobytes(50000, code) - peak_kilobytes(10000, code)
      assert(growth < 3000, growth)
    end
  end
end

tests["UTF-16 may hold surrogate pairs, but not half of one"] = function()
  local function table_with(note)
    local function wide(text) return (text:gsub(".", "%0\0")) end
    return "\xff\xfe" .. wide "x,y,note\n0,0," .. note .. wide "\n1,2,b\n"
  end
  local whole <close> = temporary_file(table_with "\x3d\xd8\x00\xde")
  equal(mk.read(whole.path):json(), "[[0,0],[1,2]]")
  for _, half in ipairs {"\x3d\xd8", "\x00\xde"} do
    local file <close> = temporary_file(table_with(half))
    fails("half a surrogate pair", mk.read, file.path)
  end
end

return tests
