/* The lattice of a hull in three dimensions: coplanar triangles merge into facets, and the creases
 * between facets merge into edges. */
#include "hull/surface.h"

typedef struct {
  uint32_t creases;
  uint32_t ends;   /* the exclusive or of the points that its creases lead to */
  uint32_t vertex; /* its position among the vertices, if it has three creases or more */
} Corner;

typedef struct {
  Arena *scratch, *arena;
  Surface surface;
  uint32_t *facet_of; /* each triangle, through a chain of others of its facet */
  Corner *corners;
  uint32_t facets;
} Merger;

static bool is_gone(const Triangle *triangle) { return triangle->corners[0] == NONE; }

static uint32_t find_root(uint32_t *parents, uint32_t index) {
  while (parents[index] != index) index = parents[index] = parents[parents[index]];
  return index;
}

/* Unites coplanar neighbours under their least triangle, and counts the creases at each corner. */
static bool find_creases(Merger *merger) {
  const Triangle *triangles = merger->surface.triangles.items;
  for (uint32_t index = 0; index < merger->surface.triangles.count; index++) {
    const Triangle *triangle = &triangles[index];
    merger->facet_of[index] = index;
    for (uint32_t i = 0; i < 3 && !is_gone(triangle); i++) {
      uint32_t twin = triangle->twins[i];
      if (twin / 4 > index) continue;
      uint32_t opposite = triangles[twin / 4].corners[next_of_three(next_of_three(twin % 4))];
      if (triangle_side(merger->surface.cloud, triangle, opposite) == 0) {
        uint32_t a = find_root(merger->facet_of, index);
        uint32_t b = find_root(merger->facet_of, twin / 4);
        merger->facet_of[MAX(a, b)] = MIN(a, b);
        continue;
      }
      uint32_t from = triangle->corners[i];
      uint32_t to = triangle->corners[next_of_three(i)];
      merger->corners[from].creases++;
      merger->corners[from].ends ^= to;
      merger->corners[to].creases++;
      merger->corners[to].ends ^= from;
    }
    if (!context_spend(merger->arena->context, 4)) return false;
  }
  return true;
}

/* A parent comes before its children, so one pass turns the chains into facet numbers. */
static void number_facets(Merger *merger) {
  for (uint32_t index = 0; index < merger->surface.triangles.count; index++) {
    uint32_t parent = merger->facet_of[index];
    if (!is_gone(&merger->surface.triangles.items[index]))
      merger->facet_of[index] = parent == index ? merger->facets++ : merger->facet_of[parent];
  }
}

static bool list_vertices(Merger *merger, Draft *draft) {
  uint32_t points = merger->surface.cloud->count;
  uint32_t *rows = NEW(merger->arena, uint32_t, MIN(points, merger->surface.triangles.count));
  if (!rows) return false;
  uint32_t count = 0;
  for (uint32_t point = 0; point < points; point++) {
    if (merger->corners[point].creases < 3) continue;
    merger->corners[point].vertex = count;
    rows[count++] = cloud_row(merger->surface.cloud, point);
  }
  draft->vertex_rows = rows;
  draft->layers[0].count = count;
  return true;
}

/* Follows a crease from a vertex through any points inside its edge, to the vertex at its end. */
static uint32_t far_end(const Corner *corners, uint32_t from, uint32_t to) {
  while (corners[to].creases == 2) {
    uint32_t next = corners[to].ends ^ from;
    from = to;
    to = next;
  }
  return to;
}

/* Writes the two vertices and the two facets of each edge, and counts the edges of each facet. */
static bool list_edges(Merger *merger, uint32_t *ends, uint32_t *facets, Run *runs) {
  const Corner *corners = merger->corners;
  for (uint32_t index = 0; index < merger->surface.triangles.count; index++) {
    const Triangle *triangle = &merger->surface.triangles.items[index];
    for (uint32_t i = 0; i < 3 && !is_gone(triangle); i++) {
      uint32_t from = triangle->corners[i];
      uint32_t left = merger->facet_of[index];
      uint32_t right = merger->facet_of[triangle->twins[i] / 4];
      if (left >= right || corners[from].creases < 3) continue;
      *ends++ = corners[from].vertex;
      *ends++ = corners[far_end(corners, from, triangle->corners[next_of_three(i)])].vertex;
      runs[ *facets++ = left].count++;
      runs[ *facets++ = right].count++;
    }
    if (!context_spend(merger->arena->context, 4)) return false;
  }
  return true;
}

static bool link_faces(Merger *merger, Draft *draft) {
  size_t edges = draft->layers[0].count + merger->facets - 2;
  uint32_t *ends = NEW(merger->arena, uint32_t, 2 * edges);
  uint32_t *borders = NEW(merger->arena, uint32_t, 2 * edges);
  Run *runs = NEW_ZEROED(merger->arena, Run, merger->facets);
  uint32_t *facets = NEW_ZEROED(merger->scratch, uint32_t, 2 * edges);
  if (!ends || !borders || !runs || !facets || !list_edges(merger, ends, facets, runs))
    return false;
  for (uint32_t facet = 0, end = 0; facet < merger->facets; facet++)
    runs[facet].start = end += runs[facet].count;
  for (size_t i = 0; i < 2 * edges; i++) borders[--runs[facets[i]].start] = (uint32_t)(i / 2);
  draft->layers[1] = (DraftLayer){.count = edges, .subfaces = ends};
  draft->layers[2] = (DraftLayer){.count = merger->facets, .runs = runs, .subfaces = borders};
  return true;
}

static bool merge(Merger *merger, Draft *draft) {
  merger->facet_of = NEW(merger->scratch, uint32_t, merger->surface.triangles.count);
  merger->corners = NEW_ZEROED(merger->scratch, Corner, merger->surface.cloud->count);
  if (!merger->facet_of || !merger->corners || !find_creases(merger)) return false;
  number_facets(merger);
  return list_vertices(merger, draft) && link_faces(merger, draft);
}

bool polyhedron_hull(Cloud *cloud, Draft *draft) {
  Arena scratch = arena_open(cloud->arena->context);
  Merger merger = {&scratch, cloud->arena, .surface = {.cloud = cloud}};
  bool ok =
      cloud_gather(cloud) && surface_build(&merger.surface, &scratch) && merge(&merger, draft);
  arena_close(&scratch);
  return ok;
}
