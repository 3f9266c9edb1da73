-- Cells and rows of Markdown tables.
local report = { NONE = "–" }

function report.row(cells)
  print("| " .. table.concat(cells, " | ") .. " |")
end

function report.header(cells)
  report.row(cells)
  print(("|---"):rep(#cells) .. "|")
end

function report.count(n)
  return (("%.0f"):format(n):reverse():gsub("%d%d%d", "%0,")
    :reverse():gsub("^,", ""))
end

local function figure(x)
  return x >= 100 and report.count(x) or ("%.3g"):format(x)
end

function report.time(seconds)
  if not seconds then return report.NONE end
  for _, unit in ipairs { { 1, " s" }, { 1e-3, " ms" }, { 1e-6, " µs" } } do
    if seconds >= unit[1] then return figure(seconds / unit[1]) .. unit[2] end
  end
  return figure(seconds * 1e9) .. " ns"
end

local function judged(value, relation, goal, unit, met)
  return figure(value) .. unit,
    ("%s %g%s, %s"):format(relation, goal, unit, met and "met" or "**missed**")
end

-- These two give a pair of cells: the figure, and its goal with the verdict.
function report.at_least(value, goal, unit)
  if not value then return report.NONE, report.NONE end
  if not goal then return figure(value) .. unit, report.NONE end
  return judged(value, "≥", goal, unit, value >= goal)
end

function report.at_most(value, goal, unit)
  return judged(value, "≤", goal, unit, value <= goal)
end

function report.vertices(ours, rivals)
  return report.count(ours) .. " / " .. (rivals and report.count(rivals) or report.NONE)
end

return report
