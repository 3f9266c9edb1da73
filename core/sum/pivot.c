/* Seen along a ridge, a face of the sum is a wedge in a plane, and the witnesses over the ridge's
 * components are rays that span it. One side of the wedge is the facet that we come from. The ray
 * that turns furthest from it is on the other side: the neighbouring facet. */
#include "sum/pivot.h"

#include "lattice/faces.h"
#include "sum/ring.h"

static mk_context *context_of(const Pivot *pivot) { return pivot->table->arena->context; }

static mk_faces vertices_of(Pivot *pivot, int side, uint32_t face) {
  if (!pivot->vertices[side])
    pivot->vertices[side] = polytope_face_vertices(context_of(pivot), pivot->table->summands[side]);
  return pivot->vertices[side] ? face_list(pivot->vertices[side], face) : (mk_faces){NULL, 0};
}

/* The vertices that a witness must be among to count; NULL ids if the face is a whole summand. */
static mk_faces bounds_of(Pivot *pivot, int side, uint32_t face) {
  if (face == top_face(pivot->table->summands[side])) return (mk_faces){NULL, 0};
  return vertices_of(pivot, side, face);
}

ALWAYS_INLINE bool is_within(mk_faces bounds, uint32_t vertex) {
  return !bounds.ids || faces_include(bounds, vertex);
}

/* A direction in `outer` that leaves its proper face `inner`. */
ALWAYS_INLINE Arrow arrow_out_of(Pivot *pivot, Pair inner, Pair outer) {
  int side = inner.faces[0] == outer.faces[0];
  const Stars *stars = pivot->stars[side];
  uint32_t face = inner.faces[side];
  Arrow arrow = {side, stars->anchors[face], stars->anchors[face]};
  if (!LIKELY(face < outer.faces[side])) {
    context_inconsistent(context_of(pivot));
    return arrow;
  }
  uint32_t at = stars_find(stars, face, outer.faces[side]);
  arrow.to = stars->witnesses[at];
  if (LIKELY(stars->superfaces.ids[at] == outer.faces[side]) ||
      outer.faces[side] == top_face(pivot->table->summands[side]))
    return arrow;
  mk_faces few = vertices_of(pivot, side, face);
  mk_faces many = vertices_of(pivot, side, outer.faces[side]);
  size_t same = 0;
  while (same < few.count && same < many.count && few.ids[same] == many.ids[same]) same++;
  if (same < many.count) arrow.to = many.ids[same];
  return arrow;
}

/* Writes the arrows that span a summand's face, and returns their number. */
static int face_basis(const Pivot *pivot, int side, uint32_t face, Arrow *arrows) {
  const mk_polytope *summand = pivot->table->summands[side];
  int dim = face_dim(summand, face);
  uint32_t vertices[MK_MAX_DIM];
  stars_basis(pivot->stars[side], summand, face, dim, vertices);
  for (int i = 0; i < dim; i++)
    arrows[i] = (Arrow){side, pivot->stars[side]->anchors[face], vertices[i]};
  return dim;
}

/* Sets the first `dim` arrows of the plane to span a node. If it is not direct it has been
 * expanded, and one arrow leads from its first facet into it. */
ALWAYS_INLINE void span_node(Pivot *pivot, int dim, uint32_t node, int whole) {
  const Table *table = pivot->table;
  Pair pair = table_pair(table, dim, node);
  for (; dim > 1 && !table_is_direct(table, dim, pair); dim--) {
    if (!table_is_expanded(table, dim, node)) break;
    node = table_subface(table, dim, node, 0);
    Pair facet = table_pair(table, dim - 1, node);
    hyperplane_set(&pivot->plane, dim - 1, arrow_out_of(pivot, facet, pair), whole);
    pair = facet;
  }
  uint32_t faces[2] = {pair.faces[0], pair.faces[1]};
  for (int i = 0; i < dim; i++) {
    int side = faces[0] <= table->summands[0]->vertices->rows;
    const Stars *stars = pivot->stars[side];
    uint32_t face = faces[side];
    hyperplane_set(&pivot->plane, i, (Arrow){side, stars->anchors[face], stars->apexes[face]},
                   whole);
    if (i + 1 < dim && face > table->summands[side]->vertices->rows)
      faces[side] = subfaces_of(table->summands[side], face).ids[0];
  }
}

