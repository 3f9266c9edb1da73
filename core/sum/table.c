#include "sum/table.h"

#include "lattice/halfspaces.h"

#include <string.h>

static bool find_chart(Table *table) {
  const mk_polytope *a = table->summands[0];
  const mk_polytope *b = table->summands[1];
  table->dim = ambient_dim(a);
  if (MAX(a->dim, b->dim) == table->dim) {
    for (int i = 0; i < table->dim; i++) table->axes[i] = i;
    return true;
  }
  ArenaMark mark = arena_mark(table->arena);
  Span span;
  if (!span_open(&span, table->arena, table->dim) || !span_add_face(&span, a, top_face(a)) ||
      !span_add_face(&span, b, top_face(b)) || !context_allow_dim(table->arena->context, span.rank))
    return false;
  table->dim = span.rank;
  span_chart(&span, table->axes);
  arena_rewind(table->arena, mark);
  return table->dim >= MAX(a->dim, b->dim) || context_inconsistent(table->arena->context);
}

bool table_open(Table *table, Arena *arena, const mk_polytope *a, const mk_polytope *b) {
  table->arena = arena;
  table->summands[0] = a;
  table->summands[1] = b;
  if (!find_chart(table)) return false;
  memset(table->layers, 0, ((size_t)table->dim + 1) * sizeof(PairLayer));
  bool is_product = a->dim + b->dim == table->dim;
  if (is_product && !context_allow_faces(arena->context, (uint64_t)top_face(a) * top_face(b) + 1))
    return false;
  return table_intern(table, table->dim, (Pair){{top_face(a), top_face(b)}}) != NONE;
}

static size_t summand_faces(const Table *table, int dim) {
  size_t faces = 0;
  for (int side = 0; side < 2 && dim < table->dim; side++)
    if (dim <= table->summands[side]->dim) faces += layer_size(table->summands[side], dim);
  return faces;
}

/* A guess at a layer's size, which spares most sums the cost of growing. */
static size_t expected_nodes(const Table *table, int dim) {
  size_t nodes = summand_faces(table, dim);
  return table->dim > 2 ? nodes * 5 / 2 : nodes;
}

static bool rehash(Table *table, int dim) {
  enum { WINDOW_SLOTS = 1 << 13, NODES_PER_ID = 6 };
  PairLayer *layer = &table->layers[dim];
  size_t count = (size_t)1 << (64 - __builtin_clzll(2 * layer->room));
  arena_free_list(table->arena, layer->slots.items);
  layer->slots = (IndexList){0};
  if (!LIST_RESERVE(table->arena, layer->slots, count) || !layer->slots.items) return false;
  memset(layer->slots.items, 0xff, count * sizeof(uint32_t));
  layer->slots.count = count;
  /* Ids spread the nodes evenly only while the sum is not much larger than its summands. */
  size_t ids = summand_faces(table, dim) + 1;
  layer->spacing = (count << 16) / ids;
  layer->window = layer->room < NODES_PER_ID * ids ? WINDOW_SLOTS - 1 : NONE;
  for (uint32_t node = 0; node < layer->pairs.count; node++) {
    *layer_slot(layer, layer->pairs.items[node]) = node;
    if (!context_spend(table->arena->context, 1)) return false;
  }
  return true;
}

bool table_grow(Table *table, int dim, size_t extra) {
  Arena *arena = table->arena;
  PairLayer *layer = &table->layers[dim];
  uint64_t faces = 0;
  for (int i = 0; i <= table->dim; i++) faces += table->layers[i].pairs.count;
  if (!context_ok(arena->context) || !context_allow_faces(arena->context, faces)) return false;
  size_t old = layer->room;
  size_t room = MAX(layer->pairs.count + extra, old > 0 ? 2 * old : expected_nodes(table, dim));
  if (!LIST_RESERVE(arena, layer->pairs, room - layer->pairs.count)) return false;
  if (dim > 0 && dim < table->dim - 1) {
    if (!LIST_RESERVE(arena, layer->is_open, room)) return false;
    memset(layer->is_open.items + old, 0, (room - old) * sizeof(bool));
  }
  if (dim > 1) {
    if (!LIST_RESERVE(arena, layer->runs, room)) return false;
    memset(layer->runs.items + old, 0, (room - old) * sizeof(Run));
  }
  layer->room = room;
  if (layer->has_no_repeats || rehash(table, dim)) return true;
  /* Without slots there is no room, so a caller that carries on comes back here and fails. */
  layer->room = 0;
  return false;
}

static bool reserve_links(Table *table, int dim, size_t count) {
  PairLayer *layer = &table->layers[dim];
  if (layer->subfaces.count + count >= NONE)
    return context_too_many_incidences(table->arena->context);
  size_t expected = layer->subfaces.count == 0 ? layer->room * (size_t)(dim + 2) : 0;
  return table_reserve(table, dim - 1, count) &&
         LIST_RESERVE(table->arena, layer->subfaces, MAX(count, expected)) &&
         context_spend(table->arena->context, 2 * count);
}

uint32_t table_link(Table *table, int dim, uint32_t node, Pair facet) {
  if (!reserve_links(table, dim, 1)) return NONE;
  PairLayer *layer = &table->layers[dim];
  Run *run = &layer->runs.items[node];
  if (run->count++ == 0) run->start = (uint32_t)layer->subfaces.count;
  PairLayer *below = &table->layers[dim - 1];
  if (below->has_no_repeats) below->pairs.items[below->pairs.count++] = facet;
  uint32_t linked =
      below->has_no_repeats ? (uint32_t)below->pairs.count - 1 : layer_intern(below, facet);
  return layer->subfaces.items[layer->subfaces.count++] = linked;
}

/* The facets of a summand's face, without the empty face under a vertex. */
static mk_faces facets_of(const mk_polytope *summand, uint32_t face) {
  mk_faces facets = subfaces_of(summand, face);
  facets.count -= facets.count == 1;
  return facets;
}

bool table_expand_direct(Table *table, int dim, uint32_t node) {
  Pair pair = table_pair(table, dim, node);
  mk_faces first = facets_of(table->summands[0], pair.faces[0]);
  mk_faces second = facets_of(table->summands[1], pair.faces[1]);
  size_t count = first.count + second.count;
  if (!reserve_links(table, dim, count)) return false;
  PairLayer *layer = &table->layers[dim];
  PairLayer *below = &table->layers[dim - 1];
  layer->runs.items[node] = (Run){(uint32_t)layer->subfaces.count, (uint32_t)count};
  uint32_t *links = layer->subfaces.items + layer->subfaces.count;
  layer->subfaces.count += count;
  for (size_t i = 0; i < first.count; i++)
    *links++ = layer_intern(below, (Pair){{first.ids[i], pair.faces[1]}});
  for (size_t i = 0; i < second.count; i++)
    *links++ = layer_intern(below, (Pair){{pair.faces[0], second.ids[i]}});
  return true;
}
