-- The HTML picture in headless Chromium. All pages share one start of it, each in a frame of its
-- own with driver.js put in. $CHROMIUM names the browser, if it is not `chromium` on the PATH.
local mk = require "minkowski"
local support = require "support"

local HOSTILE = {
  "</title></script><script>throw 1</script>",
  [["'><img src=absent.png onerror=missing()>]],
  "<!--<script> &amp; %s é 和",
}

local roof = mk.hull {{0, 0, 0}, {2, 0, 0}, {0, 2, 0}, {1, 1, 2}}
local triangle = mk.hull {{0, 0}, {2, 1}, {1, 2}}
local pages = {
  solid = {mk.cube(3), roof, mk.segment({0, 0, 0}, {1, -1, 1})},
  flat = {mk.hull {{0, 0, 0}, {2, 0, 1}, {0, 2, 1}}, mk.segment({0, 0, 0}, {1, 1, 1})},
  plane = {mk.cube(2), triangle},
  line = {mk.cube(1), mk.hull {{5}}},
  tiny = {mk.cube(2), triangle:scale "1/1000", triangle:scale "1e-30"},
  empty = {mk.cube(3), mk.empty(3)},
}

local function write(path, text)
  local file <close> = assert(io.open(path, "wb"))
  assert(file:write(text))
end

local function output_of(command)
  local process <close> = assert(io.popen(command))
  return process:read "a"
end

local function write_pages(folder)
  local driver <close> = assert(io.open "tests/page/driver.js")
  local script = "<script>" .. driver:read "a" .. "</script><script"
  local index = {[[<pre></pre><script>
    onmessage = (event) => document.querySelector("pre").append("\n" + event.data + "\n");
    </script>]]}
  for name, summands in pairs(pages) do
    local options = name == "plane" and {title = HOSTILE[1], names = {HOSTILE[2], HOSTILE[3]}} or {}
    options.format = "html"
    local page = mk.draw(summands, options):gsub("<script", function() return script end, 1)
    write(("%s/%s.html"):format(folder, name), page)
    index[#index + 1] = ('<iframe name=%s src=%s.html width=1000 height=520></iframe>')
      :format(name, name)
  end
  write(folder .. "/index.html", table.concat(index))
end

local function browse()
  local folder = assert(output_of("mktemp -d"):match "[^\n]+")
  local quoted = support.quote(folder)
  local _ <close> = setmetatable({}, {__close = function() os.execute("rm -rf " .. quoted) end})
  write_pages(folder)
  -- Chromium refuses to start as root with its sandbox on.
  local output = output_of(([[timeout 120 "${CHROMIUM:-chromium}" --headless --disable-gpu \
    --disable-quic --no-first-run --disable-background-networking --disable-component-update \
    --disable-sync $([ "$(id -u)" = 0 ] && echo --no-sandbox) --user-data-dir=%s/profile \
    --virtual-time-budget=5000 --dump-dom file://%s/index.html 2>&1]]):format(quoted, quoted))
  return output:match "<pre>(.+)</pre>" or error("no answer from Chromium:\n" .. output)
end

local report = browse()

-- The rest of each line that the driver began with `topic` on a page.
local function findings(name, topic)
  local found = {}
  for rest in report:gmatch(("\n%s %s ([^\n]*)"):format(name, topic)) do
    found[#found + 1] = rest
  end
  return found
end

local function matches(text, pattern, convert)
  local list = {}
  for match in text:gmatch(pattern) do list[#list + 1] = convert(match) end
  return list
end

-- The middle of a bounding box is additive, so the lights in the summands add up to that in the
-- sum. Gives the number of faces that were lit, by dimension.
local function check_lights(name)
  local sum, parts = mk.decompose(pages[name])
  local counts = {[0] = 0, 0, 0}
  for _, line in ipairs(findings(name, "lit")) do
    local captions, places = line:match "(.*) at (.*)"
    local ids = matches(captions, "%d+", tonumber)
    local face = sum:face(table.remove(ids))
    support.equal(ids, parts[face.id])
    support.equal(captions:match "(%a+) %d+$", ({"vertex", "edge", "face"})[face.dim + 1])
    for _, axis in ipairs {"(%S+),", ",(%S+)"} do
      local middles = matches(places, axis, tonumber)
      support.equal(#middles, #ids + 1)
      local gap = table.remove(middles)
      for _, middle in ipairs(middles) do gap = gap - middle end
      assert(math.abs(gap) < 6, name .. ": misplaced lights for " .. line)
    end
    counts[face.dim] = counts[face.dim] + 1
  end
  return counts
end

local tests = {}

tests["nothing throws, and nothing is fetched"] = function()
  for name in pairs(pages) do
    support.equal({name, findings(name, "trouble"), findings(name, "fetched")}, {name, {}, {"0"}})
  end
end

tests["every body is painted, unless it is empty"] = function()
  for name, summands in pairs(pages) do
    support.equal(findings(name, "painted"), {tostring(name == "empty" and 1 or #summands + 1)})
  end
  support.equal(findings("empty", "notes"), {",empty,empty"})
  support.equal(findings("tiny", "notes"), {",enlarged 200 times,too small to see,"})
end

tests["the mouse, a finger and the keys turn all bodies in space"] = function()
  for name, bodies in pairs {solid = "4", flat = "3", plane = "0"} do
    for _, means in ipairs {"mouse", "touch", "key"} do
      support.equal(findings(name, means .. " turns"), {bodies})
    end
    support.equal(findings(name, "hover turns"), {"0"})
  end
end

tests["pointing lights a face and its parts"] = function()
  support.equal(check_lights "plane", {[0] = 7, 7, 1})
  support.equal(check_lights "line", {[0] = 2, 1, 0})
  support.equal(check_lights "empty", {[0] = 0, 0, 0})
  support.equal(check_lights "flat", {[0] = 5, 5, 1})
  local solid = check_lights "solid"
  assert(solid[0] >= 10 and solid[1] >= 15 and solid[2] >= 6, "few faces of the solid were lit")
end

tests["titles and names stay text"] = function()
  local texts = matches(findings("plane", "texts")[1], "%x+", function(hex)
    return (hex:gsub("..", function(byte) return string.char(tonumber(byte, 16)) end))
  end)
  support.equal(texts, {HOSTILE[1], HOSTILE[1], HOSTILE[2], HOSTILE[3], "sum"})
end

return tests
