/* Core functions that need no more than a signature. A line
 *
 *   TWO(name, result, first, second)
 *
 * offers mk_name(context, first, second, &result) to Lua as `name`. The kinds of argument are in
 * arguments.h, and the kinds of result below. */
#include "arguments.h"
#include "entries.h"
#include "results.h"

#define FUNCTIONS(ONE, TWO)              \
  ONE(empty, polytope, integer)          \
  ONE(cube, polytope, integer)           \
  ONE(simplex, polytope, integer)        \
  ONE(cross, polytope, integer)          \
  TWO(box, polytope, vector, vector)     \
  TWO(segment, polytope, vector, vector) \
  TWO(ball, polytope, integer, integer)  \
  ONE(zonotope, polytope, matrix)

#define METHODS(ONE, TWO, THREE)                           \
  ONE(inequalities, system, polytope)                      \
  ONE(equations, system, polytope)                         \
  ONE(json, bytes, polytope)                               \
  ONE(blob, bytes, polytope)                               \
  TWO(translate, polytope, operand, vector)                \
  TWO(scale, polytope, operand, scalar)                    \
  ONE(negate, polytope, operand)                           \
  TWO(transform, polytope, operand, matrix)                \
  TWO(round, polytope, operand, integer)                   \
  TWO(erode, polytope, operand, operand)                   \
  TWO(intersection, polytope, operand, operand)            \
  TWO(product, polytope, operand, operand)                 \
  TWO(intersects, truth, operand, operand)                 \
  TWO(support, scalar, operand, vector)                    \
  TWO(extreme_face, face, operand, vector)                 \
  TWO(distance, move, operand, operand)                    \
  TWO(penetration, move, operand, operand)                 \
  ONE(diameter, length, operand)                           \
  ONE(width, length, operand)                              \
  THREE(gauge_distance, scalar, operand, operand, operand) \
  TWO(enclosing, copy, operand, operand)                   \
  TWO(inscribed, copy, operand, operand)

typedef struct {
  mk_polytope *polytope;
  mk_matrix *matrix, *vector;
  mk_bytes bytes;
  mk_number length;
  uint32_t face;
  bool truth;
} Result;

/* A kind of result says where the core puts it, gives its entry's flags, and pushes it. */
#define OUTPUT_polytope &result.polytope
#define FLAGS_polytope 0
static int give_polytope(Call *call, const Result *result) {
  return push_polytope(call, call_keep_polytope(call, result->polytope));
}

#define OUTPUT_bytes &result.bytes
#define FLAGS_bytes 0
static int give_bytes(Call *call, const Result *result) { return push_bytes(call, result->bytes); }

#define OUTPUT_truth &result.truth
#define FLAGS_truth 0
static int give_truth(Call *call, const Result *result) {
  lua_pushboolean(call->lua, result->truth);
  return 1;
}

#define OUTPUT_face &result.face
#define FLAGS_face 0
static int give_face(Call *call, const Result *result) {
  lua_pushinteger(call->lua, result->face);
  return 1;
}

#define OUTPUT_scalar &result.matrix
#define FLAGS_scalar TAKES_EXACT
static int give_scalar(Call *call, const Result *result) {
  return push_entry(call, call_keep_matrix(call, result->matrix), 0, 0);
}

#define OUTPUT_length &result.length
#define FLAGS_length 0
static int give_length(Call *call, const Result *result) {
  return push_rounded(call, result->length);
}

#define OUTPUT_move &result.length, &result.vector
#define FLAGS_move TAKES_EXACT
static int give_move(Call *call, const Result *result) {
  call_keep_matrix(call, result->vector);
  push_rounded(call, result->length);
  push_row(call, result->vector, 0);
  return 2;
}

static void keep_matrices(Call *call, const Result *result) {
  call_keep_all(call, (Kept[]){{result->matrix, release_matrix}, {result->vector, release_matrix}},
                2);
}

#define OUTPUT_system &result.matrix, &result.vector
#define FLAGS_system TAKES_EXACT
static int give_system(Call *call, const Result *result) {
  keep_matrices(call, result);
  push_rows(call, result->matrix);
  push_first_column(call, result->vector);
  return 2;
}

