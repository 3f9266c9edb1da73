-- Stores that come from elsewhere: the file that version 1 wrote, and dumps.
local mk, shell, support = require "minkowski", require "shell", require "support"
local tests = {}

local function fixture()
  local file <close> = assert(io.open("tests/fixtures/store-1.db", "rb"))
  return shell.database(file:read "a")
end

local function parabola()
  return mk.polytope(support.moment_curve(2, 257))
end

-- id, name as an SQL literal, dim, ambient_dim, f_vector, polytope
local ROWS = {
  {1, "'empty'", -1, 3, "[]", mk.empty(3)},
  {2, "'point'", 0, 4, "[]", mk.polytope {{-1, 2, 3, 4}}},
  {3, "'flat'", 2, 3, "[3,3]", mk.polytope {{0, 0, 1}, {1, 0, 1}, {0, 1, 1}}},
  {4, [['it''s "fractions"']], 1, 2, "[2]", mk.polytope {{"-1/3", "1/10"}, {"2/7", "1/4"}}},
  {5, "'huge'", 1, 1, "[2]", mk.polytope {{"-1e400"}, {"123456789012345678901234567890"}}},
  {6, "'own denominators'", 1, 1, "[2]", mk.polytope {{"1e-80"}, {1}}},
  {7, "'007'", 4, 4, "[5,10,10,5]", mk.simplex(4)},
  {8, "NULL", 3, 3, "[8,12,6]", mk.cube(3)},
  {100, "'wide positions'", 2, 2, "[257,257]", parabola()},
}

local function hex(polytope)
  return (polytope:blob():gsub(".", function(byte) return ("%02X"):format(byte:byte()) end))
end

local function lines_for_each_row(add_lines)
  local lines = {}
  for _, row in ipairs(ROWS) do
    add_lines(function(...) lines[#lines + 1] = table.concat({...}, "|") .. "\n" end, row, row[6])
  end
  return table.concat(lines)
end

local function check_content(database)
  local summaries = lines_for_each_row(function(add, row, polytope)
    add(row[1], row[2], row[3], row[4], row[5], hex(polytope))
  end)
  local select = "SELECT id, quote(name), dim, ambient_dim, f_vector, hex(polytope) FROM "
  support.equal(shell.run(database, select .. "shapes;"), summaries)
  local function plain(sql) return shell.run(database, sql, true) end
  support.equal(plain(select .. "shapes_polytopes;"), summaries)
  support.equal(plain "SELECT polytope_id, id, point FROM shapes_vertices ORDER BY 1, 2;",
    lines_for_each_row(function(add, row, polytope)
      for id, point in ipairs(polytope:vertices "exact") do
        add(row[1], id, mk.polytope {point}:json():sub(2, -2))
      end
    end))
  support.equal(plain "SELECT * FROM shapes_faces ORDER BY 1, 2;",
    lines_for_each_row(function(add, row, polytope)
      for _, face in ipairs(polytope:faces()) do add(row[1], face.id, face.dim) end
    end))
  support.equal(plain "SELECT * FROM shapes_incidences ORDER BY 1, 2, 3;",
    lines_for_each_row(function(add, row, polytope)
      for _, face in ipairs(polytope:faces()) do
        for _, subface in ipairs(face.subfaces) do add(row[1], face.id, subface) end
      end
    end))
  support.equal(shell.run(database, "PRAGMA integrity_check; SELECT minkowski_check('shapes');"),
    "ok\nok\n")
end

tests["the store of version 1 holds what it was given"] = function()
  local database <close> = fixture()
  check_content(database)
  local coordinates = "SELECT x, y, z FROM shapes_vertices WHERE polytope_id IN (2, 4, 5);"
  support.equal(shell.run(database, coordinates),
    "-1|2|3\n-0.333333333333333|0.1|\n0.285714285714286|0.25|\n-Inf||\n1.23456789012346e+29||\n")
end

tests["the store of version 1 can be written"] = function()
  local database <close> = fixture()
  support.equal(shell.run(database, [[
    INSERT INTO shapes(name, polytope) SELECT 'twice', minkowski_sum(polytope, polytope)
    FROM shapes WHERE name = 'flat';
    DELETE FROM shapes WHERE id < 101;
    SELECT id, polytope_json(polytope), minkowski_check('shapes') FROM shapes;]]),
    "101|[[0,0,2],[0,2,2],[2,0,2]]|ok\n")
end

tests["the cache entries of version 1 are hits"] = function()
  local database <close> = fixture()
  support.equal(shell.run(database, [[
    SELECT polytope_json(minkowski_sum_cached(polytope_simplex(2), polytope_cube(2)));
    SELECT polytope_json(minkowski_sum_cached('[ [0],[1] ]', '[ ["1/3"] ]', '[ [0],[1] ]'));
    SELECT count(*), total_changes() FROM minkowski_cache;]]),
    '[[0,0],[0,2],[1,2],[2,0],[2,1]]\n[["1/3"],["7/3"]]\n2|0\n')
end

local function restored(database)
  local copy = shell.database()
  shell.run(copy, shell.run(database, ".dump", true), true)
  return copy
end

tests["a dump is made and restored without the extension"] = function()
  local database <close> = fixture()
  local copy <close> = restored(database)
  check_content(copy)
end

tests["a restored dump passes the check, whatever the size of its coordinates"] = function()
  local database <close> = shell.database()
  shell.run(database, [[
    CREATE VIRTUAL TABLE s USING polytope_store;
    INSERT INTO s(polytope) SELECT json_array(json_array(
      (value * 7919 % 1000003) || '.123456789e' || (value % 660 - 335), value || '/7919',
      '9007199254740993.' || value)) FROM generate_series(1, 3000);]])
  local copy <close> = restored(database)
  support.equal(shell.run(copy, "SELECT count(*), minkowski_check('s') FROM s;"), "3000|ok\n")
end

return tests
