#include "brute_force.h"

#include "matrices.h"
#include "reference.h"

enum { MOST_POINTS = 64, WIDEST = 6, TABLE_SIZE = MOST_POINTS * WIDEST };

/* One bit for each point. */
typedef uint64_t Set;

typedef struct {
  int count, width, dim;
  mpq_t *points;    /* in lexicographic order, without repeats */
  int axes[WIDEST]; /* `dim` of them on which the points keep their dimension */
  mpq_t *table;
  LIST(Set) faces; /* each as all the points that lie in it */
} Oracle;

static Set only(int point) { return (Set)1 << point; }
static Set all_points(const Oracle *oracle) { return ~(Set)0 >> (MOST_POINTS - oracle->count); }

static int compare_points(mpq_t *a, mpq_t *b, int width) {
  int order = 0;
  for (int axis = 0; axis < width && order == 0; axis++) order = mpq_cmp(a[axis], b[axis]);
  return order;
}

static void swap_points(mpq_t *a, mpq_t *b, int width) {
  for (int axis = 0; axis < width; axis++) mpq_swap(a[axis], b[axis]);
}

static void sort_points(Oracle *oracle, int count) {
  int width = oracle->width;
  mpq_t *end = oracle->points + count * width;
  for (mpq_t *least = oracle->points; least < end; least += width) {
    for (mpq_t *other = least + width; other < end; other += width)
      if (compare_points(other, least, width) < 0) swap_points(other, least, width);
    mpq_t *slot = oracle->points + oracle->count * width;
    if (oracle->count > 0 && compare_points(slot - width, least, width) == 0) continue;
    swap_points(slot, least, width);
    oracle->count++;
  }
}

/* Fills the table with the set's points minus its first, on the first `columns` of `axes`. Returns
 * the number of rows. */
static int load_differences(Oracle *oracle, Set set, int columns) {
  mpq_t *origin = oracle->points + __builtin_ctzll(set) * oracle->width;
  int rows = 0;
  for (Set rest = set & (set - 1); rest; rest &= rest - 1, rows++) {
    mpq_t *point = oracle->points + __builtin_ctzll(rest) * oracle->width;
    for (int i = 0; i < columns; i++)
      mpq_sub(oracle->table[rows * columns + i], point[oracle->axes[i]], origin[oracle->axes[i]]);
  }
  return rows;
}

static int dimension(Oracle *oracle, Set set, int columns) {
  if (!set) return -1;
  return eliminate(oracle->table, load_differences(oracle, set, columns), columns, NULL);
}

static bool has_face(const Oracle *oracle, Set set) {
  for (size_t i = 0; i < oracle->faces.count; i++)
    if (oracle->faces.items[i] == set) return true;
  return false;
}

static void add_face(Oracle *oracle, Set set) {
  if (!has_face(oracle, set)) assert_true(LIST_PUSH(scratch, oracle->faces, set));
}

/* The side of the hyperplane through `basis` on which another point lies. */
static int side_of(Oracle *oracle, Set basis, int point) {
  mpq_t determinant;
  mpq_init(determinant);
  load_differences(oracle, basis | only(point), oracle->dim);
  eliminate(oracle->table, oracle->dim, oracle->dim, determinant);
  int side = mpq_sgn(determinant);
  mpq_clear(determinant);
  return __builtin_parityll(basis >> point) ? -side : side;
}

static void try_hyperplane(Oracle *oracle, Set basis) {
  for (size_t i = 0; i < oracle->faces.count; i++)
    if ((oracle->faces.items[i] & basis) == basis) return;
  Set facet = basis;
  int inside = 0;
  for (int point = 0; point < oracle->count; point++) {
    int side = basis & only(point) ? 0 : side_of(oracle, basis, point);
    if (side * inside < 0) return;
    if (side == 0) facet |= only(point);
    if (side != 0) inside = side;
  }
  if (inside != 0) add_face(oracle, facet);
}

static void try_subsets(Oracle *oracle, Set chosen, int first, int missing) {
  if (missing == 0) try_hyperplane(oracle, chosen);
  for (int point = first; missing > 0 && point < oracle->count; point++)
    try_subsets(oracle, chosen | only(point), point + 1, missing - 1);
}

