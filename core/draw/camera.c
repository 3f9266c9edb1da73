#include "draw/camera.h"

#include <math.h>

#define DIRECTION(x, y, z)                       \
  {                                              \
    { (x) / 1024.0, (y) / 1024.0, (z) / 1024.0 } \
  }

static const Camera from_above = {{{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}};

/* With azimuth and elevation in degrees. No plane holds all three lines of sight. */
static const Camera in_space[] = {
    {DIRECTION(-527, 878, 0), DIRECTION(-343, -206, 943), DIRECTION(808, 485, 400)}, // 31, 23
    {DIRECTION(-904, 481, 0), DIRECTION(-164, -309, 962), DIRECTION(452, 850, 350)}, // 62, 20
    {DIRECTION(-658, 784, 0), DIRECTION(-545, -457, 737), DIRECTION(564, 473, 711)}, // 40, 44
};

/* From 0, for a figure that loses a dimension on the page, to about 1. */
static double clarity(const Camera *camera, const Figure *figure) {
  if (figure->polytope->dim == 2) return fabs(spot_dot(camera->eye, figure->normals[0]));
  if (figure->polytope->dim != 1) return 1;
  Spot end = figure->vertices[1];
  double length = sqrt(spot_dot(end, end));
  double seen = fabs(spot_dot(camera->right, end)) + fabs(spot_dot(camera->up, end));
  return length > 0 ? seen / length : 1;
}

const Camera *camera_for(const Scene *scene) {
  if (scene->ambient_dim < 3) return &from_above;
  const double clear_enough = 0.2;
  const Camera *best = in_space;
  double most = 0;
  for (size_t i = 0; i < sizeof in_space / sizeof in_space[0] && most < clear_enough; i++) {
    double least = clarity(&in_space[i], &scene->sum);
    for (size_t k = 0; k < scene->count; k++)
      least = fmin(least, clarity(&in_space[i], &scene->summands[k]));
    if (least > most) best = &in_space[i];
    most = fmax(most, least);
  }
  return best;
}

Extent camera_extent(const Camera *camera, const Spot *spots, size_t count) {
  View view = {camera, {0, 0}, 1};
  Pixel low = count ? view_pixel(&view, spots[0]) : view.origin;
  Pixel high = low;
  for (size_t i = 1; i < count; i++) {
    Pixel pixel = view_pixel(&view, spots[i]);
    low = (Pixel){MIN(low.x, pixel.x), MIN(low.y, pixel.y)};
    high = (Pixel){MAX(high.x, pixel.x), MAX(high.y, pixel.y)};
  }
  return (Extent){{(low.x + high.x) / 2, (low.y + high.y) / 2}, {high.x - low.x, high.y - low.y}};
}

View view_centred(const Camera *camera, Extent extent, double scale, Pixel middle) {
  Pixel origin = {round(middle.x - scale * extent.middle.x),
                  round(middle.y - scale * extent.middle.y)};
  return (View){camera, origin, scale};
}
