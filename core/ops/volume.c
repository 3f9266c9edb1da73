/* Volumes, exact or correctly rounded, and mixed volumes. */
#include "lattice/halfspaces.h"
#include "ops/operands.h"
#include "ops/pyramids.h"
#include "sum/sum.h"

/* Bits kept of the largest term in an estimate. Only a sum within about 2^-160 of an integer or of
 * a tie, relative to its size, is left undecided. */
enum { ESTIMATE_BITS = 192 };

/* Terms that add up to d! times the volume. */
static bool volume_terms(Arena *arena, const mk_polytope *polytope, Terms *terms) {
  *terms = (Terms){0};
  return polytope->dim < ambient_dim(polytope) ||
         pyramid_terms(arena, &(Mixture){.body = polytope}, terms);
}

static Rational over_factorial(Arena *arena, Rational value, int dim) {
  for (int factor = 2; factor <= dim; factor++)
    value.denominator = int_multiply(arena, value.denominator, int_of(factor));
  return value;
}

static Rational exact_volume(Arena *arena, Terms terms, int dim) {
  Rational volume = over_factorial(arena, terms_total(arena, terms), dim);
  if (arena->context->status == MK_LIMIT) context_locate(arena->context, "the exact volume");
  return volume;
}

mk_status mk_volume(mk_context *context, const mk_polytope *polytope, mk_matrix **volume) {
  Arena arena = arena_open(context);
  Terms terms;
  *volume = volume_terms(&arena, polytope, &terms)
                ? scalar_result(context, exact_volume(&arena, terms, polytope->dim))
                : NULL;
  arena_close(&arena);
  return context_finish(context);
}

/* Adds the terms in fixed point, each rounded down by less than one unit of the numerator. */
static Rational total_from_below(Arena *arena, Terms terms) {
  int64_t largest = INT32_MIN;
  for (size_t i = 0; i < terms.count; i++)
    largest = MAX(largest, (int64_t)int_bits(terms.values[i].numerator) -
                               (int64_t)int_bits(terms.values[i].denominator));
  size_t shift = (size_t)MAX(ESTIMATE_BITS - largest, 0);
  Int sum = int_of(0);
  for (size_t i = 0; i < terms.count && context_spend(arena->context, 16); i++) {
    Int scaled = int_shift_left(arena, terms.values[i].numerator, shift);
    sum = int_add(arena, sum, int_divide(arena, scaled, terms.values[i].denominator, NULL));
  }
  return (Rational){sum, int_shift_left(arena, int_of(1), shift)};
}

/* Whether an interval around the volume settles its nearest double, and rules out an integer. */
static bool estimate_volume(Arena *arena, Terms terms, int dim, mk_number *volume) {
  Rational low = over_factorial(arena, total_from_below(arena, terms), dim);
  Rational high = {int_add(arena, low.numerator, int_of((int64_t)terms.count)), low.denominator};
  Int rest;
  Int whole = int_divide(arena, low.numerator, low.denominator, &rest);
  bool holds_integer = int_is_zero(rest) ||
                       !int_equal(whole, int_divide(arena, high.numerator, high.denominator, NULL));
  *volume = (mk_number){.nearest = rational_nearest(arena, low)};
  return !(holds_integer && int_is_word(whole)) && volume->nearest == rational_nearest(arena, high);
}

mk_status mk_volume_number(mk_context *context, const mk_polytope *polytope, mk_number *volume) {
  Arena arena = arena_open(context);
  Terms terms;
  if (volume_terms(&arena, polytope, &terms) &&
      (context->filter_off || terms.count == 0 || polytope->vertices->shares_denominator ||
       !estimate_volume(&arena, terms, polytope->dim, volume)))
    *volume = rational_number(&arena, exact_volume(&arena, terms, polytope->dim));
  if (!context_ok(context)) *volume = (mk_number){0};
  arena_close(&arena);
  return context_finish(context);
}

static bool check_operands(mk_context *context, const mk_polytope *const *polytopes, size_t count) {
  if (count == 0) return context_fail(context, MK_INVALID, "there are no polytopes");
  int width = ambient_dim(polytopes[0]);
  for (size_t i = 1; i < count; i++)
    if (ambient_dim(polytopes[i]) != width)
      return context_fail(context, MK_INVALID,
                          "polytope %zu has ambient dimension %d, but polytope 1 has dimension %d",
                          i + 1, ambient_dim(polytopes[i]), width);
  return count == (size_t)width ||
         context_fail(context, MK_INVALID, "a mixed volume in R^%d takes %d polytope%s, not %zu",
                      width, width, width == 1 ? "" : "s", count);
}

/* Whether no operand is a point or empty, and together they reach in every direction. */
static bool operands_fill_space(Arena *arena, const mk_polytope *const *polytopes, int count) {
  for (int i = 0; i < count; i++)
    if (polytopes[i]->dim < 1) return false;
  Span span;
  bool ok = span_open(&span, arena, count);
  for (int i = 0; ok && i < count && span.rank < count; i++)
    ok = span_add_face(&span, polytopes[i], top_face(polytopes[i]));
  return ok && span.rank == count;
}

/* A repeated operand changes no face of the sum, so it is added once. Returns how many differ. */
static size_t choose_summands(mk_context *context, const mk_polytope *const *polytopes,
                              size_t count, Mixture *mixture) {
  size_t distinct = 0;
  for (size_t i = 0; i < count; i++) {
    size_t same = 0;
    while (same < distinct && !polytope_equal(context, mixture->summands[same], polytopes[i]))
      same++;
    if (same == distinct) mixture->summands[distinct++] = polytopes[i];
    mixture->summand_of[i] = same;
  }
  return distinct;
}

static Rational mixed_volume(Arena *arena, const mk_polytope *const *polytopes, size_t count) {
  mk_context *context = arena->context;
  Terms terms = {0};
  if (operands_fill_space(arena, polytopes, (int)count) &&
      context_allow_dim(context, (int64_t)count)) {
    Mixture mixture = {0};
    size_t distinct = choose_summands(context, polytopes, count, &mixture);
    mk_parts *parts = NULL;
    mk_polytope *sum = sum_of(context, mixture.summands, distinct, MK_AUTO, &parts);
    mixture.body = sum;
    mixture.parts = parts;
    if (sum && (sum->dim == (int)count || context_inconsistent(context)))
      pyramid_terms(arena, &mixture, &terms);
    mk_parts_free(parts);
    mk_polytope_free(sum);
  }
  return terms_total(arena, terms);
}

mk_status mk_mixed_volume(mk_context *context, const mk_polytope *const *polytopes, size_t count,
                          mk_matrix **volume) {
  Arena arena = arena_open(context);
  *volume = check_operands(context, polytopes, count)
                ? scalar_result(context, mixed_volume(&arena, polytopes, count))
                : NULL;
  arena_close(&arena);
  return context_finish(context);
}