static void find_faces(Oracle *oracle) {
  for (int axis = 0; axis < oracle->width; axis++) {
    oracle->axes[oracle->dim] = axis;
    oracle->dim = dimension(oracle, all_points(oracle), oracle->dim + 1);
  }
  if (oracle->dim > 0) try_subsets(oracle, 0, 0, oracle->dim);
  size_t facets = oracle->faces.count;
  for (size_t face = 0; face < oracle->faces.count; face++)
    for (size_t facet = 0; facet < facets; facet++)
      add_face(oracle, oracle->faces.items[face] & oracle->faces.items[facet]);
  add_face(oracle, 0);
  add_face(oracle, all_points(oracle));
}

/* Writes the point of each vertex id, and leaves only vertices in the faces. */
static bool match_vertices(Oracle *oracle, const mk_matrix *vertices, Set *point_of) {
  mpq_t *entries = rationals_from_matrix(vertices);
  int width = oracle->width;
  size_t count = 0;
  Set corners = 0;
  bool same = true;
  for (int point = 0; point < oracle->count; point++) {
    if (!has_face(oracle, only(point))) continue;
    same = same && count < vertices->rows &&
           compare_points(entries + count * width, oracle->points + point * width, width) == 0;
    corners |= point_of[++count] = only(point);
  }
  for (size_t i = 0; i < oracle->faces.count; i++) oracle->faces.items[i] &= corners;
  rationals_free(entries, vertices->rows * width);
  return same && count == vertices->rows;
}

static bool match_subfaces(const mk_polytope *polytope, const Set *sets, uint32_t face, int dim) {
  mk_faces subfaces;
  assert_ok(mk_subfaces(context, polytope, face, &subfaces));
  size_t count = 0;
  for (uint32_t id = mk_first_face(polytope, dim - 1); id < mk_first_face(polytope, dim); id++)
    if ((sets[id] & ~sets[face]) == 0 && (count == subfaces.count || subfaces.ids[count++] != id))
      return false;
  return count == subfaces.count;
}

static const char *first_difference(Oracle *oracle, const mk_polytope *polytope) {
  Set point_of[MOST_POINTS + 1] = {0};
  if (mk_dim(polytope) != oracle->dim) return "dimension";
  if (!match_vertices(oracle, mk_vertices(polytope), point_of)) return "vertices";
  if (mk_face_count(polytope) != oracle->faces.count) return "number of faces";
  Set *sets = NEW_ZEROED(scratch, Set, oracle->faces.count);
  for (uint32_t face = 0; face < oracle->faces.count; face++) {
    mk_faces vertices;
    int dim = 0;
    assert_ok(mk_face_vertices(context, polytope, face, &vertices));
    assert_ok(mk_face_dim(context, polytope, face, &dim));
    for (size_t i = 0; i < vertices.count; i++) sets[face] |= point_of[vertices.ids[i]];
    for (uint32_t other = 0; other < face; other++)
      if (sets[other] == sets[face]) return "faces";
    if (!has_face(oracle, sets[face])) return "faces";
    if (dimension(oracle, sets[face], oracle->dim) != dim) return "dimension of a face";
    if (!match_subfaces(polytope, sets, face, dim)) return "subfaces";
  }
  return NULL;
}

void assert_is_hull_of(const mk_polytope *polytope, const mk_matrix *points) {
  assert_in_range(points->rows, 1, MOST_POINTS);
  assert_in_range(points->columns, 1, WIDEST);
  assert_int_equal(mk_ambient_dim(polytope), points->columns);
  Oracle oracle = {.width = (int)points->columns,
                   .points = rationals_from_matrix(points),
                   .table = rationals_new(TABLE_SIZE)};
  sort_points(&oracle, (int)points->rows);
  find_faces(&oracle);
  const char *difference = first_difference(&oracle, polytope);
  rationals_free(oracle.points, points->rows * points->columns);
  rationals_free(oracle.table, TABLE_SIZE);
  if (difference) fail_msg("wrong %s for the hull of %s", difference, matrix_json(points));
}
