#include "lattice/faces.h"

#include "lattice/draft.h"

#include <inttypes.h>

/* Appends the union of the subfaces' vertices. `owners` tells which face last took a vertex. */
static bool gather(Arena *arena, IndexList *ids, const uint32_t *starts, mk_faces subfaces,
                   uint32_t face, uint32_t *owners) {
  size_t start = ids->count;
  for (size_t i = 0; i < subfaces.count; i++) {
    uint32_t first = starts[subfaces.ids[i]];
    uint32_t end = starts[subfaces.ids[i] + 1];
    if (!LIST_RESERVE(arena, *ids, end - first) || !context_spend(arena->context, end - first))
      return false;
    for (uint32_t at = first; at < end; at++) {
      uint32_t vertex = ids->items[at];
      ids->items[ids->count] = vertex;
      ids->count += owners[vertex] != face;
      owners[vertex] = face;
    }
  }
  sort_ids(ids->items + start, ids->count - start);
  return true;
}

static const void *derive_face_vertices(Arena *arena, const mk_polytope *polytope) {
  uint32_t faces = face_count(polytope);
  uint32_t vertices = (uint32_t)polytope->vertices->rows;
  FaceLists *lists = NEW(arena, FaceLists, 1);
  uint32_t *starts = NEW_ZEROED(arena, uint32_t, faces + 1);
  uint32_t *owners = NEW_ZEROED(arena, uint32_t, vertices + 1);
  IndexList ids = {0};
  if (!lists || !starts || !owners || !LIST_RESERVE(arena, ids, 3 * (size_t)faces)) return NULL;
  for (uint32_t face = 1; face < faces; face++) {
    bool ok = true;
    if (face <= vertices)
      ok = LIST_PUSH(arena, ids, face);
    else if (face + 1 < faces)
      ok = gather(arena, &ids, starts, subfaces_of(polytope, face), face, owners);
    else
      for (uint32_t vertex = 1; ok && vertex <= vertices; vertex++)
        ok = LIST_PUSH(arena, ids, vertex);
    if (ids.count >= NONE)
      ok = context_fail(arena->context, MK_LIMIT,
                        "the faces have more vertices in all than the limit of %" PRIu32, NONE - 1);
    if (!ok) return NULL;
    starts[face + 1] = (uint32_t)ids.count;
  }
  *lists = (FaceLists){starts, ids.items};
  return lists;
}

const FaceLists *polytope_face_vertices(mk_context *context, const mk_polytope *polytope) {
  return polytope_derived(context, polytope, DERIVED_FACE_VERTICES, derive_face_vertices);
}

bool faces_include_all(mk_faces whole, mk_faces part) {
  for (size_t i = 0; i < part.count; i++)
    if (!faces_include(whole, part.ids[i])) return false;
  return true;
}

/* Adds in a balanced tree, which keeps unrelated denominators short for as long as it can. */
static void add_vertices(Arena *arena, const mk_polytope *polytope, const uint32_t *ids,
                         uint32_t first, size_t count, Int *sum) {
  size_t columns = polytope->vertices->columns;
  if (count == 1) {
    const Int *row = vertex_row(polytope, ids ? ids[first] : first + 1);
    for (size_t i = 0; i <= columns; i++) sum[i] = row[i];
    return;
  }
  ArenaMark mark = arena_mark(arena);
  Int *rest = NEW(arena, Int, columns + 1);
  if (!rest || !context_spend(arena->context, 4 * columns)) return;
  add_vertices(arena, polytope, ids, first, count / 2, sum);
  add_vertices(arena, polytope, ids, first + (uint32_t)(count / 2), count - count / 2, rest);
  if (!context_ok(arena->context)) return;
  row_add(arena, sum, rest, columns, sum);
  for (size_t i = 0; i <= columns; i++)
    if (int_is_big(sum[i])) return;
  arena_rewind(arena, mark);
}

mk_matrix *polytope_interior_point(mk_context *context, const mk_polytope *polytope,
                                   uint32_t face) {
  mk_faces vertices = {NULL, polytope->vertices->rows};
  if (face != top_face(polytope)) {
    const FaceLists *lists = polytope_face_vertices(context, polytope);
    if (!lists) return NULL;
    vertices = face_list(lists, face);
  }
  size_t columns = polytope->vertices->columns;
  Arena scratch = arena_open(context);
  Int *sum = NEW(&scratch, Int, columns + 1);
  if (sum) add_vertices(&scratch, polytope, vertices.ids, 0, vertices.count, sum);
  mk_matrix *point = sum && context_ok(context) ? matrix_new(context, 1, columns) : NULL;
  if (point) {
    sum[columns] = int_multiply(&scratch, sum[columns], int_of((int64_t)vertices.count));
    matrix_set_row(point, 0, sum);
  }
  arena_close(&scratch);
  return matrix_checked(context, point);
}
