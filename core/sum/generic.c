/* Segments in general position have a sum with a known number of faces, and no sum has fewer faces
 * than a part of it. Vectors that are independent modulo a prime are independent, so word
 * arithmetic proves general position, in a small share of the time that the sum would take. */
#include "sum/generic.h"

#include "linear/span.h"

enum { PRIME_BITS = 61 };
#define PRIME ((UINT64_C(1) << PRIME_BITS) - 1)

typedef uint64_t Residue;

static Residue reduce(UnsignedWide value) {
  uint64_t folded = ((uint64_t)value & PRIME) + (uint64_t)(value >> PRIME_BITS);
  folded = (folded & PRIME) + (folded >> PRIME_BITS);
  return folded >= PRIME ? folded - PRIME : folded;
}

static Residue times(Residue a, Residue b) { return reduce((UnsignedWide)a * b); }

static Residue inverse_of(Residue a) {
  Residue result = 1;
  for (uint64_t exponent = PRIME - 2; exponent > 0; exponent /= 2, a = times(a, a))
    if (exponent % 2) result = times(result, a);
  return result;
}

static Residue residue_of(Arena *arena, Int a) {
  Int rest = int_of(0);
  int_divide(arena, a, int_of((int64_t)PRIME), &rest);
  return (rest.low + PRIME) % PRIME;
}

/* Whether no two vectors of the plane are parallel. One inversion serves for all the slopes. */
static bool slopes_differ(Arena *arena, const Residue *vectors, size_t count) {
  size_t room = 4;
  while (room < 2 * count) room *= 2;
  Residue *products = NEW(arena, Residue, count + 1);
  Residue *seen = NEW_ZEROED(arena, Residue, room); /* slopes, plus one */
  if (!products || !seen) return false;
  products[0] = 1;
  for (size_t i = 0; i < count; i++) products[i + 1] = times(products[i], MAX(vectors[2 * i], 1));
  Residue inverse = inverse_of(products[count]);
  for (size_t i = count; i-- > 0;) {
    Residue x = vectors[2 * i];
    Residue y = vectors[2 * i + 1];
    if (x == 0 && y == 0) return false;
    Residue slope = 1 + (x == 0 ? PRIME : times(y, times(inverse, products[i])));
    inverse = times(inverse, MAX(x, 1));
    size_t slot = slope & (room - 1);
    for (; seen[slot]; slot = (slot + 1) & (room - 1))
      if (seen[slot] == slope) return false;
    seen[slot] = slope;
  }
  return true;
}

/* The images of `count` vectors, seen along the one that follows them. NULL if that is zero. */
static Residue *project(Arena *arena, const Residue *vectors, size_t count, size_t width) {
  const Residue *along = vectors + count * width;
  size_t pivot = 0;
  while (pivot < width && along[pivot] == 0) pivot++;
  Residue *images = pivot < width ? NEW(arena, Residue, (count + 1) * width) : NULL;
  Residue *out = images;
  for (const Residue *vector = vectors; images && vector < along; vector += width)
    for (size_t axis = 0; axis < width; axis++)
      if (axis != pivot)
        *out++ = reduce((UnsignedWide)vector[axis] * along[pivot] +
                        (UnsignedWide)(PRIME - along[axis]) * vector[pivot]);
  return images;
}

/* Whether the vector after the first `count` is independent of any `width` - 1 of them. */
static bool is_generic_after(Arena *arena, const Residue *vectors, size_t count, size_t width) {
  ArenaMark mark = arena_mark(arena);
  const Residue *images = project(arena, vectors, count, width);
  bool is_generic = images && context_spend(arena->context, (count + 16) * width);
  if (is_generic && width == 3) is_generic = slopes_differ(arena, images, count);
  for (size_t i = 0; is_generic && width > 3 && i < count; i++)
    is_generic = is_generic_after(arena, images, i, width - 1);
  arena_rewind(arena, mark);
  return is_generic;
}

/* A k-face is k of the segments, and a region of the arrangement that the others make. Doubles
 * count exactly up to far past any limit. */
static double generic_faces(size_t segments, int dim) {
  double count = (double)segments;
  double faces = 2;
  double choices = 1;
  for (int k = 0; k < dim && k < count; k++) {
    double term = 1;
    for (int i = 0; i < dim - k && term > 0; i++) {
      faces += 2 * choices * term;
      term = term * (count - k - 1 - i) / (i + 1);
    }
    choices = choices * (count - k) / (k + 1);
  }
  return faces;
}

/* Keeps each segment that is in general position with those kept before it. */
static bool pick_segments(Arena *arena, const mk_polytope *const *summands, size_t count,
                          const Span *span, size_t enough) {
  size_t width = (size_t)span->rank;
  Residue *vectors = NEW(arena, Residue, enough * width);
  size_t kept = 0;
  size_t misses = 0;
  for (size_t i = 0; vectors && i < count && kept < enough && misses < 2 * enough; i++) {
    if (summands[i]->dim != 1) continue;
    Int direction[MK_MAX_DIM];
    matrix_direction(arena, summands[i]->vertices, 0, 1, span->pivots, span->rank, direction);
    for (size_t axis = 0; axis < width; axis++)
      vectors[kept * width + axis] = residue_of(arena, direction[axis]);
    ++*(is_generic_after(arena, vectors, kept, width) ? &kept : &misses);
  }
  return kept == enough;
}

bool allow_segments(mk_context *context, const mk_polytope *const *summands, size_t count) {
  int width = ambient_dim(summands[0]);
  double limit = (double)context->max_faces;
  if (generic_faces(count, MIN(width, MK_MAX_DIM)) <= limit) return true;
  Arena arena = arena_open(context);
  Span span;
  size_t segments = 0;
  bool ok = span_open(&span, &arena, width);
  for (size_t i = 0; ok && i < count; i++) {
    if (summands[i]->dim != 1) continue;
    segments++;
    if (span.rank < width) span_add_direction(&span, summands[i]->vertices, 0, 1);
    ok = context_spend(context, 1) && context_allow_dim(context, span.rank);
  }
  if (ok && span.rank >= 3 && generic_faces(segments, span.rank) > limit) {
    size_t enough = 1;
    while (generic_faces(enough, span.rank) <= limit) enough++;
    if (pick_segments(&arena, summands, count, &span, enough))
      context_allow_faces(context, UINT64_MAX);
  }
  arena_close(&arena);
  return context_ok(context);
}
