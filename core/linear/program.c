/* The simplex method on the dual: minimize b . y with y >= 0 and the rows' y-weighted sum equal to
 * the objective. A basis has one row for each variable, so a step costs one pass over the rows.
 *
 * Everything is kept in integers, over the basis's determinant. The first basis is artificial: it
 * holds each variable at zero. */
#include "linear/program.h"

#include "linear/estimate.h"

/* After this many steps without progress, Bland's rule takes over, which cannot cycle. */
enum { PATIENCE = 24 };

typedef struct {
  const Program *program;
  size_t size; /* the number of variables */
  Arena *arena;
  Arena generations[2]; /* each step writes its numbers to one, and empties the other */
  Arena *current;
  uint32_t *basis; /* rows; NONE for an artificial one */
  Int *tableau;    /* for each member: its row of the inverse, then its multiplier */
  Int *point, *column;
  Int determinant;
  bool removes_artificials;         /* the first phase */
  double *row_sizes;                /* log2 of each row's largest coefficient */
  double *float_rows, *float_point; /* the point is divided by the determinant */
  size_t stalls;
} Simplex;

static const Int *program_row(const Simplex *simplex, size_t row) {
  return simplex->program->rows + row * (simplex->size + 1);
}

static Int *tableau_row(const Simplex *simplex, size_t member) {
  return simplex->tableau + member * (simplex->size + 1);
}

static Int multiplier(const Simplex *simplex, size_t member) {
  return tableau_row(simplex, member)[simplex->size];
}

static Int cost(const Simplex *simplex, uint32_t row) {
  if (simplex->removes_artificials) return int_of(row == NONE);
  return row == NONE ? int_of(0) : program_row(simplex, row)[simplex->size];
}

static double log_size(Int value) {
  int exponent = 0;
  double mantissa = fabs(int_approximate(value, &exponent));
  return mantissa > 0 ? log2(mantissa) + exponent : 0;
}

static bool simplex_open(Simplex *simplex) {
  Arena *arena = simplex->arena;
  size_t size = simplex->size;
  simplex->basis = NEW_UNSET(arena, size);
  simplex->tableau = NEW_ZEROED(arena, Int, size * (size + 1));
  simplex->point = NEW(arena, Int, size + 1);
  simplex->column = NEW(arena, Int, size);
  simplex->row_sizes = NEW_ZEROED(arena, double, simplex->program->row_count);
  simplex->float_rows = NEW(arena, double, (size + 1) * simplex->program->row_count);
  simplex->float_point = NEW(arena, double, size);
  if (!simplex->float_rows || !simplex->float_point || !simplex->basis || !simplex->tableau ||
      !simplex->point || !simplex->column || !simplex->row_sizes)
    return false;
  for (size_t i = 0; i < size; i++) {
    Int goal = simplex->program->objective[i];
    tableau_row(simplex, i)[i] = int_of(int_sign(goal) < 0 ? -1 : 1);
    tableau_row(simplex, i)[size] = int_abs(arena, goal);
  }
  for (size_t row = 0; row < simplex->program->row_count && context_spend(arena->context, size);
       row++) {
    const Int *entries = program_row(simplex, row);
    for (size_t i = 0; i <= size; i++)
      simplex->float_rows[row * (size + 1) + i] =
          arena->context->filter_off ? (double)NAN : int_estimate(entries[i]);
    for (size_t i = 0; i < size; i++)
      simplex->row_sizes[row] = fmax(simplex->row_sizes[row], log_size(entries[i]));
  }
  return context_ok(arena->context);
}

/* The point that meets the basis's rows with equality. */
static void find_point(Simplex *simplex) {
  Arena *arena = simplex->current;
  for (size_t i = 0; i < simplex->size && context_spend(arena->context, simplex->size); i++) {
    Int sum = int_of(0);
    for (size_t member = 0; member < simplex->size; member++)
      sum = int_add(arena, sum,
                    int_multiply(arena, cost(simplex, simplex->basis[member]),
                                 tableau_row(simplex, member)[i]));
    simplex->point[i] = sum;
    int exponent = 0;
    double quotient = approximate_quotient(sum, simplex->determinant, &exponent);
    quotient = ldexp(quotient, exponent);
    simplex->float_point[i] = fabs(quotient) < 0x1p500 ? quotient : (double)NAN;
  }
  simplex->point[simplex->size] = simplex->determinant;
}

/* Whether the point violates a row, and then log2 of by how much. The 2^-500 covers a coordinate
 * that underflowed. */
static bool violates(Simplex *simplex, uint32_t row, double *size) {
  const double *floats = simplex->float_rows + row * (simplex->size + 1);
  Estimate estimate = {0, 0x1p-500};
  for (size_t i = 0; i < simplex->size; i++)
    estimate_add(&estimate, floats[i], simplex->float_point[i], simplex->size + 1);
  if (!simplex->removes_artificials)
    estimate_add(&estimate, floats[simplex->size], -1, simplex->size + 1);
  if (fabs(estimate.value) > estimate.error) {
    if (estimate.value > 0) *size = log2(estimate.value);
    return estimate.value > 0;
  }
  Arena *arena = simplex->current;
  ArenaMark mark = arena_mark(arena);
  Int excess = int_subtract(
      arena, vector_dot(arena, program_row(simplex, row), simplex->point, simplex->size),
      int_multiply(arena, cost(simplex, row), simplex->determinant));
  bool is_violated = int_sign(excess) > 0;
  if (is_violated) *size = log_size(excess) - log_size(simplex->determinant);
  arena_rewind(arena, mark);
  return is_violated;
}

