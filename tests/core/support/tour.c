#include "tour.h"

#include <string.h>

static mk_matrix *parse(mk_context *owner, const char *json) {
  mk_matrix *matrix = NULL;
  assert_int_equal(mk_matrix_from_json(owner, json, strlen(json), &matrix), MK_OK);
  return matrix;
}

Inputs inputs_new(mk_context *owner, const Scene *scene) {
  Inputs in = {scene, parse(owner, scene->a), parse(owner, scene->vector), parse(owner, "-12.5")};
  assert_int_equal(mk_hull(owner, in.points, &in.a), MK_OK);
  assert_int_equal(mk_read(owner, scene->b, strlen(scene->b), "json", MK_AS_HULL, &in.b), MK_OK);
  assert_int_equal(mk_cross(owner, mk_ambient_dim(in.a), &in.ball), MK_OK);
  mk_polytope *twin = NULL; /* so that `a` starts without derived data */
  assert_int_equal(mk_hull(owner, in.points, &twin), MK_OK);
  assert_int_equal(mk_inequalities(owner, twin, &in.normals, &in.bounds), MK_OK);
  mk_polytope_free(twin);
  return in;
}

void inputs_free(Inputs *in) {
  mk_matrix_free(in->points);
  mk_matrix_free(in->vector);
  mk_matrix_free(in->factor);
  mk_matrix_free(in->normals);
  mk_matrix_free(in->bounds);
  mk_polytope_free(in->a);
  mk_polytope_free(in->b);
  mk_polytope_free(in->ball);
}

static uint64_t mix(uint64_t hash, const void *data, size_t size) {
  for (size_t i = 0; i < size; i++) hash = (hash ^ ((const uint8_t *)data)[i]) * 0x100000001b3;
  return hash;
}

uint64_t outputs_digest(mk_context *c, Outputs *out) {
  double scalars[] = {out->number.nearest, out->face, out->truth};
  uint64_t hash = mix(mix(1, scalars, sizeof scalars), out->bytes.data, out->bytes.size);
  hash = mix(hash, out->faces.ids, out->faces.count * sizeof *out->faces.ids);
  bool ok = !out->polytope || mk_blob(c, out->polytope, &out->bytes) == MK_OK;
  if (out->polytope) hash = mix(hash, out->bytes.data, out->bytes.size);
  for (uint32_t face = 0; out->parts && face < mk_face_count(out->polytope); face++)
    hash = mix(hash, &(uint32_t){mk_parts_face(out->parts, face, 1)}, sizeof face);
  for (size_t i = 0; i < 2 && out->matrices[i]; i++) {
    ok = ok && mk_matrix_json(c, out->matrices[i], &out->bytes) == MK_OK;
    hash = mix(hash, out->bytes.data, out->bytes.size);
    mk_matrix_free(out->matrices[i]);
  }
  mk_polytope_free(out->polytope);
  mk_parts_free(out->parts);
  return ok ? hash : 0;
}

uint64_t tour_visit(mk_context *c, const Stop *stop, const Inputs *in) {
  Outputs out = {0};
  return stop->call(c, in, &out) == MK_OK ? outputs_digest(c, &out) : 0;
}

static mk_status build_matrix(mk_context *c, mk_matrix **matrix) {
  mk_builder *builder = NULL;
  mk_status status = mk_builder_new(c, &builder);
  if (!status) mk_builder_expect(builder, 2);
  for (int row = 0; row < 20; row++) {
    if (!status) status = mk_builder_add_integer(c, builder, row);
    if (!status) status = mk_builder_add_double(c, builder, 1e-60 * row);
    if (!status) status = mk_builder_add_text(c, builder, "1/3", 3);
    if (!status) status = mk_builder_end_row(c, builder);
  }
  if (!status) status = mk_builder_finish(c, builder, matrix);
  mk_builder_free(builder);
  return status;
}

/* Often enough that the polytope builds its index. */
static mk_status contain_often(mk_context *c, const Inputs *in, bool *always) {
  mk_status status = MK_OK;
  *always = true;
  for (int i = 0; i < 60 && *always && !status; i++)
    status = mk_contains_point(c, in->a, in->vector, always);
  return status;
}

#define TEXT(string) string, strlen(string)
#define OPERANDS(...) ((const mk_polytope *[]){__VA_ARGS__})
#define DIM mk_ambient_dim(in->a)
#define TOP (mk_face_count(in->a) - 1)
#define POLYTOPE (&out->polytope)
#define MATRIX (&out->matrices[0])
#define MATRICES &out->matrices[0], &out->matrices[1]
#define TRIANGLE "{\"vertices\":[[0,0],[1e40,0],[0,1]],\"faces\":[[1,2],[2,3],[1,3]]}"

