#include "values.h"

#include "../common/point_text.h"
#include "progress.h"

#include <string.h>

int64_t to_integer(Call *call, int index) {
  if (lua_type(call->lua, index) != LUA_TNUMBER) call_fail_expecting(call, "an integer", index);
  int is_integer = 0;
  lua_Integer value = lua_tointegerx(call->lua, index, &is_integer);
  if (!is_integer) call_fail(call, "expected an integer, got %f", lua_tonumber(call->lua, index));
  return value;
}

const char *to_name(Call *call, int index) {
  if (lua_type(call->lua, index) != LUA_TSTRING) call_fail_expecting(call, "a string", index);
  size_t size = 0;
  const char *name = lua_tolstring(call->lua, index, &size);
  if (strlen(name) != size) call_fail(call, "the string holds a NUL byte");
  return name;
}

/* Looks at the keys that follow the one on top of the stack, and pops it. */
static void refuse_stray_keys(Call *call, int index, lua_Integer length) {
  lua_State *lua = call->lua;
  for (size_t turn = 0; lua_next(lua, index); turn++) {
    lua_pop(lua, 1);
    progress_poll_turn(call, turn);
    if (lua_type(lua, -1) != LUA_TNUMBER) continue;
    lua_Integer key = lua_tointeger(lua, -1);
    if (key < 1 || key > length)
      call_fail(call, "a list runs from 1 with no gaps, but this has length %I and the key %s",
                length, luaL_tolstring(lua, -1, NULL));
  }
}

lua_Integer to_length(Call *call, int index, const char *expected) {
  if (!lua_istable(call->lua, index)) call_fail_expecting(call, expected, index);
  lua_Integer length = luaL_len(call->lua, index);
  if (length < 0) call_fail(call, "the length of the list is negative");
  lua_pushnil(call->lua);
  refuse_stray_keys(call, index, length);
  return length;
}

/* Rows are many, so a plain one is searched only past its end, where Lua keeps stray keys. */
static lua_Integer row_length(Call *call, int index) {
  lua_State *lua = call->lua;
  if (lua_istable(lua, index)) {
    if (lua_getmetatable(lua, index)) {
      lua_pop(lua, 1);
    } else {
      lua_Integer length = (lua_Integer)lua_rawlen(lua, index);
      if (length == 0) call_fail(call, "there are no coordinates: list them, as in {1, 2}");
      lua_pushinteger(lua, length);
      refuse_stray_keys(call, index, length);
      return length;
    }
  }
  return to_length(call, index, "a list of numbers");
}

/* Adds the value on top of the stack, whose type is known. */
static mk_status add_number(Call *call, mk_builder *builder, int type) {
  lua_State *lua = call->lua;
  if (type == LUA_TNUMBER)
    return lua_isinteger(lua, -1)
               ? mk_builder_add_integer(call->context, builder, lua_tointeger(lua, -1))
               : mk_builder_add_double(call->context, builder, lua_tonumber(lua, -1));
  if (type != LUA_TSTRING) call_fail_expecting(call, "a number", -1);
  size_t size = 0;
  const char *text = lua_tolstring(lua, -1, &size);
  return mk_builder_add_text(call->context, builder, text, size);
}

static void add_row(Call *call, mk_builder *builder, int index, const char *noun) {
  lua_Integer length = row_length(call, index);
  Place *place = call_enter(call, noun, 0);
  while (place->number < length) {
    call_check(call, add_number(call, builder, lua_geti(call->lua, index, ++place->number)));
    lua_pop(call->lua, 1);
  }
  call_leave(call);
  call_check(call, mk_builder_end_row(call->context, builder));
}

static void release_builder(void *builder) { mk_builder_free(builder); }

static mk_builder *new_builder(Call *call) {
  mk_builder *builder = NULL;
  call_check(call, mk_builder_new(call->context, &builder));
  call_keep(call, builder, release_builder);
  return builder;
}

static const mk_matrix *finish_matrix(Call *call, mk_builder *builder) {
  mk_matrix *matrix = NULL;
  call_check(call, mk_builder_finish(call->context, builder, &matrix));
  return call_keep_matrix(call, matrix);
}

static const mk_matrix *parse_matrix(Call *call, int index) {
  size_t size = 0;
  const char *text = lua_tolstring(call->lua, index, &size);
  mk_matrix *matrix = NULL;
  call_check(call, mk_matrix_from_json(call->context, text, size, &matrix));
  return call_keep_matrix(call, matrix);
}

