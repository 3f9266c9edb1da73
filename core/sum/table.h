/* The faces of a sum of two polytopes. Each is a pair of summand faces, and is made once. */
#ifndef MK_SUM_TABLE_H
#define MK_SUM_TABLE_H

#include "lattice/draft.h"

typedef struct {
  uint32_t faces[2];
} Pair;

static inline bool pairs_equal(Pair a, Pair b) {
  return ((a.faces[0] ^ b.faces[0]) | (a.faces[1] ^ b.faces[1])) == 0;
}

/* The faces of one dimension. A node is a position in this layer. */
typedef struct {
  LIST(Pair) pairs;
  LIST(Run) runs; /* a node's facets; of count 0 until it is expanded */
  IndexList subfaces;
  LIST(bool) is_open; /* whether the walk has seen a ridge from one side only */
  IndexList slots;
  bool has_no_repeats; /* set at the start, it lets table_link do without the slots */
  size_t room;         /* the number of nodes that all of these have room for */
  uint64_t spacing;    /* slots to each step of a face id, in 16-bit fixed point */
  uint32_t window;     /* a mask for the part of a slot that the hash decides */
} PairLayer;

typedef struct {
  Arena *arena;
  const mk_polytope *summands[2];
  int dim;
  int axes[MK_MAX_DIM]; /* the chart of the sum's affine hull */
  PairLayer layers[MK_MAX_DIM + 1];
} Table;

/* Takes summands that are not empty. The sum itself becomes node 0 of the top layer. */
bool table_open(Table *table, Arena *arena, const mk_polytope *a, const mk_polytope *b);

bool table_grow(Table *table, int dim, size_t extra);

/* Makes room to add `extra` nodes to a layer. */
static inline bool table_reserve(Table *table, int dim, size_t extra) {
  PairLayer *layer = &table->layers[dim];
  return LIKELY(layer->pairs.count + extra <= layer->room) || table_grow(table, dim, extra);
}

/* The slot that holds a pair, or the empty one where it belongs.
 *
 * Face ids follow the first coordinate, and so does the walk. A pair is therefore tried first in a
 * window that moves with its ids, which keeps a large table in the cache. If that is crowded, it
 * goes anywhere. */
ALWAYS_INLINE uint32_t *layer_slot(const PairLayer *layer, Pair pair) {
  enum { TRIES_NEARBY = 6 };
  uint64_t hash =
      pair.faces[0] * UINT64_C(0x9e3779b97f4a7c15) + pair.faces[1] * UINT64_C(0xc2b2ae3d27d4eb4f);
  hash = (hash ^ hash >> 32) * UINT64_C(0xd1342543de82ef95);
  uint64_t at =
      ((pair.faces[0] + pair.faces[1]) * layer->spacing >> 16) + (hash >> 32 & layer->window);
  for (size_t tries = 1;; at += tries++ < TRIES_NEARBY ? 1 : hash >> 8 | 1) {
    uint32_t *slot = &layer->slots.items[at & (layer->slots.count - 1)];
    if (*slot == NONE || pairs_equal(layer->pairs.items[*slot], pair)) return slot;
  }
}

/* Finds or adds a node, for which room was reserved. */
ALWAYS_INLINE uint32_t layer_intern(PairLayer *layer, Pair pair) {
  uint32_t *slot = layer_slot(layer, pair);
  if (*slot != NONE) return *slot;
  layer->pairs.items[layer->pairs.count] = pair;
  return *slot = (uint32_t)layer->pairs.count++;
}

/* The same with its own reservation. NONE on failure. */
static inline uint32_t table_intern(Table *table, int dim, Pair pair) {
  return table_reserve(table, dim, 1) ? layer_intern(&table->layers[dim], pair) : NONE;
}

static inline Pair table_pair(const Table *table, int dim, uint32_t node) {
  return table->layers[dim].pairs.items[node];
}

/* Edges are left to table_finish. */
static inline bool table_is_expanded(const Table *table, int dim, uint32_t node) {
  return dim < 2 || table->layers[dim].runs.items[node].count > 0;
}

static inline uint32_t table_subface(const Table *table, int dim, uint32_t node, uint32_t index) {
  const PairLayer *layer = &table->layers[dim];
  return layer->subfaces.items[layer->runs.items[node].start + index];
}

/* A pair is direct when its dimension is the sum of its components'. */
static inline bool table_is_direct(const Table *table, int dim, Pair pair) {
  return face_dim(table->summands[0], pair.faces[0]) +
             face_dim(table->summands[1], pair.faces[1]) ==
         dim;
}

/* Appends a facet to the node that is being expanded; a layer expands one node at a time. Returns
 * the facet's node, or NONE on failure. */
uint32_t table_link(Table *table, int dim, uint32_t node, Pair facet);

/* The facets of a direct pair come from replacing one component by a facet of it. */
bool table_expand_direct(Table *table, int dim, uint32_t node);

/* Needs every node that is not direct, from dimension 2 up, to be expanded. If `pairs` is not NULL
 * it gets the pair of each face id, allocated in `keeper`. */
mk_polytope *table_finish(Table *table, Arena *keeper, Pair **pairs);

#endif
