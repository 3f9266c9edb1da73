/* Equations are solved for some of the variables. A linear program then looks for a point strictly
 * inside the rest. If there is only a point on the boundary, the rows that bind it are equations
 * too, and the search starts again in fewer variables. */
#include "ops/inequalities.h"

#include "hull/polar.h"
#include "linear/equations.h"
#include "linear/program.h"

#include <string.h>

bool constraints_add(Constraints *constraints, const Int *normal, Rational bound,
                     bool is_equation) {
  Arena *arena = constraints->arena;
  size_t dim = (size_t)constraints->dim;
  IntList *list = is_equation ? &constraints->equations : &constraints->inequalities;
  if (!LIST_RESERVE(arena, *list, dim + 1)) return false;
  Int *row = list->items + list->count;
  list->count += dim + 1;
  /* For the coprime integers of a facet, this short gcd is all that there is to cancel. */
  bound = rational_reduce(arena, bound);
  for (size_t i = 0; i < dim; i++)
    row[i] = int_copy(arena, int_multiply(arena, normal[i], bound.denominator));
  row[dim] = int_copy(arena, int_multiply(arena, bound.numerator, normal[dim]));
  if (!int_is_one(normal[dim])) vector_reduce(arena, row, dim + 1);
  return context_spend(arena->context, 4 * dim);
}

typedef struct {
  Arena *arena;
  const Constraints *constraints;
  size_t dim, count;
  Span equations;    /* of rows (a, b) */
  int *free_axes;    /* those without a pivot; the last is that of b */
  size_t free_count; /* without b */
  Int *rows;         /* the inequalities in the free variables */
} Solver;

static const Int *given_row(const Solver *solver, size_t row) {
  return solver->constraints->inequalities.items + row * (solver->dim + 1);
}

static bool substitute_equations(Solver *solver) {
  Arena *arena = solver->arena;
  size_t width = 0;
  for (int axis = 0; axis <= (int)solver->dim; axis++)
    if (!span_has_pivot(&solver->equations, axis)) solver->free_axes[width++] = axis;
  solver->free_count = width - 1;
  Int *rest = NEW(arena, Int, solver->dim + 1);
  for (size_t i = 0;
       rest && i < solver->count && context_spend(arena->context, width * solver->dim); i++) {
    Int *row = solver->rows + i * width;
    span_eliminate(&solver->equations, given_row(solver, i), rest);
    for (size_t j = 0; j < width; j++) row[j] = rest[solver->free_axes[j]];
    if (solver->equations.rank > 0) vector_reduce(arena, row, width);
  }
  return context_ok(arena->context);
}

/* Maximizes t <= 1 so that the cube of radius t around x fits: a . x + |a|_1 t <= b. A row without
 * variables is kept only if it is false, to make that infeasible. */
static bool find_largest_cube(const Solver *solver, Solution *solution) {
  Arena *arena = solver->arena;
  size_t radius = solver->free_count;
  Int *rows = NEW_ZEROED(arena, Int, (solver->count + 1) * (radius + 2));
  if (!rows) return false;
  Int *row = rows;
  for (size_t i = 0; i < solver->count && context_spend(arena->context, radius);
       i++, row += radius + 2) {
    const Int *source = solver->rows + i * (radius + 1);
    for (size_t j = 0; j < radius; j++) {
      row[j] = source[j];
      row[radius] = int_add(arena, row[radius], int_abs(arena, source[j]));
    }
    row[radius + 1] = source[radius];
  }
  row[radius] = row[radius + 1] = int_of(1);
  return program_solve(arena, &(Program){(int)radius + 1, row, rows, solver->count + 1}, solution);
}

/* A point of the open cube with few bits, since every later number grows with them. */
static Int *short_center(const Solver *solver, const Int *cube) {
  Arena *arena = solver->arena;
  size_t count = solver->free_count;
  Int denominator = cube[count + 1];
  size_t bits = int_bits(denominator) - int_bits(cube[count]) + 1;
  Int *center = NEW(arena, Int, count + 1);
  if (!center) return NULL;
  for (size_t i = 0; i < count; i++)
    center[i] = int_divide(arena, int_shift_left(arena, cube[i], bits), denominator, NULL);
  center[count] = int_shift_left(arena, int_of(1), bits);
  return center;
}

/* Drops the rows without variables, which hold everywhere by now. */
static void drop_trivial_rows(Solver *solver) {
  size_t width = solver->free_count + 1;
  size_t kept = 0;
  for (size_t i = 0; i < solver->count; i++) {
    const Int *row = solver->rows + i * width;
    bool is_trivial = true;
    for (size_t j = 0; j + 1 < width; j++) is_trivial &= int_is_zero(row[j]);
    if (!is_trivial) memmove(solver->rows + kept++ * width, row, width * sizeof(Int));
  }
  solver->count = kept;
}

/* From a homogeneous point in the free variables to one in all. */
static void lift_point(const Solver *solver, const Int *point, Int *lifted) {
  Arena *arena = solver->arena;
  const Span *span = &solver->equations;
  size_t count = solver->free_count;
  for (size_t j = 0; j <= count; j++)
    lifted[solver->free_axes[j]] = int_multiply(arena, point[j], span->scale);
  for (int i = 0; i < span->rank; i++) {
    Int value = int_multiply(arena, span->rows[i][solver->dim], point[count]);
    for (size_t j = 0; j < count; j++)
      value = int_subtract(arena, value,
                           int_multiply(arena, span->rows[i][solver->free_axes[j]], point[j]));
    lifted[span->pivots[i]] = value;
  }
  vector_reduce(arena, lifted, solver->dim + 1);
}

