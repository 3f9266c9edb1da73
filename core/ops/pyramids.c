/* A face of dimension k is measured in its chart, by the mixed volume of its parts in the first k
 * operands. That is a sum over its subfaces: the subface's own measure, times its distance in
 * operand k from one vertex, the apex. The subface's chart lacks just one of the face's axes, and
 * the distance is taken along that one, so no square root arises.
 *
 * Each face is measured once at most. The recursion is as deep as the dimension. */
#include "ops/pyramids.h"

#include "linear/span.h"

typedef struct {
  Rational size;
  Span directions; /* not set if the size is zero */
} Measure;

typedef struct {
  const Mixture *mixture;
  Arena kept, scratch;
  const Measure **measures; /* by face id; NULL until known */
  Measure of_vertex;
} Survey;

static const Measure nothing = {.size = {.denominator = {.low = 1}}};

/* Over the least common denominator: neighbouring terms share most of their factors. */
static Rational add_compactly(Arena *arena, Rational a, Rational b) {
  if (int_equal(a.denominator, b.denominator))
    return (Rational){int_add(arena, a.numerator, b.numerator), a.denominator};
  Int sum[2];
  row_add(arena, (Int[]){a.numerator, a.denominator}, (Int[]){b.numerator, b.denominator}, 1, sum);
  return (Rational){sum[0], sum[1]};
}

static Rational copy_rational(Arena *arena, Rational a) {
  return (Rational){int_copy(arena, a.numerator), int_copy(arena, a.denominator)};
}

/* A balanced tree, so that few additions meet long numbers. */
Rational terms_total(Arena *arena, Terms terms) {
  if (terms.count == 0 || !context_spend(arena->context, 2)) return nothing.size;
  if (terms.count == 1) return terms.values[0];
  size_t half = terms.count / 2;
  Rational left = terms_total(arena, (Terms){terms.values, half});
  Rational right = terms_total(arena, (Terms){terms.values + half, terms.count - half});
  return add_compactly(arena, left, right);
}

static const mk_polytope *operand_at(const Mixture *mixture, int operand) {
  return mixture->parts ? mixture->summands[mixture->summand_of[operand]] : mixture->body;
}

static uint32_t part_in(const Mixture *mixture, uint32_t face, int operand) {
  return mixture->parts ? mk_parts_face(mixture->parts, face, mixture->summand_of[operand]) : face;
}

/* The least vertex of the face's part in an operand. */
static uint32_t apex_in(const Mixture *mixture, uint32_t face, int operand) {
  const mk_polytope *polytope = operand_at(mixture, operand);
  uint32_t part = part_in(mixture, face, operand);
  while (part >= first_face(polytope, 1)) part = subfaces_of(polytope, part).ids[0];
  return part;
}

static bool has_point_part(const Mixture *mixture, uint32_t face, int dim) {
  for (int operand = 0; mixture->parts && operand < dim; operand++)
    if (part_in(mixture, face, operand) < first_face(operand_at(mixture, operand), 1)) return true;
  return false;
}

/* Writes the numerators of `to` minus `from`, and returns their denominator. */
static Int difference(Arena *arena, const Int *from, const Int *to, int width, Int *numerators) {
  bool same = int_equal(from[width], to[width]);
  for (int i = 0; i < width; i++)
    numerators[i] = same ? int_subtract(arena, to[i], from[i])
                         : int_cross(arena, to[i], from[width], from[i], to[width]);
  return same ? to[width] : int_multiply(arena, from[width], to[width]);
}

/* The measure of the pyramid over a base, whose apex lies at `rise / denominator` from it. */
static Rational pyramid_size(Arena *arena, const Measure *base, const Int *rise, Int denominator) {
  Span directions = base->directions;
  directions.arena = arena;
  Int rest[MK_MAX_DIM];
  int axis = span_eliminate(&directions, rise, rest);
  if (axis < 0) {
    context_inconsistent(arena->context);
    return nothing.size;
  }
  Rational size = {
      int_multiply(arena, base->size.numerator, int_abs(arena, rest[axis])),
      int_multiply(arena, base->size.denominator,
                   int_multiply(arena, int_abs(arena, directions.scale), denominator))};
  return int_is_one(size.denominator) ? size : rational_reduce(arena, size);
}

