// What the benchmarks need from C: a fine clock, Qhull, and a reading that stops at the hull.
#include "minkowski.h"

#include <lauxlib.h>
#include <libqhull_r/qhull_ra.h>
#include <lua.h>
#include <string.h>
#include <time.h>

typedef struct {
  double *coordinates;
  size_t count;
  size_t dim;
} Cloud;

static double seconds(void) {
  struct timespec time;
  (void)timespec_get(&time, TIME_UTC);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int now(lua_State *lua) {
  lua_pushnumber(lua, seconds());
  return 1;
}

// The memory is left on Lua's stack, which frees it after an error too.
static Cloud push_cloud(lua_State *lua, size_t count, size_t dim) {
  luaL_checkstack(lua, 4, "too many summands");
  if (count == 0 || count > INT_MAX) luaL_error(lua, "Qhull cannot take that number of points");
  return (Cloud){lua_newuserdatauv(lua, count * dim * sizeof(double), 0), count, dim};
}

static Cloud read_cloud(lua_State *lua, int argument, size_t dim) {
  size_t size = 0;
  const char *bytes = luaL_checklstring(lua, argument, &size);
  Cloud cloud = push_cloud(lua, size / sizeof(double) / dim, dim);
  memcpy(cloud.coordinates, bytes, cloud.count * dim * sizeof(double));
  return cloud;
}

static Cloud pairwise_sums(lua_State *lua, Cloud a, Cloud b) {
  Cloud sums = push_cloud(lua, a.count * b.count, a.dim);
  double *out = sums.coordinates;
  for (size_t i = 0; i < a.count; i++)
    for (size_t j = 0; j < b.count; j++)
      for (size_t k = 0; k < a.dim; k++)
        *out++ = a.coordinates[i * a.dim + k] + b.coordinates[j * a.dim + k];
  return sums;
}

static Cloud hull_vertices(lua_State *lua, Cloud points) {
  qhT state;
  qhT *qh = &state;
  char options[] = "qhull Pp";
  Cloud kept = push_cloud(lua, points.count, points.dim);
  kept.count = 0;
  qh_zero(qh, stderr);
  int failure = qh_new_qhull(qh, (int)points.dim, (int)points.count, points.coordinates, False,
                             options, NULL, stderr);
  for (vertexT *vertex = qh->vertex_list; !failure && vertex->next; vertex = vertex->next)
    memcpy(kept.coordinates + kept.count++ * kept.dim, vertex->point, kept.dim * sizeof(double));
  int blocks_left = 0;
  int bytes_left = 0;
  qh_freeqhull(qh, !qh_ALL);
  qh_memfreeshort(qh, &blocks_left, &bytes_left);
  if (failure) luaL_error(lua, "Qhull failed with code %d", failure);
  return kept;
}

// qhull(dim, packed, ...) gives the number of vertices of the sum of sets of packed doubles.
// It takes a hull after each summand, once there are more points than dim segments could give:
// before that the partial sum may be flat, which Qhull refuses.
static int qhull(lua_State *lua) {
  int last = lua_gettop(lua);
  lua_Integer dim = luaL_checkinteger(lua, 1);
  luaL_argcheck(lua, dim >= 2 && dim <= 16, 1, "the dimension must be from 2 to 16");
  Cloud sum = read_cloud(lua, 2, (size_t)dim);
  for (int argument = 3; argument <= last; argument++) {
    sum = pairwise_sums(lua, sum, read_cloud(lua, argument, sum.dim));
    if (argument < last && sum.count > (size_t)1 << dim) sum = hull_vertices(lua, sum);
  }
  lua_pushinteger(lua, (lua_Integer)hull_vertices(lua, sum).count);
  return 1;
}

static bool stop_at_hull(void *user, const char *stage, uint64_t done, uint64_t total) {
  (void)done;
  *(uint64_t *)user = total;
  return strcmp(stage, "hull") == 0;
}

// Reads a string up to the hull's first report of progress. Gives the hull's number of points.
static int read_until_hull(lua_State *lua) {
  size_t size = 0;
  const char *data = luaL_checklstring(lua, 1, &size);
  mk_context *context = mk_context_new(NULL, NULL);
  if (!context) return luaL_error(lua, "out of memory");
  uint64_t points = 0;
  mk_polytope *polytope = NULL;
  mk_context_set_progress(context, stop_at_hull, &points);
  mk_status status = mk_read(context, data, size, NULL, MK_AS_IS, &polytope);
  mk_polytope_free(polytope);
  mk_context_free(context);
  if (status != MK_CANCELLED) return luaL_error(lua, "the reading did not stop at the hull");
  lua_pushinteger(lua, (lua_Integer)points);
  return 1;
}

__attribute__((visibility("default"))) int luaopen_bench_native(lua_State *lua) {
  static const luaL_Reg functions[] = {
      {"now", now}, {"qhull", qhull}, {"read_until_hull", read_until_hull}, {NULL, NULL}};
  luaL_newlib(lua, functions);
  return 1;
}
