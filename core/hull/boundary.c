#include "hull/boundary.h"

#include <string.h>

static uint32_t dim_of(const Boundary *boundary) { return (uint32_t)boundary->space.cloud->dim; }

/* Lists start inside their facet's block, and move out when they outgrow it. */
static void *enlarged(Arena *arena, const void *items, uint32_t *capacity, size_t size) {
  void *larger = arena_allocate(arena, 2 * (size_t)*capacity, size);
  if (!larger) return NULL;
  memcpy(larger, items, *capacity * size);
  *capacity *= 2;
  return larger;
}

static inline bool add_point(Arena *arena, Facet *facet, uint32_t point) {
  if (facet->point_count == facet->point_capacity) {
    uint32_t *points = enlarged(arena, facet->points, &facet->point_capacity, sizeof *points);
    if (!points) return false;
    facet->points = points;
  }
  facet->points[facet->point_count++] = point;
  return true;
}

static inline bool add_neighbour(Arena *arena, Facet *facet, Facet *neighbour) {
  if (facet->neighbour_count == facet->neighbour_capacity) {
    Facet **neighbours =
        enlarged(arena, facet->neighbours, &facet->neighbour_capacity, sizeof(Facet *));
    if (!neighbours) return false;
    facet->neighbours = neighbours;
  }
  facet->neighbours[facet->neighbour_count++] = neighbour;
  return true;
}

static bool join(Arena *arena, Facet *a, Facet *b) {
  return add_neighbour(arena, a, b) && add_neighbour(arena, b, a);
}

static Facet *allocate_facet(Boundary *boundary) {
  Arena *arena = boundary->space.arena;
  uint32_t dim = dim_of(boundary);
  Facet *facet = arena_allocate(
      arena, 1, sizeof(Facet) + dim * (sizeof(double) + sizeof(Facet *) + sizeof(uint32_t)));
  if (!facet || !LIST_PUSH(arena, boundary->facets, facet)) return NULL;
  facet->neighbours = (Facet **)(void *)(facet->normal + dim);
  facet->points = (uint32_t *)(void *)(facet->neighbours + dim);
  facet->point_capacity = facet->neighbour_capacity = dim;
  return facet;
}

static Facet *add_star_facet(Boundary *boundary) {
  Facet *facet = boundary->unused.count > 0 ? boundary->unused.items[--boundary->unused.count]
                                            : allocate_facet(boundary);
  if (!facet || !LIST_PUSH(boundary->space.arena, boundary->star, facet)) return NULL;
  facet->point_count = facet->neighbour_count = facet->visit = 0;
  facet->outside = NONE;
  facet->is_gone = false;
  return facet;
}

bool boundary_open(Boundary *boundary, Arena *arena, Cloud *cloud, const uint32_t *simplex) {
  *boundary = (Boundary){.space = {.cloud = cloud, .arena = arena}};
  uint32_t dim = dim_of(boundary);
  if (!meets_open(&boundary->meets, arena, cloud->count)) return false;
  for (uint32_t i = 0; i <= dim; i++)
    if (!LIST_PUSH(arena, boundary->space.rows, simplex[i])) return false;
  for (uint32_t opposite = 0; opposite <= dim; opposite++) {
    Facet *facet = add_star_facet(boundary);
    if (!facet) return false;
    for (uint32_t point = 0; point <= dim; point++)
      if (point != opposite) facet->points[facet->point_count++] = point;
    if (!facet_span(&boundary->space, facet, simplex[opposite])) return false;
    for (uint32_t other = 0; other < opposite; other++)
      join(arena, facet, boundary->star.items[other]);
  }
  return true;
}

/* Floods the facets that the row sees. Those on whose hyperplane it lies border on them, and start
 * the star. */
