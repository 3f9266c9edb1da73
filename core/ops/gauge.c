/* Distances and radii with a polytope as the unit ball. Each is one linear program over facets,
 * whose last variable is the scale of the ball. No sum is formed. */
#include "lattice/faces.h"
#include "lattice/halfspaces.h"
#include "linear/reduced.h"
#include "ops/inequalities.h"
#include "ops/operands.h"
#include "ops/support.h"

/* normal . x <= bound, with a normal of integers. */
typedef struct {
  Int *normal;
  Rational bound;
} Halfspace;

typedef LIST(Halfspace) Halfspaces;

typedef struct {
  Arena arena;
  int width; /* of the ambient space */
  int variables;
  IntList rows;
  size_t row_count;
  size_t first_equation, equations; /* rows that must be tight, followed by their other sides */
} Problem;

static Rational negated(Arena *arena, Rational a) {
  return (Rational){int_negate(arena, a.numerator), a.denominator};
}

static void add_halfspaces(Arena *arena, const mk_matrix *normals, const mk_matrix *bounds,
                           int sign, Halfspaces *list) {
  for (size_t row = 0; row < normals->rows && context_spend(arena->context, normals->columns);
       row++) {
    Int *normal = NEW(arena, Int, normals->columns);
    if (!normal) return;
    for (size_t i = 0; i < normals->columns; i++)
      normal[i] = int_copy(arena, int_multiply(arena, matrix_row(normals, row)[i], int_of(sign)));
    Rational bound = matrix_entry(bounds, row, 0);
    bound = (Rational){int_copy(arena, int_multiply(arena, bound.numerator, int_of(sign))),
                       int_copy(arena, bound.denominator)};
    if (!LIST_PUSH(arena, *list, (Halfspace){normal, bound})) return;
  }
}

/* The facets, and both sides of each equation. */
static Halfspaces halfspaces_of(Arena *arena, const mk_polytope *polytope) {
  Halfspaces list = {0};
  mk_matrix *normals[2] = {NULL, NULL};
  mk_matrix *bounds[2] = {NULL, NULL};
  if (context_ok(arena->context) &&
      polytope_inequalities(arena->context, polytope, &normals[0], &bounds[0]) &&
      polytope_equations(arena->context, polytope, &normals[1], &bounds[1])) {
    add_halfspaces(arena, normals[0], bounds[0], 1, &list);
    add_halfspaces(arena, normals[1], bounds[1], 1, &list);
    add_halfspaces(arena, normals[1], bounds[1], -1, &list);
  }
  for (int i = 0; i < 2; i++) {
    mk_matrix_free(normals[i]);
    mk_matrix_free(bounds[i]);
  }
  return list;
}

/* The variables are some points, and then the scale. */
static Problem problem_open(mk_context *context, int width, int points) {
  return (Problem){arena_open(context), width, points * width + 1, {0}, 0, 0, 0};
}

/* Adds normal . (the points, weighted) + slope * scale <= bound. There is one weight a point. */
static void add_row(Problem *problem, const Int *normal, const int *weights, Rational slope,
                    Rational bound) {
  Arena *arena = &problem->arena;
  size_t length = (size_t)problem->variables + 1;
  if (!context_spend(arena->context, length) || !LIST_RESERVE(arena, problem->rows, length)) return;
  Int *row = problem->rows.items + problem->rows.count;
  problem->rows.count += length;
  problem->row_count++;
  Int common = slope.denominator;
  if (!int_equal(common, bound.denominator)) {
    slope.numerator = int_multiply(arena, slope.numerator, bound.denominator);
    bound.numerator = int_multiply(arena, bound.numerator, common);
    common = int_multiply(arena, common, bound.denominator);
  }
  for (int i = 0; i < problem->variables - 1; i++)
    row[i] = int_multiply(arena, int_multiply(arena, common, int_of(weights[i / problem->width])),
                          normal[i % problem->width]);
  row[length - 2] = slope.numerator;
  row[length - 1] = bound.numerator;
}

