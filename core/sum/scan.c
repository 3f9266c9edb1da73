/* Das and Sarvottamananda's algorithm, repaired for degenerate input. It uses exact arithmetic only
 * and shares no geometry with the walk, so that each checks the other. */
#include "lattice/faces.h"
#include "lattice/stars.h"
#include "linear/span.h"
#include "sum/methods.h"

typedef struct {
  Table *table;
  Arena scratch;
  const Stars *stars[2];
  const FaceLists *vertices[2];
  Int *normal;
  LIST(Pair) meets;
} Scan;

static void direction(Scan *scan, int side, uint32_t from, uint32_t to, Int *vector) {
  const Table *table = scan->table;
  matrix_direction(&scan->scratch, table->summands[side]->vertices, from - 1, to - 1, table->axes,
                   table->dim, vector);
}

/* Whether the normal rises, stays level or falls from one vertex to another. */
static int slope(Scan *scan, int side, uint32_t from, uint32_t to) {
  ArenaMark mark = arena_mark(&scan->scratch);
  Int vector[MK_MAX_DIM];
  direction(scan, side, from, to, vector);
  int sign = int_sign(vector_dot(&scan->scratch, scan->normal, vector, (size_t)scan->table->dim));
  arena_rewind(&scan->scratch, mark);
  context_spend(scan->scratch.context, (size_t)scan->table->dim);
  return sign;
}

/* The first immediate superface with the given slope, or NONE. */
static uint32_t superface_with_slope(Scan *scan, int side, uint32_t face, int wanted) {
  const Stars *stars = scan->stars[side];
  for (uint32_t at = stars->superfaces.starts[face]; at < stars->superfaces.starts[face + 1]; at++)
    if (slope(scan, side, stars->anchors[face], stars->witnesses[at]) == wanted)
      return stars->superfaces.ids[at];
  return NONE;
}

static uint32_t climb(Scan *scan, int side, uint32_t face) {
  for (uint32_t above = face; above != NONE; above = superface_with_slope(scan, side, face, 0))
    face = above;
  return face;
}

static uint32_t extreme_vertex(Scan *scan, int side) {
  uint32_t best = 1;
  for (uint32_t vertex = 2; vertex <= scan->table->summands[side]->vertices->rows; vertex++)
    if (slope(scan, side, best, vertex) > 0) best = vertex;
  return best;
}

/* Sets the normal of the hyperplane along the pair, if it spans one. An empty face adds nothing. */
static bool find_normal(Scan *scan, Pair pair) {
  int width = scan->table->dim;
  Int *rows = NEW(&scan->scratch, Int, width * width);
  if (!rows) return false;
  scan->normal = rows;
  for (int side = 0; side < 2; side++) {
    const mk_polytope *summand = scan->table->summands[side];
    int dim = face_dim(summand, pair.faces[side]);
    uint32_t basis[MK_MAX_DIM];
    stars_basis(scan->stars[side], summand, pair.faces[side], dim, basis);
    for (int i = 0; i < dim; i++, scan->normal += width)
      direction(scan, side, scan->stars[side]->anchors[pair.faces[side]], basis[i], scan->normal);
  }
  exact_normal(&scan->scratch, rows, width, scan->normal);
  for (int i = 0; i < width; i++)
    if (!int_is_zero(scan->normal[i])) return true;
  return false;
}

/* If no superface of the pair rises along the normal, the pair climbs to a facet of the sum. An
 * empty component stands for that summand's extreme face. */
static void try_normal(Scan *scan, Pair pair) {
  for (int side = 0; side < 2; side++)
    if (pair.faces[side] != 0 && superface_with_slope(scan, side, pair.faces[side], 1) != NONE)
      return;
  for (int side = 0; side < 2; side++)
    pair.faces[side] =
        climb(scan, side, pair.faces[side] ? pair.faces[side] : extreme_vertex(scan, side));
  Table *table = scan->table;
  size_t known = table->layers[table->dim - 1].pairs.count;
  if (table_intern(table, table->dim - 1, pair) == known) table_link(table, table->dim, 0, pair);
}

/* The ids of a summand's faces of one dimension; for dimension 0, the empty face alone. */
static Run candidates(const mk_polytope *summand, int dim) {
  if (dim > summand->dim) return (Run){0, 0};
  return dim == 0 ? (Run){0, 1} : (Run){first_face(summand, dim), layer_size(summand, dim)};
}