static bool flood(Boundary *boundary, uint32_t row, Facet *seen, uint32_t visit) {
  Arena *arena = boundary->space.arena;
  seen->visit = visit;
  seen->side = 1;
  if (!LIST_PUSH(arena, boundary->visible, seen)) return false;
  for (size_t i = 0; i < boundary->visible.count; i++) {
    Facet *facet = boundary->visible.items[i];
    for (uint32_t j = 0; j < facet->neighbour_count; j++) {
      Facet *neighbour = facet->neighbours[j];
      if (neighbour->visit == visit) continue;
      neighbour->visit = visit;
      neighbour->side = facet_side(&boundary->space, neighbour, row);
      if (neighbour->side > 0 && !LIST_PUSH(arena, boundary->visible, neighbour)) return false;
      if (neighbour->side == 0 && !LIST_PUSH(arena, boundary->star, neighbour)) return false;
    }
    if (!context_spend(arena->context, 2 * (size_t)facet->neighbour_count)) return false;
  }
  return true;
}

/* A facet that the point joins forgets the neighbours that are removed or in the star. */
static bool join_facet(Boundary *boundary, Facet *facet, uint32_t point) {
  uint32_t kept = 0;
  for (uint32_t i = 0; i < facet->neighbour_count; i++) {
    Facet *neighbour = facet->neighbours[i];
    if (neighbour->visit != point || neighbour->side < 0) facet->neighbours[kept++] = neighbour;
  }
  facet->neighbour_count = kept;
  boundary->is_degenerate = true;
  return add_point(boundary->space.arena, facet, point);
}

/* The new facet over the ridge between a facet that is seen and one that is not. */
static bool raise_facet(Boundary *boundary, Facet *seen, Facet *unseen, uint32_t point) {
  FacetSpace *space = &boundary->space;
  Facet *facet = add_star_facet(boundary);
  if (!facet) return false;
  uint32_t inside = 0;
  for (uint32_t i = 0, j = 0; i < seen->point_count; i++) {
    while (j < unseen->point_count && unseen->points[j] < seen->points[i]) j++;
    if (j == unseen->point_count || unseen->points[j] != seen->points[i])
      inside = seen->points[i];
    else if (!add_point(space->arena, facet, seen->points[i]))
      return false;
  }
  if (!add_point(space->arena, facet, point)) return false;
  facet->neighbours[facet->neighbour_count++] = unseen;
  for (uint32_t i = 0; i < unseen->neighbour_count; i++)
    unseen->neighbours[i] = unseen->neighbours[i] == seen ? facet : unseen->neighbours[i];
  size_t work = 4 * dim_of(boundary) + (seen->point_count + unseen->point_count) / 4;
  boundary->work += work;
  if (!context_spend(space->arena->context, work)) return false;
  if (facet->point_count == dim_of(boundary) && dim_of(boundary) <= MAX_FILTER_WIDTH)
    return facet_span(space, facet, space->rows.items[inside]);
  return facet_combine(space, facet, seen, unseen, space->rows.items[point]);
}

static bool share_ridge(const Facet *a, uint32_t a_drops, const Facet *b, uint32_t b_drops) {
  uint32_t difference = 0;
  for (uint32_t i = 0; i + 1 < a->point_count; i++)
    difference |= a->points[i + (i >= a_drops)] ^ b->points[i + (i >= b_drops)];
  return difference == 0;
}

/* Simplices of the star meet where they are equal but for one point, which a hash table finds. */
static bool link_simplices(Boundary *boundary) {
  Arena *arena = boundary->space.arena;
  uint32_t dim = dim_of(boundary);
  int shift = __builtin_clzll(boundary->star.count * dim);
  size_t slots = (size_t)1 << (64 - shift);
  if (!LIST_RESERVE(arena, boundary->ridges, slots)) return false;
  RidgeSlot *table = memset(boundary->ridges.items, 0xff, slots * sizeof *table);
  for (uint32_t index = 0; index < boundary->star.count; index++) {
    Facet *facet = boundary->star.items[index];
    if (facet->point_count != dim) continue;
    uint64_t whole = point_set_hash(facet_points(facet));
    for (uint32_t dropped = 0; dropped + 1 < dim; dropped++) {
      uint64_t hash = whole - point_hash(facet->points[dropped]);
      size_t at = hash >> shift;
      while (
          table[at].facet != NONE &&
          !(table[at].tag == (uint32_t)hash &&
            share_ridge(facet, dropped, boundary->star.items[table[at].facet], table[at].dropped)))
        at = (at + 1) & (slots - 1);
      if (table[at].facet == NONE)
        table[at] = (RidgeSlot){(uint32_t)hash, index, dropped};
      else if (!join(arena, facet, boundary->star.items[table[at].facet]))
        return false;
    }
    if (!context_spend(arena->context, dim)) return false;
  }
  return true;
}

