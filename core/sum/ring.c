#include "sum/ring.h"

/* Links the superfaces that share a superface of their own. Each has two, and each of those is
 * shared once. `firsts` is NONE for all faces before and after. */
static bool link_neighbours(const Stars *stars, uint32_t face, uint32_t *firsts,
                            uint32_t *neighbours) {
  mk_faces star = face_list(&stars->superfaces, face);
  uint32_t links = 0;
  for (uint32_t i = 0; i < star.count; i++) {
    mk_faces above = face_list(&stars->superfaces, star.ids[i]);
    if (above.count != 2) return false;
    for (uint32_t j = 0; j < 2; j++) {
      uint32_t *first = &firsts[above.ids[j]];
      if (*first != NONE) {
        neighbours[*first] = 2 * i + j;
        neighbours[2 * i + j] = *first;
        links++;
      }
      *first = *first == NONE ? 2 * i + j : NONE;
    }
  }
  return links == star.count;
}

/* The positions of the face's superfaces in cyclic order, worked out on first use. */
static const uint32_t *find_ring(Pivot *pivot, int side, uint32_t face) {
  Arena *arena = pivot->table->arena;
  const FaceLists *superfaces = &pivot->stars[side]->superfaces;
  uint32_t faces = face_count(pivot->table->summands[side]);
  size_t incidences = superfaces->starts[faces];
  if (!pivot->rings[side]) pivot->rings[side] = NEW_UNSET(arena, incidences + faces);
  if (!pivot->rings[side]) return NULL;
  uint32_t *ring = pivot->rings[side] + superfaces->starts[face];
  if (ring[0] != NONE) return ring;
  size_t count = face_list(superfaces, face).count;
  ArenaMark mark = arena_mark(arena);
  uint32_t *neighbours = NEW_ZEROED(arena, uint32_t, 2 * count);
  if (!neighbours ||
      !link_neighbours(pivot->stars[side], face, pivot->rings[side] + incidences, neighbours)) {
    context_inconsistent(arena->context);
    return NULL;
  }
  for (uint32_t i = 0, link = 0; i < count; i++, link = neighbours[link ^ 1])
    ring[i] = superfaces->starts[face] + link / 2;
  arena_rewind(arena, mark);
  return ring;
}

typedef struct {
  Hyperplane *plane;
  const Stars *stars;
  const uint32_t *ring;
  size_t count, best;
  Arrow arrow;
  int forward;
} Search;

static Arrow witness_at(const Search *search, size_t place) {
  Arrow arrow = search->arrow;
  arrow.to = search->stars->witnesses[search->ring[place % search->count]];
  return arrow;
}

static void move_to(Search *search, size_t place) {
  search->best = place % search->count;
  hyperplane_turn(search->plane, witness_at(search, place), ANY_CHART);
}

static void climb_by(Search *search, size_t stride) {
  for (size_t steps = 0; steps < search->count; steps++) {
    size_t place = search->best + stride;
    if (hyperplane_side(search->plane, witness_at(search, place), ANY_CHART) != search->forward)
      return;
    move_to(search, place);
  }
}

bool ring_shortlist(Pivot *pivot, int side, uint32_t face, uint32_t *shortlist) {
  Hyperplane *plane = &pivot->plane;
  const Stars *stars = pivot->stars[side];
  Search search = {plane, stars, find_ring(pivot, side, face),
                   face_list(&stars->superfaces, face).count,
                   .arrow = {side, stars->anchors[face], 0}};
  if (!search.ring) return false;
  Arrow into_facet = plane->arrows[plane->chart->width - 2];
  /* At most two witnesses lie in the facet that is left. */
  size_t start = 0;
  for (; start < RING_SHORTLIST; start++) {
    search.forward = hyperplane_side(plane, witness_at(&search, start), ANY_CHART);
    if (search.forward != 0) break;
  }
  if (search.forward == 0) return context_inconsistent(plane->scratch.context);
  move_to(&search, start);
  for (size_t stride = search.count / 2; stride > 0; stride /= 2) {
    climb_by(&search, stride);
    climb_by(&search, search.count - stride);
  }
  for (size_t i = 0; i < RING_SHORTLIST; i++)
    shortlist[i] = search.ring[(search.best + search.count - 1 + i) % search.count];
  hyperplane_turn(plane, into_facet, ANY_CHART);
  return context_spend(plane->scratch.context, SHORTEST_RING);
}
