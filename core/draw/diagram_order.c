/* The order within layers. Sweeps up and down put each face at the mean place of its neighbours in
 * the layer before, and the order with the fewest crossings is kept. Only integers take part, so
 * that every machine draws the same diagram. */
#include "draw/diagram.h"

#include <string.h>

enum { SWEEPS = 16 };

/* The places of a face's neighbours. */
typedef struct {
  uint64_t sum, count;
} Pull;

static bool pulls_further(Pull a, Pull b) { return a.sum * b.count > b.sum * a.count; }

static void add_pull(Pull *pull, uint32_t place) {
  pull->sum += place;
  pull->count++;
}

static void sort_layer(Diagram *diagram, int dim, const Pull *pulls) {
  uint32_t *row = diagram->order + first_face(diagram->polytope, dim);
  uint32_t size = layer_size(diagram->polytope, dim);
  for (uint32_t i = 1; i < size && context_spend(diagram->context, i / 4); i++) {
    uint32_t face = row[i];
    uint32_t at = i;
    for (; at > 0 && pulls_further(pulls[row[at - 1]], pulls[face]); at--) row[at] = row[at - 1];
    row[at] = face;
  }
  for (uint32_t i = 0; i < size; i++) diagram->place[row[i]] = i;
}

/* Orders the layer `dim` by the one below it, or that one by it. */
static void follow(Diagram *diagram, int dim, bool upwards, Pull *pulls) {
  const mk_polytope *polytope = diagram->polytope;
  int moved = upwards ? dim : dim - 1;
  memset(pulls + first_face(polytope, moved), 0, layer_size(polytope, moved) * sizeof *pulls);
  for (uint32_t face = first_face(polytope, dim); face < first_face(polytope, dim + 1); face++) {
    mk_faces below = subfaces_of(polytope, face);
    for (size_t i = 0; i < below.count; i++)
      add_pull(&pulls[upwards ? face : below.ids[i]],
               diagram->place[upwards ? below.ids[i] : face]);
  }
  sort_layer(diagram, moved, pulls);
}

/* Between the layer `dim` and the one below. `ends` counts the lines so far to each place there. */
static uint64_t crossings_below(const Diagram *diagram, int dim, uint32_t *ends) {
  const mk_polytope *polytope = diagram->polytope;
  uint32_t width = layer_size(polytope, dim - 1);
  uint64_t crossings = 0;
  memset(ends, 0, width * sizeof *ends);
  for (uint32_t at = first_face(polytope, dim); at < first_face(polytope, dim + 1); at++) {
    mk_faces below = subfaces_of(polytope, diagram->order[at]);
    if (!context_spend(diagram->context, 1 + below.count * width / 32)) break;
    for (size_t i = 0; i < below.count; i++)
      for (uint32_t place = diagram->place[below.ids[i]] + 1; place < width; place++)
        crossings += ends[place];
    for (size_t i = 0; i < below.count; i++) ends[diagram->place[below.ids[i]]]++;
  }
  return crossings;
}

/* Numbers the vertices as a walk along the edges meets them, breadth first. Sweeps alone untangle
 * a long ring too slowly. */
static void start_from_walk(Diagram *diagram) {
  const mk_polytope *polytope = diagram->polytope;
  uint32_t *row = diagram->order + 1;
  uint32_t count = layer_size(polytope, 0);
  for (uint32_t done = 0, met = 1; done < met; done++) {
    if (!context_spend(diagram->context, layer_size(polytope, 1))) return;
    for (uint32_t edge = count + 1; edge < first_face(polytope, 2); edge++) {
      const uint32_t *ends = subfaces_of(polytope, edge).ids;
      if (ends[0] != row[done] && ends[1] != row[done]) continue;
      uint32_t other = ends[ends[0] == row[done]];
      uint32_t from = diagram->place[other];
      if (from < met) continue;
      row[from] = row[met];
      diagram->place[row[from]] = from;
      row[met] = other;
      diagram->place[other] = met++;
    }
  }
}

static void set_places(Diagram *diagram) {
  const mk_polytope *polytope = diagram->polytope;
  for (uint32_t at = 0; at < face_count(polytope); at++)
    diagram->place[diagram->order[at]] = at - first_face(polytope, face_dim(polytope, at));
}

bool diagram_arrange(Diagram *diagram, Arena *arena) {
  int top = diagram->polytope->dim;
  uint32_t faces = face_count(diagram->polytope);
  uint32_t *best = NEW(arena, uint32_t, faces);
  uint32_t *ends = NEW(arena, uint32_t, faces);
  Pull *pulls = NEW(arena, Pull, faces);
  diagram->order = NEW(arena, uint32_t, faces);
  diagram->place = NEW(arena, uint32_t, faces);
  if (!best || !ends || !pulls || !diagram->order || !diagram->place) return false;
  for (uint32_t face = 0; face < faces; face++) diagram->order[face] = face;
  set_places(diagram);
  uint64_t fewest = UINT64_MAX;
  for (int sweep = 0; sweep <= SWEEPS; sweep++) {
    uint64_t crossings = 0;
    for (int dim = 1; dim < top; dim++) crossings += crossings_below(diagram, dim, ends);
    if (crossings < fewest) memcpy(best, diagram->order, faces * sizeof *best);
    fewest = MIN(fewest, crossings);
    if (sweep == 0 && top >= 2) start_from_walk(diagram);
    bool upwards = sweep % 2 == 0;
    for (int step = 1; step < top; step++)
      follow(diagram, upwards ? step : top - step, upwards, pulls);
  }
  diagram->order = best;
  set_places(diagram);
  return context_ok(diagram->context);
}