/* Makes the scale, which may not be negative, as small (-1) or as large (1) as the rows allow. */
static bool optimize_scale(Problem *problem, int direction, Solution *solution) {
  Arena *arena = &problem->arena;
  size_t length = (size_t)problem->variables + 1;
  Int *objective = NEW_ZEROED(arena, Int, length);
  if (!context_ok(arena->context) || !LIST_RESERVE(arena, problem->rows, length)) return false;
  for (size_t i = 0; i < length; i++)
    problem->rows.items[problem->rows.count++] = int_of(i == length - 2 ? -1 : 0);
  objective[length - 2] = int_of(direction);
  problem->row_count++;
  Program program = {problem->variables, objective, problem->rows.items, problem->row_count};
  if (problem->equations == 0) return program_solve(arena, &program, solution);
  return program_solve_reduced(arena, &program, problem->first_equation, problem->equations,
                               solution);
}

static Rational optimal_scale(const Problem *problem, const Solution *solution) {
  return (Rational){solution->point[problem->variables - 1], solution->point[problem->variables]};
}

static bool check_operand(mk_context *context, const mk_polytope *first, const mk_polytope *operand,
                          const char *noun) {
  return check_same_space(context, first, operand, noun) && check_not_empty(context, operand, noun);
}

/* ---- Distance ---- */

static const Rational zero = {.denominator = {.low = 1}};

static void confine_point(Problem *problem, const mk_polytope *polytope, const int *weights) {
  Halfspaces sides = halfspaces_of(&problem->arena, polytope);
  for (size_t i = 0; i < sides.count; i++)
    add_row(problem, sides.items[i].normal, weights, zero, sides.items[i].bound);
}

/* The second point minus the first lies in the scaled ball. A flat ball fails the check too, on one
 * side of an equation. */
static bool confine_gap(Problem *problem, const mk_polytope *ball) {
  Arena *arena = &problem->arena;
  Halfspaces sides = halfspaces_of(arena, ball);
  for (size_t i = 0; i < sides.count; i++) {
    if (int_sign(sides.items[i].bound.numerator) <= 0)
      return context_fail(arena->context, MK_INVALID,
                          "the ball must hold the origin in its interior%s",
                          ball->dim < problem->width ? ", but it is flat" : "");
    add_row(problem, sides.items[i].normal, (int[]){-1, 1}, negated(arena, sides.items[i].bound),
            zero);
  }
  return context_ok(arena->context);
}

mk_status mk_gauge_distance(mk_context *context, const mk_polytope *a, const mk_polytope *b,
                            const mk_polytope *ball, mk_matrix **distance) {
  *distance = NULL;
  Problem problem = problem_open(context, ambient_dim(a), 2);
  if (check_not_empty(context, a, "the first polytope") &&
      check_operand(context, a, b, "the second polytope") &&
      check_operand(context, a, ball, "the ball") && confine_gap(&problem, ball)) {
    confine_point(&problem, a, (int[]){1, 0});
    confine_point(&problem, b, (int[]){0, 1});
    Solution solution;
    if (optimize_scale(&problem, -1, &solution) &&
        (solution.outcome == PROGRAM_OPTIMAL || context_inconsistent(context)))
      *distance = scalar_result(context, optimal_scale(&problem, &solution));
  }
  arena_close(&problem.arena);
  return context_finish(context);
}

/* ---- Enclosing and inscribed copies ---- */

/* The values are the direction in which the scale is pushed. */
typedef enum { FIT_AROUND = -1, FIT_INSIDE = 1 } Fit;

/* One row for each side of the outer body, against the inner body's farthest vertex. */
static void confine_copy(Problem *problem, const mk_polytope *outer, const mk_polytope *inner,
                         Fit fit) {
  Arena *arena = &problem->arena;
  Halfspaces sides = halfspaces_of(arena, outer);
  problem->equations = (size_t)(problem->width - outer->dim);
  problem->first_equation = sides.count - 2 * problem->equations;
  uint32_t vertex = 1;
  for (size_t i = 0; i < sides.count && context_ok(arena->context); i++) {
    Halfspace side = sides.items[i];
    vertex = extreme_vertex(arena, inner, side.normal, vertex);
    Rational reach = vertex_height(arena, inner, side.normal, vertex);
    if (fit == FIT_INSIDE)
      add_row(problem, side.normal, (int[]){1}, reach, side.bound);
    else
      add_row(problem, side.normal, (int[]){-1}, negated(arena, side.bound), negated(arena, reach));
  }
}

