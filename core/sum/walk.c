/* The walk: from one facet of a face, cross every ridge whose other side is still unknown.
 *
 * Each crossing finds a new facet, and looks only at the superfaces of the ridge's components, so
 * the cost follows the size of the sum. A facet's ridges come from a rule that needs no arithmetic
 * if it is direct, from the planar merge if it is a polygon, and otherwise from a walk of its own.
 */
#include "sum/methods.h"
#include "sum/pivot.h"
#include "sum/planar.h"

static uint32_t facets_found(const Table *table, int dim, uint32_t node) {
  return table->layers[dim].runs.items[node].count;
}

static bool walk_face(Pivot *pivot, int dim, uint32_t node, const Chart *chart,
                      uint32_t known_facet);

/* The chart of the facet that the plane spans. Dropping the last axis that the others determine
 * keeps lexicographic order. */
static bool narrow_chart(Hyperplane *plane, const Chart *chart, Chart *narrower) {
  int dropped = hyperplane_last_axis(plane);
  if (dropped < 0) return context_inconsistent(plane->scratch.context);
  narrower->width = chart->width - 1;
  for (int i = 0; i < narrower->width; i++) narrower->axes[i] = chart->axes[i + (i >= dropped)];
  hyperplane_measure(plane, narrower);
  return true;
}

/* Finds the ridges of the facet that the plane spans. */
static bool expand_facet(Pivot *pivot, int dim, uint32_t node, const Chart *outer,
                         uint32_t known_ridge) {
  Table *table = pivot->table;
  if (table_is_expanded(table, dim, node)) return true;
  if (table_is_direct(table, dim, table_pair(table, dim, node)))
    return table_expand_direct(table, dim, node);
  Chart chart;
  if (!narrow_chart(&pivot->plane, outer, &chart)) return false;
  if (dim == 2) return planar_expand(table, &pivot->plane, &chart, node);
  return walk_face(pivot, dim, node, &chart, known_ridge);
}

/* Gives a face one more facet, which opens its ridges or closes them. */
static bool adopt(Pivot *pivot, int dim, uint32_t node, const Chart *chart, Pair pair,
                  uint32_t crossed) {
  Table *table = pivot->table;
  uint32_t facet = table_link(table, dim, node, pair);
  if (facet == NONE) return false;
  /* On a forged lattice the walk could go round for ever. A true one has more ridges than facets.
   */
  if (facets_found(table, dim, node) > table->layers[dim - 2].pairs.count + 1)
    return context_inconsistent(table->arena->context);
  if (!expand_facet(pivot, dim - 1, facet, chart, crossed)) return false;
  Run ridges = table->layers[dim - 1].runs.items[facet];
  const uint32_t *links = table->layers[dim - 1].subfaces.items + ridges.start;
  bool *is_open = table->layers[dim - 2].is_open.items;
  for (uint32_t i = 0; i < ridges.count; i++) is_open[links[i]] ^= true;
  return true;
}

/* The ridge that was crossed to reach a face is a facet of it, and saves searching for one. */
static bool adopt_first(Pivot *pivot, int dim, uint32_t node, const Chart *chart,
                        uint32_t known_facet) {
  Table *table = pivot->table;
  bool is_usable = known_facet != NONE &&
                   (table_is_expanded(table, dim - 1, known_facet) ||
                    table_is_direct(table, dim - 1, table_pair(table, dim - 1, known_facet)));
  Pair first = is_usable ? table_pair(table, dim - 1, known_facet)
                         : pivot_first_facet(pivot, table_pair(table, dim, node), chart);
  return adopt(pivot, dim, node, chart, first, NONE);
}

/* Crosses the open ridges of the face's facet at `index`. */
static bool leave_facet(Pivot *pivot, int dim, uint32_t node, const Chart *chart, uint32_t index) {
  Table *table = pivot->table;
  Pair face = table_pair(table, dim, node);
  uint32_t facet = table_subface(table, dim, node, index);
  uint32_t ridges = facets_found(table, dim - 1, facet);
  for (uint32_t i = 0; i < ridges; i++) {
    uint32_t ridge = table_subface(table, dim - 1, facet, i);
    if (table->layers[dim - 2].is_open.items[ridge] &&
        !adopt(pivot, dim, node, chart, pivot_cross(pivot, face, chart, facet, ridge), ridge))
      return false;
  }
  return true;
}

static bool walk_face(Pivot *pivot, int dim, uint32_t node, const Chart *chart,
                      uint32_t known_facet) {
  bool ok = adopt_first(pivot, dim, node, chart, known_facet);
  for (uint32_t i = 0; ok && i < facets_found(pivot->table, dim, node); i++)
    ok = leave_facet(pivot, dim, node, chart, i);
  return ok;
}

/* The same for the sum itself, but roughly in the order of the facets' least vertices. Everything
 * is numbered in that order, so a large sum sweeps through memory instead of jumping about. */
static bool sweep(Pivot *pivot, const Chart *chart) {
  enum { VERTICES_PER_BAND = 256 };
  Table *table = pivot->table;
  int dim = table->dim;
  size_t bands = (table->summands[0]->vertices->rows + table->summands[1]->vertices->rows) /
                     VERTICES_PER_BAND +
                 1;
  if (bands == 1) return walk_face(pivot, dim, 0, chart, NONE);
  uint32_t *waiting = NEW_UNSET(table->arena, bands);
  IndexList next_waiting = {0};
  if (!waiting || !LIST_RESERVE(table->arena, next_waiting, bands) || !next_waiting.items ||
      !adopt_first(pivot, dim, 0, chart, NONE))
    return false;
  context_stage(table->arena->context, "walk", bands);
  for (size_t band = 0;;) {
    for (uint32_t i = (uint32_t)next_waiting.count; i < facets_found(table, dim, 0); i++) {
      Pair pair = table_pair(table, dim - 1, table_subface(table, dim, 0, i));
      size_t own = ((size_t)pivot->stars[0]->anchors[pair.faces[0]] +
                    pivot->stars[1]->anchors[pair.faces[1]]) /
                   VERTICES_PER_BAND;
      if (!LIST_PUSH(table->arena, next_waiting, waiting[MAX(own, band)])) return false;
      waiting[MAX(own, band)] = i;
    }
    while (waiting[band] == NONE)
      if (++band == bands) return true;
    table->arena->context->done = band;
    uint32_t index = waiting[band];
    waiting[band] = next_waiting.items[index];
    if (!leave_facet(pivot, dim, 0, chart, index)) return false;
  }
}

static bool walk_whole(Pivot *pivot) {
  Table *table = pivot->table;
  Chart chart = {.width = table->dim};
  for (int i = 0; i < chart.width; i++) chart.axes[i] = i;
  hyperplane_measure(&pivot->plane, &chart);
  if (table->dim == 2) return planar_expand(table, &pivot->plane, &chart, 0);
  for (int side = 0; side < 2; side++)
    pivot->stars[side] = polytope_stars(table->arena->context, table->summands[side]);
  return pivot->stars[0] && pivot->stars[1] && sweep(pivot, &chart);
}

bool walk_sum(Table *table) {
  context_stage(table->arena->context, "walk", 0);
  table->layers[table->dim - 1].has_no_repeats = true;
  Pivot pivot = {.table = table};
  bool ok = hyperplane_open(&pivot.plane, table) && walk_whole(&pivot);
  hyperplane_close(&pivot.plane);
  return ok;
}
