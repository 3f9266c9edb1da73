/* Cartesian products. A face is a pair of faces that are not empty, and its subfaces replace either
 * by one of its own. */
#include "lattice/draft.h"
#include "ops/image.h"

#include <inttypes.h>

typedef struct {
  const mk_polytope *a, *b;
  /* Where the pairs of an i-face and a j-face start in the layer i + j. */
  uint32_t block_starts[MK_MAX_DIM + 1][MK_MAX_DIM + 1];
} Pairs;

static uint32_t pair_position(const Pairs *pairs, int i, int j, uint32_t a_face, uint32_t b_face) {
  return pairs->block_starts[i][j] + (a_face - first_face(pairs->a, i)) * layer_size(pairs->b, j) +
         b_face - first_face(pairs->b, j);
}

/* Those with the empty face do not count. */
static uint64_t layer_incidences(const mk_polytope *polytope, int dim) {
  const uint32_t *starts = polytope->subfaces.starts;
  return dim == 0 ? 0 : starts[first_face(polytope, dim + 1)] - starts[first_face(polytope, dim)];
}

static uint32_t draft_block(mk_context *context, const Pairs *pairs, int i, int j, Run *runs,
                            uint32_t *subfaces, uint32_t end) {
  for (uint32_t a = first_face(pairs->a, i); a < first_face(pairs->a, i + 1); a++)
    for (uint32_t b = first_face(pairs->b, j); b < first_face(pairs->b, j + 1); b++) {
      mk_faces under_a = subfaces_of(pairs->a, a);
      mk_faces under_b = subfaces_of(pairs->b, b);
      uint32_t start = end;
      for (size_t k = 0; i > 0 && k < under_a.count; k++)
        subfaces[end++] = pair_position(pairs, i - 1, j, under_a.ids[k], b);
      for (size_t k = 0; j > 0 && k < under_b.count; k++)
        subfaces[end++] = pair_position(pairs, i, j - 1, a, under_b.ids[k]);
      runs[pair_position(pairs, i, j, a, b)] = (Run){start, end - start};
      if (!context_spend(context, end - start)) return end;
    }
  return end;
}

static bool draft_pairs(Arena *arena, Pairs *pairs, int dim, DraftLayer *layer) {
  int least = MAX(0, dim - pairs->b->dim);
  int greatest = MIN(dim, pairs->a->dim);
  uint64_t incidences = 0;
  for (int i = least; i <= greatest; i++) {
    size_t a_faces = layer_size(pairs->a, i);
    size_t b_faces = layer_size(pairs->b, dim - i);
    pairs->block_starts[i][dim - i] = (uint32_t)layer->count;
    layer->count += a_faces * b_faces;
    incidences +=
        layer_incidences(pairs->a, i) * b_faces + a_faces * layer_incidences(pairs->b, dim - i);
  }
  if (incidences >= NONE)
    return context_fail(arena->context, MK_LIMIT, "more incidences than the limit of %" PRIu32,
                        NONE - 1);
  Run *runs = NEW(arena, Run, layer->count);
  layer->runs = runs;
  layer->subfaces = NEW(arena, uint32_t, incidences);
  uint32_t end = 0;
  for (int i = least; i <= greatest && context_ok(arena->context); i++)
    end = draft_block(arena->context, pairs, i, dim - i, runs, layer->subfaces, end);
  return context_ok(arena->context);
}

/* Joins two homogeneous rows over the least common multiple of their denominators. */
static void join_rows(Arena *arena, const Int *a, size_t a_columns, const Int *b, size_t b_columns,
                      Int *joined) {
  Int gcd = int_gcd(arena, a[a_columns], b[b_columns]);
  Int a_factor = int_divide(arena, b[b_columns], gcd, NULL);
  Int b_factor = int_divide(arena, a[a_columns], gcd, NULL);
  for (size_t i = 0; i < a_columns; i++) joined[i] = int_multiply(arena, a[i], a_factor);
  for (size_t i = 0; i <= b_columns; i++)
    joined[a_columns + i] = int_multiply(arena, b[i], b_factor);
}

static mk_matrix *pairs_of_rows(Arena *arena, const mk_matrix *a, const mk_matrix *b) {
  mk_context *context = arena->context;
  size_t columns = a->columns + b->columns;
  Int *joined = NEW(arena, Int, columns + 1);
  mk_matrix *points = joined ? matrix_new(context, a->rows * b->rows, columns) : NULL;
  if (!points) return NULL;
  points->shares_denominator = a->shares_denominator && b->shares_denominator;
  ArenaMark mark = arena_mark(arena);
  for (size_t row = 0; row < points->rows && context_spend(context, columns); row++) {
    join_rows(arena, matrix_row(a, row / b->rows), a->columns, matrix_row(b, row % b->rows),
              b->columns, joined);
    if (row_limit_size(arena, joined, columns)) points->shares_denominator = false;
    matrix_set_row(points, row, joined);
    arena_rewind(arena, mark);
  }
  return in_lowest_terms(context, points);
}

static mk_polytope *product_of(Arena *arena, const mk_polytope *a, const mk_polytope *b) {
  mk_context *context = arena->context;
  int columns = ambient_dim(a) + ambient_dim(b);
  if (a->dim < 0 || b->dim < 0) return polytope_empty(context, columns);
  if (!context_allow_ambient_dim(context, columns) ||
      !context_allow_faces(context, (uint64_t)top_face(a) * top_face(b) + 1) ||
      !context_allow_dim(context, a->dim + b->dim))
    return NULL;
  context_stage(context, "product", 0);
  Pairs pairs = {.a = a, .b = b};
  Draft draft = {.dim = a->dim + b->dim, .layers[0].count = a->vertices->rows * b->vertices->rows};
  for (int dim = 1; dim < draft.dim; dim++)
    if (!draft_pairs(arena, &pairs, dim, &draft.layers[dim])) return NULL;
  draft.vertices = pairs_of_rows(arena, a->vertices, b->vertices);
  return draft_finish(arena, &draft);
}

mk_status mk_product(mk_context *context, const mk_polytope *a, const mk_polytope *b,
                     mk_polytope **result) {
  Arena arena = arena_open(context);
  mk_polytope *product = product_of(&arena, a, b);
  arena_close(&arena);
  return polytope_deliver(context, product, result);
}