/* The copy has room for `spare` more rows. */
static bool copy_span(Arena *arena, const Span *source, int spare, Span *copy) {
  *copy = (Span){.arena = arena,
                 .width = source->width,
                 .rank = source->rank,
                 .scale = int_copy(arena, source->scale),
                 .rows = NEW(arena, Int *, source->rank + spare),
                 .pivots = NEW(arena, int, source->rank + spare)};
  Int *entries = NEW(arena, Int, source->rank * source->width);
  if (!copy->rows || !copy->pivots || !entries) return false;
  for (int i = 0; i < source->rank; i++, entries += source->width) {
    copy->rows[i] = entries;
    copy->pivots[i] = source->pivots[i];
    for (int axis = 0; axis < source->width; axis++)
      entries[axis] = int_copy(arena, source->rows[i][axis]);
  }
  return context_ok(arena->context);
}

static const Measure *measure_face(Survey *survey, uint32_t face, int dim);

/* Gives the face's terms and, if there are any, its directions. Both are in the scratch arena. */
static bool split_face(Survey *survey, uint32_t face, int dim, Terms *terms, Span *directions) {
  const Mixture *mixture = survey->mixture;
  Arena *arena = &survey->scratch;
  const mk_polytope *operand = operand_at(mixture, dim - 1);
  int width = ambient_dim(operand);
  uint32_t apex = apex_in(mixture, face, dim - 1);
  mk_faces bases = subfaces_of(mixture->body, face);
  *terms = (Terms){NEW(arena, Rational, bases.count), 0};
  for (size_t i = 0; i < bases.count && context_spend(arena->context, 4 * (size_t)width); i++) {
    if (dim == width) arena->context->done = i;
    uint32_t foot = apex_in(mixture, bases.ids[i], dim - 1);
    const Measure *base = foot == apex ? &nothing : measure_face(survey, bases.ids[i], dim - 1);
    if (int_is_zero(base->size.numerator)) continue;
    Int rise[MK_MAX_DIM];
    Int denominator =
        difference(arena, vertex_row(operand, foot), vertex_row(operand, apex), width, rise);
    if (terms->count == 0 && copy_span(arena, &base->directions, 1, directions))
      span_add(directions, rise);
    terms->values[terms->count++] = pyramid_size(arena, base, rise, denominator);
  }
  return context_ok(arena->context);
}

static const Measure *keep_measure(Survey *survey, Terms terms, const Span *directions) {
  Rational size = terms_total(&survey->scratch, terms);
  Measure *measure = NEW(&survey->kept, Measure, 1);
  if (!measure) return &nothing;
  measure->size = copy_rational(&survey->kept, size);
  return copy_span(&survey->kept, directions, 0, &measure->directions) ? measure : &nothing;
}

/* A failure gives a size of zero. */
static const Measure *measure_face(Survey *survey, uint32_t face, int dim) {
  if (dim == 0) return &survey->of_vertex;
  if (survey->measures[face]) return survey->measures[face];
  ArenaMark mark = arena_mark(&survey->scratch);
  Terms terms;
  Span directions;
  bool has_size = !has_point_part(survey->mixture, face, dim) &&
                  split_face(survey, face, dim, &terms, &directions) && terms.count > 0;
  survey->measures[face] = has_size ? keep_measure(survey, terms, &directions) : &nothing;
  arena_rewind(&survey->scratch, mark);
  return survey->measures[face];
}

bool pyramid_terms(Arena *arena, const Mixture *mixture, Terms *terms) {
  mk_context *context = arena->context;
  const mk_polytope *body = mixture->body;
  Survey survey = {mixture, arena_open(context), arena_open(context),
                   .of_vertex = {{int_of(1), int_of(1)}, {.width = body->dim, .scale = int_of(1)}}};
  survey.measures = NEW_ZEROED(&survey.kept, const Measure *, face_count(body));
  context_stage(context, "volume", layer_size(body, body->dim - 1));
  Terms found;
  Span directions;
  *terms = (Terms){0};
  if (survey.measures && split_face(&survey, top_face(body), body->dim, &found, &directions)) {
    *terms = (Terms){NEW(arena, Rational, found.count), found.count};
    for (size_t i = 0; i < found.count && context_spend(context, 1); i++)
      terms->values[i] = copy_rational(arena, found.values[i]);
  }
  arena_close(&survey.kept);
  arena_close(&survey.scratch);
  return context_ok(context);
}
