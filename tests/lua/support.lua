-- Assertions and fixtures for the Lua tests.
local support = {}

-- Keeps integers, floats and strings apart.
local function show(value)
  if type(value) == "string" or math.type(value) == "float" then return ("%q"):format(value) end
  if type(value) ~= "table" then return tostring(value) end
  local fields = {}
  for key, item in pairs(value) do fields[#fields + 1] = show(key) .. "=" .. show(item) end
  table.sort(fields)
  return "{" .. table.concat(fields, ", ") .. "}"
end

function support.equal(got, wanted)
  local same = show(got) == show(wanted) and (type(got) ~= "userdata" or got == wanted)
  if not same then error(("got %s, wanted %s"):format(show(got), show(wanted)), 2) end
end

function support.holds(text, part)
  if not text:find(part, 1, true) then error(("%q lacks %q"):format(text, part), 2) end
end

-- Calls `action`, which must raise a message that holds `part`.
function support.fails(part, action, ...)
  local ok, message = pcall(action, ...)
  if ok then error(("no error, wanted %q"):format(part), 2) end
  support.holds(message, part)
end

function support.quote(word)
  return "'" .. word:gsub("'", [['\'']]) .. "'"
end

-- A file that is removed when its <close> variable goes out of scope.
function support.temporary_file(contents)
  local path = os.tmpname()
  local file <close> = assert(io.open(path, "wb"))
  assert(file:write(contents))
  return setmetatable({path = path}, {__close = function() os.remove(path) end})
end

-- Starts code, with `mk` loaded, in a new interpreter. Gives a function that waits for it, and
-- gives its output and its exit status. `setup` is shell commands to run first.
function support.start(code, setup)
  local first = 0
  while arg[first - 1] do first = first - 1 end
  local prelude = ("package.path, package.cpath = %q, %q mk = require 'minkowski'")
    :format(package.path, package.cpath)
  local script = support.temporary_file(code)
  local process = assert(io.popen(("ulimit -t 120; %s exec %s -e %s %s 2>&1"):format(setup or "",
    support.quote(arg[first]), support.quote(prelude), support.quote(script.path))))
  return function()
    local _ <close> = script
    local output = process:read "a"
    return output, select(3, process:close())
  end
end

function support.run(code, setup)
  return support.start(code, setup)()
end

-- n points on the moment curve in R^d, every one a vertex.
function support.moment_curve(d, n, sign)
  local points = {}
  for t = 1, n do
    local point = {t}
    for i = 2, d do point[i] = point[i - 1] * t * (sign or 1) end
    points[t] = point
  end
  return points
end

return support