static mk_matrix *lift_points(const Solver *solver, const Int *points, size_t count) {
  Arena *arena = solver->arena;
  Int *lifted = NEW_ZEROED(arena, Int, solver->dim + 1);
  mk_matrix *matrix = lifted ? matrix_new(arena->context, count, solver->dim) : NULL;
  for (size_t i = 0; matrix && i < count && context_spend(arena->context, 4 * solver->dim); i++) {
    ArenaMark mark = arena_mark(arena);
    lift_point(solver, points + i * (solver->free_count + 1), lifted);
    matrix_set_row(matrix, i, lifted);
    arena_rewind(arena, mark);
  }
  return matrix_checked(arena->context, matrix);
}

static mk_polytope *build(Solver *solver, const Int *cube) {
  const Int *center = short_center(solver, cube);
  if (!center) return NULL;
  if (solver->free_count == 0) {
    Draft point = {.vertices = lift_points(solver, center, 1), .layers = {{.count = 1}}};
    return point.vertices ? draft_finish(solver->arena, &point) : NULL;
  }
  drop_trivial_rows(solver);
  Draft draft;
  if (!polar_draft(solver->arena, solver->rows, solver->count, (int)solver->free_count, center,
                   &draft))
    return NULL;
  if (solver->equations.rank > 0) {
    mk_matrix *flat = draft.vertices;
    draft.vertices = lift_points(solver, flat->entries, flat->rows);
    mk_matrix_free(flat);
    if (!draft.vertices) return NULL;
  }
  matrix_share_denominator(draft.vertices);
  return draft_finish(solver->arena, &draft);
}

mk_polytope *constraints_solve(const Constraints *constraints) {
  Arena *arena = constraints->arena;
  size_t dim = (size_t)constraints->dim;
  if (!context_ok(arena->context) || !context_allow_ambient_dim(arena->context, constraints->dim))
    return NULL;
  context_stage(arena->context, "inequalities", 0);
  Solver solver = {arena,
                   constraints,
                   dim,
                   constraints->inequalities.count / (dim + 1),
                   .free_axes = NEW(arena, int, dim + 1),
                   .rows = NEW(arena, Int, constraints->inequalities.count)};
  if (!solver.free_axes || !solver.rows ||
      !span_open(&solver.equations, arena, constraints->dim + 1))
    return NULL;
  for (size_t at = 0; at < constraints->equations.count && context_ok(arena->context);
       at += dim + 1)
    equations_add(&solver.equations, constraints->equations.items + at);
  while (!span_has_pivot(&solver.equations, constraints->dim)) {
    Solution cube;
    if (!substitute_equations(&solver) || !find_largest_cube(&solver, &cube)) return NULL;
    int room = cube.outcome == PROGRAM_OPTIMAL ? int_sign(cube.point[solver.free_count]) : -1;
    if (room > 0) return build(&solver, cube.point);
    if (room < 0) break;
    for (int i = 0; i < cube.binding_count; i++)
      equations_add(&solver.equations, given_row(&solver, cube.binding[i]));
  }
  return polytope_checked(arena->context, polytope_empty(arena->context, constraints->dim));
}

static bool add_system(Constraints *constraints, const mk_matrix *normals, const mk_matrix *bounds,
                       bool are_equations) {
  mk_context *context = constraints->arena->context;
  size_t rows = normals ? normals->rows : 0;
  size_t count = bounds ? bounds->rows * bounds->columns : 0;
  const char *noun = are_equations ? "equations" : "inequalities";
  if (count > 0 && bounds->rows > 1 && bounds->columns > 1)
    return context_fail(context, MK_INVALID,
                        "the right-hand sides of the %s must be one list of numbers", noun);
  if (count != rows)
    return context_fail(context, MK_INVALID, "the %s have %zu rows, but %zu right-hand sides", noun,
                        rows, count);
  if (rows > 0 && normals->columns != (size_t)constraints->dim)
    return context_fail(context, MK_INVALID,
                        "the equations have dimension %zu, but the inequalities have %d",
                        normals->columns, constraints->dim);
  for (size_t i = 0; i < rows; i++) {
    Rational bound = bounds->columns == 1 ? matrix_entry(bounds, i, 0) : matrix_entry(bounds, 0, i);
    if (!constraints_add(constraints, matrix_row(normals, i), bound, are_equations)) return false;
  }
  return true;
}

mk_status mk_from_inequalities(mk_context *context, const mk_matrix *normals,
                               const mk_matrix *bounds, const mk_matrix *equations,
                               const mk_matrix *values, mk_polytope **polytope) {
  const mk_matrix *first = normals->rows == 0 && equations ? equations : normals;
  Arena arena = arena_open(context);
  Constraints constraints = constraints_open(&arena, (int)first->columns);
  bool ok = add_system(&constraints, normals, bounds, false) &&
            add_system(&constraints, equations, values, true);
  if (first->rows == 0)
    ok = context_fail(context, MK_INVALID, "there are no rows, so the set is unbounded");
  mk_polytope *result = ok ? constraints_solve(&constraints) : NULL;
  arena_close(&arena);
  return polytope_deliver(context, result, polytope);
}
