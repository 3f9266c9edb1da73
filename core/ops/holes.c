#include "ops/holes.h"

#include "lattice/faces.h"
#include "lattice/halfspaces.h"

typedef struct {
  size_t count;
  Fixed *centers, *depths;
  Fixed deepest;
} Holes;

static void measure_hole(Arena *arena, Holes *holes, size_t hole, const Int *normal,
                         const Fixed *vertex, size_t dim) {
  Fixed *center = holes->centers + hole * dim;
  Int size = int_of(0);
  for (size_t k = 0; k < dim; k++) size = int_add(arena, size, int_abs(arena, normal[k]));
  for (size_t k = 0; k < dim; k++) center[k] = fixed_ratio(arena, normal[k], size);
  if (!context_spend(arena->context, 16 * dim)) return;
  fixed_normalize(center, dim);
  holes->depths[hole] = FIXED_ONE - fixed_dot(center, vertex, dim);
  holes->deepest = MAX(holes->deepest, holes->depths[hole]);
}

static bool find_holes(Arena *arena, const mk_polytope *polytope, const FaceLists *corners,
                       const Fixed *vertices, Holes *holes) {
  size_t dim = (size_t)polytope->dim;
  uint32_t first = first_face(polytope, polytope->dim - 1);
  size_t count = layer_size(polytope, polytope->dim - 1);
  *holes = (Holes){count, NEW(arena, Fixed, count * dim), NEW(arena, Fixed, count), 1};
  mk_matrix *normals = NULL;
  mk_matrix *bounds = NULL;
  if (holes->centers && holes->depths &&
      polytope_inequalities(arena->context, polytope, &normals, &bounds))
    for (uint32_t i = 0; i < count && context_ok(arena->context); i++)
      measure_hole(arena, holes, i, matrix_row(normals, i),
                   vertices + (face_list(corners, first + i).ids[0] - 1) * dim, dim);
  mk_matrix_free(normals);
  mk_matrix_free(bounds);
  return context_ok(arena->context);
}

Fixed approach_holes(Arena *arena, const mk_polytope *polytope, Fixed step, Fixed *directions) {
  size_t dim = (size_t)polytope->dim;
  size_t count = polytope->vertices->rows;
  for (size_t i = 0; i < count * dim; i++) {
    Rational entry = matrix_entry(polytope->vertices, i / dim, i % dim);
    directions[i] = fixed_ratio(arena, entry.numerator, entry.denominator);
  }
  const FaceLists *corners = polytope_face_vertices(arena->context, polytope);
  /* For each vertex, a weighted sum of the centers around it, and then the total weight. */
  Fixed *pulls = NEW_ZEROED(arena, Fixed, count * (dim + 1));
  Holes holes;
  if (!corners || !pulls || !find_holes(arena, polytope, corners, directions, &holes)) return 0;
  for (uint32_t i = 0; i < holes.count && context_spend(arena->context, dim * dim); i++) {
    Fixed weight = fixed_divide(holes.depths[i], holes.deepest);
    for (int squarings = 0; squarings < 4; squarings++) weight = fixed_multiply(weight, weight);
    weight /= (Fixed)holes.count;
    mk_faces around = face_list(corners, first_face(polytope, polytope->dim - 1) + i);
    for (size_t j = 0; j < around.count; j++) {
      Fixed *pull = pulls + (around.ids[j] - 1) * (dim + 1);
      for (size_t k = 0; k < dim; k++)
        pull[k] += fixed_multiply(weight, holes.centers[i * dim + k]);
      pull[dim] += weight;
    }
  }
  for (size_t i = 0; i < count; i++) {
    const Fixed *pull = pulls + i * (dim + 1);
    /* A vertex with only shallow holes beside it hardly moves. */
    Fixed total = pull[dim] + FIXED_ONE / (Fixed)MAX(1, 2 * holes.count);
    for (size_t k = 0; k < dim; k++)
      directions[i * dim + k] += fixed_multiply(step, fixed_divide(pull[k], total));
    fixed_normalize(directions + i * dim, dim);
  }
  return holes.deepest;
}
