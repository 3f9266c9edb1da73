local shell, support = require "shell", require "support"
local tests = {}

local CREATE = "CREATE VIRTUAL TABLE s USING polytope_store;"
local BOTH_CHECKS = "PRAGMA integrity_check; SELECT minkowski_check('s');"

local function size_of(path)
  local file <close> = io.open(path, "rb")
  return file and file:seek "end" or 0
end

local function kill(process)
  assert(os.execute("kill -KILL " .. process.id))
  local rest, how, signal = process.finish()
  support.equal({how, signal}, {"signal", 9})
  return rest
end

-- Each commit is followed by a line that tells of it.
local function commits(prefix, count)
  local lines = {}
  for i = 1, count do
    lines[i] = ("INSERT INTO s(name, polytope) VALUES ('%s%d', "
      .. "polytope_box('[0,0,0]', '[1,1,%d]'));\nSELECT %d;"):format(prefix, i, i, i)
  end
  return table.concat(lines, "\n")
end

local function count_intact(database, prefix)
  return tonumber(shell.run(database, ([[SELECT count(*) FROM s WHERE name GLOB '%s*'
    AND polytope = polytope_box('[0,0,0]', json_array(1, 1, substr(name, 2)));]]):format(prefix)))
end

for _, mode in ipairs {"DELETE", "WAL"} do
  local function new_store()
    local database = shell.database()
    shell.run(database, ("PRAGMA journal_mode = %s; %s"):format(mode, CREATE))
    return database
  end

  tests["a kill within a transaction that has reached the disk, in mode " .. mode] = function()
    local database <close> = new_store()
    shell.run(database, commits("a", 20))
    local writer = shell.start(database, [[
      PRAGMA cache_size = 5; BEGIN; DELETE FROM s WHERE id % 2;
      WITH endless(n) AS (SELECT 1 UNION ALL SELECT n FROM endless)
      INSERT INTO s(polytope) SELECT polytope_cube(5) FROM endless;]])
    local growing, deadline = database.path .. (mode == "WAL" and "-wal" or ""), os.time() + 60
    while size_of(growing) < 1e6 and os.time() < deadline do os.execute "sleep 0.01" end
    support.equal(kill(writer), "")
    assert(size_of(growing) >= 1e6, "the writer was killed before it wrote")
    support.equal(shell.run(database, BOTH_CHECKS .. "SELECT count(*) FROM s;"), "ok\nok\n20\n")
    support.equal(count_intact(database, "a"), 20)
  end

  tests["kills among many commits lose none of them, in mode " .. mode] = function()
    local database <close> = new_store()
    for prefix, wait_for in pairs {a = 1, b = 7, c = 30} do
      local writer = shell.start(database, commits(prefix, 5000))
      for i = 1, wait_for do support.equal(writer.output:read "n", i) end
      local told = wait_for
      for number in kill(writer):gmatch "%d+" do told = tonumber(number) end
      support.equal(shell.run(database, BOTH_CHECKS), "ok\nok\n")
      local kept = count_intact(database, prefix)
      assert(kept == told or kept == told + 1, ("%d commits, %d rows"):format(told, kept))
    end
  end
end

tests["two processes write at once in WAL mode"] = function()
  local database <close> = shell.database()
  shell.run(database, "PRAGMA journal_mode = WAL;" .. CREATE)
  -- Neither goes past its first half before the other has written, so they must overlap.
  local function start(mine, other)
    local await = [[.shell until [ -e %s ]; do sleep 0.01; done]]
    return shell.start(database, table.concat({".timeout 60000", commits(mine, 100),
      ".shell touch " .. database.path .. mine, await:format(database.path .. other),
      commits(mine:upper(), 100)}, "\n"))
  end
  local results = {}
  for i, writer in ipairs {start("a", "b"), start("b", "a")} do
    results[i] = select(3, writer.finish())
  end
  os.remove(database.path .. "a")
  os.remove(database.path .. "b")
  support.equal(results, {0, 0})
  support.equal(shell.run(database, BOTH_CHECKS), "ok\nok\n")
  support.equal(count_intact(database, "[abAB]"), 400)
end

return tests
