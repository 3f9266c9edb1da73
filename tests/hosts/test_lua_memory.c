/* The Lua module, in an application with an allocator of its own. */
#define _POSIX_C_SOURCE 200809L // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

#include "support/sqlite_host.h"

#include <lauxlib.h>
#include <lualib.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Lua answers one refusal by collecting and asking again. */
enum { BURST = 2, SAMPLE = 24, MEGABYTE = 1 << 20 };

static char path[] = "/tmp/minkowski-XXXXXX";

#define SHAPES                                                       \
  "mk = require 'minkowski.core' A = {{2, 2}, {9, 2}, {2, '28/3'}} " \
  "a, b, ball = mk.hull(A), mk.hull {{3, 3}, {4, 3}}, mk.cross(2) "
#define DATABASE SHAPES "require 'minkowski' db = mk.open ':memory:' db:put('b', b) "

static const char *const calls[] = {
    "return mk.polytope(A), mk.hull('1,2\\n3,4.5', 'csv'), mk.polytope(a:blob()), tostring(a)",
    "return mk.empty(2), mk.cube(2), mk.simplex(2), mk.cross(2), mk.ball(2, 5), mk.zonotope(A)",
    "return mk.box({0}, {0.1}), mk.segment('[0]', {1}), mk.from_inequalities({{1}, {-1}}, {1, 1})",
    "return mk.from_lattice {vertices = {{0, 0}, {1, 0}, {0, 1}}, faces = {{1,2}, {2,3}, {1,3}}}",
    "return a + A, -a, 2 * a, a == b, mk.sum({a, b}, {progress = function() mk.cube(1) end})",
    "local list = {} for i = 1, 20 do list[i] = {{i, '1/3'}} end return mk.decompose(list)",
    "return a:export 'dot', a:export 'hasse'",
    "return mk.draw({a, b}, {title = 't', names = {'a', false}})",
    "return a:dim(), a:ambient_dim(), a:f_vector(), a:vertices 'exact', a:json(), a:export 'wkb'",
    "return a:faces(), a:face(4), a:incidences(), a:interior_point(4)",
    "return {a:inequalities 'exact'}, b:equations()",
    "return a:translate {1, 2}, a:scale(0.5), a:negate(), a:transform(A), b:rotate(30), a:round(1)",
    "return a:erode(b), a:intersection(b), a:product(b), a:contains {3, 3}, a:intersects(b)",
    "return a:support {0, 1}, a:extreme_face {0, 1}, a:volume 'exact', mk.mixed_volume(a, b)",
    "return {a:distance(ball)}, {a:penetration(b)}, a:diameter(), a:width()",
    "return a:gauge_distance({0, 0}, ball), {a:enclosing(ball)}, a:inscribed(ball, 'exact')",
    "return mk.max_faces(100), mk.cube(2, {max_faces = 10})",
    "local p <close> = a + b; (a + a):close() return p:json()",
    "a:write(PATH, 'json') return mk.read(PATH)",
    "local t = {} for i, p in mk.each 'POINT(1 2)\\nPOINT(3 4)' do t[i] = p end return t",
    "a:write(PATH, 'ext') local t = {} for i, p in mk.read_each(PATH) do t[i] = p end return t"};

static const char *const database_calls[] = {
    "db:put('p', '[[1]]') return db:get 'p', db:delete 'p'",
    "local t = {} for name, p in db:each() do t[name] = p end return t",
    "return db:sum(a, b)",
    "for row in db:rows('SELECT ?, ?', a, 'text') do return row[1], row[2] end",
    "return db:transaction(function() return db:exec('UPDATE shapes SET name = ?', 'c') end)",
    "mk.hull '[[1]]':write(PATH, 'json') return db:import(PATH, {replace = true})"};

static const char show[] =
    "local function show(v)"
    "  if type(v) ~= 'table' then return type(v) == 'userdata' and v:json() or tostring(v) end"
    "  local fields = {}"
    "  for key, item in pairs(v) do fields[#fields + 1] = key .. '=' .. show(item) end"
    "  table.sort(fields)"
    "  return '{' .. table.concat(fields, ',') .. '}' "
    "end return show {...}";

static void run(lua_State *lua, const char *code) {
  if (luaL_dostring(lua, code)) fail_msg("%s", lua_tostring(lua, -1));
}

