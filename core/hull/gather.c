/* A counting sort of points by their cell on a Z-order curve. */
#include "hull/cloud.h"

#include <string.h>

enum { FEWEST_POINTS = 4096, CELL_BITS = 6, CELLS = 1 << 3 * CELL_BITS };

/* Moves bit i to bit 3i. */
static uint32_t spread(uint32_t bits) {
  bits = (bits | bits << 8) & 0xf00f;
  bits = (bits | bits << 4) & 0xc30c3;
  return (bits | bits << 2) & 0x249249;
}

static uint32_t cell_of(const double *point) {
  uint32_t cell = 0;
  for (int axis = 0; axis < 3; axis++)
    cell |= spread((uint32_t)((point[axis] + 0.5) * ((1 << CELL_BITS) - 0.5))) << axis;
  return cell;
}

bool cloud_gather(Cloud *cloud) {
  if (cloud->count < FEWEST_POINTS) return true;
  mk_context *context = cloud->arena->context;
  uint32_t *rows = NEW(cloud->arena, uint32_t, cloud->count);
  double *coordinates = NEW(cloud->arena, double, 3 * (size_t)cloud->count);
  ArenaMark mark = arena_mark(cloud->arena);
  uint32_t *starts = NEW_ZEROED(cloud->arena, uint32_t, CELLS + 1);
  uint32_t *places = NEW(cloud->arena, uint32_t, cloud->count);
  if (!rows || !coordinates || !starts || !places) return false;
  for (uint32_t row = 0; row < cloud->count; row++) {
    starts[(places[row] = cell_of(frame_point(&cloud->frame, row))) + 1]++;
    if (!context_spend(context, 1)) return false;
  }
  for (size_t cell = 0; cell < CELLS; cell++) starts[cell + 1] += starts[cell];
  for (uint32_t row = 0; row < cloud->count; row++) {
    size_t place = places[row] = starts[places[row]]++;
    rows[place] = row;
    memcpy(coordinates + 3 * place, frame_point(&cloud->frame, row), 3 * sizeof(double));
    if (!context_spend(context, 2)) return false;
  }
  for (int i = 0; i <= cloud->dim; i++) cloud->simplex[i] = places[cloud->simplex[i]];
  cloud->frame.coordinates = coordinates;
  cloud->rows = rows;
  arena_rewind(cloud->arena, mark);
  return true;
}
