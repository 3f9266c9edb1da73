-- Exchanges files with lrs, cddlib and Qhull, and reads data sets.
local mk = require "minkowski"
local support = require "support"
local equal, fails = support.equal, support.fails
local tests = {}

-- The output of a shell command that runs in a new folder, where the file `name` holds `input`.
local function run(command, name, input)
  local file <close> = support.temporary_file(input or "")
  local process = assert(io.popen(([[unset LD_PRELOAD
    d=$(mktemp -d) && cd "$d" && cp %s %s && { %s; }
    status=$?; rm -rf "$d"; exit $status]]):format(
    support.quote(file.path), name or "in", command)))
  local output = process:read "a"
  assert(select(3, process:close()) ~= 127, "a program is missing; run make deps")
  return output
end

local function samples()
  return {
    mk.cube(3), mk.cross(4), mk.polytope(support.moment_curve(4, 9)),
    mk.polytope {{"1/3"}, {2}}, mk.polytope {{0, 0}}, mk.polytope {{"-2/7", 0.5, 3}},
    mk.polytope {{1, 2, 3}, {"1/3", 0, -1}}, mk.polytope {{1, 0, 0}, {0, 1, 0}, {0, 0, "1/7"}},
    mk.polytope {{0, 0, 0}, {"1e30", 3, 1}, {7, "1e25", 2}, {-5, 1, "1e-20"}, {1, 1, "-1e22"}},
  }
end

local function through_lrs(text) return mk.polytope(run("lrs in 2>/dev/null", "in", text)) end

local function through_cdd(text, from, to)
  return mk.polytope(run(("scdd_gmp in.%s >/dev/null 2>&1 && cat in.%s"):format(from, to),
    "in." .. from, text))
end

tests["what is written reads back"] = function()
  for _, p in ipairs {mk.polytope '{"empty":3}', table.unpack(samples())} do
    for _, format in ipairs {"ext", "ine", "polymake"} do
      equal(mk.polytope(p:export(format)), p)
    end
  end
end

tests["lrs and cddlib convert our files, and we read the results"] = function()
  for _, p in ipairs(samples()) do
    equal(through_lrs(p:export "ext"), p)
    equal(through_lrs(p:export "ine"), p)
    equal(through_lrs(p:export "ext" .. "incidence\nvolume\n"), p)
    equal(through_lrs(p:export "ine" .. "printcobasis\n"), p)
    equal(through_cdd(p:export "ext", "ext", "ine"), p)
    equal(through_cdd(p:export "ine", "ine", "ext"), p)
  end
end

tests["lrs and cddlib find our empty system infeasible"] = function()
  for d = 1, 4 do
    local empty = mk.polytope(('{"empty":%d}'):format(d))
    equal(through_lrs(empty:export "ine"), empty)
    equal(through_cdd(empty:export "ine", "ine", "ext"), empty)
  end
end

tests["Qhull finds the vertices that we wrote"] = function()
  for _, p in ipairs {mk.cube(2), mk.cross(3), mk.polytope(support.moment_curve(4, 8))} do
    equal(mk.polytope(run("qconvex p < in", "in", p:export "qhull")), p)
    fails("qhull n", mk.polytope, run("qconvex n < in", "in", p:export "qhull"))
  end
  local segment = mk.polytope {{1, 2, 3}, {0.5, 0, 0}}
  equal(mk.polytope(segment:export "qhull"), segment)
  fails("empty", segment.export, mk.polytope '{"empty":2}', "qhull")
end

tests["rbox's points give the hull that Qhull finds"] = function()
  for _, options in ipairs {"50 D2", "40 D3 s", "30 D4", "c D3", "3000 D2"} do
    local command = "rbox z " .. options
    local p = mk.polytope(run(command))
    equal(mk.polytope(run(command .. " | qconvex p")), p)
    equal(mk.polytope(run(command .. " n")), p)
    equal(mk.polytope(run(command .. " h")), p)
  end
  equal(mk.polytope(run "rbox 2 D3"):dim(), 1)
end

local function listed(text)
  local rows = {}
  for _, p, name in mk.each(text) do rows[#rows + 1] = (name or "") .. p:json() end
  return table.concat(rows, " ")
end

tests["data sets come in order, with their names"] = function()
  equal(listed '{"data":[{"POINTS":[[1,2]],"_id":"a"},{"POINTS":[[1,3]]}],"_id":"all"}',
    "a[[2]] [[3]]")
  equal(listed '{"_type":null,"data":{"k":{"_id":"a","POINTS":[[1,2]]},"l":{"POINTS":[[1,3]]}}}',
    "k[[2]] l[[3]]")
  equal(listed '{"data":[],"_type":null}', "")
  equal(listed "2 3\n1 1 1\n0 0 0\n3 2\n4 5\n4 5\n4 5\n", "[[1,0]] [[4,5]]")
  equal(listed "<pre>class.x -di x\n#NF: 0\n</pre>", "")
  local point, segment = mk.polytope {{1, 2}}, mk.cube(1)
  equal(listed(point:export "ine" .. segment:export "ine" .. point:export "ext"),
    "[[1,2]] [[0],[1]] [[1,2]]")
end

tests["a first row that may count the others is judged on the whole file"] = function()
  local rows = ("0 0\n"):rep(30000)
  fails("name the format", mk.polytope, "30000 2\n" .. rows)
  equal(mk.polytope("30001 2\n" .. rows):json(), "[[0,0],[30001,2]]")
end

return tests
