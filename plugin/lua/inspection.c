/* The methods that look inside a polytope. */
#include "arguments.h"
#include "entries.h"
#include "progress.h"
#include "results.h"

typedef mk_status (*FaceLister)(mk_context *, const mk_polytope *, int64_t, mk_faces *);

static int run_dim(Call *call) {
  lua_pushinteger(call->lua, mk_dim(argument_polytope(call, 1)));
  return 1;
}

static int run_ambient_dim(Call *call) {
  lua_pushinteger(call->lua, mk_ambient_dim(argument_polytope(call, 1)));
  return 1;
}

static int run_f_vector(Call *call) {
  mk_summary summary;
  mk_summarize(argument_polytope(call, 1), &summary);
  lua_createtable(call->lua, summary.dim > 0 ? summary.dim : 0, 0);
  for (int dim = 0; dim < summary.dim; dim++) {
    lua_pushinteger(call->lua, summary.f_vector[dim]);
    lua_rawseti(call->lua, -2, dim + 1);
  }
  return 1;
}

static int run_vertices(Call *call) {
  return push_rows(call, mk_vertices(argument_polytope(call, 1)));
}

static void set_integer(lua_State *lua, const char *key, lua_Integer value) {
  lua_pushinteger(lua, value);
  lua_setfield(lua, -2, key);
}

static void push_face(Call *call, const mk_polytope *polytope, int64_t id) {
  static const struct {
    const char *key;
    FaceLister list;
  } fields[] = {
      {"vertices", mk_face_vertices}, {"subfaces", mk_subfaces}, {"superfaces", mk_superfaces}};
  enum { LISTS = sizeof fields / sizeof *fields };
  lua_State *lua = call->lua;
  int dim = 0;
  call_check(call, mk_face_dim(call->context, polytope, id, &dim));
  lua_createtable(lua, 0, 2 + LISTS);
  set_integer(lua, "id", id);
  set_integer(lua, "dim", dim);
  for (int field = 0; field < LISTS; field++) {
    mk_faces faces;
    call_check(call, fields[field].list(call->context, polytope, id, &faces));
    push_list(lua, faces.count);
    for (size_t i = 0; i < faces.count; i++) {
      lua_pushinteger(lua, faces.ids[i]);
      lua_rawseti(lua, -2, (lua_Integer)i + 1);
    }
    lua_setfield(lua, -2, fields[field].key);
  }
}

static int run_face(Call *call) {
  const mk_polytope *polytope = argument_polytope(call, 1);
  call_enter_argument(call, 2);
  push_face(call, polytope, to_integer(call, 2));
  return 1;
}

static int run_faces(Call *call) {
  const mk_polytope *polytope = argument_polytope(call, 1);
  uint32_t first = 0;
  uint32_t end = mk_face_count(polytope);
  if (!lua_isnil(call->lua, 2)) {
    int64_t dim = argument_integer(call, 2);
    first = mk_first_face(polytope, dim);
    if (dim < INT64_MAX) end = mk_first_face(polytope, dim + 1);
  }
  push_list(call->lua, end - first);
  for (uint32_t id = first; id < end; id++) {
    progress_poll_turn(call, id);
    push_face(call, polytope, id);
    lua_rawseti(call->lua, -2, id - first + 1);
  }
  return 1;
}

/* The pair answers both to its names and to table.unpack. */
static void push_incidence(lua_State *lua, uint32_t face, uint32_t subface) {
  lua_createtable(lua, 2, 2);
  lua_pushinteger(lua, face);
  lua_rawseti(lua, -2, 1);
  lua_pushinteger(lua, subface);
  lua_rawseti(lua, -2, 2);
  set_integer(lua, "face", face);
  set_integer(lua, "subface", subface);
}

static int run_incidences(Call *call) {
  const mk_polytope *polytope = argument_polytope(call, 1);
  size_t count = 0;
  lua_newtable(call->lua);
  for (uint32_t face = 1; face < mk_face_count(polytope); face++) {
    mk_faces subfaces;
    call_check(call, mk_subfaces(call->context, polytope, face, &subfaces));
    for (size_t i = 0; i < subfaces.count; i++) {
      progress_poll_turn(call, count++);
      push_incidence(call->lua, face, subfaces.ids[i]);
      lua_rawseti(call->lua, -2, (lua_Integer)count);
    }
  }
  return 1;
}

static int run_interior_point(Call *call) {
  const mk_polytope *polytope = argument_polytope(call, 1);
  int64_t face = mk_face_count(polytope) - 1;
  if (!lua_isnil(call->lua, 2)) {
    call_enter_argument(call, 2);
    face = to_integer(call, 2);
  }
  mk_matrix *point = NULL;
  call_check(call, mk_interior_point(call->context, polytope, face, &point));
  return push_row(call, call_keep_matrix(call, point), 0);
}

static int run_equal(Call *call) {
  bool equal = false;
  if (luaL_testudata(call->lua, 1, POLYTOPE_TYPE) && luaL_testudata(call->lua, 2, POLYTOPE_TYPE)) {
    const mk_polytope *first = argument_polytope(call, 1);
    call_check(call, mk_equal(call->context, first, argument_polytope(call, 2), &equal));
  }
  lua_pushboolean(call->lua, equal);
  return 1;
}

/* Like a closed file, a closed polytope can still be printed. */
static int run_tostring(Call *call) {
  const mk_polytope *held = NULL;
  if (heap_find_polytope(call->lua, 1, &held) && !held) {
    lua_pushliteral(call->lua, "POLYTOPE (closed)");
    return 1;
  }
  mk_bytes line;
  call_check(call, mk_headline(call->context, argument_polytope(call, 1), &line));
  return push_bytes(call, line);
}

const Entry inspection_methods[] = {
    {"dim", run_dim, 1, NO_GARBAGE},
    {"ambient_dim", run_ambient_dim, 1, NO_GARBAGE},
    {"f_vector", run_f_vector, 1, NO_GARBAGE},
    {"vertices", run_vertices, 1, NO_GARBAGE | TAKES_EXACT},
    {"face", run_face, 2, 0},
    {"faces", run_faces, 2, 0},
    {"incidences", run_incidences, 1, 0},
    {"interior_point", run_interior_point, 2, TAKES_EXACT},
    {0},
};

const Entry inspection_operators[] = {
    {"__eq", run_equal, 2, NO_GARBAGE},
    {"__tostring", run_tostring, 1, NO_GARBAGE},
    {0},
};
