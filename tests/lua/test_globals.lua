-- State outside a context or a connection would be shared by all threads.
local support = require "support"
local tests = {}

tests["the only writable global is SQLite's table of functions"] = function()
  local objects = support.quote((os.getenv "MINKOWSKI_BUILD" or "build") .. "/objects")
  local symbols <close> = assert(io.popen(
    ("find %s/core %s/plugin -name '*.o' -exec objdump -t {} +"):format(objects, objects)))
  local writable = {}
  for line in symbols:lines() do
    local section, name = line:match " O (%S+)\t.* (%S+)$"
    -- The names of sanitizers and of coverage start with two underscores or a dot.
    if section and not (section:find "^%.rodata" or section:find "^%.data%.rel%.ro"
        or name:find "^%.") and (not name:find "^__" or name:find "^__compound_literal") then
      writable[#writable + 1] = name
    end
  end
  support.equal(writable, {"sqlite3_api"})
end

return tests
