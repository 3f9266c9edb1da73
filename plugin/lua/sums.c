/* The functions of any number of summands, and the + operator. */
#include "sums.h"

#include "arguments.h"
#include "entries.h"
#include "options.h"
#include "progress.h"
#include "results.h"

static const char *const option_names[] = {"method", WORK_OPTIONS, NULL};

static void apply_options(Call *call, int index, mk_method *method) {
  call_enter_argument(call, index);
  check_options(call, index, option_names);
  int option = enter_option(call, index, "method");
  if (option) {
    call_check(call, mk_method_named(call->context, to_name(call, option), method));
    call_leave(call);
  }
  options_apply(call, index);
  call_leave(call);
}

/* Tells a list of summands from one polytope by its first item. A point is a table that starts
 * with a number or a string, and no such table is a summand: no valid input reads both ways. */
static bool is_list_of_summands(lua_State *lua, int index) {
  if (!lua_istable(lua, index)) return false;
  int top = lua_gettop(lua);
  int first = lua_geti(lua, index, 1);
  bool is_list = first != LUA_TNUMBER;
  if (first == LUA_TNIL) {
    is_list = !is_description(lua, index);
  } else if (first == LUA_TTABLE) {
    int inner = lua_geti(lua, top + 1, 1);
    is_list = inner != LUA_TNUMBER && inner != LUA_TSTRING;
  }
  lua_settop(lua, top);
  return is_list;
}

/* After loose summands, options must name one: {} could as well be a list that lacks its points. */
static bool names_an_option(lua_State *lua, int index) {
  if (!lua_istable(lua, index) || luaL_len(lua, index) != 0) return false;
  for (const char *const *name = option_names; *name; name++)
    if (has_field(lua, index, *name)) return true;
  return false;
}

static void make_room(Call *call, Summands *summands, lua_Integer count) {
  if (count == 0) call_fail(call, "there must be at least one summand");
  summands->count = (size_t)count;
  summands->items = count <= FEW_SUMMANDS
                        ? summands->few
                        : call_push_array(call, summands->count, sizeof(const mk_polytope *));
}

static void read_items(Call *call, Summands *summands, const mk_polytope *(*convert)(Call *, int)) {
  lua_State *lua = call->lua;
  call_enter_argument(call, 1);
  make_room(call, summands, to_length(call, 1, "a list of summands"));
  Place *place = call_enter(call, "summand", 0);
  for (size_t i = 0; i < summands->count; i++) {
    lua_geti(lua, 1, ++place->number);
    summands->items[i] = convert(call, lua_gettop(lua));
    lua_pop(lua, 1);
    progress_poll_turn(call, i);
  }
  call_leave(call);
  call_leave(call);
}

void read_first_as_summands(Call *call, Summands *summands) {
  if (is_list_of_summands(call->lua, 1)) {
    read_items(call, summands, to_polytope);
  } else {
    make_room(call, summands, 1);
    summands->items[0] = argument_polytope(call, 1);
  }
}

static void read_list(Call *call, Summands *summands) {
  lua_State *lua = call->lua;
  if (call->count > 2) {
    call_enter_argument(call, 3);
    call_fail(call, "only a table of options may follow a list of summands");
  }
  if (call->count == 2 && !lua_isnil(lua, 2)) apply_options(call, 2, &summands->method);
  read_items(call, summands, to_polytope);
}

static void read_summands(Call *call, Summands *summands) {
  int count = call->count;
  summands->method = MK_AUTO;
  if (count > 0 && is_list_of_summands(call->lua, 1)) {
    read_list(call, summands);
    return;
  }
  if (count > 1 && names_an_option(call->lua, count))
    apply_options(call, count--, &summands->method);
  make_room(call, summands, count);
  for (int i = 0; i < count; i++) summands->items[i] = argument_polytope(call, i + 1);
}

static int push_sum(Call *call, const mk_polytope *const *items, size_t count, mk_method method) {
  mk_polytope *sum = NULL;
  call_check(call, mk_sum(call->context, items, count, method, &sum));
  return push_polytope(call, call_keep_polytope(call, sum));
}

static int run_sum(Call *call) {
  Summands summands;
  read_summands(call, &summands);
  return push_sum(call, summands.items, summands.count, summands.method);
}

static int run_add(Call *call) {
  const mk_polytope *operands[2];
  for (int i = 0; i < 2; i++) operands[i] = argument_operand(call, i + 1);
  return push_sum(call, operands, 2, MK_AUTO);
}

static void release_parts(void *parts) { mk_parts_free(parts); }

static int run_decompose(Call *call) {
  lua_State *lua = call->lua;
  Summands summands;
  read_summands(call, &summands);
  mk_polytope *sum = NULL;
  mk_parts *parts = NULL;
  call_check(call, mk_decompose(call->context, summands.items, summands.count, summands.method,
                                &sum, &parts));
  call_keep_all(call, (Kept[]){{sum, release_polytope}, {parts, release_parts}}, 2);
  push_polytope(call, sum);
  uint32_t faces = mk_face_count(sum);
  push_list(lua, faces - 1);
  for (uint32_t face = 1; face < faces; face++) {
    push_list(lua, summands.count);
    for (size_t i = 0; i < summands.count; i++) {
      lua_pushinteger(lua, mk_parts_face(parts, face, i));
      lua_rawseti(lua, -2, (lua_Integer)i + 1);
      progress_poll_turn(call, face * summands.count + i);
    }
    lua_rawseti(lua, -2, face);
  }
  return 2;
}

static int run_mixed_volume(Call *call) {
  Summands summands;
  bool stands_alone = call->count == 1 || (call->count == 2 && lua_isnil(call->lua, 2));
  if (stands_alone && is_list_of_summands(call->lua, 1)) {
    read_items(call, &summands, to_operand);
  } else {
    make_room(call, &summands, call->count);
    for (int i = 0; i < call->count; i++) summands.items[i] = argument_operand(call, i + 1);
  }
  mk_matrix *volume = NULL;
  call_check(call, mk_mixed_volume(call->context, summands.items, summands.count, &volume));
  return push_entry(call, call_keep_matrix(call, volume), 0, 0);
}

const Entry sum_functions[] = {
    {"sum", run_sum, ANY_NUMBER, 0},
    {"decompose", run_decompose, ANY_NUMBER, 0},
    {"mixed_volume", run_mixed_volume, ANY_NUMBER, TAKES_EXACT},
    {0},
};

const Entry sum_operators[] = {{"__add", run_add, 2, 0}, {0}};
