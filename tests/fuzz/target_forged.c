/* BLOBs with a right checksum and wrong contents. They may be refused or give nonsense, but every
 * function must return. "forged-bytes" takes any bytes. "forged-lattice" bends a true polytope,
 * which gets past the decoder far more often. */
#include "bodies.h"
#include "lattice/blob.h"
#include "lattice/draft.h"

#include <stdlib.h>

enum { USES = 24 };

/* The results of one use. */
typedef struct {
  mk_polytope *polytope;
  mk_matrix *matrices[2];
  mk_parts *parts;
} Results;

static mk_status export_all(mk_context *context, const mk_polytope *p) {
  static const char *const formats[] = {
      "json", "lattice", "csv",        "ext", "ine", "polymake", "qhull",   "off",
      "obj",  "stl",     "stl-binary", "ply", "wkt", "wkb",      "geojson", "spatialite",
      "gpkg", "geopoly", "blob",       "svg", "dot", "hasse"};
  mk_status status = MK_OK;
  for (size_t i = 0; i < sizeof formats / sizeof *formats && status != MK_CANCELLED; i++)
    status = mk_export(context, p, formats[i], NULL, &(mk_bytes){0}, &(bool){false});
  return status;
}

static mk_status use_point(mk_context *context, unsigned use, const mk_polytope *p,
                           const mk_polytope *q, Results *out) {
  mk_status status = mk_interior_point(context, q, mk_face_count(q) / 2, &out->matrices[1]);
  const mk_matrix *point = out->matrices[1];
  if (status != MK_OK) return status;
  if (use == 0) return mk_translate(context, p, point, &out->polytope);
  if (use == 1) return mk_extreme_face(context, p, point, &(uint32_t){0});
  if (use == 2) return mk_support(context, p, point, &out->matrices[0]);
  /* Enough calls for an index to be built. */
  for (int i = 0; i < 200 && status == MK_OK; i++)
    status = mk_contains_point(context, p, point, &(bool){false});
  return status;
}

static mk_status use(mk_context *context, unsigned choice, const mk_polytope *p,
                     const mk_polytope *q, Results *out) {
  const mk_polytope *both[] = {p, q, p, q, q};
  mk_number number;
  bool answer = false;
  switch (choice) {
  case 4:
    return mk_decompose(context, both, 3, MK_WALK, &out->polytope, &out->parts);
  case 5:
    return mk_sum(context, both, 2, MK_SCAN, &out->polytope);
  case 6:
    return export_all(context, p);
  case 7:
    return mk_negate(context, p, &out->polytope);
  case 8:
    return mk_transform(context, p, mk_vertices(q), &out->polytope);
  case 9:
    return mk_round(context, p, 1, &out->polytope);
  case 10:
    return mk_erode(context, p, q, &out->polytope);
  case 11:
    return mk_intersection(context, p, q, &out->polytope);
  case 12:
    return mk_product(context, p, q, &out->polytope);
  case 13:
    return mk_contains(context, p, q, &answer);
  case 14:
    return mk_volume(context, p, &out->matrices[0]);
  case 15:
    return mk_volume_number(context, p, &number);
  case 16:
    return mk_mixed_volume(context, both, MIN((size_t)mk_ambient_dim(p), 5), &out->matrices[0]);
  case 17:
    return mk_distance(context, p, q, &number, &out->matrices[0]);
  case 18:
    return mk_penetration(context, p, q, &number, &out->matrices[0]);
  case 19:
    return mk_diameter(context, p, &number);
  case 20:
    return mk_gauge_distance(context, p, q, p, &out->matrices[0]);
  case 21:
    return mk_enclosing(context, p, q, &out->matrices[0], &out->matrices[1]);
  case 22:
    return mk_inscribed(context, p, q, &out->matrices[0], &out->matrices[1]);
  case 23:
    return mk_width(context, p, &number);
  default:
    return use_point(context, choice, p, q, out);
  }
}

static void free_results(Results *results) {
  mk_polytope_free(results->polytope);
  mk_matrix_free(results->matrices[0]);
  mk_matrix_free(results->matrices[1]);
  mk_parts_free(results->parts);
}

/* What comes of a forgery is as suspect as the forgery, so it is used in turn. */
static void exercise(Sandbox *sandbox, unsigned choice, const mk_polytope *p,
                     const mk_polytope *q) {
  mk_context *context = sandbox->context;
  Results first = {0};
  Results second = {0};
  Results third = {0};
  succeeded(sandbox, mk_sum(context, (const mk_polytope *[]){p, q}, 2, MK_WALK, &first.polytope));
  succeeded(sandbox, use(context, choice % USES, p, q, &second));
  const mk_polytope *result = second.polytope ? second.polytope : first.polytope;
  if (result && mk_face_count(result) < 300)
    succeeded(sandbox, use(context, choice / USES % 2 ? 6 : choice % USES, result, q, &third));
  free_results(&first);
  free_results(&second);
  free_results(&third);
}