/* The largest face of a summand, within `outer`, that holds `face` and lies along the plane. */
static uint32_t climb(Pivot *pivot, int side, uint32_t face, uint32_t outer) {
  const Stars *stars = pivot->stars[side];
  const FaceLists *above = &stars->superfaces;
  mk_faces bounds = bounds_of(pivot, side, outer);
  for (uint32_t at = above->starts[face]; face != outer && at < above->starts[face + 1];) {
    Arrow arrow = {side, stars->anchors[face], stars->witnesses[at]};
    if (is_within(bounds, arrow.to) && hyperplane_side(&pivot->plane, arrow, ANY_CHART) == 0) {
      face = above->ids[at];
      at = above->starts[face];
    } else {
      at++;
    }
    if (!context_spend(context_of(pivot), 1)) break;
  }
  return face;
}

typedef struct {
  int forward;      /* the sign of a ray that turns further; 0 until one has left the facet */
  uint32_t ties[2]; /* how many witnesses of each summand lie on the furthest ray */
  uint32_t tied[2]; /* the superface of one of them */
} Rotation;

ALWAYS_INLINE void offer(Pivot *pivot, Rotation *rotation, Arrow witness, uint32_t superface,
                         int whole) {
  int sign = hyperplane_side(&pivot->plane, witness, whole);
  if (sign == -rotation->forward) return;
  if (sign != 0) {
    rotation->forward = sign;
    rotation->ties[0] = rotation->ties[1] = 0;
    hyperplane_turn(&pivot->plane, witness, whole);
  }
  rotation->ties[witness.side]++;
  rotation->tied[witness.side] = superface;
}

/* Offers the witnesses over a component, but for that of `skipped`, which is known to lose. */
ALWAYS_INLINE void offer_star(Pivot *pivot, Rotation *rotation, int side, uint32_t face,
                              uint32_t outer, uint32_t skipped, int whole) {
  const Stars *stars = pivot->stars[side];
  mk_faces bounds = whole ? (mk_faces){NULL, 0} : bounds_of(pivot, side, outer);
  uint32_t anchor = stars->anchors[face];
  uint32_t start = stars->superfaces.starts[face];
  uint32_t end = stars->superfaces.starts[face + 1];
  for (uint32_t at = start; at < end; at++) {
    uint32_t superface = stars->superfaces.ids[at];
    if (superface != skipped && is_within(bounds, stars->witnesses[at]))
      offer(pivot, rotation, (Arrow){side, anchor, stars->witnesses[at]}, superface, whole);
  }
  context_spend(context_of(pivot), end - start);
}

/* The ridge with every tie climbed. */
ALWAYS_INLINE Pair settle(Pivot *pivot, const Rotation *rotation, Pair ridge, Pair face) {
  if (rotation->ties[0] + rotation->ties[1] == 0) context_inconsistent(context_of(pivot));
  for (int side = 0; side < 2; side++) {
    if (rotation->ties[side] > 0) ridge.faces[side] = rotation->tied[side];
    if (rotation->ties[side] > 1)
      ridge.faces[side] = climb(pivot, side, ridge.faces[side], face.faces[side]);
  }
  return ridge;
}

ALWAYS_INLINE bool has_long_ring(const Pivot *pivot, int side, uint32_t face, uint32_t outer) {
  const mk_polytope *summand = pivot->table->summands[side];
  return face_list(&pivot->stars[side]->superfaces, face).count >= SHORTEST_RING &&
         outer == top_face(summand) && face_dim(summand, face) == summand->dim - 3;
}

static void offer_shortlist(Pivot *pivot, Rotation *rotation, int side, uint32_t face,
                            const uint32_t *shortlist) {
  const Stars *stars = pivot->stars[side];
  for (int i = 0; i < RING_SHORTLIST; i++)
    offer(pivot, rotation, (Arrow){side, stars->anchors[face], stars->witnesses[shortlist[i]]},
          stars->superfaces.ids[shortlist[i]], ANY_CHART);
}

