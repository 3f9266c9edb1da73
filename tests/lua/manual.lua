-- The README and the pages under docs/, split into prose and fenced blocks.
local manual = {}

function manual.contents(path)
  local file <close> = assert(io.open(path))
  return assert(file:read "a")
end

-- The lines that a shell command prints. A sanitizer that is preloaded for the hosts is left out,
-- since it would report the leaks of the system's own tools.
function manual.listing(command)
  local lines = {}
  local process = assert(io.popen("unset LD_PRELOAD; " .. command))
  for line in process:lines() do lines[#lines + 1] = line end
  assert(process:close())
  return lines
end

-- A block has its `language`, `code` and first `line`, and the `next` block if no prose is between.
function manual.parse(text)
  local prose, blocks = {}, {}
  local number, open, previous = 0, nil, nil
  for line in text:gmatch "([^\n]*)\n?" do
    number = number + 1
    local indent, fence, language = line:match "^([%s>]*)([`~][`~][`~]+)%s*(.-)%s*$"
    if open and fence == open.fence and language == "" then
      open, previous = nil, open
    elseif open then
      open.code = open.code .. line:sub(open.indent + 1) .. "\n"
    elseif fence then
      open = {language = language, code = "", line = number, fence = fence, indent = #indent}
      blocks[#blocks + 1] = open
      if previous then previous.next = open end
    elseif line:find "%S" then
      prose[#prose + 1] = line
      previous = nil
    end
  end
  if open then error(("the block at line %d does not end"):format(open.line), 0) end
  return {prose = table.concat(prose, "\n"), blocks = blocks}
end

function manual.page(path)
  return manual.parse(manual.contents(path))
end

manual.paths = manual.listing "find README.md docs -name '*.md' | sort"

return manual
