-- Argument checks and error messages for the functions that are written in Lua.
-- Inside them an error is a bare cause. `checks.within` and `checks.public` say where it arose.
local core = require "minkowski.core"

local checks = {}

---Raises a cause, formatted as by string.format.
---@param format string
function checks.fail(format, ...)
  error(format:format(...), 0)
end

---@param place string
---@param level integer As for `error`.
---@param ok boolean
local function pass_or_raise(place, level, ok, ...)
  if ok then return ... end
  local cause = ...
  error(type(cause) == "string" and place .. ": " .. cause or cause, level)
end

---Calls `action`, and puts `place` before any message that it raises.
---@param place string
---@param action function
function checks.within(place, action, ...)
  return pass_or_raise(place, 0, pcall(action, ...))
end

---Wraps `action` so that its errors give its name and the line of its caller.
---@generic F: function
---@param name string
---@param action F
---@return F
function checks.public(name, action)
  return function(...) return pass_or_raise(name, 2, pcall(action, ...)) end
end

---@param place string
---@param value any
---@param kind type
function checks.type(place, value, kind)
  if type(value) ~= kind then checks.fail("%s: expected a %s, not %s", place, kind, type(value)) end
end

---A string that C would not cut short.
---@param place string
---@param value any
function checks.text(place, value)
  checks.type(place, value, "string")
  if value:find("\0", 1, true) then checks.fail("%s: the text holds a NUL character", place) end
end

---@param place string
---@param ok boolean
local function pass_or_rename(place, ok, ...)
  if ok then return ... end
  local cause = ...
  local rest = type(cause) == "string" and cause:match "^[%w_]+: argument 1([:,].*)"
  if rest then error(place .. rest, 0) end
  return pass_or_raise(place, 0, false, cause)
end

---Calls a function of the core with a value that the user gave at `place`.
---@param place string
---@param action function
---@return any ...
function checks.core(place, action, ...)
  return pass_or_rename(place, pcall(action, ...))
end

---@param place string
---@param shape minkowski.Shape
---@return minkowski.Polytope
function checks.polytope(place, shape)
  return checks.core(place, core.polytope, shape)
end

return checks
