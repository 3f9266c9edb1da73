/* A polytope: its vertices in lexicographic order, and its face lattice in compressed rows. */
#ifndef MK_LATTICE_POLYTOPE_H
#define MK_LATTICE_POLYTOPE_H

#include "number/matrix.h"

#include <stdatomic.h>

/* One list of ids for each face: that of face f runs from ids[starts[f]] to ids[starts[f + 1]]. */
typedef struct {
  uint32_t *starts, *ids;
} FaceLists;

static inline mk_faces face_list(const FaceLists *lists, uint32_t face) {
  return (mk_faces){lists->ids + lists->starts[face],
                    lists->starts[face + 1] - lists->starts[face]};
}

/* Data that is worked out on first use and then kept. */
typedef enum {
  DERIVED_STARS,
  DERIVED_FACE_VERTICES,
  DERIVED_FACET_INDEX,
  DERIVED_KINDS
} DerivedKind;

typedef struct Derived Derived;

/* A decoded BLOB is only known to be well formed: lists ascend, each holds ids of the layer below,
 * an edge has two of them and a k-face more than k. The geometry may be forged, so no loop or index
 * may rely on it. Report a contradiction with context_inconsistent. */
struct mk_polytope {
  int dim;
  uint32_t layer_starts[MK_MAX_DIM + 3]; /* read through first_face */
  mk_matrix *vertices;                   /* the vertex with id v is row v - 1 */
  FaceLists subfaces;
  _Atomic(Derived *) derived[DERIVED_KINDS];
  atomic_size_t owners;
  atomic_size_t facets_walked;
  Arena arena;
};

/* For `dim` from -1 to one more than the polytope's. */
static inline uint32_t first_face(const mk_polytope *polytope, int dim) {
  return polytope->layer_starts[dim + 1];
}

static inline uint32_t layer_size(const mk_polytope *polytope, int dim) {
  return first_face(polytope, dim + 1) - first_face(polytope, dim);
}

static inline uint32_t face_count(const mk_polytope *polytope) {
  return first_face(polytope, polytope->dim + 1);
}

static inline uint32_t top_face(const mk_polytope *polytope) { return face_count(polytope) - 1; }
static inline int ambient_dim(const mk_polytope *polytope) {
  return (int)polytope->vertices->columns;
}

static inline int face_dim(const mk_polytope *polytope, uint32_t face) {
  int dim = -1;
  for (int layer = 0; layer <= polytope->dim; layer++) dim += face >= first_face(polytope, layer);
  return dim;
}

static inline mk_faces subfaces_of(const mk_polytope *polytope, uint32_t face) {
  return face_list(&polytope->subfaces, face);
}

static inline const Int *vertex_row(const mk_polytope *polytope, uint32_t vertex) {
  return matrix_row(polytope->vertices, vertex - 1);
}

/* Takes over the vertices, also on failure, and links the lowest and highest layers. `f_vector`
 * counts the proper faces. The caller writes the lists of the faces from the edges to the facets,
 * `inner_incidences` ids in all, and the end of each in `starts`. */
mk_polytope *polytope_new(mk_context *context, mk_matrix *vertices, int dim,
                          const uint32_t *f_vector, uint64_t inner_incidences);

mk_polytope *polytope_empty(mk_context *context, int64_t ambient_dim);

/* Returns the polytope, or frees it and returns NULL if the context has failed. */
mk_polytope *polytope_checked(mk_context *context, mk_polytope *polytope);

/* Ends a public call that makes a polytope. */
mk_status polytope_deliver(mk_context *context, mk_polytope *polytope, mk_polytope **result);

/* Builds its result in the arena, which the polytope then keeps. Returns NULL on failure. */
typedef const void *(*Derivation)(Arena *arena, const mk_polytope *polytope);

/* Threads that ask at once may each build the data; all then use the one that came first. */
const void *polytope_derived(mk_context *context, const mk_polytope *polytope, DerivedKind kind,
                             Derivation derive);

/* Adds to the count of facets that searches without an index have looked at, and returns it. */
size_t polytope_count_walk(const mk_polytope *polytope, size_t facets);

bool polytope_check_face(mk_context *context, const mk_polytope *polytope, int64_t face);
bool polytope_equal(mk_context *context, const mk_polytope *a, const mk_polytope *b);

#endif
