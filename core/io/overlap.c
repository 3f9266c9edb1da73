#include "io/overlap.h"

#include "linear/filter.h"

static double triangle_solid_angle(const Specimen *specimen, const uint32_t corners[3]) {
  double rays[3][3];
  for (int i = 0; i < 3; i++) {
    for (int k = 0; k < 3; k++)
      rays[i][k] = specimen_point(specimen, corners[i])[k] - specimen->centre[k];
    double length = sqrt(float_dot(rays[i], rays[i], 3));
    for (int k = 0; k < 3; k++) rays[i][k] /= length;
  }
  double normal[3];
  filter_normal_3(rays[0], rays[1], 0, normal);
  double cosines = 1;
  for (int i = 0; i < 3; i++) cosines += float_dot(rays[i], rays[(i + 1) % 3], 3);
  return 2 * atan2(float_dot(normal, rays[2], 3), cosines);
}

double ring_solid_angle(const Specimen *specimen, mk_faces ring) {
  double angle = 0;
  for (size_t i = 2; i < ring.count; i++)
    angle +=
        triangle_solid_angle(specimen, (uint32_t[]){ring.ids[0], ring.ids[i - 1], ring.ids[i]});
  return angle;
}

static bool is_surplus(Specimen *specimen, const uint32_t corners[3], double *solid_angle) {
  if (corners[0] == corners[1] || corners[0] == corners[2]) return true;
  if (specimen->dim == 3) {
    double angle = triangle_solid_angle(specimen, corners);
    *solid_angle += angle;
    return angle > SPECIMEN_NOISE;
  }
  Arena *scratch = &specimen->scratch;
  ArenaMark mark = arena_mark(scratch);
  Int u[2];
  Int v[2];
  matrix_direction(scratch, specimen->points, corners[0], corners[1], NULL, 2, u);
  matrix_direction(scratch, specimen->points, corners[0], corners[2], NULL, 2, v);
  int turn = int_sign(int_cross(scratch, u[0], v[1], u[1], v[0]));
  arena_rewind(scratch, mark);
  return turn >= 0;
}

bool loops_are_surplus(Specimen *specimen, const EdgeList *edges, double *solid_angle) {
  if (edges->count >= NONE) return false;
  uint32_t *heads = NEW_UNSET(specimen->arena, specimen->points->rows);
  uint32_t *next = NEW(specimen->arena, uint32_t, edges->count);
  if (!context_spend(specimen->context, edges->count)) return false;
  for (uint32_t i = 0; i < edges->count; i++) {
    next[i] = heads[edges->items[i].from];
    heads[edges->items[i].from] = i;
  }
  for (size_t i = 0; i < edges->count; i++) {
    /* As many edges leave a point as reach it, so the walk can end only where it began. */
    uint32_t start = edges->items[i].from;
    for (uint32_t at = start; heads[at] != NONE;) {
      Edge edge = edges->items[heads[at]];
      heads[at] = next[heads[at]];
      at = edge.to;
      if (!context_spend(specimen->context, 16) ||
          !is_surplus(specimen, (uint32_t[]){start, edge.from, edge.to}, solid_angle))
        return false;
    }
  }
  return context_ok(specimen->context);
}
