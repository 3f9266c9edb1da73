/* Support, erosion and intersection. */
#include "lattice/faces.h"
#include "ops/support.h"
#include "support/laws.h"
#include "support/polytopes.h"
#include "support/random.h"
#include "support/reference.h"
#include "support/samples.h"

typedef mk_status (*Operation)(mk_context *, const mk_polytope *, const mk_polytope *,
                               mk_polytope **);

static mk_polytope *apply(Operation operation, const mk_polytope *a, const mk_polytope *b) {
  mk_polytope *result = NULL;
  assert_ok(operation(context, a, b, &result));
  return keep_polytope(result);
}

static const char *json_after(Operation operation, const char *a, const char *b) {
  return json_of(apply(operation, polytope_of(a), polytope_of(b)));
}

static mk_polytope *plus(const mk_polytope *a, const mk_polytope *b) {
  return hull_of_matrix(pairwise_sums(a->vertices, b->vertices));
}

static mk_polytope *sample(int dim) {
  return hull_of_matrix(sample_points(random_between(1, 7), dim));
}

static void support_of_known_bodies(void **state) {
  mk_polytope *triangle = polytope_of("0 0; 4 0; 0 2");
  mk_polytope *empty = keep_polytope(polytope_empty(context, 2));
  mk_matrix *maximum = NULL;
  assert_ok(mk_support(context, triangle, matrix_of("1/3 1/2"), &maximum));
  assert_string_equal(matrix_json(keep_matrix(maximum)), "[[\"4/3\"]]");
  assert_fails(mk_support(context, empty, matrix_of("1 0"), &maximum), MK_INVALID, "is empty");
  assert_fails(mk_support(context, triangle, matrix_of("1"), &maximum), MK_INVALID, "direction");
  uint32_t face = 0;
  assert_ok(mk_extreme_face(context, triangle, matrix_of("0 0"), &face));
  assert_int_equal(face, top_face(triangle));
  assert_ok(mk_extreme_face(context, empty, matrix_of("1 0"), &face));
  assert_int_equal(face, 0);
}

static void the_extreme_face_has_just_the_highest_vertices(void **state) {
  for (int round = 0; round < 400; round++, release_kept()) {
    int dim = 1 + round % 5;
    mk_polytope *polytope = hull_of_matrix(sample_points(random_between(1, 14), dim));
    mk_matrix *direction = keep_matrix(matrix_new(context, 1, dim));
    for (int i = 0; i <= dim; i++)
      direction->entries[i] = int_of(i < dim ? random_between(-1, 1) : 1);
    mk_matrix *maximum = NULL;
    uint32_t face = 0;
    mk_faces highest;
    assert_ok(mk_support(context, polytope, direction, &maximum));
    assert_ok(mk_extreme_face(context, polytope, direction, &face));
    assert_ok(mk_face_vertices(context, polytope, face, &highest));
    assert_true(highest.count > 0);
    Rational top = matrix_entry(keep_matrix(maximum), 0, 0);
    for (uint32_t vertex = 1; vertex <= polytope->vertices->rows; vertex++) {
      Rational height = vertex_height(scratch, polytope, direction->entries, vertex);
      int order = rational_compare(scratch, height, top);
      assert_true(faces_include(highest, vertex) ? order == 0 : order < 0);
    }
  }
}

static void erodes_known_bodies(void **state) {
  const char *square = "0 0; 2 0; 0 2; 2 2";
  assert_string_equal(json_after(mk_erode, "0 0; 4 0; 0 2", "0 0; 0 1"), "[[0,0],[0,1],[2,0]]");
  assert_string_equal(json_after(mk_erode, square, "5 0; 7 1"), "[[-5,0],[-5,1]]");
  assert_string_equal(json_after(mk_erode, square, "0 0; 2 2"), "[[0,0]]");
  assert_string_equal(json_after(mk_erode, square, "0 0; 2.000001 0"), "{\"empty\":2}");
  assert_string_equal(json_after(mk_erode, "0 0; 3 3", "0 1; 1 2"), "[[0,-1],[2,1]]");
  assert_string_equal(json_after(mk_erode, "0 0; 3 3", "0 0; 1e-40 0"), "{\"empty\":2}");
  assert_string_equal(json_after(mk_erode, "1 2", "3 1"), "[[-2,1]]");
}

static void intersects_known_bodies(void **state) {
  assert_string_equal(json_after(mk_intersection, "0 0; 1 1", "0 1; 2 0"), "[[\"2/3\",\"2/3\"]]");
  assert_string_equal(json_after(mk_intersection, "0 0; 2 0; 0 2", "1 1; 3 -1; 3 3"),
                      "[[1,1],[2,0]]");
  assert_string_equal(json_after(mk_intersection, "0 0 0; 1 1 0", "0 1 1; 1 0 1"), "{\"empty\":3}");
}

static void takes_empty_and_refuses_mismatched_operands(void **state) {
  mk_polytope *empty = keep_polytope(polytope_empty(context, 2));
  mk_polytope *point = polytope_of("1 2");
  mk_polytope *result = NULL;
  assert_same_polytope(apply(mk_erode, empty, point), empty);
  assert_same_polytope(apply(mk_intersection, empty, point), empty);
  assert_same_polytope(apply(mk_intersection, point, empty), empty);
  assert_fails(mk_erode(context, point, empty, &result), MK_INVALID, "all of space");
  assert_fails(mk_erode(context, point, polytope_of("1"), &result), MK_INVALID, "dimension 1");
  assert_fails(mk_intersection(context, empty, polytope_of("1"), &result), MK_INVALID,
               "dimension 1");
}

