#include "scalar.h"

#include "recent.h"
#include "value.h"

enum { MOST_PARAMETERS = 8, ARGUMENTS_ON_STACK = 8, ANY_COUNT = -1 };

/* A function on one connection, with its parameters spelled out. */
typedef struct {
  const Scalar *scalar;
  Connection *connection;
  Parameter kinds[MOST_PARAMETERS];
  int required, listed;
  bool repeats, takes_exact;
} Binding;

static Parameter kind_at(const Binding *binding, int index) {
  return binding->kinds[index < binding->listed ? index : binding->listed - 1];
}

static bool decode(Call *call, Parameter kind, sqlite3_value *value, Arguments *arguments,
                   int index) {
  Argument *argument = &arguments->at[index];
  arguments->polytopes[index] = NULL;
  if (kind == POINT_OR_POLYTOPE) kind = value_is_point(value) ? MATRIX : POLYTOPE;
  switch (kind) {
  case POLYTOPE:
    arguments->polytopes[index] = sqlite3_get_auxdata(call->sql, index);
    return arguments->polytopes[index] ||
           recent_polytope(call, value, &arguments->polytopes[index]);
  case MATRIX:
    argument->matrix = sqlite3_get_auxdata(call->sql, index);
    return argument->matrix || value_to_matrix(call, value, &argument->matrix);
  case NUMBER:
    argument->matrix = sqlite3_get_auxdata(call->sql, index);
    return argument->matrix || value_to_number(call, value, &argument->matrix);
  case SUMMARY:
    return value_to_summary(call, value, &argument->summary);
  case INTEGER:
    return value_to_integer(call, value, &argument->integer);
  case NAME:
    return value_to_name(call, value, &argument->name);
  default:
    return value_to_bytes(call, value, &argument->bytes);
  }
}

static void free_polytope(void *polytope) { mk_polytope_free(polytope); }
static void free_matrix(void *matrix) { mk_matrix_free(matrix); }

/* SQLite keeps the object if the argument is constant, and otherwise frees it, perhaps at once. */
static void hand_over(sqlite3_context *sql, int index, void *object, void (*release)(void *)) {
  if (sqlite3_get_auxdata(sql, index) != object) sqlite3_set_auxdata(sql, index, object, release);
}

static void decode_and_run(Call *call, const Binding *binding, sqlite3_value **values,
                           Arguments *arguments) {
  int decoded = 0;
  for (; decoded < arguments->count; decoded++) {
    call->argument = decoded + 1;
    if (!decode(call, kind_at(binding, decoded), values[decoded], arguments, decoded)) break;
  }
  if (decoded == arguments->count) {
    call->argument = decoded == 1 ? 1 : 0;
    binding->scalar->body(call, arguments, binding->scalar->detail);
  }
  for (int i = 0; i < decoded; i++) {
    Parameter kind = kind_at(binding, i);
    if (arguments->polytopes[i])
      hand_over(call->sql, i, arguments->polytopes[i], free_polytope);
    else if (kind == MATRIX || kind == NUMBER || kind == POINT_OR_POLYTOPE)
      hand_over(call->sql, i, arguments->at[i].matrix, free_matrix);
  }
}

static bool check_count(Call *call, const Binding *binding, int count) {
  if (count < binding->required)
    return call_fail(call, SQLITE_ERROR, "needs at least %d argument%s", binding->required,
                     binding->required == 1 ? "" : "s");
  if (count <= binding->listed || binding->repeats) return true;
  call->argument = count;
  return call_fail(call, SQLITE_ERROR, "expected 'exact'");
}

static void run(Call *call, const Binding *binding, int count, sqlite3_value **values) {
  Argument at[ARGUMENTS_ON_STACK];
  mk_polytope *polytopes[ARGUMENTS_ON_STACK];
  bool exact =
      binding->takes_exact && count > binding->required && value_is_exact(values[count - 1]);
  Arguments arguments = {exact ? count - 1 : count, exact, at, polytopes, values};
  if (!check_count(call, binding, arguments.count)) return;
  if (count <= ARGUMENTS_ON_STACK) {
    decode_and_run(call, binding, values, &arguments);
    return;
  }
  arguments.at = sqlite3_malloc64((size_t)count * sizeof(Argument));
  arguments.polytopes = sqlite3_malloc64((size_t)count * sizeof(mk_polytope *));
  if (arguments.at && arguments.polytopes)
    decode_and_run(call, binding, values, &arguments);
  else
    call_out_of_memory(call);
  sqlite3_free(arguments.at);
  sqlite3_free(arguments.polytopes);
}

static void dispatch(sqlite3_context *sql, int count, sqlite3_value **values) {
  for (int i = 0; i < count; i++)
    if (sqlite3_value_type(values[i]) == SQLITE_NULL) return;
  const Binding *binding = sqlite3_user_data(sql);
  Call call;
  if (call_begin(&call, binding->connection, binding->scalar->name, sql))
    run(&call, binding, count, values);
  call_end(&call);
}

static Binding spell_out(Connection *connection, const Scalar *scalar) {
  Binding binding = {.scalar = scalar, .connection = connection};
  bool optional = false;
  for (const char *letter = scalar->parameters; *letter; letter++) {
    if (*letter == OPTIONAL) {
      optional = true;
    } else if (*letter == REPEATED) {
      binding.repeats = true;
    } else if (*letter == EXACT) {
      binding.takes_exact = true;
    } else {
      binding.kinds[binding.listed++] = (Parameter)*letter;
      if (!optional) binding.required++;
    }
  }
  return binding;
}

static void free_binding(void *pointer) {
  Binding *binding = pointer;
  connection_release(binding->connection);
  sqlite3_free(binding);
}

static int register_count(const Binding *binding, int count, int flags) {
  Binding *copy = sqlite3_malloc64(sizeof *copy);
  if (!copy) return SQLITE_NOMEM;
  *copy = *binding;
  sqlite3 *db = connection_retain(binding->connection)->db;
  /* SQLite calls free_binding even if this fails. */
  return sqlite3_create_function_v2(db, binding->scalar->name, count, flags, copy, dispatch, NULL,
                                    NULL, free_binding);
}

/* Each count is registered apart, so that SQLite refuses a wrong one when it prepares. */
int scalar_register(Connection *connection, const Scalar *scalar, int flags) {
  Binding binding = spell_out(connection, scalar);
  if (binding.repeats) return register_count(&binding, ANY_COUNT, flags);
  int most = binding.listed + (binding.takes_exact ? 1 : 0);
  int code = SQLITE_OK;
  for (int count = binding.required; count <= most && code == SQLITE_OK; count++)
    code = register_count(&binding, count, flags);
  return code;
}

int scalar_register_pure(Connection *connection, const Scalar *scalars, size_t count) {
  int code = SQLITE_OK;
  for (size_t i = 0; i < count && code == SQLITE_OK; i++)
    code = scalar_register(connection, &scalars[i], PURE_FUNCTION);
  return code;
}