static lua_State *open_lua(Ledger *ledger, const char *setup) {
  lua_State *lua = lua_newstate(ledger_resize, ledger);
  luaL_openlibs(lua);
  lua_pushstring(lua, path);
  lua_setglobal(lua, "PATH");
  /* Lua's library leaves the metatable of its buffers half made if memory ends at their first use.
   */
  run(lua, "string.rep(' ', 1 << 12)");
  run(lua, setup);
  lua_settop(lua, 0);
  return lua;
}

static int next_descriptor(void) {
  int descriptor = dup(STDERR_FILENO);
  close(descriptor);
  return descriptor;
}

typedef struct {
  const char *setup, *code;
} Work;

/* The results are on the stack. */
static void check_results(lua_State *lua, const Work *work) {
  static char expected[1 << 14];
  assert_int_equal(luaL_loadstring(lua, show), LUA_OK);
  lua_insert(lua, 1);
  assert_int_equal(lua_pcall(lua, lua_gettop(lua) - 1, 1, 0), LUA_OK);
  const char *shown = lua_tostring(lua, -1);
  if (is_first_attempt())
    assert_in_range(snprintf(expected, sizeof expected, "%s", shown), 3, sizeof expected - 1);
  assert_despite_fault(strcmp(shown, expected) == 0, work->code, shown);
}

static void attempt(const void *argument) {
  const Work *work = argument;
  Ledger ledger = {0};
  int64_t used = sqlite3_memory_used();
  int descriptor = next_descriptor();
  lua_State *lua = open_lua(&ledger, work->setup);
  assert_int_equal(luaL_loadstring(lua, work->code), LUA_OK);
  faults_start();
  int status = lua_pcall(lua, 0, LUA_MULTRET, 0);
  bool refused = faults_stop();
  if (status != LUA_OK) {
    const char *message = lua_tostring(lua, -1);
    assert_despite_fault(refused && strstr(message, " memory"), work->code, message);
    lua_settop(lua, 0);
    status = luaL_dostring(lua, work->code);
    assert_despite_fault(status == LUA_OK, work->code, status ? lua_tostring(lua, -1) : "");
  }
  check_results(lua, work);
  lua_close(lua);
  assert_despite_fault(ledger.bytes == 0, work->code, "");
  assert_despite_fault(sqlite3_memory_used() == used, work->code, "");
  assert_despite_fault(next_descriptor() == descriptor, work->code, "");
}

static void functions_survive_refusals(void **state) {
  for (size_t i = 0; i < COUNT(calls); i++)
    for_each_fault(attempt, &(Work){SHAPES, calls[i]}, BURST);
}

static void no_function_is_left_out(void **state) {
  lua_State *lua = open_lua(&(Ledger){0}, SHAPES);
  run(lua, "local names = {} for _, t in ipairs {mk, debug.getmetatable(a).__index} do "
           "for name, f in pairs(t) do names[name] = type(f) == 'function' or nil end end "
           "return names");
  for (lua_pushnil(lua); lua_next(lua, 1); lua_pop(lua, 1)) {
    size_t i = 0;
    while (i < COUNT(calls) && !strstr(calls[i], lua_tostring(lua, -2))) i++;
    if (i == COUNT(calls)) fail_msg("nothing calls %s", lua_tostring(lua, -2));
  }
  lua_close(lua);
}

static void loading_survives_refusals(void **state) {
  const char *setup = "open = package.loadlib(package.searchpath('minkowski.core', package.cpath),"
                      " 'luaopen_minkowski_core')";
  for_each_fault(attempt, &(Work){setup, "local p = open().cube(1) return p + -p, p:dim()"}, BURST);
}

static void databases_survive_refusals(void **state) {
  for (size_t i = 0; i < COUNT(database_calls); i++)
    for_some_faults(attempt, &(Work){DATABASE, database_calls[i]}, BURST, SAMPLE);
}

static void opening_survives_refusals(void **state) {
  for_some_faults(attempt,
                  &(Work){"mk = require 'minkowski' require 'minkowski.database'",
                          "local db <close> = mk.open ':memory:' return db:delete 'a'"},
                  BURST, SAMPLE);
}

