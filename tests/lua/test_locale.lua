local mk = require "minkowski"
local support = require "support"
local tests = {}

local shapes = {
  mk.polytope '[[0.5,0],[1234.25,-1e-7],[0,"1/3"]]',
  mk.polytope '[[0.5,0,0],[1234.25,-1e-7,0],[0,"1/3",0],[0,0,2.75]]',
  mk.polytope "[[0.5,0,0],[1234.25,0,0],[0,1.5,0],[0,0,2.75]]",
}

local only_written = {svg = true, dot = true, hasse = true}

-- The error for an unknown format lists them all, so that a new one is tested too.
local function all_formats()
  local _, message = pcall(shapes[1].export, shapes[1], "?")
  return message:match "the formats are (.*)":gmatch "[%w-]+"
end

local function write_and_read_all()
  local results = {}
  for format in all_formats() do
    for i, shape in ipairs(shapes) do
      local ok, bytes = pcall(shape.export, shape, format)
      local is_read = ok and not only_written[format]
      results[format .. i] = {bytes, is_read and mk.hull(bytes, format):json()}
    end
  end
  results.commas = mk.polytope "x;y\n0,5;1.234,5\n":json()
  results.palp = mk.polytope("1 2\n-1000 2000\n", "palp"):json()
  results.floats = mk.polytope {{0.1, 1234.5}}:json()
  return results
end

tests["a locale with decimal commas changes no format"] = function()
  local expected = write_and_read_all()
  support.equal(expected.csv3[2], shapes[3]:json())
  assert(os.setlocale "de_DE.UTF-8", "the locale is missing; make test-lua builds it")
  local half = ("%.1f"):format(0.5)
  local _, results = pcall(write_and_read_all)
  os.setlocale "C"
  support.equal(half, "0,5")
  support.equal(results, expected)
end

return tests
