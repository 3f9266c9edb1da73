#include "io/seams.h"

#include "linear/filter.h"

/* What is left of an edge. Both its ends are near its carrier, an edge of the input. Distances are
 * measured from that, so that many small steps cannot add up to a deep dent. */
typedef struct {
  Edge edge, carrier;
  uint32_t next[2]; /* among those that leave edge.from, and those that reach edge.to */
  bool is_gone;
} Seam;

enum { LEAVING, REACHING };

typedef struct {
  Specimen *specimen;
  double reach;
  LIST(Seam) seams;
  uint32_t *heads[2];
  IndexList pending; /* seams that have not been tried against their neighbours */
} Zipper;

/* Sorts the edges by their lower end, and nets each group on its higher ends. */
static bool cancel_twins(Specimen *specimen, EdgeList *edges) {
  ArenaMark mark = arena_mark(specimen->arena);
  size_t count = specimen->points->rows;
  size_t *ends = NEW_ZEROED(specimen->arena, size_t, count + 1);
  int64_t *balance = NEW_ZEROED(specimen->arena, int64_t, count);
  Edge *sorted = NEW(specimen->arena, Edge, edges->count);
  if (!context_spend(specimen->context, edges->count)) return false;
  const Edge *items = edges->items;
  for (size_t i = 0; i < edges->count; i++) ends[MIN(items[i].from, items[i].to) + 1]++;
  for (size_t i = 0; i < count; i++) ends[i + 1] += ends[i];
  for (size_t i = 0; i < edges->count; i++)
    sorted[ends[MIN(items[i].from, items[i].to)]++] = items[i];
  edges->count = 0;
  for (uint32_t low = 0; low < count && context_spend(specimen->context, 4); low++) {
    size_t start = low ? ends[low - 1] : 0;
    for (size_t i = start; i < ends[low]; i++)
      balance[MAX(sorted[i].from, sorted[i].to)] += (sorted[i].from == low) - (sorted[i].to == low);
    for (size_t i = start; i < ends[low]; i++) {
      uint32_t high = MAX(sorted[i].from, sorted[i].to);
      for (; balance[high] > 0; balance[high]--) edges->items[edges->count++] = (Edge){low, high};
      for (; balance[high] < 0; balance[high]++) edges->items[edges->count++] = (Edge){high, low};
    }
  }
  arena_rewind(specimen->arena, mark);
  return context_ok(specimen->context);
}

static bool is_exactly_on(Specimen *specimen, uint32_t point, Edge edge) {
  Arena *scratch = &specimen->scratch;
  ArenaMark mark = arena_mark(scratch);
  Int u[3] = {{{0}, 0}};
  Int v[3] = {{{0}, 0}};
  matrix_direction(scratch, specimen->points, point, edge.from, NULL, specimen->dim, u);
  matrix_direction(scratch, specimen->points, point, edge.to, NULL, specimen->dim, v);
  bool is_on = int_sign(vector_dot(scratch, u, v, 3)) <= 0;
  for (int i = 0; i < 3 && is_on; i++)
    is_on = int_is_zero(int_cross(scratch, u[i], v[(i + 1) % 3], u[(i + 1) % 3], v[i]));
  arena_rewind(scratch, mark);
  return is_on;
}

static bool is_near(Specimen *specimen, uint32_t point, Edge edge, double reach) {
  double along[3] = {0};
  double offset[3] = {0};
  for (int k = 0; k < specimen->dim; k++) {
    along[k] = specimen_point(specimen, edge.to)[k] - specimen_point(specimen, edge.from)[k];
    offset[k] = specimen_point(specimen, point)[k] - specimen_point(specimen, edge.from)[k];
  }
  double squared = float_dot(along, along, 3);
  double share = squared > 0 ? float_dot(along, offset, 3) / squared : 0;
  share = MAX(0, MIN(1, share));
  for (int k = 0; k < 3; k++) offset[k] -= share * along[k];
  double limit = reach > 0 ? reach : SPECIMEN_NOISE;
  return float_dot(offset, offset, 3) <= limit * limit &&
         (reach > 0 || is_exactly_on(specimen, point, edge));
}

static bool add_seam(Zipper *zipper, Edge edge, Edge carrier) {
  if (edge.from == edge.to) return true;
  Specimen *specimen = zipper->specimen;
  if (zipper->seams.count >= NONE)
    return context_fail(specimen->context, MK_LIMIT, "the shape has too many open edges to check");
  uint32_t id = (uint32_t)zipper->seams.count;
  uint32_t *leaving = &zipper->heads[LEAVING][edge.from];
  uint32_t *reaching = &zipper->heads[REACHING][edge.to];
  Seam seam = {edge, carrier, {*leaving, *reaching}, false};
  *leaving = *reaching = id;
  return LIST_PUSH(specimen->arena, zipper->seams, seam) &&
         LIST_PUSH(specimen->arena, zipper->pending, id);
}

