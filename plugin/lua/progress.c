#include "progress.h"

#include <stdio.h>

enum { BAR_WIDTH = 30, DRAWS_PER_SECOND = 10 };

typedef struct {
  const char *stage;
  uint64_t done, total;
} Report;

static int do_nothing(lua_State *lua) {
  (void)lua;
  return 0;
}

/* Ctrl-C only sets a hook, which raises at the thread's next call. So make one. */
static bool hook_raises(Call *call, lua_State *thread) {
  if (lua_gethookmask(thread) == 0 || lua_status(thread) != LUA_OK) return false;
  if (!lua_checkstack(thread, 1) || !lua_checkstack(call->lua, 1)) return false;
  lua_pushcfunction(thread, do_nothing);
  if (lua_pcall(thread, 0, 0, 0) == LUA_OK) return false;
  lua_xmove(thread, call->lua, 1);
  return true;
}

/* The interpreter hooks the main thread, even while a coroutine runs. */
static bool interrupted(Call *call) {
  lua_State *main_thread = call->heap->main_thread;
  return hook_raises(call, call->lua) ||
         (call->lua != main_thread && hook_raises(call, main_thread));
}

void progress_poll(Call *call) {
  if (interrupted(call)) lua_error(call->lua);
}

/* Pushing the stage's name may raise, so that too is done under lua_pcall. */
static int tell_function(lua_State *lua) {
  const Report *report = lua_touserdata(lua, 2);
  lua_pop(lua, 1);
  lua_pushstring(lua, report->stage);
  lua_pushinteger(lua, (lua_Integer)report->done);
  lua_pushinteger(lua, (lua_Integer)report->total);
  lua_call(lua, 3, 0);
  return 0;
}

static bool function_raises(Call *call, Report *report) {
  lua_State *lua = call->lua;
  if (call->progress.function == 0 || !lua_checkstack(lua, 3)) return false;
  lua_pushcfunction(lua, tell_function);
  lua_pushvalue(lua, call->progress.function);
  lua_pushlightuserdata(lua, report);
  return lua_pcall(lua, 2, 0, 0) != LUA_OK;
}

static void draw_bar(const Report *report) {
  if (report->total == 0) {
    (void)fprintf(stderr, "\r%-16s %-*llu", report->stage, BAR_WIDTH + (int)sizeof "[] 100%" - 1,
                  (unsigned long long)report->done);
    return;
  }
  double share = report->done < report->total ? (double)report->done / (double)report->total : 1;
  char bar[BAR_WIDTH + 1] = {0};
  for (int i = 0; i < BAR_WIDTH; i++) bar[i] = i < (int)(share * BAR_WIDTH) ? '#' : '.';
  (void)fprintf(stderr, "\r%-16s [%s] %3d%%", report->stage, bar, (int)(share * 100));
}

static void update_bar(Progress *progress, const Report *report) {
  clock_t now = clock();
  if (progress->bar_drawn && now - progress->drawn_at < CLOCKS_PER_SEC / DRAWS_PER_SECOND) return;
  draw_bar(report);
  progress->bar_drawn = true;
  progress->drawn_at = now;
}

bool progress_report(void *user, const char *stage, uint64_t done, uint64_t total) {
  Call *call = user;
  Report report = {stage, done, total};
  if (call->progress.wants_bar) update_bar(&call->progress, &report);
  call->progress.raised = interrupted(call) || function_raises(call, &report);
  return call->progress.raised;
}

void progress_finish(const Progress *progress, bool succeeded) {
  if (!progress->bar_drawn) return;
  if (succeeded) draw_bar(&(Report){"done", 1, 1});
  (void)fputc('\n', stderr);
}