ALWAYS_INLINE Pair cross(Pivot *pivot, Pair face, uint32_t facet_node, uint32_t ridge_node,
                         int whole) {
  int width = hyperplane_width(&pivot->plane, whole);
  Pair facet = table_pair(pivot->table, width - 1, facet_node);
  Pair ridge = table_pair(pivot->table, width - 2, ridge_node);
  span_node(pivot, width - 2, ridge_node, whole);
  hyperplane_turn(&pivot->plane, arrow_out_of(pivot, ridge, facet), whole);
  uint32_t shortlists[2][RING_SHORTLIST];
  bool is_shortlisted[2];
  for (int side = 0; side < 2; side++)
    is_shortlisted[side] = has_long_ring(pivot, side, ridge.faces[side], face.faces[side]) &&
                           facet.faces[side] != face.faces[side] &&
                           ring_shortlist(pivot, side, ridge.faces[side], shortlists[side]);
  Rotation rotation = {0};
  for (int side = 0; side < 2; side++) {
    if (is_shortlisted[side])
      offer_shortlist(pivot, &rotation, side, ridge.faces[side], shortlists[side]);
    else if (facet.faces[side] != face.faces[side])
      offer_star(pivot, &rotation, side, ridge.faces[side], face.faces[side], facet.faces[side],
                 whole);
  }
  return settle(pivot, &rotation, ridge, face);
}

Pair pivot_cross(Pivot *pivot, Pair face, const Chart *chart, uint32_t facet, uint32_t ridge) {
  pivot->plane.chart = chart;
  if (chart->width == pivot->table->dim) {
    if (chart->width == 3) return cross(pivot, face, facet, ridge, 3);
    if (chart->width == 4) return cross(pivot, face, facet, ridge, 4);
  }
  return cross(pivot, face, facet, ridge, ANY_CHART);
}

/* Tries the directions of a pair as the plane's last arrow, until one is independent of the rest.
 */
static bool span_along(Pivot *pivot, Pair pair) {
  Arrow arrows[2 * MK_MAX_DIM];
  int count = face_basis(pivot, 0, pair.faces[0], arrows);
  count += face_basis(pivot, 1, pair.faces[1], arrows + count);
  if (count <= pivot->plane.chart->width - 2) return false;
  for (int i = 0; i < count; i++) {
    hyperplane_turn(&pivot->plane, arrows[i], ANY_CHART);
    if (hyperplane_last_axis(&pivot->plane) >= 0) return true;
  }
  return false;
}

/* Turns the plane about a ridge to either of its facets. */
static Pair rotate_freely(Pivot *pivot, Pair ridge, Pair face) {
  Rotation rotation = {.forward = 1};
  Arrow start = arrow_out_of(pivot, ridge, face);
  hyperplane_turn(&pivot->plane, start, ANY_CHART);
  for (int side = 0; side < 2; side++)
    if (ridge.faces[side] != face.faces[side])
      offer_star(pivot, &rotation, side, ridge.faces[side], face.faces[side], NONE, ANY_CHART);
  return settle(pivot, &rotation, ridge, face);
}

/* The shadows of the face on the first 1, 2, ... axes of its chart. What lies over a facet of one
 * shadow lies over a facet or a ridge of the next, and from a ridge one rotation leads to a facet.
 */
Pair pivot_first_facet(Pivot *pivot, Pair face, const Chart *chart) {
  Hyperplane *plane = &pivot->plane;
  Chart shadow = *chart;
  shadow.width = 1;
  plane->chart = &shadow;
  hyperplane_span(plane, ANY_CHART);
  Pair found;
  for (int side = 0; side < 2; side++)
    found.faces[side] =
        climb(pivot, side, pivot->stars[side]->anchors[face.faces[side]], face.faces[side]);
  while (shadow.width < chart->width && context_ok(context_of(pivot))) {
    shadow.width++;
    for (int i = 0; i < shadow.width - 2; i++)
      hyperplane_set(plane, i, plane->arrows[i], ANY_CHART);
    if (!span_along(pivot, found)) found = rotate_freely(pivot, found, face);
  }
  plane->chart = chart;
  return found;
}
