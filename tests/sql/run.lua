-- Runs tests/sql/cases/*.cases, or the files named as arguments, through the sqlite3 shell.
--
-- Blank lines separate cases, and each gets a new shell with the extension loaded. In a case,
--   "-- " opens a comment, which names it;
--   "= "  opens a line of output, where NULL shows as NULL;
--   "! "  opens part of an error message, one line for each error, in order;
-- and every other line is typed into the shell, with the path of the extension for $EXTENSION
-- and that of an empty folder for $FOLDER.
--
-- $MINKOWSKI_BUILD is the build folder, and $SQLITE the command that starts the shell.
local build = os.getenv("MINKOWSKI_BUILD") or "build"
local shell = os.getenv("SQLITE") or "sqlite3"
local folder = arg[0]:match("^(.*)/") or "."
local SECONDS_BEFORE_GIVING_UP = 120

local function quote(word)
  return "'" .. word:gsub("'", "'\\''") .. "'"
end

local function contents(path)
  local file <close> = assert(io.open(path, "rb"))
  return file:read("a")
end

local function case_files()
  if #arg > 0 then return { table.unpack(arg) } end
  local paths = {}
  local listing <close> = assert(io.popen("ls " .. quote(folder) .. "/cases/*.cases"))
  for path in listing:lines() do paths[#paths + 1] = path end
  return paths
end

local function read_cases(path)
  local cases, case, number = {}, nil, 0
  for line in io.lines(path) do
    number = number + 1
    if line == "" then
      case = nil
    else
      if not case then
        case = { place = path .. ":" .. number, input = {}, output = {}, errors = {} }
        cases[#cases + 1] = case
      end
      local mark, rest = line:match("^([=!]) (.*)")
      if mark == "=" then
        table.insert(case.output, rest .. "\n")
      elseif mark == "!" then
        table.insert(case.errors, rest)
      else
        table.insert(case.input, line .. "\n")
      end
    end
  end
  return cases
end

-- Returns what the shell printed, its errors and its exit status.
local function execute(input)
  local output_path, errors_path = os.tmpname(), os.tmpname()
  local command = ("exec timeout %d env %s -batch -init /dev/null -nullvalue NULL >%s 2>%s"):format(
    SECONDS_BEFORE_GIVING_UP, shell, quote(output_path), quote(errors_path))
  local pipe = assert(io.popen(command, "w"))
  local script = ".load $EXTENSION\n" .. table.concat(input)
  local paths = { EXTENSION = ("%q"):format(build .. "/minkowski") }
  if script:find("$FOLDER", 1, true) then
    paths.FOLDER = output_path .. ".d"
    assert(os.execute("mkdir " .. quote(paths.FOLDER)))
  end
  pipe:write((script:gsub("%$(%u+)", paths)))
  local _, _, status = pipe:close()
  if paths.FOLDER then os.execute("rm -r " .. quote(paths.FOLDER)) end
  local output, errors = contents(output_path), contents(errors_path)
  os.remove(output_path)
  os.remove(errors_path)
  return output, errors, status
end

-- The shell indents the lines with which it points into a statement.
local function errors_match(text, expected)
  local count = 0
  for line in text:gmatch("[^\n]+") do
    if not line:find("^  ") then
      count = count + 1
      if not expected[count] or not line:find(expected[count], 1, true) then return false end
    end
  end
  return count == #expected
end

local function fault_of(case)
  if #case.output + #case.errors == 0 then return "the case expects nothing\n" end
  local output, errors, status = execute(case.input)
  local wanted = table.concat(case.output)
  if output == wanted and errors_match(errors, case.errors)
    and status == (#case.errors > 0 and 1 or 0) then
    return nil
  end
  for _, message in ipairs(case.errors) do wanted = wanted .. "! " .. message .. "\n" end
  return ("wanted:\n%sgot, with status %d:\n%s%s"):format(wanted, status, output, errors)
end

local passed, failed = 0, 0
for _, path in ipairs(case_files()) do
  for _, case in ipairs(read_cases(path)) do
    local fault = fault_of(case)
    if fault then
      failed = failed + 1
      print(("FAILED %s\n%s%s"):format(case.place, table.concat(case.input), fault))
    else
      passed = passed + 1
    end
  end
end
print(("%d passed, %d failed"):format(passed, failed))
os.exit(failed == 0 and passed > 0)