/* A row that the point violates, or NONE. Doubles suggest which is the worst. */
static uint32_t entering_row(Simplex *simplex) {
  Arena *arena = simplex->current;
  uint32_t worst = NONE;
  double worst_size = 0;
  for (uint32_t row = 0; row < simplex->program->row_count; row++) {
    if (!context_spend(arena->context, simplex->size)) return NONE;
    double size = 0;
    if (!violates(simplex, row, &size)) continue;
    if (simplex->stalls >= PATIENCE) return row;
    size -= simplex->row_sizes[row];
    if (worst == NONE || size > worst_size) {
      worst = row;
      worst_size = size;
    }
  }
  return worst;
}

/* The member whose multiplier first falls to zero, or NONE. Artificial ones win ties, and after the
 * first phase they leave as soon as they would change. */
static uint32_t leaving_member(Simplex *simplex) {
  uint32_t best = NONE;
  for (uint32_t member = 0; member < simplex->size; member++) {
    Int rate = simplex->column[member];
    if (!simplex->removes_artificials && simplex->basis[member] == NONE && !int_is_zero(rate))
      return member;
    if (int_sign(rate) <= 0) continue;
    int order =
        best == NONE
            ? -1
            : rational_compare(simplex->current, (Rational){multiplier(simplex, member), rate},
                               (Rational){multiplier(simplex, best), simplex->column[best]});
    if (order < 0 || (order == 0 && simplex->basis[member] + 1 < simplex->basis[best] + 1))
      best = member;
  }
  return best;
}

static void exchange(Simplex *simplex, uint32_t leaving, uint32_t entering) {
  Arena *old = simplex->current;
  Arena *next = &simplex->generations[old == simplex->generations];
  Int *pivot_row = tableau_row(simplex, leaving);
  Int pivot = simplex->column[leaving];
  simplex->stalls = int_is_zero(multiplier(simplex, leaving)) ? simplex->stalls + 1 : 0;
  if (int_sign(pivot) < 0) {
    pivot = int_negate(old, pivot);
    vector_negate(old, pivot_row, simplex->size + 1);
  }
  for (size_t member = 0; member < simplex->size && context_spend(old->context, 4 * simplex->size);
       member++) {
    Int *row = tableau_row(simplex, member);
    for (size_t i = 0; i <= simplex->size; i++) {
      ArenaMark mark = arena_mark(old);
      if (member != leaving)
        row[i] =
            int_divide(old, int_cross(old, pivot, row[i], simplex->column[member], pivot_row[i]),
                       simplex->determinant, NULL);
      row[i] = int_copy(next, row[i]);
      arena_rewind(old, mark);
    }
  }
  simplex->determinant = int_copy(next, pivot);
  simplex->basis[leaving] = entering;
  simplex->current = next;
  arena_close(old);
}

static bool needs_artificials(const Simplex *simplex) {
  for (size_t member = 0; member < simplex->size; member++)
    if (simplex->basis[member] == NONE && !int_is_zero(multiplier(simplex, member))) return true;
  return false;
}

static Outcome run(Simplex *simplex) {
  while (context_ok(simplex->arena->context)) {
    simplex->removes_artificials = simplex->removes_artificials && needs_artificials(simplex);
    find_point(simplex);
    uint32_t entering = entering_row(simplex);
    if (entering == NONE) return simplex->removes_artificials ? PROGRAM_UNBOUNDED : PROGRAM_OPTIMAL;
    for (size_t member = 0; member < simplex->size; member++)
      simplex->column[member] = vector_dot(simplex->current, tableau_row(simplex, member),
                                           program_row(simplex, entering), simplex->size);
    uint32_t leaving = leaving_member(simplex);
    if (leaving == NONE) break;
    exchange(simplex, leaving, entering);
  }
  return PROGRAM_INFEASIBLE;
}

static void write_optimum(Simplex *simplex, Solution *solution) {
  solution->point = simplex->point;
  solution->binding = simplex->basis;
  for (size_t i = 0; i <= simplex->size; i++)
    solution->point[i] = int_copy(simplex->arena, simplex->point[i]);
  for (size_t member = 0; member < simplex->size; member++)
    if (!int_is_zero(multiplier(simplex, member)))
      solution->binding[solution->binding_count++] = simplex->basis[member];
}

bool program_solve(Arena *arena, const Program *program, Solution *solution) {
  mk_context *context = arena->context;
  Simplex simplex = {program,
                     (size_t)program->variables,
                     arena,
                     {arena_open(context), arena_open(context)},
                     .determinant = int_of(1),
                     .removes_artificials = true};
  simplex.current = simplex.generations;
  *solution = (Solution){.outcome = simplex_open(&simplex) ? run(&simplex) : PROGRAM_INFEASIBLE};
  if (solution->outcome == PROGRAM_OPTIMAL && context_ok(context))
    write_optimum(&simplex, solution);
  arena_close(&simplex.generations[0]);
  arena_close(&simplex.generations[1]);
  return context_ok(context);
}