/* The polytope of all centres that reach the optimal scale. */
static mk_polytope *optimal_centers(Problem *problem, const Solution *solution) {
  Arena *arena = &problem->arena;
  size_t width = (size_t)problem->width;
  size_t count = problem->row_count - 1; /* the last row is about the scale alone */
  Rational scale = rational_reduce(arena, optimal_scale(problem, solution));
  Constraints constraints = constraints_open(arena, problem->width);
  Int *normal = NEW(arena, Int, width + 1);
  for (size_t index = 0; index < count && context_spend(arena->context, width); index++) {
    const Int *row = problem->rows.items + index * (width + 2);
    for (size_t i = 0; i < width; i++) normal[i] = row[i];
    normal[width] = int_of(1);
    Int bound = int_cross(arena, row[width + 1], scale.denominator, row[width], scale.numerator);
    bool binds = problem->equations > 0 && index >= problem->first_equation;
    for (int i = 0; i < solution->binding_count; i++) binds |= solution->binding[i] == index;
    constraints_add(&constraints, normal, (Rational){bound, scale.denominator}, binds);
  }
  return context_ok(arena->context) ? constraints_solve(&constraints) : NULL;
}

/* The mean of the extreme optimal centres. It follows every symmetry of the two bodies. */
static mk_matrix *middle_center(Problem *problem, const Solution *solution) {
  mk_context *context = problem->arena.context;
  if (solution->binding_count == problem->variables) {
    Int *point = NEW(&problem->arena, Int, problem->width + 1);
    if (!point) return NULL;
    for (int i = 0; i < problem->width; i++) point[i] = solution->point[i];
    point[problem->width] = solution->point[problem->variables];
    return vector_result(context, point, (size_t)problem->width);
  }
  mk_polytope *centers = optimal_centers(problem, solution);
  mk_matrix *center = centers && (centers->dim >= 0 || context_inconsistent(context))
                          ? polytope_interior_point(context, centers, top_face(centers))
                          : NULL;
  mk_polytope_free(centers);
  return center;
}

static bool solve_fit(Problem *problem, const mk_polytope *polytope, const mk_polytope *ball,
                      Fit fit, Solution *solution) {
  mk_context *context = problem->arena.context;
  if (!check_not_empty(context, polytope, "the polytope") ||
      !check_operand(context, polytope, ball, "the ball"))
    return false;
  if (fit == FIT_INSIDE && ball->dim == 0)
    return context_fail(context, MK_INVALID, "the ball is a single point, so no copy is largest");
  confine_copy(problem, fit == FIT_INSIDE ? polytope : ball, fit == FIT_INSIDE ? ball : polytope,
               fit);
  if (!optimize_scale(problem, fit, solution)) return false;
  if (solution->outcome == PROGRAM_OPTIMAL) return true;
  if (fit == FIT_INSIDE || ball->dim == problem->width) return context_inconsistent(context);
  return context_fail(context, MK_INVALID,
                      "no copy of the ball encloses the polytope, which extends in a direction in "
                      "which the ball is flat");
}

static mk_status fit_ball(mk_context *context, const mk_polytope *polytope, const mk_polytope *ball,
                          Fit fit, mk_matrix **scale, mk_matrix **center) {
  Problem problem = problem_open(context, ambient_dim(polytope), 1);
  Solution solution = {0};
  *center = solve_fit(&problem, polytope, ball, fit, &solution) && solution.point
                ? middle_center(&problem, &solution)
                : NULL;
  *scale = *center ? scalar_result(context, optimal_scale(&problem, &solution)) : NULL;
  *center = matrix_checked(context, *center);
  arena_close(&problem.arena);
  return context_finish(context);
}

mk_status mk_enclosing(mk_context *context, const mk_polytope *polytope, const mk_polytope *ball,
                       mk_matrix **scale, mk_matrix **center) {
  return fit_ball(context, polytope, ball, FIT_AROUND, scale, center);
}

mk_status mk_inscribed(mk_context *context, const mk_polytope *polytope, const mk_polytope *ball,
                       mk_matrix **scale, mk_matrix **center) {
  return fit_ball(context, polytope, ball, FIT_INSIDE, scale, center);
}
