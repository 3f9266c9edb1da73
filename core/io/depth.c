/* A place is near the boundary if some facet's plane is. That facet is looked for around a corner
 * of the face, then by walking towards where the ray from the centre leaves the hull. Only if
 * doubles mislead the walk, or the face is too deep, are all facets tried. */
#include "io/depth.h"

#include "lattice/stars.h"
#include "linear/filter.h"
#include "linear/span.h"

typedef struct {
  const Int *exact; /* kept only for an exact specimen */
  uint32_t anchor;
  double height; /* above the centre */
  double normal[];
} Plane;

typedef struct {
  Specimen *specimen;
  const Stars *stars;
  Plane **planes; /* made on first use */
  uint32_t *vertex_of_point;
  uint32_t first_facet, facet;
  /* The question: a place relative to the centre, which is the mean of some points. */
  mk_faces corners;
  double place[MK_MAX_DIM], allowed;
  double best_reach; /* of `facet`: the place's height as a share of the plane's */
} Sounder;

static void set_unit_normal(Plane *plane, const Int *normal, int dim) {
  size_t bits = 0;
  for (int k = 0; k < dim; k++) bits = MAX(bits, int_bits(normal[k]));
  for (int k = 0; k < dim; k++) {
    int exponent = 0;
    double value = int_approximate(normal[k], &exponent);
    plane->normal[k] = ldexp(value, exponent - (int)bits);
  }
  double length = sqrt(float_dot(plane->normal, plane->normal, dim));
  for (int k = 0; k < dim; k++) plane->normal[k] /= length;
}

/* Turns the normal away from a vertex of a neighbouring facet. */
static void turn_outward(Sounder *sounder, uint32_t facet, Int *normal) {
  Specimen *specimen = sounder->specimen;
  const Stars *stars = sounder->stars;
  uint32_t inner = stars->witnesses[stars->superfaces.starts[facet]];
  Int offset[MK_MAX_DIM];
  matrix_direction(&specimen->scratch, specimen->hull->vertices, stars->anchors[facet] - 1,
                   inner - 1, NULL, specimen->dim, offset);
  if (int_sign(vector_dot(&specimen->scratch, normal, offset, (size_t)specimen->dim)) > 0)
    vector_negate(&specimen->scratch, normal, (size_t)specimen->dim);
}

static Plane *make_plane(Sounder *sounder, uint32_t facet) {
  Specimen *specimen = sounder->specimen;
  int dim = specimen->dim;
  size_t width = (size_t)dim;
  ArenaMark mark = arena_mark(&specimen->scratch);
  Plane *plane = arena_allocate(specimen->arena, 1, sizeof(Plane) + width * sizeof(double));
  Int *exact = specimen->threshold > 0 ? NULL : NEW(specimen->arena, Int, dim);
  Int *rows = NEW(&specimen->scratch, Int, width * width);
  if (!context_spend(specimen->context, 8 * width)) return NULL;
  uint32_t basis[MK_MAX_DIM];
  uint32_t anchor = sounder->stars->anchors[facet];
  stars_basis(sounder->stars, specimen->hull, facet, dim - 1, basis);
  Int *normal = rows;
  for (int i = 0; i < dim - 1; i++, normal += dim)
    matrix_direction(&specimen->scratch, specimen->hull->vertices, anchor - 1, basis[i] - 1, NULL,
                     dim, normal);
  exact_normal(&specimen->scratch, rows, dim, normal);
  if (!context_ok(specimen->context)) return NULL;
  turn_outward(sounder, facet, normal);
  *plane = (Plane){exact, specimen->hull_points[anchor], 0};
  set_unit_normal(plane, normal, dim);
  for (int k = 0; k < dim; k++) {
    if (exact) exact[k] = int_copy(specimen->arena, normal[k]);
    plane->height +=
        plane->normal[k] * (specimen_point(specimen, plane->anchor)[k] - specimen->centre[k]);
  }
  arena_rewind(&specimen->scratch, mark);
  return plane;
}

