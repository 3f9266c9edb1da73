-- mk.draw: its arguments, and the files that it writes.
local mk = require "minkowski"
local support = require "support"
local equal, fails, holds = support.equal, support.fails, support.holds
local tests = {}

local pair = {mk.cube(2), mk.simplex(2)}

local function contents(path)
  local file <close> = assert(io.open(path, "rb"))
  return file:read "a"
end

tests["without a path, the text is returned"] = function()
  local svg = mk.draw(pair)
  holds(svg, "</svg>")
  equal(mk.draw(pair, {}), svg)
  equal(mk.draw(pair, nil, {format = "svg"}), svg)
  equal(mk.draw {{{0, 0}, {0, 1}, {1, 0}, {1, 1}}, "[[0,0],[1,0],[0,1]]"}, svg)
  equal(mk.draw(pair[1]), mk.draw {pair[1]})
end

tests["the ending picks the format, unless one is given"] = function()
  local file <close> = support.temporary_file "old"
  for ending, format in pairs {svg = "svg", SVG = "svg", html = "html", Htm = "html"} do
    local path = file.path .. "." .. ending
    mk.draw(pair, path)
    local written = contents(path)
    os.remove(path)
    equal(written, mk.draw(pair, {format = format}))
  end
  mk.draw(pair, file.path, "html")
  holds(contents(file.path), "</html>")
end

tests["a failure leaves the old file"] = function()
  local file <close> = support.temporary_file "old"
  fails("the ending is neither .svg nor .html", mk.draw, pair, file.path)
  fails("png", mk.draw, pair, file.path, {format = "png"})
  fails("dimension", mk.draw, {mk.cube(2), mk.cube(3)}, file.path, "svg")
  equal(contents(file.path), "old")
  fails("argument 2, file '" .. file.path .. "/x.svg'", mk.draw, pair, file.path .. "/x.svg")
end

tests["titles and names stay text"] = function()
  local svg = mk.draw(pair, {title = "<b>R&D", names = {false, "<tool"}})
  holds(svg, "&lt;b&gt;R&amp;D")
  holds(svg, "&lt;tool")
end

tests["the options for work apply"] = function()
  fails("limit", mk.draw, pair, {max_faces = 11})
  fails("enough", mk.draw, {mk.ball(3, 1000), mk.ball(3, 900)},
    {progress = function() error "enough" end})
end

tests["bad arguments are named"] = function()
  fails("at least one summand", mk.draw, {})
  fails("argument 1, summand 2", mk.draw, {pair[1], true})
  fails("argument 2: expected a string", mk.draw, pair, 7)
  fails("unknown option 'titel'", mk.draw, pair, {titel = "x"})
  fails("argument 2, title: expected a string", mk.draw, pair, {title = 1})
  fails("one name for each summand, so 2, not 1", mk.draw, pair, {names = {"a"}})
  fails("argument 3, names, name 2", mk.draw, pair, nil, {names = {"a", {}}})
end

return tests