/* Lua drops a finaliser that it has no memory to call. */
static void attempt_collection(const void *argument) {
  Ledger ledger = {0};
  int64_t used = sqlite3_memory_used();
  int descriptor = next_descriptor();
  lua_State *lua = open_lua(&ledger, argument);
  run(lua, "for _ = 1, 9 do collectgarbage() end a, kept = nil");
  lua_State *thread = lua_newthread(lua);
  faults_start();
  lua_gc(thread, LUA_GCCOLLECT);
  faults_stop();
  lua_close(lua);
  assert_despite_fault(ledger.bytes == 0, argument, "");
  assert_despite_fault(sqlite3_memory_used() == used, argument, "");
  assert_despite_fault(next_descriptor() == descriptor, argument, "");
}

static void dropped_finalisers_leak_nothing(void **state) {
  for_each_fault(attempt_collection, SHAPES, BURST);
  for_each_fault(attempt_collection, SHAPES "kept = mk.each '[[1]]'", BURST);
  for_each_fault(attempt_collection, SHAPES "a:write(PATH, 'ext') kept = mk.read_each(PATH)",
                 BURST);
}

static size_t bytes_at_rest(lua_State *lua, const Ledger *ledger) {
  for (int i = 0; i < 4; i++) lua_gc(lua, LUA_GCCOLLECT);
  return ledger->bytes;
}

static void errors_in_callbacks_leak_nothing(void **state) {
  Ledger ledger = {0};
  lua_State *lua = open_lua(&ledger, SHAPES);
  run(lua, "local function raise() local _ = a + b error 'raised' end "
           "local function two() return 2 end "
           "local function fails(...) assert(select(2, pcall(...)):find 'raised') end "
           "function round() for _ = 1, 200 do"
           "  fails(mk.sum, {a, A, {{0, 0}, setmetatable({}, {__len = raise})}})"
           "  fails(mk.hull, {{1e40, 0}, setmetatable({}, {__len = two, __index = raise})})"
           "  fails(mk.decompose, {a, A}, {progress = raise})"
           "  fails(function() local _ <close> = a + b"
           "    local _ <close> = setmetatable({}, {__close = raise}) end)"
           "  fails(function() for _ in mk.each '[[1]]' do raise() end end)"
           "  setmetatable({a + b}, {__gc = raise})"
           "end end round()");
  size_t before = bytes_at_rest(lua, &ledger);
  run(lua, "round()");
  /* Lua's own tables may settle at another size, by less than a block for each round. */
  assert_in_range(bytes_at_rest(lua, &ledger), 0, before + 4096);
  lua_close(lua);
  assert_int_equal(ledger.bytes, 0);
}

static void check_loop_of_sums(const char *setup) {
  Ledger ledger = {0};
  lua_State *lua = open_lua(&ledger, setup);
  run(lua, "mk = require 'minkowski' p, q = mk.cube(9), mk.hull {{1, 1, 1, 1, 1, 1, 1, 1, 1}}");
  size_t before = bytes_at_rest(lua, &ledger);
  run(lua, "kept = p + q");
  size_t one = bytes_at_rest(lua, &ledger) - before;
  run(lua, "local recent = {} for i = 1, 100 do recent[i % 4] = p + q end kept = nil");
  assert_in_range(one, MEGABYTE / 2, 2 * MEGABYTE);
  assert_in_range(ledger.peak, 4 * one, 40 * one);
  assert_in_range(bytes_at_rest(lua, &ledger), 0, before + one / 2);
  lua_close(lua);
}

static void a_loop_of_sums_stays_flat_and_gives_all_back(void **state) {
  check_loop_of_sums("collectgarbage 'incremental'");
  check_loop_of_sums("collectgarbage 'generational'");
}

int main(void) {
  expose_sqlite_to_faults();
  close(mkstemp(path));
  /* This state keeps the libraries loaded, which saves time. */
  Ledger ledger = {0};
  lua_State *lua = open_lua(&ledger, DATABASE);
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(functions_survive_refusals),
      cmocka_unit_test(no_function_is_left_out),
      cmocka_unit_test(loading_survives_refusals),
      cmocka_unit_test(databases_survive_refusals),
      cmocka_unit_test(opening_survives_refusals),
      cmocka_unit_test(dropped_finalisers_leak_nothing),
      cmocka_unit_test(errors_in_callbacks_leak_nothing),
      cmocka_unit_test(a_loop_of_sums_stays_flat_and_gives_all_back)};
  int failures = cmocka_run_group_tests(tests, NULL, NULL);
  lua_close(lua);
  return remove(path) || failures;
}