/* Stages 1 and 2: every pair whose dimensions add up to that of a facet, with both signs. */
static bool find_facets(Scan *scan) {
  Table *table = scan->table;
  mk_context *context = scan->scratch.context;
  for (int dim = 0; dim < table->dim; dim++) {
    Run first = candidates(table->summands[0], dim);
    Run second = candidates(table->summands[1], table->dim - 1 - dim);
    context_stage(context, "scan", (uint64_t)first.count * second.count);
    for (uint64_t i = 0; i < context->total && context_spend(context, 16); context->done = ++i) {
      Pair pair = {{first.start + (uint32_t)(i / second.count),
                    second.start + (uint32_t)(i % second.count)}};
      ArenaMark mark = arena_mark(&scan->scratch);
      if (find_normal(scan, pair)) {
        try_normal(scan, pair);
        vector_negate(&scan->scratch, scan->normal, (size_t)table->dim);
        try_normal(scan, pair);
      }
      arena_rewind(&scan->scratch, mark);
    }
  }
  return context_ok(context);
}

static size_t shared_vertices(const Scan *scan, int side, uint32_t a, uint32_t b) {
  mk_faces few = face_list(scan->vertices[side], a);
  mk_faces many = face_list(scan->vertices[side], b);
  size_t shared = 0;
  for (size_t i = 0; i < few.count; i++) shared += faces_include(many, few.ids[i]);
  context_spend(scan->scratch.context, few.count);
  return shared;
}

/* The intersection of two faces of a summand: go down from one while no shared vertex is lost. */
static uint32_t meet(const Scan *scan, int side, uint32_t face, uint32_t other) {
  size_t shared = shared_vertices(scan, side, face, other);
  if (shared == 0) return 0;
  for (size_t i = 0; i < subfaces_of(scan->table->summands[side], face).count;) {
    uint32_t subface = subfaces_of(scan->table->summands[side], face).ids[i++];
    if (shared_vertices(scan, side, subface, other) != shared) continue;
    face = subface;
    i = 0;
  }
  return face;
}

static bool lies_in_another(const Scan *scan, Pair pair) {
  for (size_t i = 0; i < scan->meets.count && context_spend(scan->scratch.context, 2); i++) {
    Pair other = scan->meets.items[i];
    bool is_inside = !pairs_equal(pair, other);
    for (int side = 0; is_inside && side < 2; side++)
      is_inside = faces_include_all(face_list(scan->vertices[side], other.faces[side]),
                                    face_list(scan->vertices[side], pair.faces[side]));
    if (is_inside) return true;
  }
  return false;
}

/* The facets of a face that is not direct are its maximal intersections with the other facets of a
 * face above it, taken component by component. */
static bool expand_by_meets(Scan *scan, int dim, uint32_t node, uint32_t parent) {
  Table *table = scan->table;
  Pair pair = table_pair(table, dim, node);
  scan->meets.count = 0;
  for (uint32_t i = 0; i < table->layers[dim + 1].runs.items[parent].count; i++) {
    Pair other = table_pair(table, dim, table_subface(table, dim + 1, parent, i));
    Pair both = {{meet(scan, 0, pair.faces[0], other.faces[0]),
                  meet(scan, 1, pair.faces[1], other.faces[1])}};
    if (both.faces[0] != 0 && both.faces[1] != 0 && !pairs_equal(pair, both) &&
        !LIST_PUSH(&scan->scratch, scan->meets, both))
      return false;
  }
  for (size_t i = 0; i < scan->meets.count; i++)
    if (!lies_in_another(scan, scan->meets.items[i]))
      table_link(table, dim, node, scan->meets.items[i]);
  return context_ok(scan->scratch.context);
}

/* Stage 3: down from the facets. */
static bool descend(Scan *scan, int dim) {
  Table *table = scan->table;
  for (uint32_t parent = 0; parent < table->layers[dim + 1].pairs.count; parent++) {
    for (uint32_t i = 0; i < table->layers[dim + 1].runs.items[parent].count; i++) {
      uint32_t node = table_subface(table, dim + 1, parent, i);
      if (table_is_expanded(table, dim, node)) continue;
      bool is_direct = table_is_direct(table, dim, table_pair(table, dim, node));
      if (!(is_direct ? table_expand_direct(table, dim, node)
                      : expand_by_meets(scan, dim, node, parent)))
        return false;
    }
  }
  return true;
}

bool scan_sum(Table *table) {
  mk_context *context = table->arena->context;
  Scan scan = {.table = table, .scratch = arena_open(context)};
  for (int side = 0; side < 2; side++) {
    scan.stars[side] = polytope_stars(context, table->summands[side]);
    scan.vertices[side] = polytope_face_vertices(context, table->summands[side]);
  }
  bool ok = context_ok(context) && find_facets(&scan);
  for (int dim = table->dim - 1; ok && dim > 1; dim--) ok = descend(&scan, dim);
  arena_close(&scan.scratch);
  return ok;
}