/* Replaces two seams in a row by one, if the second doubles back along the first. */
static bool zip_pair(Zipper *zipper, Seam *first, Seam *second) {
  Edge joined = {first->edge.from, second->edge.to};
  Edge carrier = first->carrier;
  if (joined.from != joined.to && !is_near(zipper->specimen, joined.to, carrier, zipper->reach)) {
    carrier = second->carrier;
    if (!is_near(zipper->specimen, joined.from, carrier, zipper->reach)) return false;
  }
  first->is_gone = second->is_gone = true;
  add_seam(zipper, joined, carrier);
  return true;
}

/* Tries a seam against those on one side of it, and unlinks the spent ones on the way. */
static bool zip_side(Zipper *zipper, Seam *seam, int side) {
  uint32_t *link = &zipper->heads[side][side == LEAVING ? seam->edge.to : seam->edge.from];
  while (*link != NONE && context_spend(zipper->specimen->context, 4)) {
    Seam *other = &zipper->seams.items[*link];
    if (other->is_gone)
      *link = other->next[side];
    else if (side == LEAVING ? zip_pair(zipper, seam, other) : zip_pair(zipper, other, seam))
      return true;
    else
      link = &other->next[side];
  }
  return false;
}

static void zip_within(Zipper *zipper, double reach) {
  mk_context *context = zipper->specimen->context;
  zipper->reach = reach;
  zipper->pending.count = 0;
  for (uint32_t i = 0; i < zipper->seams.count && context_spend(context, 1); i++)
    if (!zipper->seams.items[i].is_gone)
      (void)LIST_PUSH(zipper->specimen->arena, zipper->pending, i);
  while (zipper->pending.count > 0 && context_spend(context, 1)) {
    Seam *seam = &zipper->seams.items[zipper->pending.items[--zipper->pending.count]];
    if (!seam->is_gone && !zip_side(zipper, seam, LEAVING)) zip_side(zipper, seam, REACHING);
  }
}

/* The closest fits go first, so that a seam is not spent on a neighbour of its true partner. */
static bool zip(Specimen *specimen, EdgeList *edges) {
  if (edges->count == 0) return true;
  size_t count = specimen->points->rows;
  Zipper zipper = {specimen,
                   .heads = {NEW_UNSET(specimen->arena, count), NEW_UNSET(specimen->arena, count)}};
  for (size_t i = 0; i < edges->count && context_spend(specimen->context, 2); i++)
    add_seam(&zipper, edges->items[i], edges->items[i]);
  for (int halvings = specimen->threshold > 0 ? 3 : 0; halvings >= 0; halvings--)
    zip_within(&zipper, ldexp(specimen->threshold, -halvings));
  edges->count = 0;
  for (size_t i = 0; i < zipper.seams.count && context_spend(specimen->context, 1); i++)
    if (!zipper.seams.items[i].is_gone) edges->items[edges->count++] = zipper.seams.items[i].edge;
  return context_ok(specimen->context);
}

/* Points by the cell that holds them, in a grid of twice the reach. */
typedef struct {
  Specimen *specimen;
  double reach;
  uint32_t *slots, *stand_ins;
  size_t mask;
} Grid;

/* The point's cell, or with bits of `toward` set, the nearer neighbour on those axes. */
static size_t cell_of(const Grid *grid, uint32_t point, unsigned toward) {
  uint64_t hash = 0;
  for (int k = 0; k < grid->specimen->dim; k++) {
    double position = specimen_point(grid->specimen, point)[k] / (2 * grid->reach);
    double cell = floor(position);
    if (toward >> k & 1) cell += position - cell < 0.5 ? -1 : 1;
    hash = hash_step(hash, (uint64_t)(int64_t)cell);
  }
  return hash & grid->mask;
}

static uint32_t stand_in(Grid *grid, uint32_t point) {
  if (grid->stand_ins[point] != NONE) return grid->stand_ins[point];
  for (unsigned toward = 1U << grid->specimen->dim; toward-- > 0;) {
    size_t at = cell_of(grid, point, toward);
    for (; grid->slots[at] != NONE; at = (at + 1) & grid->mask)
      if (is_near(grid->specimen, point, (Edge){grid->slots[at], grid->slots[at]}, grid->reach))
        return grid->stand_ins[point] = grid->slots[at];
    if (toward == 0) grid->slots[at] = point;
  }
  return grid->stand_ins[point] = point;
}

/* Faces may each have rounded a common corner in their own way. */
static bool merge_close_ends(Specimen *specimen, EdgeList *edges) {
  size_t mask = hash_mask(edges->count);
  Grid grid = {specimen, specimen->threshold / 2, NEW_UNSET(specimen->arena, mask + 1),
               NEW_UNSET(specimen->arena, specimen->points->rows), mask};
  for (size_t i = 0; i < edges->count && context_spend(specimen->context, 16); i++) {
    Edge *edge = &edges->items[i];
    edge->from = stand_in(&grid, edge->from);
    edge->to = stand_in(&grid, edge->to);
  }
  return context_ok(specimen->context);
}

bool seams_close(Specimen *specimen, EdgeList *edges) {
  if (!cancel_twins(specimen, edges) || !zip(specimen, edges)) return false;
  if (edges->count == 0 || specimen->threshold == 0) return true;
  return merge_close_ends(specimen, edges) && cancel_twins(specimen, edges) && zip(specimen, edges);
}
