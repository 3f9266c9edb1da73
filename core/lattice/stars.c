#include "lattice/stars.h"

/* Leaves in starts[f + 1] where the list of f begins. Filling the lists moves it to their end. */
static bool count_superfaces(mk_context *context, const mk_polytope *polytope, uint32_t *starts) {
  uint32_t faces = face_count(polytope);
  const FaceLists *below = &polytope->subfaces;
  for (uint32_t i = 0; i < below->starts[faces]; i++) starts[below->ids[i] + 1]++;
  uint32_t total = 0;
  for (uint32_t face = 0; face < faces; face++) {
    uint32_t count = starts[face + 1];
    if (count == 0 && face + 1 < faces) return context_inconsistent(context);
    starts[face + 1] = total;
    total += count;
  }
  return context_spend(context, faces);
}

/* A vertex of the polygon outside one of its edges: any other edge has one. */
static uint32_t witness_in_polygon(const mk_polytope *polytope, mk_faces edges, size_t index) {
  const uint32_t *ends = subfaces_of(polytope, edges.ids[index]).ids;
  const uint32_t *other = subfaces_of(polytope, edges.ids[index == 0]).ids;
  return other[(other[0] == ends[0]) | (other[0] == ends[1])];
}

/* Between a ridge of a face and the face lie two facets. The witness of one over the ridge is
 * outside the other. `parents` holds `face` for its facets. */
static uint32_t witness_across_ridge(const Stars *stars, const mk_polytope *polytope,
                                     const uint32_t *parents, uint32_t face, uint32_t facet) {
  const FaceLists *above = &stars->superfaces;
  const uint32_t *ridges = subfaces_of(polytope, facet).ids;
  uint32_t ridge = ridges[face_list(above, ridges[1]).count < face_list(above, ridges[0]).count];
  for (uint32_t i = above->starts[ridge]; i < above->starts[ridge + 1]; i++)
    if (parents[above->ids[i]] == face && above->ids[i] != facet) return stars->witnesses[i];
  return NONE;
}

ALWAYS_INLINE bool link_layer(mk_context *context, Stars *stars, const mk_polytope *polytope,
                              int dim, uint32_t *parents) {
  for (uint32_t face = first_face(polytope, dim); face < first_face(polytope, dim + 1); face++) {
    mk_faces facets = subfaces_of(polytope, face);
    uint32_t anchor = dim == 0 ? face : stars->anchors[facets.ids[0]];
    stars->anchors[face] = anchor;
    for (size_t i = 0; dim > 2 && i < facets.count; i++) parents[facets.ids[i]] = face;
    for (size_t i = 0; i < facets.count; i++) {
      uint32_t facet = facets.ids[i];
      uint32_t witness = anchor;
      if (dim == 1) witness = facets.ids[1 - i];
      if (dim == 2) witness = witness_in_polygon(polytope, facets, i);
      if (dim > 2 && stars->anchors[facet] == anchor)
        witness = witness_across_ridge(stars, polytope, parents, face, facet);
      if (witness == NONE) return context_inconsistent(context);
      uint32_t at = stars->superfaces.starts[facet + 1]++;
      stars->superfaces.ids[at] = face;
      stars->witnesses[at] = witness;
      if (i == 0) stars->apexes[face] = witness;
    }
    if (!context_spend(context, facets.count)) return false;
  }
  return true;
}

static const void *derive_stars(Arena *arena, const mk_polytope *polytope) {
  mk_context *context = arena->context;
  size_t faces = face_count(polytope);
  size_t incidences = polytope->subfaces.starts[faces];
  Stars *stars = NEW(arena, Stars, 1);
  if (!stars || !arena_reserve(arena, (3 * faces + 1 + 2 * incidences) * sizeof(uint32_t)))
    return NULL;
  *stars = (Stars){{NEW_ZEROED(arena, uint32_t, faces + 1), NEW(arena, uint32_t, incidences)},
                   NEW(arena, uint32_t, incidences),
                   NEW(arena, uint32_t, faces),
                   NEW(arena, uint32_t, faces)};
  if (!context_ok(context) || !count_superfaces(context, polytope, stars->superfaces.starts))
    return NULL;
  stars->anchors[0] = stars->apexes[0] = 0;
  Arena scratch = arena_open(context);
  uint32_t *parents = NEW_ZEROED(&scratch, uint32_t, faces);
  bool ok = parents != NULL;
  if (ok && polytope->dim >= 0) ok = link_layer(context, stars, polytope, 0, parents);
  if (ok && polytope->dim >= 1) ok = link_layer(context, stars, polytope, 1, parents);
  if (ok && polytope->dim >= 2) ok = link_layer(context, stars, polytope, 2, parents);
  for (int dim = 3; ok && dim <= polytope->dim; dim++)
    ok = link_layer(context, stars, polytope, dim, parents);
  arena_close(&scratch);
  return ok ? stars : NULL;
}

const Stars *polytope_stars(mk_context *context, const mk_polytope *polytope) {
  return polytope_derived(context, polytope, DERIVED_STARS, derive_stars);
}
