-- Runs the sqlite3 shell on a database file, for tests that need more than one process.
local support = require "support"
local shell = {}

local EXTENSION = (os.getenv "MINKOWSKI_BUILD" or "build") .. "/minkowski"
local PROGRAM = os.getenv "SQLITE" or "sqlite3"

-- A database that is removed, with its journals, when its <close> variable goes out of scope.
function shell.database(contents)
  local file = support.temporary_file(contents or "")
  return setmetatable({path = file.path}, {__close = function()
    for _, ending in ipairs {"", "-journal", "-wal", "-shm"} do os.remove(file.path .. ending) end
  end})
end

-- Starts a script. Gives the process: its `id`, the pipe of its `output`, and `finish()`, which
-- waits and gives the rest of the output, and then "exit" or "signal" with its number.
function shell.start(database, sql, without_extension, mode)
  local script = support.temporary_file(
    (without_extension and "" or (".load %q\n"):format(EXTENSION)) .. sql .. "\n")
  -- An interactive shell saves its history, which may as well replace the script.
  local command = ("echo $$; ulimit -t 120; export SQLITE_HISTORY=%s; " ..
    "exec %s %s -init /dev/null %s <%s 2>&1")
    :format(support.quote(script.path), PROGRAM, mode or "-batch",
      support.quote(database.path), support.quote(script.path))
  local output = assert(io.popen(command))
  local function finish()
    local _ <close> = script
    local rest = output:read "a"
    return rest, select(2, output:close())
  end
  return {id = assert(math.tointeger(output:read "l")), output = output, finish = finish}
end

-- The output of a script that must succeed.
function shell.run(database, sql, without_extension)
  local output, _, status = shell.start(database, sql, without_extension).finish()
  if status ~= 0 then error(("the shell gave status %d:\n%s"):format(status, output), 2) end
  return output
end

return shell
