/* From a table of pairs to the polytope: the remaining direct faces, then the coordinates. */
#include "sum/table.h"

static bool expand_layer(Table *table, int dim) {
  for (uint32_t node = 0; node < table->layers[dim].pairs.count; node++) {
    if (table_is_expanded(table, dim, node)) continue;
    if (!table_is_direct(table, dim, table_pair(table, dim, node)))
      return context_inconsistent(table->arena->context);
    if (!table_expand_direct(table, dim, node)) return false;
  }
  return true;
}

/* Lexicographic order is that of a direction, so the lower end of an edge is the sum of the lower
 * ends of its components, whether they are an edge and a vertex or two parallel edges. */
static bool expand_edges(Table *table) {
  PairLayer *edges = &table->layers[1];
  if (!LIST_RESERVE(table->arena, edges->subfaces, 2 * edges->pairs.count)) return false;
  for (size_t node = 0; node < edges->pairs.count; node++) {
    Pair ends[2];
    for (int side = 0; side < 2; side++) {
      uint32_t face = edges->pairs.items[node].faces[side];
      mk_faces vertices = subfaces_of(table->summands[side], face);
      if (vertices.count > 2) return context_inconsistent(table->arena->context);
      /* Under a vertex lies the empty face, 0. Selecting by arithmetic avoids a random branch. */
      uint32_t itself = face & -(uint32_t)(vertices.count == 1);
      ends[0].faces[side] = vertices.ids[0] + itself;
      ends[1].faces[side] = vertices.ids[vertices.count - 1] + itself;
    }
    if (!table_reserve(table, 0, 2) || !context_spend(table->arena->context, 3)) return false;
    edges->subfaces.items[2 * node] = layer_intern(&table->layers[0], ends[0]);
    edges->subfaces.items[2 * node + 1] = layer_intern(&table->layers[0], ends[1]);
  }
  return true;
}

/* What brings two summands that each share a denominator to a common one. */
typedef struct {
  Int common, factors[2];
} Scaling;

static Scaling common_scaling(const Table *table, mk_matrix *points) {
  Int scales[2];
  for (int side = 0; side < 2; side++)
    scales[side] = vertex_row(table->summands[side], 1)[points->columns];
  Scaling scaling = {.common =
                         int_copy(&points->arena, int_lcm(table->arena, scales[0], scales[1]))};
  for (int side = 0; side < 2; side++)
    scaling.factors[side] = int_divide(table->arena, scaling.common, scales[side], NULL);
  return scaling;
}

static void add_scaled(const Table *table, mk_matrix *points) {
  Arena *scratch = table->arena;
  size_t columns = points->columns;
  Scaling scaling = common_scaling(table, points);
  bool scale_a = !int_is_one(scaling.factors[0]);
  bool scale_b = !int_is_one(scaling.factors[1]);
  ArenaMark mark = arena_mark(scratch);
  for (uint32_t node = 0; node < points->rows && context_spend(scratch->context, columns); node++) {
    Pair pair = table_pair(table, 0, node);
    const Int *a = vertex_row(table->summands[0], pair.faces[0]);
    const Int *b = vertex_row(table->summands[1], pair.faces[1]);
    Int *sum = matrix_row(points, node);
    for (size_t i = 0; i < columns; i++)
      sum[i] =
          int_add(&points->arena, scale_a ? int_multiply(scratch, a[i], scaling.factors[0]) : a[i],
                  scale_b ? int_multiply(scratch, b[i], scaling.factors[1]) : b[i]);
    sum[columns] = scaling.common;
    arena_rewind(scratch, mark);
  }
}

static void add_row_by_row(const Table *table, mk_matrix *points) {
  Arena *scratch = table->arena;
  Int *sum = NEW(scratch, Int, points->columns + 1);
  for (uint32_t node = 0; node < points->rows && context_spend(scratch->context, 16); node++) {
    Pair pair = table_pair(table, 0, node);
    ArenaMark mark = arena_mark(scratch);
    row_add(scratch, vertex_row(table->summands[0], pair.faces[0]),
            vertex_row(table->summands[1], pair.faces[1]), points->columns, sum);
    matrix_set_row(points, node, sum);
    arena_rewind(scratch, mark);
  }
}

static mk_matrix *add_vertices(const Table *table) {
  const mk_matrix *a = table->summands[0]->vertices;
  const mk_matrix *b = table->summands[1]->vertices;
  mk_matrix *points = matrix_new(table->arena->context, table->layers[0].pairs.count, a->columns);
  if (!points) return NULL;
  points->shares_denominator = a->shares_denominator && b->shares_denominator;
  (points->shares_denominator ? add_scaled : add_row_by_row)(table, points);
  return matrix_checked(table->arena->context, points);
}

static Pair *pairs_by_id(const Table *table, const Draft *draft, uint32_t faces, Arena *keeper) {
  Pair *pairs = NEW_ZEROED(keeper, Pair, faces);
  if (!pairs) return NULL;
  for (int dim = 0; dim < table->dim; dim++)
    for (uint32_t node = 0; node < draft->layers[dim].count; node++)
      pairs[draft->layers[dim].ids[node]] = table_pair(table, dim, node);
  pairs[faces - 1] = table_pair(table, table->dim, 0);
  return pairs;
}

mk_polytope *table_finish(Table *table, Arena *keeper, Pair **pairs) {
  for (int dim = table->dim; dim > 1; dim--)
    if (!expand_layer(table, dim)) return NULL;
  if (table->dim > 0 && !expand_edges(table)) return NULL;
  Draft draft;
  draft.dim = table->dim;
  draft.vertex_rows = NULL;
  for (int dim = 0; dim < MAX(table->dim, 1); dim++) {
    PairLayer *layer = &table->layers[dim];
    draft.layers[dim] =
        (DraftLayer){layer->pairs.count, layer->runs.items, layer->subfaces.items, NULL};
    arena_free_list(table->arena, layer->slots.items);
    arena_free_list(table->arena, layer->is_open.items);
  }
  draft.vertices = add_vertices(table);
  for (int dim = 0; !pairs && dim < table->dim; dim++)
    arena_free_list(table->arena, table->layers[dim].pairs.items);
  mk_polytope *sum = draft.vertices ? draft_finish(table->arena, &draft) : NULL;
  if (sum && pairs) *pairs = pairs_by_id(table, &draft, face_count(sum), keeper);
  return polytope_checked(table->arena->context, sum);
}
