/* The parallel projection of a scene onto the page. */
#ifndef MK_DRAW_CAMERA_H
#define MK_DRAW_CAMERA_H

#include "draw/scene.h"

/* y grows down the page. */
typedef struct {
  double x, y;
} Pixel;

/* Entries are whole multiples of 1/1024, so that products with a scene's coordinates are exact. */
typedef struct {
  Spot right, up, eye;
} Camera;

/* In space it looks from the positive octant with z upwards, and avoids seeing a polygon edge-on or
 * a segment end-on. */
const Camera *camera_for(const Scene *scene);

static inline double spot_dot(Spot a, Spot b) {
  return a.at[0] * b.at[0] + a.at[1] * b.at[1] + a.at[2] * b.at[2];
}

/* Where things land on the page. To keep that exact, `scale` is a multiple of 1/4. */
typedef struct {
  const Camera *camera;
  Pixel origin;
  double scale;
} View;

static inline Pixel view_pixel(const View *view, Spot spot) {
  return (Pixel){view->origin.x + view->scale * spot_dot(view->camera->right, spot),
                 view->origin.y - view->scale * spot_dot(view->camera->up, spot)};
}

typedef struct {
  Pixel middle, size;
} Extent;

/* The rectangle that some spots cover at a scale of 1. */
Extent camera_extent(const Camera *camera, const Spot *spots, size_t count);

/* The view that puts the middle of an extent at `middle`. */
View view_centred(const Camera *camera, Extent extent, double scale, Pixel middle);

#endif