static void erosion_undoes_a_sum_and_fits_inside(void **state) {
  int fitted = 0;
  for (int round = 0; round < 300; round++, release_kept()) {
    context->filter_off = round % 7 == 0;
    mk_polytope *p = sample(1 + round % 4);
    mk_polytope *q = sample(1 + round % 4);
    assert_same_polytope(apply(mk_erode, plus(p, q), q), p);
    mk_polytope *eroded = apply(mk_erode, p, q);
    if (eroded->dim < 0) continue;
    bool fits = false;
    assert_lattice_laws(eroded);
    assert_ok(mk_contains(context, p, plus(eroded, q), &fits));
    assert_true(fits);
    fitted++;
  }
  assert_true(fitted > 50);
}

/* Keeps the vertices with sign * (normal . x - bound) <= 0, and where the segment between any two
 * crosses the hyperplane. NULL stands for the empty set. */
static mk_polytope *clip(mk_polytope *polytope, const Int *normal, Rational bound, int sign) {
  if (!polytope) return NULL;
  size_t count = polytope->vertices->rows;
  size_t columns = polytope->vertices->columns;
  Int *excess = NEW(scratch, Int, count);
  for (size_t i = 0; i < count; i++) {
    Rational height = vertex_height(scratch, polytope, normal, i + 1);
    excess[i] = int_multiply(scratch, int_of(sign),
                             int_cross(scratch, height.numerator, bound.denominator,
                                       bound.numerator, height.denominator));
  }
  mk_matrix *points = keep_matrix(matrix_new(context, count * count, columns));
  points->rows = 0;
  for (size_t i = 0; i < count; i++) {
    if (int_sign(excess[i]) > 0) continue;
    const Int *inner = vertex_row(polytope, i + 1);
    matrix_set_row(points, points->rows++, inner);
    for (size_t j = 0; j < count; j++) {
      if (int_sign(excess[j]) <= 0) continue;
      Int *row = matrix_row(points, points->rows++);
      for (size_t k = 0; k <= columns; k++)
        row[k] = int_cross(scratch, inner[k], excess[j], vertex_row(polytope, j + 1)[k], excess[i]);
      vector_reduce(scratch, row, columns + 1);
    }
  }
  return points->rows ? hull_of_matrix(points) : NULL;
}

static mk_polytope *clip_by(mk_polytope *polytope, const mk_polytope *other) {
  for (int equations = 0; equations < 2; equations++) {
    mk_matrix *normals = NULL;
    mk_matrix *bounds = NULL;
    assert_ok((equations ? mk_equations : mk_inequalities)(context, other, &normals, &bounds));
    keep_matrix(normals);
    keep_matrix(bounds);
    for (size_t i = 0; i < normals->rows; i++)
      for (int sign = equations ? -1 : 1; sign <= 1; sign += 2)
        polytope = clip(polytope, matrix_row(normals, i), matrix_entry(bounds, i, 0), sign);
  }
  return polytope;
}

static void intersection_is_clipping_by_every_halfspace(void **state) {
  int kinds[3] = {0};
  for (int round = 0; round < 300; round++, release_kept()) {
    int dim = 1 + round % 4;
    mk_matrix *points = sample_points(12, dim);
    uint32_t rows[] = {11, 10, 9, 8, 7, 6, 5};
    mk_polytope *a =
        hull_of_matrix(keep_matrix(matrix_select(context, points, NULL, random_between(1, 7))));
    mk_polytope *b =
        hull_of_matrix(keep_matrix(matrix_select(context, points, rows, random_between(1, 7))));
    mk_polytope *common = apply(mk_intersection, a, b);
    mk_polytope *expected = clip_by(a, b);
    assert_same_polytope(common, expected ? expected : keep_polytope(polytope_empty(context, dim)));
    kinds[(common->dim >= 0) + (common->dim == dim)]++;
  }
  assert_true(kinds[0] > 20 && kinds[1] > 20 && kinds[2] > 20);
}

static mk_status run_all(const void *argument) {
  mk_matrix *const *points = argument;
  mk_polytope *made[4] = {NULL};
  mk_matrix *maximum = NULL;
  uint32_t face = 0;
  mk_status status = mk_hull(context, points[0], &made[0]);
  if (status == MK_OK) status = mk_hull(context, points[1], &made[1]);
  if (status == MK_OK) status = mk_erode(context, made[0], made[1], &made[2]);
  if (status == MK_OK) status = mk_intersection(context, made[0], made[1], &made[3]);
  if (status == MK_OK) status = mk_support(context, made[2], points[2], &maximum);
  if (status == MK_OK) status = mk_extreme_face(context, made[3], points[2], &face);
  mk_matrix_free(maximum);
  for (size_t i = 0; i < 4; i++) mk_polytope_free(made[i]);
  return status;
}

static void survives_refused_allocations(void **state) {
  mk_matrix *points[] = {matrix_of("0 0 1; 1e40 0 1; 0 7 1"), matrix_of("-1 0 1; 1/3 1 1"),
                         matrix_of("1e40 1 0")};
  assert_survives_refusals(run_all, points);
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(support_of_known_bodies),
                                     TEST(the_extreme_face_has_just_the_highest_vertices),
                                     TEST(erodes_known_bodies),
                                     TEST(intersects_known_bodies),
                                     TEST(takes_empty_and_refuses_mismatched_operands),
                                     TEST(erosion_undoes_a_sum_and_fits_inside),
                                     TEST(intersection_is_clipping_by_every_halfspace),
                                     TEST(survives_refused_allocations)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