#define STOPS(X)                                                                               \
  X(builder, build_matrix(c, MATRIX))                                                          \
  X(matrix_from_json, mk_matrix_from_json(c, TEXT(in->scene->a), MATRIX))                      \
  X(matrix_number, mk_matrix_number(c, in->points, 1, 0, &out->number))                        \
  X(matrix_exact, mk_matrix_exact(c, in->points, 1, 0, &out->bytes))                           \
  X(matrix_row_json, mk_matrix_row_json(c, in->points, 1, &out->bytes))                        \
  X(matrix_json, mk_matrix_json(c, in->points, &out->bytes))                                   \
  X(hull, mk_hull(c, in->points, POLYTOPE))                                                    \
  X(read, mk_read(c, TEXT(in->scene->b), NULL, MK_AS_HULL, POLYTOPE))                          \
  X(from_inequalities, mk_from_inequalities(c, in->normals, in->bounds, NULL, NULL, POLYTOPE)) \
  X(from_lattice, mk_from_lattice_json(c, TEXT(TRIANGLE), POLYTOPE))                           \
  X(empty, mk_empty(c, DIM, POLYTOPE))                                                         \
  X(cube, mk_cube(c, DIM, POLYTOPE))                                                           \
  X(simplex, mk_simplex(c, DIM, POLYTOPE))                                                     \
  X(cross, mk_cross(c, DIM, POLYTOPE))                                                         \
  X(box, mk_box(c, in->vector, in->vector, POLYTOPE))                                          \
  X(segment, mk_segment(c, in->vector, in->vector, POLYTOPE))                                  \
  X(zonotope, mk_zonotope(c, mk_vertices(in->b), POLYTOPE))                                    \
  X(ball, mk_ball(c, 2, 5, POLYTOPE))                                                          \
  X(sum, mk_sum(c, OPERANDS(in->a, in->b, in->a), 3, MK_AUTO, POLYTOPE))                       \
  X(walk, mk_decompose(c, OPERANDS(in->a, in->b), 2, MK_WALK, POLYTOPE, &out->parts))          \
  X(scan, mk_decompose(c, OPERANDS(in->a, in->b), 2, MK_SCAN, POLYTOPE, &out->parts))          \
  X(flat_sum, mk_sum(c, OPERANDS(in->b, in->b), 2, MK_AUTO, POLYTOPE))                         \
  X(translate, mk_translate(c, in->a, in->vector, POLYTOPE))                                   \
  X(scale, mk_scale(c, in->a, in->factor, POLYTOPE))                                           \
  X(negate, mk_negate(c, in->a, POLYTOPE))                                                     \
  X(transform, mk_transform(c, in->a, mk_vertices(in->b), POLYTOPE))                           \
  X(rotate, DIM > 1 ? mk_rotate(c, in->a, in->factor, 1, 2, POLYTOPE) : MK_OK)                 \
  X(round, mk_round(c, in->a, 1, POLYTOPE))                                                    \
  X(erode, mk_erode(c, in->a, in->b, POLYTOPE))                                                \
  X(intersection, mk_intersection(c, in->a, in->b, POLYTOPE))                                  \
  X(product, mk_product(c, in->a, in->b, POLYTOPE))                                            \
  X(contains, mk_contains(c, in->a, in->b, &out->truth))                                       \
  X(contains_point, contain_often(c, in, &out->truth))                                         \
  X(intersects, mk_intersects(c, in->a, in->b, &out->truth))                                   \
  X(support, mk_support(c, in->a, in->vector, MATRIX))                                         \
  X(extreme_face, mk_extreme_face(c, in->a, in->vector, &out->face))                           \
  X(volume, mk_volume(c, in->a, MATRIX))                                                       \
  X(volume_number, mk_volume_number(c, in->a, &out->number))                                   \
  X(mixed_volume, mk_mixed_volume(c, OPERANDS(in->a, in->b, in->a, in->a), DIM, MATRIX))       \
  X(distance, mk_distance(c, in->a, in->ball, &out->number, MATRIX))                           \
  X(penetration, mk_penetration(c, in->a, in->b, &out->number, MATRIX))                        \
  X(diameter, mk_diameter(c, in->a, &out->number))                                             \
  X(width, mk_width(c, in->a, &out->number))                                                   \
  X(gauge_distance, mk_gauge_distance(c, in->a, in->ball, in->ball, MATRIX))                   \
  X(enclosing, mk_enclosing(c, in->a, in->ball, MATRICES))                                     \
  X(inscribed, mk_inscribed(c, in->a, in->ball, MATRICES))                                     \
  X(subfaces, mk_subfaces(c, in->a, TOP, &out->faces))                                         \
  X(superfaces, mk_superfaces(c, in->a, 1, &out->faces))                                       \
  X(face_vertices, mk_face_vertices(c, in->a, TOP - 1, &out->faces))                           \
  X(interior_point, mk_interior_point(c, in->a, TOP - 1, MATRIX))                              \
  X(inequalities, mk_inequalities(c, in->a, MATRICES))                                         \
  X(equations, mk_equations(c, in->b, MATRICES))                                               \
  X(equal, mk_equal(c, in->a, in->a, &out->truth))                                             \
  X(json, mk_json(c, in->a, &out->bytes))                                                      \
  X(export, mk_export(c, in->a, "ine", NULL, &out->bytes, &out->truth))                        \
  X(blob, mk_blob(c, in->a, &out->bytes))                                                      \
  X(headline, mk_headline(c, in->a, &out->bytes))

#define DEFINE(name, call) \
  static mk_status visit_##name(mk_context *c, const Inputs *in, Outputs *out) { return call; }
STOPS(DEFINE)

#define ENTRY(name, call) {#name, visit_##name},
const Stop tour[] = {STOPS(ENTRY){NULL, NULL}};