static bool holds_exactly(Specimen *specimen, const Plane *plane, mk_faces corners) {
  bool holds = true;
  for (size_t i = 0; i < corners.count && holds && context_spend(specimen->context, 4); i++) {
    ArenaMark mark = arena_mark(&specimen->scratch);
    Int offset[MK_MAX_DIM];
    matrix_direction(&specimen->scratch, specimen->points, plane->anchor, corners.ids[i], NULL,
                     specimen->dim, offset);
    holds =
        int_is_zero(vector_dot(&specimen->scratch, plane->exact, offset, (size_t)specimen->dim));
    arena_rewind(&specimen->scratch, mark);
  }
  return holds;
}

/* Returns whether the search is over, as it also is after a failure. */
static bool try_facet(Sounder *sounder, uint32_t facet) {
  Specimen *specimen = sounder->specimen;
  Plane **plane = &sounder->planes[facet - sounder->first_facet];
  if (!*plane) *plane = make_plane(sounder, facet);
  if (!context_spend(specimen->context, 2) || !*plane) return true;
  double height = float_dot((*plane)->normal, sounder->place, specimen->dim);
  bool is_found = (*plane)->height - height <= sounder->allowed &&
                  (specimen->threshold > 0 || holds_exactly(specimen, *plane, sounder->corners));
  double reach = height / fmax((*plane)->height, SPECIMEN_NOISE);
  if (is_found || reach > sounder->best_reach) {
    sounder->facet = facet;
    sounder->best_reach = reach;
  }
  return is_found;
}

/* Tries the facets at the corner with the fewest edges: all of them, in three dimensions. */
static bool try_around_corner(Sounder *sounder) {
  const FaceLists *above = &sounder->stars->superfaces;
  mk_faces edges = {NULL, 0};
  for (size_t i = 0; i < sounder->corners.count; i++) {
    uint32_t vertex = sounder->vertex_of_point[sounder->corners.ids[i]];
    if (vertex != NONE && (!edges.ids || face_list(above, vertex).count < edges.count))
      edges = face_list(above, vertex);
  }
  for (size_t i = 0; i < edges.count; i++) {
    mk_faces faces = face_list(above, edges.ids[i]);
    for (size_t j = 0; j < faces.count; j++) {
      uint32_t face = faces.ids[j];
      while (face < sounder->first_facet) face = face_list(above, face).ids[0];
      if (try_facet(sounder, face)) return true;
    }
  }
  return false;
}

static bool walk(Sounder *sounder) {
  for (uint32_t facet = NONE; facet != sounder->facet;) {
    facet = sounder->facet;
    mk_faces ridges = subfaces_of(sounder->specimen->hull, facet);
    for (size_t i = 0; i < ridges.count; i++) {
      const uint32_t *pair = face_list(&sounder->stars->superfaces, ridges.ids[i]).ids;
      if (try_facet(sounder, pair[pair[0] == facet])) return true;
    }
  }
  return false;
}

/* Whether the mean of the corners is near the boundary, with `slack` beyond the threshold. */
static bool is_shallow(Sounder *sounder, mk_faces corners, double slack) {
  Specimen *specimen = sounder->specimen;
  const double *first = specimen_point(specimen, corners.ids[0]);
  for (int k = 0; k < specimen->dim; k++) {
    double sum = 0;
    for (size_t i = 1; i < corners.count; i++)
      sum += specimen_point(specimen, corners.ids[i])[k] - first[k];
    sounder->place[k] = first[k] + sum / (double)corners.count - specimen->centre[k];
  }
  sounder->corners = corners;
  sounder->allowed = specimen->threshold > 0 ? specimen->threshold + slack : 0x1p-30;
  sounder->best_reach = -INFINITY;
  if (try_facet(sounder, sounder->facet) || try_around_corner(sounder) || walk(sounder))
    return true;
  for (uint32_t facet = sounder->first_facet; facet < top_face(specimen->hull); facet++)
    if (try_facet(sounder, facet)) return true;
  return false;
}

