/* Layers are numbered from the vertices up. Two faces share at most one subface, so the two least
 * subfaces of each decide their order, and two counting sorts find it. */
#include "lattice/draft.h"

#include "linear/order.h"

#include <string.h>

static void sift_down(uint32_t *heap, size_t at, size_t count) {
  uint32_t item = heap[at];
  for (size_t child = 2 * at + 1; child < count; at = child, child = 2 * at + 1) {
    child += child + 1 < count && heap[child + 1] > heap[child];
    if (heap[child] <= item) break;
    heap[at] = heap[child];
  }
  heap[at] = item;
}

void sort_ids(uint32_t *ids, size_t count) {
  enum { LONGEST_SHORT_LIST = 16 };
  if (count <= LONGEST_SHORT_LIST) {
    /* Insertion without an early exit: comparisons of random ids would be mispredicted. */
    for (size_t i = 1; i < count; i++) {
      uint32_t item = ids[i];
      for (size_t j = 0; j < i; j++) {
        uint32_t other = ids[j];
        ids[j] = MIN(other, item);
        item = MAX(other, item);
      }
      ids[i] = item;
    }
    return;
  }
  for (size_t i = count / 2; i-- > 0;) sift_down(ids, i, count);
  for (size_t end = count - 1; end > 0; end--) {
    uint32_t greatest = ids[0];
    ids[0] = ids[end];
    ids[end] = greatest;
    sift_down(ids, 0, end);
  }
}

static Run run_of(const DraftLayer *layer, int dim, size_t face) {
  return dim == 1 ? (Run){(uint32_t)(2 * face), 2} : layer->runs[face];
}

typedef struct {
  uint32_t face, least;
} Keyed;

/* The state of the two counting sorts. The tallies are indexed by position in the layer below. */
typedef struct {
  DraftLayer *layer;
  uint32_t first_below;
  uint32_t *by_least, *by_second;
} LayerSort;

/* Turns the subfaces into ascending ids, and tallies the two least of each face. */
ALWAYS_INLINE bool relabel(mk_context *context, LayerSort sort, int dim,
                           const uint32_t *ids_below) {
  for (size_t face = 0; face < sort.layer->count; face++) {
    Run run = run_of(sort.layer, dim, face);
    uint32_t *list = sort.layer->subfaces + run.start;
    if (run.count <= (uint32_t)dim) return context_inconsistent(context);
    if (dim == 1) {
      uint32_t a = ids_below[list[0]];
      uint32_t b = ids_below[list[1]];
      list[0] = MIN(a, b);
      list[1] = MAX(a, b);
    } else {
      for (uint32_t i = 0; i < run.count; i++) list[i] = ids_below[list[i]];
      sort_ids(list, run.count);
    }
    sort.by_least[list[0] - sort.first_below + 1]++;
    sort.by_second[list[1] - sort.first_below + 1]++;
    if (!context_spend(context, run.count)) return false;
  }
  return true;
}

ALWAYS_INLINE bool order_faces(mk_context *context, LayerSort sort, int dim, Keyed *keyed,
                               uint32_t *order) {
  for (size_t face = 0; face < sort.layer->count; face++) {
    const uint32_t *list = sort.layer->subfaces + run_of(sort.layer, dim, face).start;
    keyed[sort.by_second[list[1] - sort.first_below]++] =
        (Keyed){(uint32_t)face, list[0] - sort.first_below};
  }
  if (!context_spend(context, sort.layer->count)) return false;
  for (size_t i = 0; i < sort.layer->count; i++)
    order[sort.by_least[keyed[i].least]++] = keyed[i].face;
  return context_spend(context, sort.layer->count);
}

ALWAYS_INLINE bool write_layer(mk_context *context, mk_polytope *polytope, DraftLayer *layer,
                               int dim, const uint32_t *order) {
  FaceLists lists = polytope->subfaces;
  uint32_t id = first_face(polytope, dim);
  uint32_t end = lists.starts[id];
  for (size_t i = 0; i < layer->count; i++, id++) {
    Run run = run_of(layer, dim, order[i]);
    const uint32_t *list = layer->subfaces + run.start;
    uint32_t previous = 0;
    for (uint32_t j = 0; j < run.count; previous = list[j++]) {
      if (list[j] == previous) return context_inconsistent(context);
      lists.ids[end++] = list[j];
    }
    lists.starts[id + 1] = end;
    layer->ids[order[i]] = id;
    if (!context_spend(context, run.count)) return false;
  }
  return true;
}