static bool index_star(Boundary *boundary) {
  Meets *meets = &boundary->meets;
  meets->family.count = 0;
  for (size_t i = 0; i < boundary->star.count; i++)
    if (!LIST_PUSH(meets->arena, meets->family, facet_points(boundary->star.items[i])))
      return false;
  return meets_index(meets);
}

/* The other facets of the star meet their neighbours in maximal intersections. */
static bool link_others(Boundary *boundary) {
  Arena *arena = boundary->space.arena;
  Meets *meets = &boundary->meets;
  uint32_t dim = dim_of(boundary);
  bool is_indexed = false;
  for (uint32_t index = 0; index < boundary->star.count; index++) {
    Facet *facet = boundary->star.items[index];
    if (facet->point_count == dim) continue;
    if (!is_indexed && !index_star(boundary)) return false;
    is_indexed = true;
    if (!meets_find(meets, index, dim - 1)) return false;
    boundary->work += boundary->star.count + facet->point_count;
    for (size_t i = 0; i < meets->found.count; i++) {
      Facet *other = boundary->star.items[meets->found.items[i].member];
      if (!(other->point_count == dim ? join(arena, facet, other)
                                      : add_neighbour(arena, facet, other)))
        return false;
    }
  }
  return true;
}

/* Each facet has at least `dim` ridges. A hull on the way may be larger than the final one, so a
 * small limit does not apply here.
 *
 * If all facets are simplices, the Dehn-Sommerville equations give 2^(dim/2) faces or more for
 * each. That is so much nearer the truth that it is held to no limit below the default. */
static bool check_size(const Boundary *boundary) {
  enum { ALWAYS_ALLOWED = 1 << 20 };
  uint64_t facets = boundary->facets.count - boundary->unused.count - boundary->visible.count;
  uint64_t faces = facets + facets * dim_of(boundary) / 2;
  uint64_t simplicial = facets * (2 + dim_of(boundary) % 2) << (dim_of(boundary) / 2 - 1);
  if (!boundary->is_degenerate && simplicial > DEFAULT_MAX_FACES) faces = MAX(faces, simplicial);
  return faces <= ALWAYS_ALLOWED || context_allow_faces(boundary->space.arena->context, faces);
}

bool boundary_insert(Boundary *boundary, uint32_t row, Facet *seen) {
  Arena *arena = boundary->space.arena;
  uint32_t point = (uint32_t)boundary->space.rows.count;
  if (!LIST_RESERVE(arena, boundary->unused, boundary->visible.count)) return false;
  while (boundary->visible.count > 0)
    boundary->unused.items[boundary->unused.count++] =
        boundary->visible.items[--boundary->visible.count];
  boundary->star.count = 0;
  if (!LIST_PUSH(arena, boundary->space.rows, row) || !flood(boundary, row, seen, point))
    return false;
  for (size_t i = 0; i < boundary->star.count; i++)
    if (!join_facet(boundary, boundary->star.items[i], point)) return false;
  for (size_t i = 0; i < boundary->visible.count; i++) {
    Facet *facet = boundary->visible.items[i];
    facet->is_gone = true;
    for (uint32_t j = 0; j < facet->neighbour_count; j++)
      if (facet->neighbours[j]->side < 0 &&
          !raise_facet(boundary, facet, facet->neighbours[j], point))
        return false;
  }
  return link_simplices(boundary) && link_others(boundary) && check_size(boundary);
}