#define OUTPUT_copy &result.matrix, &result.vector
#define FLAGS_copy TAKES_EXACT
static int give_copy(Call *call, const Result *result) {
  keep_matrices(call, result);
  push_entry(call, result->matrix, 0, 0);
  push_row(call, result->vector, 0);
  return 2;
}

/* Arguments are read in statements of their own, so that the first bad one is reported. */
#define READ(kind, index) __extension__ __auto_type argument##index = argument_##kind(call, index)
#define RUN(name, kind, ...)                                              \
  Result result = {0};                                                    \
  call_check(call, mk_##name(call->context, __VA_ARGS__, OUTPUT_##kind)); \
  return give_##kind(call, &result)

#define DEFINE_ONE(name, kind, first) \
  static int run_##name(Call *call) { \
    READ(first, 1);                   \
    RUN(name, kind, argument1);       \
  }
#define DEFINE_TWO(name, kind, first, second) \
  static int run_##name(Call *call) {         \
    READ(first, 1);                           \
    READ(second, 2);                          \
    RUN(name, kind, argument1, argument2);    \
  }
#define DEFINE_THREE(name, kind, first, second, third) \
  static int run_##name(Call *call) {                  \
    READ(first, 1);                                    \
    READ(second, 2);                                   \
    READ(third, 3);                                    \
    RUN(name, kind, argument1, argument2, argument3);  \
  }

FUNCTIONS(DEFINE_ONE, DEFINE_TWO)
METHODS(DEFINE_ONE, DEFINE_TWO, DEFINE_THREE)
DEFINE_TWO(contains_point, truth, operand, vector)

static int run_contains(Call *call) {
  if (is_point(call->lua, 2)) return run_contains_point(call);
  READ(operand, 1);
  READ(polytope, 2);
  RUN(contains, truth, argument1, argument2);
}

static int run_rotate(Call *call) {
  READ(operand, 1);
  READ(scalar, 2);
  int64_t from_axis = call->count > 2 ? argument_integer(call, 3) : 1;
  int64_t to_axis = call->count > 2 ? argument_integer(call, 4) : 2;
  RUN(rotate, polytope, argument1, argument2, from_axis, to_axis);
}

static int run_volume(Call *call) {
  READ(operand, 1);
  if (call->exact) {
    RUN(volume, scalar, argument1);
  }
  RUN(volume_number, length, argument1);
}

static int run_multiply(Call *call) {
  if (luaL_testudata(call->lua, 1, POLYTOPE_TYPE)) return run_scale(call);
  READ(scalar, 1);
  READ(polytope, 2);
  RUN(scale, polytope, argument2, argument1);
}

static int run_subtract(Call *call) {
  call_fail(call, "p - q has two meanings: write p:erode(q) for the Pontryagin difference, or p + "
                  "-q for the set of differences");
}

#define LIST_ONE(name, kind, ...) {#name, run_##name, 1, FLAGS_##kind},
#define LIST_TWO(name, kind, ...) {#name, run_##name, 2, FLAGS_##kind},
#define LIST_THREE(name, kind, ...) {#name, run_##name, 3, FLAGS_##kind},

#define LIST_MAKER_OF_ONE(name, ...) {#name, run_##name, 1, TAKES_OPTIONS},
#define LIST_MAKER_OF_TWO(name, ...) {#name, run_##name, 2, TAKES_OPTIONS},

const Entry operation_functions[] = {FUNCTIONS(LIST_MAKER_OF_ONE, LIST_MAKER_OF_TWO){0}};
const Entry operation_methods[] = {{"contains", run_contains, 2, 0},
                                   {"rotate", run_rotate, 4, 0},
                                   {"volume", run_volume, 1, TAKES_EXACT},
                                   METHODS(LIST_ONE, LIST_TWO, LIST_THREE){0}};

const Entry operation_operators[] = {
    {"__unm", run_negate, 2, 0}, /* Lua passes the operand twice */
    {"__mul", run_multiply, 2, 0},
    {"__sub", run_subtract, 2, 0},
    {0},
};
