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
  ONE(zonotope, polytope, matrix)

#define METHODS(ONE, TWO)             \
  ONE(inequalities, system, polytope) \
  ONE(equations, system, polytope)    \
  ONE(json, bytes, polytope)          \
  ONE(blob, bytes, polytope)

typedef struct {
  mk_polytope *polytope;
  mk_matrix *matrix, *column;
  mk_bytes bytes;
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

#define OUTPUT_system &result.matrix, &result.column
#define FLAGS_system TAKES_EXACT
static int give_system(Call *call, const Result *result) {
  call_keep_all(call, (Kept[]){{result->matrix, release_matrix}, {result->column, release_matrix}},
                2);
  push_rows(call, result->matrix);
  push_first_column(call, result->column);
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

FUNCTIONS(DEFINE_ONE, DEFINE_TWO)
METHODS(DEFINE_ONE, DEFINE_TWO)

#define LIST_ONE(name, kind, ...) {#name, run_##name, 1, FLAGS_##kind},
#define LIST_TWO(name, kind, ...) {#name, run_##name, 2, FLAGS_##kind},

const Entry operation_functions[] = {FUNCTIONS(LIST_ONE, LIST_TWO){0}};
const Entry operation_methods[] = {METHODS(LIST_ONE, LIST_TWO){0}};