const mk_matrix *to_scalar(Call *call, int index) {
  mk_builder *builder = new_builder(call);
  lua_pushvalue(call->lua, index);
  call_check(call, add_number(call, builder, lua_type(call->lua, -1)));
  lua_pop(call->lua, 1);
  call_check(call, mk_builder_end_row(call->context, builder));
  return finish_matrix(call, builder);
}

const mk_matrix *to_vector(Call *call, int index) {
  if (lua_type(call->lua, index) == LUA_TSTRING) return parse_matrix(call, index);
  mk_builder *builder = new_builder(call);
  add_row(call, builder, index, "coordinate");
  return finish_matrix(call, builder);
}

const mk_matrix *to_column(Call *call, int index) {
  if (lua_type(call->lua, index) == LUA_TSTRING) return parse_matrix(call, index);
  mk_builder *builder = new_builder(call);
  if (to_length(call, index, "a list of numbers") > 0) add_row(call, builder, index, "entry");
  return finish_matrix(call, builder);
}

const mk_matrix *to_rows(Call *call, int index, const char *row_noun) {
  lua_State *lua = call->lua;
  if (lua_type(lua, index) == LUA_TSTRING) return parse_matrix(call, index);
  lua_Integer length = to_length(call, index, "a list of lists of numbers");
  mk_builder *builder = new_builder(call);
  mk_builder_expect(builder, (size_t)length);
  int row = lua_gettop(lua) + 1;
  Place *place = call_enter(call, row_noun, 0);
  while (place->number < length) {
    lua_geti(lua, index, ++place->number);
    add_row(call, builder, row, "coordinate");
    lua_pop(lua, 1);
  }
  call_leave(call);
  return finish_matrix(call, builder);
}

/* The vertex numbers of all faces, in a userdata at stack index `slot`. */
typedef struct {
  int64_t *items;
  size_t count, capacity;
  int slot;
} Members;

static void grow_members(Call *call, Members *members) {
  members->capacity *= 2;
  int64_t *grown = call_push_array(call, members->capacity, sizeof *grown);
  members->items = memcpy(grown, members->items, members->count * sizeof *grown);
  lua_replace(call->lua, members->slot);
}

static void add_members(Call *call, Members *members, int face) {
  lua_Integer length = to_length(call, face, "a list of vertex numbers");
  Place *place = call_enter(call, "entry", 0);
  while (place->number < length) {
    if (members->count == members->capacity) grow_members(call, members);
    lua_geti(call->lua, face, ++place->number);
    members->items[members->count++] = to_integer(call, lua_gettop(call->lua));
    lua_pop(call->lua, 1);
    progress_poll_turn(call, members->count);
  }
  call_leave(call);
}

static mk_status read_lattice_table(Call *call, int index, mk_polytope **polytope) {
  lua_State *lua = call->lua;
  lua_getfield(lua, index, "vertices");
  call_enter(call, "vertices", 0);
  const mk_matrix *vertices = to_rows(call, lua_gettop(lua), "point");
  call_leave(call);

  lua_getfield(lua, index, "faces");
  int faces = lua_gettop(lua);
  Place *place = call_enter(call, "faces", 0);
  size_t count = (size_t)to_length(call, faces, "a list of faces");
  size_t *starts = call_push_array(call, count + 1, sizeof *starts);
  Members members = {.capacity = count + 1};
  members.items = call_push_array(call, members.capacity, sizeof *members.items);
  members.slot = lua_gettop(lua);
  starts[0] = 0;
  for (size_t i = 1; i <= count; i++) {
    *place = (Place){"face", (lua_Integer)i};
    lua_geti(lua, faces, place->number);
    int face = lua_gettop(lua);
    /* A record of p:faces() keeps its list under a name. */
    if (lua_istable(lua, face) && has_field(lua, face, "vertices"))
      lua_getfield(lua, face, "vertices");
    add_members(call, &members, lua_gettop(lua));
    lua_settop(lua, face - 1);
    starts[i] = members.count;
  }
  call_leave(call);
  return mk_from_lattice(call->context, vertices, members.items, starts, count, polytope);
}

