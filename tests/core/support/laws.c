#include "laws.h"

#include "reference.h"

static mk_faces subfaces(const mk_polytope *polytope, uint32_t face) {
  mk_faces list;
  assert_ok(mk_subfaces(context, polytope, face, &list));
  return list;
}

static bool includes(mk_faces list, uint32_t id) {
  for (size_t i = 0; i < list.count; i++)
    if (list.ids[i] == id) return true;
  return false;
}

static bool precedes(mk_faces a, mk_faces b) {
  for (size_t i = 0; i < MIN(a.count, b.count); i++)
    if (a.ids[i] != b.ids[i]) return a.ids[i] < b.ids[i];
  return false;
}

/* `paths` has a zero for each face, before and after. */
static void check_diamonds(const mk_polytope *polytope, uint32_t face, int *paths) {
  mk_faces facets = subfaces(polytope, face);
  for (size_t i = 0; i < facets.count; i++) {
    if (i > 0) assert_true(facets.ids[i - 1] < facets.ids[i]);
    mk_faces ridges = subfaces(polytope, facets.ids[i]);
    for (size_t j = 0; j < ridges.count; j++) paths[ridges.ids[j]]++;
  }
  for (size_t i = 0; i < facets.count; i++) {
    mk_faces ridges = subfaces(polytope, facets.ids[i]);
    for (size_t j = 0; j < ridges.count; j++) {
      assert_in_range(paths[ridges.ids[j]], 0, 2);
      assert_int_not_equal(paths[ridges.ids[j]], 1);
      paths[ridges.ids[j]] = 0;
    }
  }
}

void assert_lattice_laws(const mk_polytope *polytope) {
  int *paths = NEW_ZEROED(scratch, int, mk_face_count(polytope));
  int alternating_sum = 0;
  size_t upward = 0;
  size_t downward = 0;
  for (int dim = -1; dim <= mk_dim(polytope); dim++) {
    uint32_t first = mk_first_face(polytope, dim);
    for (uint32_t face = first; face < mk_first_face(polytope, dim + 1); face++) {
      alternating_sum += dim % 2 ? -1 : 1;
      check_diamonds(polytope, face, paths);
      if (dim > 0 && face > first)
        assert_true(precedes(subfaces(polytope, face - 1), subfaces(polytope, face)));
      mk_faces above;
      assert_ok(mk_superfaces(context, polytope, face, &above));
      for (size_t i = 0; i < above.count; i++) {
        assert_true(includes(subfaces(polytope, above.ids[i]), face));
        if (i > 0) assert_true(above.ids[i - 1] < above.ids[i]);
      }
      upward += above.count;
      downward += subfaces(polytope, face).count;
    }
  }
  assert_int_equal(alternating_sum, 0);
  assert_int_equal(upward, downward);
}

static void check_coprime(mpq_t *normal, size_t dim) {
  mpz_t gcd;
  mpz_init(gcd);
  for (size_t i = 0; i < dim; i++) {
    assert_true(mpz_cmp_ui(mpq_denref(normal[i]), 1) == 0);
    mpz_gcd(gcd, gcd, mpq_numref(normal[i]));
  }
  assert_true(mpz_cmp_ui(gcd, 1) == 0);
  mpz_clear(gcd);
}

/* Row i must be tight on exactly the vertices of face `first + i * step`. Returns the rank. */
static int check_rows(const mk_polytope *polytope, const mk_matrix *normals,
                      const mk_matrix *bounds, uint32_t first, uint32_t step) {
  const mk_matrix *vertices = mk_vertices(polytope);
  size_t dim = vertices->columns;
  mpq_t *points = rationals_from_matrix(vertices);
  mpq_t *left = rationals_from_matrix(normals);
  mpq_t *right = rationals_from_matrix(bounds);
  mpq_t height;
  mpq_init(height);
  assert_int_equal(bounds->rows, normals->rows);
  for (size_t row = 0; row < normals->rows; row++) {
    mk_faces tight;
    assert_ok(mk_face_vertices(context, polytope, (int64_t)(first + row * step), &tight));
    check_coprime(left + row * dim, dim);
    for (uint32_t vertex = 1; vertex <= vertices->rows; vertex++) {
      rationals_dot(height, left + row * dim, points + (vertex - 1) * dim, dim);
      int order = mpq_cmp(height, right[row]);
      assert_true(includes(tight, vertex) ? order == 0 : order < 0);
    }
  }
  int rank = eliminate(left, (int)normals->rows, (int)dim, NULL);
  mpq_clear(height);
  rationals_free(points, vertices->rows * dim);
  rationals_free(left, normals->rows * dim);
  rationals_free(right, bounds->rows);
  return rank;
}

void assert_halfspace_laws(const mk_polytope *polytope) {
  int dim = mk_dim(polytope);
  uint32_t top = mk_face_count(polytope) - 1;
  uint32_t first_facet = mk_first_face(polytope, MAX(dim - 1, 0));
  mk_matrix *normals = NULL;
  mk_matrix *bounds = NULL;
  assert_ok(mk_inequalities(context, polytope, &normals, &bounds));
  assert_int_equal(normals->rows, top - first_facet);
  assert_int_equal(check_rows(polytope, keep_matrix(normals), keep_matrix(bounds), first_facet, 1),
                   dim);
  assert_ok(mk_equations(context, polytope, &normals, &bounds));
  assert_int_equal(normals->rows, mk_ambient_dim(polytope) - dim);
  assert_int_equal(check_rows(polytope, keep_matrix(normals), keep_matrix(bounds), top, 0),
                   normals->rows);
}
