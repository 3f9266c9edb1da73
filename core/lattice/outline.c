#include "lattice/outline.h"

#include "lattice/halfspaces.h"
#include "lattice/stars.h"

/* Edge ids ascend with their lower ends, so each edge extends one of the two chains that leave the
 * least vertex. One chain fills the ring from the front, and the other from the back. */
static bool trace(const mk_polytope *polytope, mk_faces edges, uint32_t *ring) {
  size_t front = 0;
  size_t back = edges.count;
  uint32_t back_vertex = ring[0] = subfaces_of(polytope, edges.ids[0]).ids[0];
  for (size_t i = 0; i + 1 < edges.count; i++) {
    const uint32_t *ends = subfaces_of(polytope, edges.ids[i]).ids;
    if (ends[0] == ring[front])
      ring[++front] = ends[1];
    else if (ends[0] == back_vertex)
      ring[--back] = back_vertex = ends[1];
    else
      return false;
  }
  return true;
}

/* The sign of the determinant of the directions from the ring's first vertex to its second, its
 * last and, in space, a vertex off the ring. */
static int orientation(Arena *arena, const mk_polytope *polytope, const int *axes, mk_faces ring,
                       uint32_t inner) {
  const uint32_t heads[3] = {ring.ids[1], ring.ids[ring.count - 1], inner};
  int dim = polytope->dim == 3 ? 3 : 2;
  Int rows[3 * 3];
  Int normal[3];
  ArenaMark mark = arena_mark(arena);
  Int *row = rows;
  for (int i = 0; i < dim; i++, row += dim)
    matrix_direction(arena, polytope->vertices, ring.ids[0] - 1, heads[i] - 1, axes, dim, row);
  exact_normal(arena, rows, dim, normal);
  int sign = int_sign(vector_dot(arena, normal, row - dim, (size_t)dim));
  arena_rewind(arena, mark);
  return sign;
}

static void reverse(uint32_t *first, uint32_t *last) {
  for (; first < last; first++, last--) {
    uint32_t held = *first;
    *first = *last;
    *last = held;
  }
}

static bool orient(Arena *arena, const mk_polytope *polytope, const Outlines *outlines) {
  const Stars *stars = polytope_stars(arena->context, polytope);
  Span span;
  if (!stars || !span_open(&span, arena, ambient_dim(polytope)) ||
      !span_add_face(&span, polytope, top_face(polytope)))
    return false;
  if (span.rank != polytope->dim) return context_inconsistent(arena->context);
  int axes[3];
  span_chart(&span, axes);
  bool is_solid = polytope->dim == 3;
  const FaceLists *rings = &outlines->rings;
  for (uint32_t i = 0; i < outlines->count && context_spend(arena->context, 32); i++) {
    uint32_t inner =
        is_solid ? stars->witnesses[stars->superfaces.starts[first_face(polytope, 2) + i]] : 0;
    if (orientation(arena, polytope, axes, face_list(rings, i), inner) == (is_solid ? 1 : -1))
      reverse(rings->ids + rings->starts[i] + 1, rings->ids + rings->starts[i + 1] - 1);
  }
  return context_ok(arena->context);
}

bool polytope_outlines(Arena *arena, const mk_polytope *polytope, Outlines *outlines) {
  *outlines = (Outlines){0};
  if (polytope->dim < 2) return true;
  uint32_t first = first_face(polytope, 2);
  uint32_t count = layer_size(polytope, 2);
  const uint32_t *starts = polytope->subfaces.starts + first;
  FaceLists rings = {NEW(arena, uint32_t, count + 1),
                     NEW(arena, uint32_t, starts[count] - starts[0])};
  if (!rings.starts || !rings.ids) return false;
  for (uint32_t i = 0; i <= count; i++) rings.starts[i] = starts[i] - starts[0];
  for (uint32_t i = 0; i < count; i++) {
    mk_faces edges = subfaces_of(polytope, first + i);
    if (!trace(polytope, edges, rings.ids + rings.starts[i]))
      return context_inconsistent(arena->context);
    if (!context_spend(arena->context, edges.count)) return false;
  }
  *outlines = (Outlines){count, rings};
  return polytope->dim > 3 || orient(arena, polytope, outlines);
}