void ring_area(const Specimen *specimen, mk_faces ring, double area[3]) {
  double u[3] = {0};
  double v[3] = {0};
  area[0] = area[1] = area[2] = 0;
  for (size_t i = 1; i < ring.count; i++) {
    for (int k = 0; k < specimen->dim; k++) {
      u[k] = v[k];
      v[k] = specimen_point(specimen, ring.ids[i])[k] - specimen_point(specimen, ring.ids[0])[k];
    }
    for (int k = 0; k < 3; k++)
      area[k] += u[(k + 1) % 3] * v[(k + 2) % 3] - u[(k + 2) % 3] * v[(k + 1) % 3];
  }
}

/* How far a face is from planar, if that is slight. It may then fold the way the hull does. */
static double slight_warp(const Specimen *specimen, mk_faces ring) {
  if (specimen->dim != 3 || ring.count < 4) return 0;
  double area[3];
  ring_area(specimen, ring, area);
  double length = sqrt(float_dot(area, area, 3));
  if (length == 0) return 0;
  double low = INFINITY;
  double high = -INFINITY;
  for (size_t i = 0; i < ring.count; i++) {
    double height = float_dot(area, specimen_point(specimen, ring.ids[i]), 3) / length;
    low = MIN(low, height);
    high = MAX(high, height);
  }
  return high - low <= sqrt(length / 2) / 100 ? high - low : 0;
}

/* A ring of fewer than three distinct points bounds nothing. */
static bool is_collapsed(mk_faces ring) {
  uint32_t second = ring.ids[0];
  for (size_t i = 1; i < ring.count; i++) {
    if (second == ring.ids[0]) second = ring.ids[i];
    if (ring.ids[i] != ring.ids[0] && ring.ids[i] != second) return false;
  }
  return true;
}

static bool check_ring(Sounder *sounder, size_t piece, bool *is_sounded, const Int **normal) {
  Specimen *specimen = sounder->specimen;
  mk_faces ring = specimen_piece(specimen, piece);
  if (!is_shallow(sounder, ring, slight_warp(specimen, ring)))
    return specimen_refuse(specimen,
                           "face %zu, with a corner at %s, passes through the inside of the "
                           "hull (a dent, a cavity or an inner wall)",
                           piece + 1, specimen_place(specimen, ring.ids[0]).text);
  if (!context_ok(specimen->context)) return false;
  *normal = sounder->planes[sounder->facet - sounder->first_facet]->exact;
  for (size_t i = 0; i < ring.count && specimen->threshold > 0; i++) {
    uint32_t point = ring.ids[i];
    if (sounder->vertex_of_point[point] != NONE || is_sounded[point]) continue;
    is_sounded[point] = true;
    if (!is_shallow(sounder, (mk_faces){ring.ids + i, 1}, 0))
      return specimen_refuse(specimen, "it has a dent at %s", specimen_place(specimen, point).text);
  }
  return true;
}

bool depth_check(Specimen *specimen, const Int **normals) {
  const mk_polytope *hull = specimen->hull;
  uint32_t first_facet = first_face(hull, hull->dim - 1);
  Sounder sounder = {specimen,
                     polytope_stars(specimen->context, hull),
                     NEW_ZEROED(specimen->arena, Plane *, layer_size(hull, hull->dim - 1)),
                     NEW_UNSET(specimen->arena, specimen->points->rows),
                     first_facet,
                     .facet = first_facet};
  bool *is_sounded = NEW_ZEROED(specimen->arena, bool, specimen->points->rows);
  if (!context_ok(specimen->context)) return false;
  for (uint32_t vertex = 1; vertex <= hull->vertices->rows; vertex++)
    sounder.vertex_of_point[specimen->hull_points[vertex]] = vertex;
  for (size_t i = 0; i < specimen->shape->pieces.count; i++) {
    mk_faces ring = specimen_piece(specimen, i);
    if (!context_spend(specimen->context, ring.count)) return false;
    if (specimen_is_ring(specimen, i) && !is_collapsed(ring) &&
        !check_ring(&sounder, i, is_sounded, &normals[i]))
      return false;
  }
  return context_ok(specimen->context);
}
