-- How the cost of a sum follows the size of its output and of its numbers.
local inputs, measure, report = require "inputs", require "measure", require "report"
local mk = require "minkowski"

local function two_balls(count)
  return inputs.several(2, inputs.on_sphere, 3, count)
end

local function face_count(polytope)
  local count = 0
  for _, faces in ipairs(polytope:f_vector()) do count = count + faces end
  return count
end

local function time_sum(summands)
  return measure.time(function() return mk.sum(summands) end)
end

local function growth()
  local function per_face(count)
    local seconds, sum = time_sum(two_balls(count))
    return seconds / face_count(sum)
  end
  local small, large = per_face(1000), per_face(100000)
  return report.time(large), report.time(small), report.at_most(large / small, 2, "×")
end

local function memory()
  local summands = two_balls(100000)
  local bytes, sum = measure.peak_bytes(function() return mk.sum(summands) end)
  local faces = face_count(sum)
  return report.count(bytes / 1e6) .. " MB", report.count(faces) .. " faces",
    report.at_most(bytes / faces, 250, " B")
end

-- The same bodies as text, each coordinate rounded to a denominator of its own or to 6 decimals.
local function denominators()
  local bodies = two_balls(1000)
  local function spelled(spell)
    return inputs.list(#bodies, function(b)
      return inputs.list(#bodies[b], function(i)
        return inputs.list(3, function(k) return spell(bodies[b][i][k]) end)
      end)
    end)
  end
  local fractions = time_sum(spelled(function(x)
    local denominator = math.random(100000, 1000000)
    return ("%d/%d"):format(math.floor(x * denominator), denominator)
  end))
  local decimals = time_sum(spelled(function(x) return ("%.6f"):format(x) end))
  return report.time(fractions), report.time(decimals), report.at_most(fractions / decimals, 5, "×")
end

return {
  columns = { "Measured", "Against", "Ratio", "Goal" },
  cases = {
    { "growth", "time per face, `balls3-100k` against `balls3-1k`", growth },
    { "memory", "peak memory of `balls3-100k`, per face", memory },
    { "denominators", "2 × 1,000 points in 3D, fractions against decimals", denominators },
  },
}