ALWAYS_INLINE bool number_layer(Arena *arena, mk_polytope *polytope, Draft *draft, int dim) {
  DraftLayer *layer = &draft->layers[dim];
  size_t below = draft->layers[dim - 1].count;
  layer->ids = NEW(arena, uint32_t, layer->count);
  ArenaMark mark = arena_mark(arena);
  uint32_t *tallies = NEW_ZEROED(arena, uint32_t, 2 * (below + 1));
  Keyed *keyed = NEW(arena, Keyed, layer->count);
  uint32_t *order = NEW(arena, uint32_t, layer->count);
  if (!layer->ids || !tallies || !keyed || !order) return false;
  LayerSort sort = {layer, first_face(polytope, dim - 1), tallies, tallies + below + 1};
  if (!relabel(arena->context, sort, dim, draft->layers[dim - 1].ids)) return false;
  for (uint32_t i = 1, least = 0, second = 0; i < below; i++) {
    sort.by_least[i] = least += sort.by_least[i];
    sort.by_second[i] = second += sort.by_second[i];
  }
  bool ok = order_faces(arena->context, sort, dim, keyed, order) &&
            write_layer(arena->context, polytope, layer, dim, order);
  arena_rewind(arena, mark);
  return ok;
}

/* Moves row order[i] to row i, one cycle at a time. It spoils `order`. */
static void permute_rows(Arena *arena, mk_matrix *matrix, uint32_t *order) {
  size_t width = matrix->columns + 1;
  Int *held = NEW(arena, Int, width);
  for (uint32_t start = 0; held && start < matrix->rows; start++) {
    if (order[start] == start) continue;
    memcpy(held, matrix_row(matrix, start), width * sizeof(Int));
    for (uint32_t at = start, from = 0; order[at] != at; at = from) {
      from = order[at];
      order[at] = at;
      const Int *source = from == start ? held : matrix_row(matrix, from);
      for (size_t i = 0; i < width; i++) matrix_row(matrix, at)[i] = source[i];
      if (!context_spend(arena->context, width)) return;
    }
  }
}

static mk_matrix *number_vertices(Arena *arena, Draft *draft) {
  DraftLayer *layer = &draft->layers[0];
  mk_matrix *vertices = draft->vertices;
  layer->ids = NEW(arena, uint32_t, layer->count);
  uint32_t *order = lexicographic_order(arena, vertices ? vertices : draft->points,
                                        draft->vertex_rows, layer->count);
  if (!layer->ids || !order) return matrix_checked(arena->context, vertices);
  for (uint32_t i = 0; i < layer->count; i++) layer->ids[order[i]] = i + 1;
  if (vertices) {
    permute_rows(arena, vertices, order);
  } else {
    for (uint32_t i = 0; i < layer->count; i++) order[i] = draft->vertex_rows[order[i]];
    vertices = matrix_select(arena->context, draft->points, order, layer->count);
  }
  if (vertices) matrix_limit_size(vertices);
  return matrix_checked(arena->context, vertices);
}

static bool is_large_enough(const Draft *draft) {
  if (draft->dim < 2) return draft->layers[0].count == (size_t)draft->dim + 1;
  for (int dim = 0; dim < draft->dim; dim++)
    if (draft->layers[dim].count <= (size_t)draft->dim) return false;
  return true;
}

mk_polytope *draft_finish(Arena *arena, Draft *draft) {
  mk_context *context = arena->context;
  if (!is_large_enough(draft)) context_inconsistent(context);
  if (!context_ok(context)) {
    mk_matrix_free(draft->vertices);
    return NULL;
  }
  uint32_t f_vector[MK_MAX_DIM];
  uint64_t incidences = 0;
  for (int dim = 0; dim < draft->dim; dim++) {
    const DraftLayer *layer = &draft->layers[dim];
    f_vector[dim] = (uint32_t)layer->count;
    if (dim == 1) incidences += 2 * layer->count;
    for (size_t face = 0; dim > 1 && face < layer->count; face++)
      incidences += layer->runs[face].count;
  }
  context_stage(context, "order", (uint64_t)draft->dim);
  mk_polytope *polytope =
      polytope_new(context, number_vertices(arena, draft), draft->dim, f_vector, incidences);
  bool ok = polytope && (draft->dim < 2 || number_layer(arena, polytope, draft, 1));
  for (int dim = 2; ok && dim < draft->dim; dim++) {
    context->done = (uint64_t)dim;
    ok = number_layer(arena, polytope, draft, dim);
  }
  return polytope_checked(context, polytope);
}
