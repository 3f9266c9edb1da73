/* From the facets, as sets of points, down to the vertices, one layer at a time. The facets of a
 * simplex drop one point each. Those of any other face are its maximal meets with its siblings. */
#include "hull/boundary.h"

#include <string.h>

typedef struct {
  uint32_t tag, face;
} Slot;

/* The faces of one dimension, each once. */
typedef struct {
  Arena arena;
  LIST(Run) sets;
  IndexList points;
  Slot *slots;
  int shift; /* a tag shifted by this is a slot */
} Layer;

typedef struct {
  const FacetSpace *space;
  Arena *arena; /* the draft's */
  Meets meets;
  Layer upper, lower;
  int dim; /* of the upper layer */
  Run *runs;
  IndexList subfaces;
  uint64_t faces;
} Descent;

static PointSet set_of(const Layer *layer, size_t face) {
  Run run = layer->sets.items[face];
  return (PointSet){layer->points.items + run.start, run.count};
}

static bool resize_slots(Layer *layer, int shift) {
  size_t count = (size_t)1 << (32 - shift);
  Slot *slots = arena_allocate_filled(&layer->arena, count, sizeof(Slot), 0xff);
  if (!slots) return false;
  for (size_t i = 0; layer->slots && i < (size_t)1 << (32 - layer->shift); i++) {
    if (layer->slots[i].face == NONE) continue;
    size_t at = layer->slots[i].tag >> shift;
    while (slots[at].face != NONE) at = (at + 1) & (count - 1);
    slots[at] = layer->slots[i];
  }
  layer->slots = slots;
  layer->shift = shift;
  return true;
}

/* Makes room for `count` more faces with `points` in all. */
static bool reserve(Descent *descent, size_t count, size_t points) {
  Layer *lower = &descent->lower;
  mk_context *context = descent->arena->context;
  if (!context_allow_faces(context, descent->faces + lower->sets.count)) return false;
  if (lower->points.count + points >= NONE || descent->subfaces.count + count >= NONE)
    return context_too_many_incidences(context);
  size_t wanted = 2 * (lower->sets.count + count);
  if (wanted > (size_t)1 << (32 - lower->shift) &&
      !resize_slots(lower, MAX(__builtin_clzll(wanted) - 33, 0)))
    return false;
  return LIST_RESERVE(&lower->arena, lower->sets, count) &&
         LIST_RESERVE(&lower->arena, lower->points, points) &&
         LIST_RESERVE(descent->arena, descent->subfaces, count) && context_spend(context, points);
}

/* Links the face whose points stand just past the end of the layer's, and keeps them if it is new.
 */
ALWAYS_INLINE void link_subface(Descent *descent, uint32_t count, uint64_t hash) {
  Layer *lower = &descent->lower;
  const uint32_t *points = lower->points.items + lower->points.count;
  uint32_t tag = (uint32_t)(hash >> 32);
  size_t at = tag >> lower->shift;
  for (; lower->slots[at].face != NONE; at = (at + 1) & (NONE >> lower->shift)) {
    if (lower->slots[at].tag != tag) continue;
    PointSet known = set_of(lower, lower->slots[at].face);
    uint32_t difference = known.count ^ count;
    for (uint32_t i = 0; i < MIN(count, known.count); i++)
      difference |= known.points[i] ^ points[i];
    if (difference == 0) break;
  }
  if (lower->slots[at].face == NONE) {
    lower->slots[at] = (Slot){tag, (uint32_t)lower->sets.count};
    lower->sets.items[lower->sets.count++] = (Run){(uint32_t)lower->points.count, count};
    lower->points.count += count;
  }
  descent->subfaces.items[descent->subfaces.count++] = lower->slots[at].face;
}

static bool expand_simplex(Descent *descent, size_t face) {
  PointSet set = set_of(&descent->upper, face);
  Layer *lower = &descent->lower;
  if (!reserve(descent, set.count, (size_t)set.count * set.count)) return false;
  descent->runs[face] = (Run){(uint32_t)descent->subfaces.count, set.count};
  uint64_t hashes[MK_MAX_DIM + 1];
  uint64_t whole = point_set_hash(set);
  for (uint32_t i = 0; i < set.count; i++) {
    hashes[i] = whole - point_hash(set.points[i]);
    __builtin_prefetch(&lower->slots[hashes[i] >> 32 >> lower->shift]);
  }
  for (uint32_t dropped = 0; dropped < set.count; dropped++) {
    uint32_t *points = lower->points.items + lower->points.count;
    for (uint32_t i = 0; i + 1 < set.count; i++) points[i] = set.points[i + (i >= dropped)];
    link_subface(descent, set.count - 1, hashes[dropped]);
  }
  return true;
}

static bool expand_by_meets(Descent *descent, size_t face, uint32_t member) {
  Meets *meets = &descent->meets;
  if (!meets_find(meets, member, (uint32_t)descent->dim)) return false;
  descent->runs[face] = (Run){(uint32_t)descent->subfaces.count, (uint32_t)meets->found.count};
  for (size_t i = 0; i < meets->found.count; i++) {
    PointSet set = meet_points(meets, &meets->found.items[i]);
    if (!reserve(descent, 1, set.count)) return false;
    memcpy(descent->lower.points.items + descent->lower.points.count, set.points,
           set.count * sizeof *set.points);
    link_subface(descent, set.count, point_set_hash(set));
  }
  return true;
}

