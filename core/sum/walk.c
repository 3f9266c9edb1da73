/* The walk: from one facet of a face, cross every ridge whose other side is still unknown.
 *
 * Each crossing finds a new facet, and looks only at the superfaces of the ridge's components, so
 * the cost follows the size of the sum. A facet's ridges come from a rule that needs no arithmetic
 * if it is direct, from the planar merge if it is a polygon, and otherwise from a walk of its own.
 */
#include "sum/methods.h"
#include "sum/pivot.h"
#include "sum/planar.h"

/* A node's mark says whether, as a ridge, it has been seen from one side only. Above that bit it
 * tells which face, counted from 1, last took it as a facet. */
enum { OPEN_RIDGE = 1 };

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
  uint32_t *mark = &table->layers[dim - 1].marks.items[facet];
  if (*mark >> 1 == node + 1) return context_inconsistent(table->arena->context);
  *mark = (node + 1) << 1 | (*mark & OPEN_RIDGE);
  if (!expand_facet(pivot, dim - 1, facet, chart, crossed)) return false;
  Run ridges = table->layers[dim - 1].runs.items[facet];
  const uint32_t *links = table->layers[dim - 1].subfaces.items + ridges.start;
  uint32_t *marks = table->layers[dim - 2].marks.items;
  for (uint32_t i = 0; i < ridges.count; i++) marks[links[i]] ^= OPEN_RIDGE;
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

static bool walk_face(Pivot *pivot, int dim, uint32_t node, const Chart *chart,
                      uint32_t known_facet) {
  Table *table = pivot->table;
  Pair face = table_pair(table, dim, node);
  if (!adopt_first(pivot, dim, node, chart, known_facet)) return false;
  for (uint32_t i = 0; i < table->layers[dim].runs.items[node].count; i++) {
    uint32_t facet = table_subface(table, dim, node, i);
    uint32_t ridges = table->layers[dim - 1].runs.items[facet].count;
    for (uint32_t j = 0; j < ridges; j++) {
      uint32_t ridge = table_subface(table, dim - 1, facet, j);
      if (!(table->layers[dim - 2].marks.items[ridge] & OPEN_RIDGE)) continue;
      if (!adopt(pivot, dim, node, chart, pivot_cross(pivot, face, chart, facet, ridge), ridge))
        return false;
    }
    if (dim == table->dim) table->arena->context->done++;
  }
  return true;
}

static bool walk_whole(Pivot *pivot) {
  Table *table = pivot->table;
  Chart chart = {.width = table->dim};
  for (int i = 0; i < chart.width; i++) chart.axes[i] = i;
  hyperplane_measure(&pivot->plane, &chart);
  if (table->dim == 2) return planar_expand(table, &pivot->plane, &chart, 0);
  for (int side = 0; side < 2; side++)
    pivot->stars[side] = polytope_stars(table->arena->context, table->summands[side]);
  return pivot->stars[0] && pivot->stars[1] && walk_face(pivot, table->dim, 0, &chart, NONE);
}

bool walk_sum(Table *table) {
  context_stage(table->arena->context, "walk", 0);
  Pivot pivot = {.table = table};
  bool ok = hyperplane_open(&pivot.plane, table) && walk_whole(&pivot);
  hyperplane_close(&pivot.plane);
  return ok;
}