/* The last 8 bytes make way for the checksum, and the first of them chooses the use. */
static void fuzz_bytes(const char *name, const uint8_t *data, size_t size) {
  if (size < BLOB_CHECKSUM_BYTES) return;
  size_t body = size - BLOB_CHECKSUM_BYTES;
  uint64_t checksum = blob_checksum(data, body);
  uint8_t *blob = malloc(size);
  REQUIRE(blob != NULL);
  memcpy(blob, data, body);
  memcpy(blob + body, &checksum, sizeof checksum);
  Sandbox sandbox;
  sandbox_open(&sandbox);
  mk_polytope *forged = NULL;
  if (succeeded(&sandbox, mk_read(sandbox.context, blob, size, "blob", MK_AS_IS, &forged)))
    exercise(&sandbox, data[body], forged, forged);
  mk_polytope_free(forged);
  sandbox_close(&sandbox);
  free(blob);
}

FUZZ_TARGETS(fuzz_bytes, "forged-bytes")

/* Moves a coordinate, or gives a face another subface. */
static void bend(mk_polytope *body, Choices *choices) {
  if (choose(choices, 2) == 0 || body->dim < 2) {
    Int *row = matrix_row(body->vertices, choose(choices, (unsigned)body->vertices->rows));
    const Int *other = matrix_row(body->vertices, choose(choices, (unsigned)body->vertices->rows));
    size_t axis = choose(choices, (unsigned)body->vertices->columns);
    row[axis] = choose(choices, 2) ? other[axis] : int_of((int)choose(choices, 7) - 3);
    return;
  }
  int dim = 1 + (int)choose(choices, (unsigned)body->dim - 1);
  uint32_t face = first_face(body, dim) + choose(choices, layer_size(body, dim));
  uint32_t *subfaces = body->subfaces.ids + body->subfaces.starts[face];
  size_t count = subfaces_of(body, face).count;
  size_t index = choose(choices, (unsigned)count);
  subfaces[index] = first_face(body, dim - 1) + choose(choices, layer_size(body, dim - 1));
  sort_ids(subfaces, count);
}

/* A vertex with enough edges for the walk to search around it by bisection. */
static mk_polytope *cone(mk_context *context) {
  enum { CORNERS = 34 };
  mk_matrix *points = matrix_new(context, CORNERS + 1, 3);
  REQUIRE(points != NULL);
  for (int64_t i = 0; i <= CORNERS; i++)
    matrix_set_row(points, (size_t)i,
                   (Int[]){int_of(i % CORNERS), int_of(i * i), int_of(i / CORNERS), int_of(1)});
  mk_polytope *body = NULL;
  mk_hull(context, points, &body);
  mk_matrix_free(points);
  return body;
}

static void fuzz_lattice(const char *name, const uint8_t *data, size_t size) {
  Choices choices = {data, data + size};
  Sandbox sandbox;
  sandbox_open(&sandbox);
  sandbox.polls_left = INT64_MAX; /* the bodies are small, so only a hang takes long */
  unsigned choice = choose(&choices, 2 * USES);
  unsigned order = choose(&choices, 3);
  unsigned shape = choose(&choices, 6);
  unsigned dim = shape == 0 ? 3 : shape;
  mk_polytope *body = shape == 0 ? cone(sandbox.context) : choose_body(&sandbox, &choices, dim);
  mk_polytope *other = choose_body(&sandbox, &choices, dim);
  mk_polytope *forged = NULL;
  mk_bytes blob;
  for (unsigned bends = 1 + choose(&choices, 6); body && bends > 0; bends--) bend(body, &choices);
  if (body && other && succeeded(&sandbox, mk_blob(sandbox.context, body, &blob)) &&
      succeeded(&sandbox,
                mk_read(sandbox.context, blob.data, blob.size, "blob", MK_AS_IS, &forged)))
    exercise(&sandbox, choice, order == 0 ? other : forged, order == 1 ? other : forged);
  mk_polytope_free(body);
  mk_polytope_free(other);
  mk_polytope_free(forged);
  sandbox_close(&sandbox);
}

FUZZ_TARGETS(fuzz_lattice, "forged-lattice")
