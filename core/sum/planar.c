/* Two chains of edges lead from a polygon's least vertex to its greatest, each in angular order.
 * Merging the summands' left-turning chains, and their right-turning ones, gives those of the sum.
 * A segment is both of its own chains. */
#include "sum/planar.h"

/* A place on a chain. Edge ids ascend with their lower ends, so a chain only looks ahead. */
typedef struct {
  const mk_polytope *summand;
  const uint32_t *next, *end;
  uint32_t edge; /* the one that leaves arrow.from, or NONE at the end */
  Arrow arrow;
} Chain;

static void take_edge(Chain *chain, const uint32_t *edge) {
  const uint32_t *ends = subfaces_of(chain->summand, *edge).ids;
  chain->edge = *edge;
  chain->next = edge + 1;
  chain->arrow.from = ends[0];
  chain->arrow.to = ends[1];
}

static void advance(Chain *chain) {
  chain->edge = NONE;
  chain->arrow.from = chain->arrow.to;
  for (const uint32_t *edge = chain->next; edge < chain->end; edge++) {
    if (subfaces_of(chain->summand, *edge).ids[0] != chain->arrow.from) continue;
    take_edge(chain, edge);
    return;
  }
}

/* chains[0] turns left, and so starts with the more clockwise edge. */
static bool open_chains(Hyperplane *plane, int side, const uint32_t *face, Chain *chains) {
  const mk_polytope *summand = plane->table->summands[side];
  int dim = face_dim(summand, *face);
  if (dim != 1 && dim != 2) {
    context_inconsistent(plane->scratch.context);
    return false;
  }
  mk_faces edges = dim == 1 ? (mk_faces){face, 1} : subfaces_of(summand, *face);
  for (int i = 0; i < 2; i++) {
    chains[i] = (Chain){summand, .end = edges.ids + edges.count, .arrow = {.side = side}};
    take_edge(&chains[i], edges.ids + (dim == 2 ? i : 0));
  }
  if (dim == 2 && hyperplane_compare(plane, chains[0].arrow, chains[1].arrow) < 0) {
    take_edge(&chains[0], edges.ids + 1);
    take_edge(&chains[1], edges.ids);
  }
  return true;
}

static bool merge(Table *table, Hyperplane *plane, uint32_t node, Chain *a, Chain *b, int turn) {
  while (a->edge != NONE || b->edge != NONE) {
    int lead = a->edge != NONE ? 1 : -1;
    if (a->edge != NONE && b->edge != NONE)
      lead = turn * hyperplane_compare(plane, a->arrow, b->arrow);
    Pair edge = {{lead >= 0 ? a->edge : a->arrow.from, lead <= 0 ? b->edge : b->arrow.from}};
    if (table_link(table, 2, node, edge) == NONE) return false;
    if (lead >= 0) advance(a);
    if (lead <= 0) advance(b);
  }
  return true;
}

bool planar_expand(Table *table, Hyperplane *plane, const Chart *chart, uint32_t node) {
  Pair pair = table_pair(table, 2, node);
  Chain chains[2][2];
  plane->chart = chart;
  return open_chains(plane, 0, &pair.faces[0], chains[0]) &&
         open_chains(plane, 1, &pair.faces[1], chains[1]) &&
         merge(table, plane, node, &chains[0][0], &chains[1][0], 1) &&
         merge(table, plane, node, &chains[0][1], &chains[1][1], -1);
}
