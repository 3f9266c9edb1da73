/* The order in which a hull in four dimensions or more takes its points.
 *
 * Farthest first, as in Quickhull, discards inner points early and suits most input. But on the
 * corners of a cube it passes through hulls with millions of facets, which a sweep in lexicographic
 * order avoids. So once the input proves degenerate the two race, and the first to finish wins.
 * If that drags on, carving from outside gets turns too. */
#include "hull/boundary.h"
#include "linear/order.h"

typedef struct {
  Boundary boundary;
  uint32_t *next_outside; /* of each row */
  FacetList pending;
  size_t taken;
} Farthest;

typedef struct {
  Boundary boundary;
  const uint32_t *order; /* NULL until the race starts */
  size_t taken;
} Sweep;

/* A row outside the hull that saw a removed facet sees one of the star. */
static bool assign(Farthest *run, uint32_t row) {
  Boundary *boundary = &run->boundary;
  mk_context *context = boundary->space.arena->context;
  size_t tried = 0;
  while (tried < boundary->star.count &&
         facet_side(&boundary->space, boundary->star.items[tried], row) <= 0)
    tried++;
  boundary->work += 1 + tried / 2;
  if (tried == boundary->star.count) {
    context->done++;
    return context_spend(context, tried);
  }
  Facet *facet = boundary->star.items[tried];
  double height = facet_height(boundary->space.cloud, facet, row);
  if (facet->outside == NONE && !LIST_PUSH(boundary->space.arena, run->pending, facet))
    return false;
  bool is_farthest = facet->outside == NONE || height > facet->greatest_height;
  uint32_t *link = is_farthest ? &facet->outside : &run->next_outside[facet->outside];
  if (is_farthest) facet->greatest_height = height;
  run->next_outside[row] = *link;
  *link = row;
  return context_spend(context, 1 + tried);
}

static bool start_farthest(Farthest *run, Arena *arena, Cloud *cloud) {
  *run = (Farthest){.next_outside = NEW_ZEROED(arena, uint32_t, cloud->count)};
  if (!run->next_outside || !boundary_open(&run->boundary, arena, cloud, cloud->simplex))
    return false;
  for (int i = 0; i <= cloud->dim; i++) run->next_outside[cloud->simplex[i]] = NONE;
  for (uint32_t row = 0; row < cloud->count; row++)
    if (run->next_outside[row] != NONE && !assign(run, row)) return false;
  return true;
}

static bool step_farthest(Farthest *run) {
  Facet *facet = run->pending.items[run->taken++];
  uint32_t apex = facet->outside;
  if (apex == NONE) return true;
  facet->outside = run->next_outside[apex];
  run->boundary.space.arena->context->done++;
  if (!boundary_insert(&run->boundary, apex, facet)) return false;
  for (size_t i = 0; i < run->boundary.visible.count; i++) {
    Facet *gone = run->boundary.visible.items[i];
    while (gone->outside != NONE) {
      uint32_t row = gone->outside;
      gone->outside = run->next_outside[row];
      if (!assign(run, row)) return false;
    }
  }
  return true;
}

static bool start_sweep(Sweep *run, Arena *arena, Cloud *cloud) {
  uint32_t simplex[MK_MAX_DIM + 1];
  run->order = lexicographic_order(arena, cloud->points, NULL, cloud->count);
  return run->order && cloud_find_simplex(cloud, run->order, cloud->count, simplex) &&
         boundary_open(&run->boundary, arena, cloud, simplex);
}

static Facet *find_seen(Boundary *boundary, const FacetList *facets, uint32_t row) {
  size_t tried = 0;
  while (tried < facets->count && (facets->items[tried]->is_gone ||
                                   facet_side(&boundary->space, facets->items[tried], row) <= 0))
    tried++;
  boundary->work += 1 + tried / 2;
  context_spend(boundary->space.arena->context, 1 + tried);
  return tried < facets->count ? facets->items[tried] : NULL;
}

static bool step_sweep(Sweep *run) {
  Boundary *boundary = &run->boundary;
  uint32_t row = run->order[run->taken++];
  Facet *seen = find_seen(boundary, &boundary->star, row);
  if (!seen) seen = find_seen(boundary, &boundary->facets, row);
  return context_ok(boundary->space.arena->context) &&
         (!seen || boundary_insert(boundary, row, seen));
}

/* In few dimensions farthest first cannot go far wrong, so the sweep gets a smaller share. */
static bool is_sweeps_turn(const Farthest *farthest, const Sweep *sweep, int dim) {
  uint64_t handicap = dim < 6 ? 8 : 1;
  return farthest->boundary.is_degenerate &&
         sweep->boundary.work * handicap < farthest->boundary.work;
}

/* Gives carving as long as the race has had so far. */
static bool carves_in_time(Cloud *cloud, Draft *draft, uint64_t polls) {
  mk_context *context = cloud->arena->context;
  uint64_t done = context->done;
  context_start_trial(context, polls);
  bool is_done = carve_hull(cloud, draft);
  context_end_trial(context);
  context_stage(context, "hull", cloud->count);
  context->done = done;
  return is_done;
}

static bool race(Arena *arena, Cloud *cloud, Draft *draft) {
  enum { POLLS_BEFORE_CARVING = 256 };
  mk_context *context = arena->context;
  uint64_t start = context->polls;
  uint64_t patience = POLLS_BEFORE_CARVING;
  Farthest farthest;
  Sweep sweep = {0};
  bool ok = start_farthest(&farthest, arena, cloud);
  while (ok && farthest.taken < farthest.pending.count) {
    if (sweep.taken == cloud->count) return boundary_draft(&sweep.boundary, draft);
    if (context->polls - start > patience && farthest.boundary.is_degenerate &&
        !context_in_trial(context)) {
      if (carves_in_time(cloud, draft, patience)) return context_ok(context);
      patience *= 3;
      ok = context_ok(context);
    } else if (!is_sweeps_turn(&farthest, &sweep, cloud->dim)) {
      ok = step_farthest(&farthest);
    } else {
      ok = sweep.order ? step_sweep(&sweep) : start_sweep(&sweep, arena, cloud);
    }
  }
  return ok && boundary_draft(&farthest.boundary, draft);
}

bool general_hull(Cloud *cloud, Draft *draft) {
  Arena arena = arena_open(cloud->arena->context);
  bool ok = race(&arena, cloud, draft);
  arena_close(&arena);
  return ok;
}
