#include "lattice/polytope.h"

#include <inttypes.h>

struct Derived {
  const void *data;
  Arena arena;
};

static void link_outer_layers(mk_polytope *polytope, uint32_t incidences) {
  FaceLists *lists = &polytope->subfaces;
  lists->starts[0] = lists->starts[1] = 0;
  for (uint32_t vertex = 1; vertex <= polytope->vertices->rows; vertex++) {
    lists->ids[vertex - 1] = 0;
    lists->starts[vertex + 1] = vertex;
  }
  if (polytope->dim < 1) return;
  uint32_t facets = layer_size(polytope, polytope->dim - 1);
  for (uint32_t i = 0; i < facets; i++)
    lists->ids[incidences - facets + i] = first_face(polytope, polytope->dim - 1) + i;
  lists->starts[face_count(polytope)] = incidences;
}

static mk_polytope *allocate(mk_context *context, uint64_t faces, uint64_t incidences) {
  if (!context_allow_faces(context, faces)) return NULL;
  if (incidences >= NONE) {
    context_too_many_incidences(context);
    return NULL;
  }
  Arena arena = arena_open(context);
  size_t ids = faces + 1 + incidences;
  bool reserved = arena_reserve(&arena, sizeof(mk_polytope) + ids * sizeof(uint32_t));
  mk_polytope *polytope = reserved ? NEW_ZEROED(&arena, mk_polytope, 1) : NULL;
  uint32_t *lists = polytope ? NEW(&arena, uint32_t, ids) : NULL;
  if (!lists) {
    arena_close(&arena);
    return NULL;
  }
  polytope->subfaces = (FaceLists){lists, lists + faces + 1};
  polytope->arena = arena;
  atomic_init(&polytope->owners, 1);
  return polytope;
}

mk_polytope *polytope_new(mk_context *context, mk_matrix *vertices, int dim,
                          const uint32_t *f_vector, uint64_t inner_incidences) {
  if (!vertices) return NULL;
  uint64_t faces = dim < 0 ? 1 : 2;
  for (int i = 0; i < dim; i++) faces += f_vector[i];
  uint64_t incidences = vertices->rows + inner_incidences + (dim > 0 ? f_vector[dim - 1] : 0);
  mk_polytope *polytope = allocate(context, faces, incidences);
  if (!polytope) {
    mk_matrix_free(vertices);
    return NULL;
  }
  polytope->dim = dim;
  polytope->vertices = vertices;
  polytope->layer_starts[1] = 1;
  for (int i = 0; i <= dim; i++)
    polytope->layer_starts[i + 2] = polytope->layer_starts[i + 1] + (i < dim ? f_vector[i] : 1);
  link_outer_layers(polytope, (uint32_t)incidences);
  return polytope;
}

mk_polytope *polytope_empty(mk_context *context, int64_t ambient_dim) {
  if (!context_allow_ambient_dim(context, ambient_dim)) return NULL;
  return polytope_new(context, matrix_new(context, 0, (size_t)ambient_dim), -1, NULL, 0);
}

/* The counts and the derived data change behind a const pointer, all atomically. */
static mk_polytope *shared_state(const mk_polytope *polytope) {
  union {
    const mk_polytope *given;
    mk_polytope *writable;
  } pointer = {polytope};
  return pointer.writable;
}

mk_polytope *mk_polytope_retain(const mk_polytope *polytope) {
  atomic_fetch_add(&shared_state(polytope)->owners, 1);
  return shared_state(polytope);
}

void mk_polytope_free(mk_polytope *polytope) {
  if (!polytope || atomic_fetch_sub(&polytope->owners, 1) > 1) return;
  for (int kind = 0; kind < DERIVED_KINDS; kind++) {
    Derived *derived = atomic_load(&polytope->derived[kind]);
    if (derived) arena_close(&derived->arena);
  }
  mk_matrix_free(polytope->vertices);
  arena_close(&polytope->arena);
}

size_t mk_polytope_memory(const mk_polytope *polytope) {
  size_t bytes = polytope->arena.bytes + polytope->vertices->arena.bytes;
  for (int kind = 0; kind < DERIVED_KINDS; kind++) {
    const Derived *derived = atomic_load(&shared_state(polytope)->derived[kind]);
    if (derived) bytes += derived->arena.bytes;
  }
  return bytes;
}

mk_polytope *polytope_checked(mk_context *context, mk_polytope *polytope) {
  if (context_ok(context)) return polytope;
  mk_polytope_free(polytope);
  return NULL;
}

mk_status polytope_deliver(mk_context *context, mk_polytope *polytope, mk_polytope **result) {
  *result = polytope_checked(context, polytope);
  return context_finish(context);
}

const void *polytope_derived(mk_context *context, const mk_polytope *polytope, DerivedKind kind,
                             Derivation derive) {
  _Atomic(Derived *) *slot = &shared_state(polytope)->derived[kind];
  Derived *kept = atomic_load(slot);
  if (kept) return kept->data;
  Arena arena = {.context = context, .allocator = polytope->arena.allocator};
  Derived *made = NEW(&arena, Derived, 1);
  const void *data = made ? derive(&arena, polytope) : NULL;
  if (data && context_ok(context)) {
    *made = (Derived){data, arena};
    if (atomic_compare_exchange_strong(slot, &kept, made)) return data;
  }
  arena_close(&arena);
  return kept ? kept->data : NULL;
}

size_t polytope_count_walk(const mk_polytope *polytope, size_t facets) {
  atomic_size_t *count = &shared_state(polytope)->facets_walked;
  return facets == 0 ? atomic_load(count) : atomic_fetch_add(count, facets) + facets;
}

bool polytope_check_face(mk_context *context, const mk_polytope *polytope, int64_t face) {
  return (face >= 0 && face < face_count(polytope)) ||
         context_fail(context, MK_INVALID,
                      "there is no face %" PRId64 ": ids run from 0 to %" PRIu32, face,
                      top_face(polytope));
}

bool polytope_equal(mk_context *context, const mk_polytope *a, const mk_polytope *b) {
  if (a->vertices->rows != b->vertices->rows || ambient_dim(a) != ambient_dim(b)) return false;
  Arena scratch = arena_open(context);
  bool equal = true;
  for (size_t row = 0; equal && row < a->vertices->rows; row++)
    equal = matrix_compare_rows(&scratch, a->vertices, row, b->vertices, row) == 0 &&
            context_spend(context, a->vertices->columns);
  arena_close(&scratch);
  return equal;
}
