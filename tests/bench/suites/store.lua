-- Filling a polytope_store, against putting the same rows into plain tables.
local inputs, measure, report = require "inputs", require "measure", require "report"
local mk = require "minkowski"

local DISTINCT, ROWS_EACH = 100, 1 + 5 + 32 + 80
local LATTICE = { vertices = "id, point, x, y, z", faces = "id, dim", incidences = "face, subface" }

-- Times the statements in one transaction, which must fill the tables of `name`. They draw on the
-- store `model`, and on `copies`, whose numbers n are multiples of its size.
local function time(count, name, setup, statements)
  local simplices = inputs.list(DISTINCT, function() return mk.hull(inputs.on_sphere(4, 5)) end)
  local counts = { ("(SELECT count(*) FROM %s_polytopes)"):format(name) }
  for suffix in pairs(LATTICE) do
    counts[#counts + 1] = ("(SELECT count(*) FROM %s_%s)"):format(name, suffix)
  end
  local seconds, rows = measure.sql({ t = simplices },
    ("BEGIN; %s SELECT %s; ROLLBACK"):format(statements, table.concat(counts, " + ")),
    ([[CREATE VIRTUAL TABLE model USING polytope_store;
      INSERT INTO model(polytope) SELECT p FROM t;
      CREATE TABLE copies AS SELECT value AS n FROM generate_series(0, %d, %d);
      %s]]):format(count - 1, DISTINCT, setup))
  assert(tonumber(rows) == count * ROWS_EACH)
  return seconds
end

local function time_store(count)
  return time(count, "s", "CREATE VIRTUAL TABLE s USING polytope_store;",
    "INSERT INTO s(name, polytope) SELECT 'p' || (n + t.rowid), p FROM copies CROSS JOIN t;")
end

local function time_plain(count, schema)
  local statements = { "INSERT INTO store_polytopes SELECT n + id, 'p' || (n + id), dim, "
    .. "ambient_dim, f_vector, polytope FROM copies CROSS JOIN model_polytopes;" }
  for suffix, columns in pairs(LATTICE) do
    statements[#statements + 1] = ("INSERT INTO store_%s SELECT n + polytope_id, %s FROM copies "
      .. "CROSS JOIN model_%s NOT INDEXED ORDER BY copies.rowid, polytope_id, %s;")
      :format(suffix, columns, suffix, suffix == "incidences" and columns or "id")
  end
  return time(count, "store", schema, table.concat(statements, " "))
end

local function against_plain()
  local file <close> = assert(io.open "sql/store.sql")
  local store, plain = time_store(10000), time_plain(10000, file:read "a")
  return report.time(store), report.time(plain), report.at_most(store / plain, 2, "×")
end

local function against_keyless()
  local schema = ""
  for _, suffix in ipairs { "polytopes", "vertices", "faces", "incidences" } do
    schema = schema .. ("CREATE TABLE store_%s AS SELECT * FROM model_%s LIMIT 0;\n")
      :format(suffix, suffix)
  end
  local store, plain = time_store(10000), time_plain(10000, schema)
  return report.time(store), report.time(plain), report.at_least(store / plain, nil, "×")
end

local function growth()
  local large, small = time_store(100000) / 100000, time_store(10000) / 10000
  return report.time(large), report.time(small), report.at_most(large / small, 1.25, "×")
end

return {
  columns = { "Store", "Against", "Cost", "Goal" },
  cases = {
    { "store-10k", "10,000 simplices in 4D, against tables with the same keys", against_plain },
    { "store-keyless", "the same, against tables with no keys or indexes", against_keyless },
    { "store-100k", "time per polytope, 100,000 against 10,000", growth },
  },
}
