/* One call from Lua into the module.
 *
 * Its body runs under lua_pcall with a context of its own, and whatever it gives to call_keep is
 * released when it ends, in any way. So a body may raise wherever no core function is running, and
 * callbacks, metamethods and finalisers may call the module again. */
#ifndef MK_LUA_CALL_H
#define MK_LUA_CALL_H

#include "heap.h"

#include <time.h>

typedef struct Call Call;

enum {
  ANY_NUMBER = -1,   /* of arguments */
  TAKES_EXACT = 1,   /* "exact" may follow the arguments */
  TAKES_OPTIONS = 4, /* a table of max_faces and progress may follow the arguments */
  NO_GARBAGE = 2     /* leaves no core memory behind, so need not pace the collector */
};

/* A function as Lua sees it. The body finds absent arguments as nil, and returns as a
 * lua_CFunction does. */
typedef struct {
  const char *name;
  int (*body)(Call *call);
  int arguments; /* at most, with self and without "exact" */
  int flags;
} Entry;

typedef struct {
  void *object;
  void (*release)(void *object);
} Kept;

/* A step on the way to a value, such as "point 3". A number of 0 is left out. */
typedef struct {
  const char *noun;
  lua_Integer number;
} Place;

typedef struct {
  int function; /* its stack index, or 0 */
  bool wants_bar, bar_drawn;
  clock_t drawn_at;
  bool raised; /* a callback or hook failed, and its error is on top of the stack */
} Progress;

enum { MAX_PLACES = 6, FIRST_KEPT = 12, ROOM_TO_KEEP = 4 };

struct Call {
  lua_State *lua;
  Heap *heap;
  mk_context *context;
  const Entry *entry;
  int count; /* of the arguments given */
  bool is_method, exact;
  Progress progress;
  Place places[MAX_PLACES];
  int depth;
  Kept *kept, first_kept[FIRST_KEPT];
  size_t kept_count, kept_capacity;
};

/* Adds entries, up to one with no name, to the table on top of the stack. Messages call the first
 * argument of a method "self", and count from the next. */
void call_register(lua_State *lua, const Entry *entries, bool are_methods);

/* Pushes a function that ignores its arguments, and gives the body the value at `index`. */
void call_push_bound(lua_State *lua, const Entry *entry, int index);

/* Raises "function: places: cause". The format is that of lua_pushfstring. */
_Noreturn void call_fail(Call *call, const char *format, ...);
_Noreturn void call_fail_expecting(Call *call, const char *expected, int index);
_Noreturn void call_fail_in_core(Call *call);

static inline void call_check(Call *call, mk_status status) {
  if (status != MK_OK) call_fail_in_core(call);
}

/* Messages name every place that has been entered and not left. */
static inline Place *call_enter(Call *call, const char *noun, lua_Integer number) {
  call->places[call->depth] = (Place){noun, number};
  return &call->places[call->depth++];
}

static inline void call_enter_argument(Call *call, int index) {
  call_enter(call, call->is_method && index == 1 ? "self" : "argument", index - call->is_method);
}

static inline void call_leave(Call *call) { call->depth--; }

/* Each takes over the object until the call ends, even if it raises. */
void call_keep(Call *call, void *object, void (*release)(void *object));
const mk_polytope *call_keep_polytope(Call *call, mk_polytope *polytope);
const mk_matrix *call_keep_matrix(Call *call, mk_matrix *matrix);

/* The same for up to ROOM_TO_KEEP objects that one core function gave. */
void call_keep_all(Call *call, const Kept *objects, size_t count);
void release_polytope(void *polytope);
void release_matrix(void *matrix);

/* Pushes a userdata with room for `count` items. */
void *call_push_array(Call *call, size_t count, size_t size);

#endif