/* Expands those facets of one face that are still waiting. NULL `siblings` are the whole layer. */
static bool expand_siblings(Descent *descent, const uint32_t *siblings, size_t count) {
  Meets *meets = &descent->meets;
  meets->family.count = 0;
  for (uint32_t member = 0; member < count; member++) {
    size_t face = siblings ? siblings[member] : member;
    if (descent->runs[face].count > 0) continue;
    if (meets->family.count == 0) {
      if (!LIST_RESERVE(meets->arena, meets->family, count)) return false;
      for (size_t i = 0; i < count; i++)
        meets->family.items[meets->family.count++] =
            set_of(&descent->upper, siblings ? siblings[i] : i);
      if (!meets_index(meets)) return false;
    }
    if (!expand_by_meets(descent, face, member)) return false;
  }
  return context_spend(descent->arena->context, count / 4);
}

static bool expand_layer(Descent *descent, Draft *draft) {
  size_t count = descent->upper.sets.count;
  descent->faces += count;
  descent->runs = NEW_ZEROED(descent->arena, Run, count);
  descent->subfaces = (IndexList){0};
  if (!descent->runs || !resize_slots(&descent->lower, MAX(__builtin_clzll(count) - 34, 0)))
    return false;
  size_t simplices = 0;
  for (size_t face = 0; face < count; face++) {
    if (descent->upper.sets.items[face].count != (uint32_t)descent->dim + 1) continue;
    if (!expand_simplex(descent, face)) return false;
    simplices++;
  }
  if (descent->dim == draft->dim - 1) {
    if (!expand_siblings(descent, NULL, count)) return false;
  } else {
    const DraftLayer *parents = &draft->layers[descent->dim + 1];
    for (size_t i = 0; simplices < count && i < parents->count; i++)
      if (!expand_siblings(descent, parents->subfaces + parents->runs[i].start,
                           parents->runs[i].count))
        return false;
  }
  draft->layers[descent->dim] = (DraftLayer){count, descent->runs, descent->subfaces.items, NULL};
  return true;
}

/* The point of an edge that comes first in lexicographic order, or last if `order` is 1. */
static uint32_t edge_end(const FacetSpace *space, PointSet edge, int order) {
  if (edge.count == 2) return edge.points[order > 0];
  Cloud *cloud = space->cloud;
  uint32_t end = edge.points[0];
  for (uint32_t i = 1; i < edge.count; i++)
    if (order * matrix_compare_rows(&cloud->scratch, cloud->points,
                                    space->rows.items[edge.points[i]], cloud->points,
                                    space->rows.items[end]) >
        0)
      end = edge.points[i];
  return end;
}

static bool list_vertices(Descent *descent, Draft *draft) {
  const FacetSpace *space = descent->space;
  size_t edges = descent->upper.sets.count;
  uint32_t *vertex_of = NEW_UNSET(descent->arena, space->rows.count);
  uint32_t *rows = NEW(descent->arena, uint32_t, space->rows.count);
  uint32_t *ends = NEW(descent->arena, uint32_t, 2 * edges);
  if (!vertex_of || !rows || !ends) return false;
  uint32_t vertices = 0;
  for (size_t i = 0; i < 2 * edges && context_spend(descent->arena->context, 1); i++) {
    uint32_t point = edge_end(space, set_of(&descent->upper, i / 2), i % 2 ? 1 : -1);
    if (vertex_of[point] == NONE) rows[vertex_of[point] = vertices++] = space->rows.items[point];
    ends[i] = vertex_of[point];
  }
  draft->vertex_rows = rows;
  draft->layers[0].count = vertices;
  draft->layers[1] = (DraftLayer){.count = edges, .subfaces = ends};
  return context_ok(descent->arena->context);
}

static bool list_facets(Layer *layer, const Boundary *boundary) {
  for (size_t i = 0; i < boundary->facets.count; i++) {
    const Facet *facet = boundary->facets.items[i];
    if (facet->is_gone) continue;
    if (!LIST_PUSH(&layer->arena, layer->sets,
                   (Run){(uint32_t)layer->points.count, facet->point_count}) ||
        !LIST_RESERVE(&layer->arena, layer->points, facet->point_count) ||
        !context_spend(layer->arena.context, facet->point_count))
      return false;
    memcpy(layer->points.items + layer->points.count, facet->points,
           facet->point_count * sizeof(uint32_t));
    layer->points.count += facet->point_count;
  }
  return true;
}

bool boundary_draft(const Boundary *boundary, Draft *draft) {
  const FacetSpace *space = &boundary->space;
  mk_context *context = space->arena->context;
  const Layer empty = {.arena = arena_open(context)};
  Descent descent = {space, space->cloud->arena, .upper = empty, .lower = empty};
  context_stage(context, "lattice", (uint64_t)draft->dim);
  bool ok = meets_open(&descent.meets, space->arena, space->rows.count) &&
            list_facets(&descent.upper, boundary);
  for (descent.dim = draft->dim - 1; ok && descent.dim > 1; descent.dim--) {
    context->done++;
    ok = expand_layer(&descent, draft);
    arena_close(&descent.upper.arena);
    descent.upper = descent.lower;
    descent.lower = empty;
  }
  ok = ok && list_vertices(&descent, draft);
  arena_close(&descent.upper.arena);
  return ok;
}