const mk_polytope *to_lattice(Call *call, int index) {
  lua_State *lua = call->lua;
  int top = lua_gettop(lua);
  mk_polytope *polytope = NULL;
  if (lua_type(lua, index) == LUA_TSTRING) {
    size_t size = 0;
    const char *text = lua_tolstring(lua, index, &size);
    call_check(call, mk_from_lattice_json(call->context, text, size, &polytope));
  } else {
    if (!lua_istable(lua, index)) call_fail_expecting(call, "{vertices =, faces =}", index);
    call_check(call, read_lattice_table(call, index, &polytope));
  }
  call_keep_polytope(call, polytope);
  lua_settop(lua, top);
  return polytope;
}

bool has_field(lua_State *lua, int index, const char *key) {
  bool found = lua_getfield(lua, index, key) != LUA_TNIL;
  lua_pop(lua, 1);
  return found;
}

bool is_description(lua_State *lua, int index) {
  return luaL_len(lua, index) == 0 &&
         (has_field(lua, index, "empty") || has_field(lua, index, "vertices"));
}

static const mk_polytope *read_description(Call *call, int index) {
  if (has_field(call->lua, index, "vertices")) return to_lattice(call, index);
  lua_getfield(call->lua, index, "empty");
  call_enter(call, "empty", 0);
  int64_t dim = to_integer(call, lua_gettop(call->lua));
  lua_pop(call->lua, 1);
  mk_polytope *polytope = NULL;
  call_check(call, mk_empty(call->context, dim, &polytope));
  call_leave(call);
  return call_keep_polytope(call, polytope);
}

const mk_polytope *to_polytope(Call *call, int index) {
  lua_State *lua = call->lua;
  const mk_polytope *held = NULL;
  if (heap_find_polytope(lua, index, &held)) {
    if (!held) call_fail(call, "the polytope is closed");
    /* A callback may close the userdata while the core reads its polytope. */
    return call_keep_polytope(call, mk_polytope_retain(held));
  }
  mk_polytope *polytope = NULL;
  if (lua_type(lua, index) == LUA_TSTRING) {
    size_t size = 0;
    const char *data = lua_tolstring(lua, index, &size);
    call_check(call, mk_read(call->context, data, size, NULL, MK_AS_IS, &polytope));
    return call_keep_polytope(call, polytope);
  }
  if (!lua_istable(lua, index))
    call_fail_expecting(call, "a polytope, a list of points or a string", index);
  if (is_description(lua, index)) return read_description(call, index);
  const mk_matrix *points = to_rows(call, index, "point");
  if (mk_matrix_rows(points) == 0)
    call_fail(call, "there are no points: for the empty polytope, use mk.empty(d)");
  call_check(call, mk_hull(call->context, points, &polytope));
  return call_keep_polytope(call, polytope);
}

bool is_point(lua_State *lua, int index) {
  if (lua_type(lua, index) == LUA_TSTRING) {
    size_t size = 0;
    const char *text = lua_tolstring(lua, index, &size);
    return is_point_text(text, size);
  }
  if (!lua_istable(lua, index)) return false;
  int first = lua_geti(lua, index, 1);
  lua_pop(lua, 1);
  return first == LUA_TNUMBER || first == LUA_TSTRING;
}

const mk_polytope *to_operand(Call *call, int index) {
  if (!is_point(call->lua, index)) return to_polytope(call, index);
  mk_polytope *polytope = NULL;
  call_check(call, mk_hull(call->context, to_vector(call, index), &polytope));
  return call_keep_polytope(call, polytope);
}

void check_options(Call *call, int index, const char *const *names) {
  lua_State *lua = call->lua;
  if (!lua_istable(lua, index)) call_fail_expecting(call, "a table of options", index);
  for (lua_pushnil(lua); lua_next(lua, index); lua_pop(lua, 1)) {
    if (lua_type(lua, -2) != LUA_TSTRING)
      call_fail(call, "expected a table of options, whose keys are names");
    const char *key = to_name(call, lua_gettop(lua) - 1);
    const char *const *name = names;
    while (*name && strcmp(*name, key) != 0) name++;
    if (*name) continue;
    lua_pushstring(lua, names[0]);
    for (name = names + 1; *name; name++) {
      lua_pushfstring(lua, ", %s", *name);
      lua_concat(lua, 2);
    }
    call_fail(call, "unknown option '%s' (the options are %s)", key, lua_tostring(lua, -1));
  }
}

int enter_option(Call *call, int options, const char *name) {
  if (lua_getfield(call->lua, options, name) == LUA_TNIL) {
    lua_pop(call->lua, 1);
    return 0;
  }
  call_enter(call, name, 0);
  return lua_gettop(call->lua);
}
