-- The manual's links lead somewhere, and the README leads to every page.
local manual = require "manual"
local support = require "support"
local tests = {}

local function exists(path)
  local file <close> = io.open(path)
  return file ~= nil
end

-- The anchors that GitHub and its like make of headings.
local function anchors(path)
  local found = {}
  for heading in ("\n" .. manual.page(path).prose):gmatch "\n#+ ([^\n]*)" do
    found[heading:lower():gsub("[^%w _-]", ""):gsub(" ", "-")] = true
  end
  return found
end

local function resolves(from, target)
  if target:find "^https?://" then return true end
  local file, anchor = target:match "^([^#]*)#?(.*)$"
  local path = file == "" and from or from:gsub("[^/]*$", "") .. file
  return exists(path) and (anchor == "" or anchors(path)[anchor] == true)
end

for _, path in ipairs(manual.paths) do
  tests[path .. ": every link resolves"] = function()
    local prose, broken = manual.page(path).prose:gsub("`[^`\n]*`", ""), {}
    for _, link in ipairs {"%]%((.-)%)", 'src="(.-)"'} do
      for target in prose:gmatch(link) do
        if not resolves(path, target) then broken[#broken + 1] = target end
      end
    end
    support.equal(broken, {})
  end

  tests[path .. ": every source file that it names exists"] = function()
    local missing = {}
    local sources = {core = true, plugin = true, tests = true}
    for name, folder in manual.page(path).prose:gmatch "`((%l+)/[%l%d_/.-]*)`" do
      if sources[folder] and not exists(name) then missing[#missing + 1] = name end
    end
    support.equal(missing, {})
  end
end

tests["a missing file or heading is a broken link"] = function()
  support.equal(resolves("docs/sql.md", "lua.md#limits-and-progress"), true)
  support.equal(resolves("docs/sql.md", "lua.md#absent"), false)
  support.equal(resolves("docs/sql.md", "README.md"), false)
end

tests["the README's table lists every page"] = function()
  local listed, unlisted = {["README.md"] = true}, {}
  for row in manual.page("README.md").prose:gmatch "\n|[^\n]*" do
    for target in row:gmatch "%]%((.-)%)" do listed[target] = true end
  end
  for _, path in ipairs(manual.paths) do
    if not listed[path] then unlisted[#unlisted + 1] = path end
  end
  support.equal(unlisted, {})
end

return tests
