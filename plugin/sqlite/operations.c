/* The operations. A line
 *
 *   X(name, parameters, result, arguments...)
 *
 * offers mk_name(context, arguments..., &result) to SQL as polytope_name. scalar.h explains the
 * letters of the parameters, and the kinds of result are below. */
#include "families.h"
#include "result.h"
#include "scalar.h"

#define P(index) arguments->polytopes[index]
#define M(index) arguments->at[index].matrix
#define I(index) arguments->at[index].integer
#define ALL (const mk_polytope *const *)arguments->polytopes, (size_t)arguments->count

#define OPERATIONS(X)                                 \
  X(ball, "ii", polytope, I(0), I(1))                 \
  X(translate, "pm", polytope, P(0), M(1))            \
  X(scale, "pn", polytope, P(0), M(1))                \
  X(negate, "p", polytope, P(0))                      \
  X(transform, "pm", polytope, P(0), M(1))            \
  X(round, "pi", polytope, P(0), I(1))                \
  X(erode, "pp", polytope, P(0), P(1))                \
  X(intersection, "pp", polytope, P(0), P(1))         \
  X(product, "pp", polytope, P(0), P(1))              \
  X(intersects, "pp", truth, P(0), P(1))              \
  X(support, "pme", scalar, P(0), M(1))               \
  X(extreme_face, "pm", face, P(0), M(1))             \
  X(mixed_volume, "p+e", scalar, ALL)                 \
  X(distance, "pp", gap, P(0), P(1))                  \
  X(penetration, "pp", gap, P(0), P(1))               \
  X(diameter, "p", length, P(0))                      \
  X(width, "p", length, P(0))                         \
  X(gauge_distance, "pppe", scalar, P(0), P(1), P(2)) \
  X(enclosing, "ppe", copy, P(0), P(1))               \
  X(inscribed, "ppe", copy, P(0), P(1))

typedef struct {
  mk_polytope *polytope;
  mk_matrix *scalar, *center;
  mk_number length;
  uint32_t face;
  bool truth, exact;
} Result;

/* A kind of result says where the core puts it, and writes it. */
#define OUTPUT_polytope &result.polytope
static bool give_polytope(Call *call, const Result *result) {
  return result_polytope(call, result->polytope);
}

#define OUTPUT_truth &result.truth
static bool give_truth(Call *call, const Result *result) {
  sqlite3_result_int(call->sql, result->truth);
  return true;
}

#define OUTPUT_face &result.face
static bool give_face(Call *call, const Result *result) {
  sqlite3_result_int64(call->sql, result->face);
  return true;
}

#define OUTPUT_scalar &result.scalar
static bool give_scalar(Call *call, const Result *result) {
  return result_entry(call, result->scalar, 0, 0, result->exact);
}

#define OUTPUT_length &result.length
static bool give_length(Call *call, const Result *result) {
  return result_number(call, result->length);
}

#define OUTPUT_gap &result.length, NULL
#define give_gap give_length

#define OUTPUT_copy &result.scalar, &result.center
static bool give_copy(Call *call, const Result *result) {
  sqlite3_str *json = json_start(call);
  sqlite3_str_appendall(json, "{\"scale\":");
  json_append_entries(call, json, result->scalar, 0, result->exact);
  sqlite3_str_appendall(json, ",\"center\":[");
  json_append_entries(call, json, result->center, 0, result->exact);
  sqlite3_str_appendall(json, "]}");
  return result_built_json(call, json);
}

static bool finish(Call *call, mk_status status, bool (*give)(Call *, const Result *),
                   const Result *result) {
  bool ok = call_check(call, status) && give(call, result);
  mk_polytope_free(result->polytope);
  mk_matrix_free(result->scalar);
  mk_matrix_free(result->center);
  return ok;
}

#define RUN(name, kind, ...)                   \
  Result result = {.exact = arguments->exact}; \
  return finish(call, mk_##name(call->context, __VA_ARGS__, OUTPUT_##kind), give_##kind, &result)

#define DEFINE(name, parameters, kind, ...) \
  BODY(run_##name) { RUN(name, kind, __VA_ARGS__); }
OPERATIONS(DEFINE)

BODY(run_rotate) {
  if (arguments->count == 3)
    return call_fail(call, SQLITE_ERROR, "the axis to turn towards is needed as argument 4");
  bool has_axes = arguments->count == 4;
  RUN(rotate, polytope, P(0), M(1), has_axes ? I(2) : 1, has_axes ? I(3) : 2);
}

BODY(run_contains) {
  if (P(1)) {
    RUN(contains, truth, P(0), P(1));
  }
  RUN(contains_point, truth, P(0), M(1));
}

BODY(run_volume) {
  if (arguments->exact) {
    RUN(volume, scalar, P(0));
  }
  RUN(volume_number, length, P(0));
}

#define LIST(name, parameters, ...) {"polytope_" #name, parameters, run_##name, {0}},
static const Scalar operations[] = {{"polytope_rotate", "pn|ii", run_rotate, {0}},
                                    {"polytope_contains", "px", run_contains, {0}},
                                    {"polytope_volume", "pe", run_volume, {0}},
                                    OPERATIONS(LIST)};

int register_operations(Connection *connection) {
  return scalar_register_pure(connection, operations, sizeof operations / sizeof *operations);
}
