#include "ops/from_lattice.h"

#include "hull/hull.h"
#include "lattice/draft.h"
#include "lattice/faces.h"
#include "linear/order.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

typedef struct {
  Arena arena;
  const mk_polytope *hull;
  const FaceLists *face_vertices;
  uint32_t *rows;  /* the caller's row of vertex v is rows[v - 1] */
  uint32_t *ids;   /* the vertex id of each of the caller's rows */
  uint32_t *slots; /* faces, hashed by their vertices */
  size_t slot_mask;
  bool *listed;
  IndexList claimed; /* the vertex ids of the face being checked */
} Check;

/* The hull's vertices are a subsequence of the sorted rows, so the first mismatch is no vertex. */
static bool match_vertices(Check *check, const mk_matrix *points) {
  Arena *arena = &check->arena;
  const mk_matrix *vertices = check->hull->vertices;
  uint32_t *rows = check->rows = lexicographic_order(arena, points, NULL, points->rows);
  check->ids = NEW(arena, uint32_t, points->rows);
  for (uint32_t i = 0; i < points->rows && context_spend(arena->context, points->columns); i++) {
    check->ids[rows[i]] = i + 1;
    if (i < vertices->rows && matrix_compare_rows(arena, points, rows[i], vertices, i) == 0)
      continue;
    if (i > 0 && matrix_compare_rows(arena, points, rows[i], points, rows[i - 1]) == 0)
      return context_fail(arena->context, MK_INVALID,
                          "vertices %" PRIu32 " and %" PRIu32 " are the same point",
                          MIN(rows[i - 1], rows[i]) + 1, MAX(rows[i - 1], rows[i]) + 1);
    return context_fail(arena->context, MK_INVALID,
                        "point %" PRIu32 " is not a vertex: it lies in the hull of the others",
                        rows[i] + 1);
  }
  return context_ok(arena->context);
}

/* The slot that holds the face with these vertices, or else a free one. */
static uint32_t *find_slot(const Check *check, mk_faces vertices) {
  uint64_t hash = 0;
  for (size_t i = 0; i < vertices.count; i++) {
    hash = (hash + vertices.ids[i]) * UINT64_C(0x9e3779b97f4a7c15);
    hash ^= hash >> 32;
  }
  for (;; hash++) {
    uint32_t *slot = &check->slots[hash & check->slot_mask];
    if (*slot == NONE) return slot;
    mk_faces held = face_list(check->face_vertices, *slot);
    if (held.count == vertices.count &&
        memcmp(held.ids, vertices.ids, held.count * sizeof *held.ids) == 0)
      return slot;
  }
}

static bool index_faces(Check *check) {
  mk_context *context = check->arena.context;
  uint32_t faces = face_count(check->hull);
  size_t size = 1;
  while (size < 2 * (size_t)faces) size *= 2;
  check->slot_mask = size - 1;
  check->slots = NEW_UNSET(&check->arena, size);
  check->listed = NEW_ZEROED(&check->arena, bool, faces);
  check->face_vertices = polytope_face_vertices(context, check->hull);
  for (uint32_t face = 1; face < faces && context_spend(context, 8); face++)
    *find_slot(check, face_list(check->face_vertices, face)) = face;
  return context_ok(context);
}

static bool check_face(Check *check, const int64_t *members, size_t count) {
  mk_context *context = check->arena.context;
  size_t vertices = check->hull->vertices->rows;
  if (!LIST_RESERVE(&check->arena, check->claimed, count)) return false;
  uint32_t *ids = check->claimed.items;
  for (size_t i = 0; i < count; i++) {
    if (members[i] < 1 || (uint64_t)members[i] > vertices)
      return context_fail(context, MK_INVALID,
                          "there is no vertex %" PRId64 ": they are numbered from 1 to %zu",
                          members[i], vertices);
    ids[i] = check->ids[members[i] - 1];
  }
  sort_ids(ids, count);
  for (size_t i = 1; i < count; i++)
    if (ids[i] == ids[i - 1])
      return context_fail(context, MK_INVALID, "vertex %" PRIu32 " is listed twice",
                          check->rows[ids[i] - 1] + 1);
  uint32_t face = *find_slot(check, (mk_faces){ids, count});
  if (face == NONE)
    return context_fail(context, MK_INVALID,
                        "no face of the convex hull has exactly these vertices");
  check->listed[face] = true;
  return true;
}

static bool check_faces(Check *check, ClaimedFaces faces) {
  mk_context *context = check->arena.context;
  for (size_t i = 0; i < faces.count; i++) {
    if (faces.starts[i + 1] < faces.starts[i])
      return context_fail(context, MK_INVALID, "face %zu ends before it starts", i + 1);
    size_t count = faces.starts[i + 1] - faces.starts[i];
    if (!context_spend(context, 8 + count)) return false;
    if (count > 0 && !check_face(check, faces.members + faces.starts[i], count))
      return context_locate(context, "face %zu", i + 1);
  }
  return true;
}

static bool report_missing(const Check *check, uint32_t facet) {
  enum { SHOWN = 12 };
  mk_faces vertices = face_list(check->face_vertices, facet);
  uint32_t numbers[SHOWN];
  size_t count = MIN(vertices.count, SHOWN);
  for (size_t i = 0; i < count; i++) numbers[i] = check->rows[vertices.ids[i] - 1] + 1;
  sort_ids(numbers, count);
  char text[SHOWN * sizeof ", 4294967295"] = "";
  for (size_t i = 0, at = 0; i < count; i++)
    at += (size_t)snprintf(text + at, sizeof text - at, "%s%" PRIu32, i ? ", " : "", numbers[i]);
  return context_fail(check->arena.context, MK_INVALID,
                      "the faces lack the facet with vertices %s%s", text,
                      vertices.count > SHOWN ? ", ..." : "");
}

/* The facets of a segment are its vertices, which are listed as such already. */
static bool check_facets(const Check *check) {
  int dim = check->hull->dim;
  if (dim < 2) return true;
  for (uint32_t facet = first_face(check->hull, dim - 1); facet < top_face(check->hull); facet++)
    if (!check->listed[facet]) return report_missing(check, facet);
  return true;
}

mk_polytope *polytope_from_lattice(mk_context *context, const mk_matrix *vertices,
                                   ClaimedFaces faces) {
  if (vertices->rows == 0) {
    context_fail(context, MK_INVALID, "there are no vertices, so the dimension is unknown");
    return NULL;
  }
  mk_polytope *hull = hull_of(context, vertices);
  if (!hull) return NULL;
  Check check = {.arena = arena_open(context), .hull = hull};
  if (match_vertices(&check, vertices) && index_faces(&check) && check_faces(&check, faces))
    check_facets(&check);
  arena_close(&check.arena);
  return polytope_checked(context, hull);
}

mk_status mk_from_lattice(mk_context *context, const mk_matrix *vertices, const int64_t *members,
                          const size_t *starts, size_t face_count, mk_polytope **polytope) {
  ClaimedFaces faces = {members, starts, face_count};
  return polytope_deliver(context, polytope_from_lattice(context, vertices, faces), polytope);
}
