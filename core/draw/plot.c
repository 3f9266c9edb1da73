/* The grid is a box with a tick at each whole coordinate. In space its three far walls are drawn.
 */
#include "draw/plot.h"

#include "draw/markup.h"
#include "draw/paint.h"
#include "draw/ticks.h"

#include <math.h>
#include <stdlib.h>

enum { GRID_SIZE = 480, LONGEST_STEP = 96, SIDE = 104, TOP = 36, BOTTOM = 56, NOTE_HEIGHT = 20 };
enum { LEAST_WIDTH = 400, TICK_LENGTH = 5 };

typedef struct {
  Arena *arena;
  int dim;
  Ticks ticks;
  View view; /* of the grid */
} Plot;

/* The edge of the grid that carries an axis's labels. */
typedef struct {
  Spot corner;   /* where it starts, as 0 or 1 for each axis of the grid */
  Pixel outward; /* from a tick towards its label */
  const char *anchor;
  double name_at; /* the part of the edge after which the axis's name stands */
  Pixel name_offset;
} Ruler;

static const Ruler plane_rulers[] = {{{{0, 0, 0}}, {0, 1}, "middle", 1, {22, 4}},
                                     {{{0, 0, 0}}, {-1, 0}, "end", 1, {0, -16}}};
static const Ruler space_rulers[] = {{{{0, 1, 0}}, {1, 0.5}, "start", 0.5, {66, 40}},
                                     {{{1, 0, 0}}, {-0.75, 0.75}, "end", 0.5, {-44, 50}},
                                     {{{1, 0, 0}}, {-1, 0}, "end", 1, {-4, -16}}};
static const char *const axis_names[] = {"x", "y", "z"};

static Spot grid_corner(const Ticks *ticks, Spot corner) {
  for (int i = 0; i < 3; i++) corner.at[i] *= ticks->axes[i].steps;
  return corner;
}

static Pixel along(const Plot *plot, Spot spot, int axis, double steps) {
  spot.at[axis] = steps;
  return view_pixel(&plot->view, spot);
}

static void write_stroke(mk_context *context, Pixel from, Pixel to) {
  markup(context, "M%f %fL%f %f", from.x, from.y, to.x, to.y);
}

static void draw_grid(const Plot *plot) {
  mk_context *context = plot->arena->context;
  if (plot->dim == 1) return;
  markup(context, "<path class=\"grid\" stroke=\"" INK "\" stroke-opacity=\"0.25\" d=\"");
  for (int axis = 0; axis < plot->dim; axis++)
    for (int across = 0; across < plot->dim; across++)
      for (int i = 0; across != axis && i <= plot->ticks.axes[axis].steps; i++) {
        Spot tick = {{0}};
        tick.at[axis] = i;
        write_stroke(context, along(plot, tick, across, 0),
                     along(plot, tick, across, plot->ticks.axes[across].steps));
      }
  markup(context, "\"/>\n");
}

/* Long labels side by side would touch, so every other one is left out. */
static bool has_label(const Plot *plot, int index, int tick) {
  const Ticks *ticks = &plot->ticks;
  const Axis *axis = &ticks->axes[index];
  bool are_long = abs(ticks->exponent) > 3 || abs(axis->first) >= 1000;
  bool are_close =
      plot->dim < 3 && index == 0 && plot->view.scale < LONGEST_STEP && axis->steps > 2;
  return !are_long || !are_close || (axis->first / ticks->stride + tick) % 2 == 0;
}

static void draw_axis(const Plot *plot, int index) {
  mk_context *context = plot->arena->context;
  const Axis *axis = &plot->ticks.axes[index];
  const Ruler *ruler = plot->dim == 3 ? &space_rulers[index] : &plane_rulers[index];
  Spot corner = grid_corner(&plot->ticks, ruler->corner);
  Pixel out = ruler->outward;
  markup(context, "<g class=\"axis\" font-size=\"12\" text-anchor=\"%s\">\n", ruler->anchor);
  markup(context, "<path stroke=\"" INK "\" d=\"");
  write_stroke(context, along(plot, corner, index, 0), along(plot, corner, index, axis->steps));
  for (int i = 0; i <= axis->steps; i++) {
    Pixel at = along(plot, corner, index, i);
    write_stroke(context, at, (Pixel){at.x + TICK_LENGTH * out.x, at.y + TICK_LENGTH * out.y});
  }
  markup(context, "\"/>\n");
  for (int i = 0; i <= axis->steps; i++) {
    if (!has_label(plot, index, i)) continue;
    Pixel at = along(plot, corner, index, i);
    markup(context, "<text x=\"%f\" y=\"%f\">", at.x + 9 * out.x, at.y + 4 + 16 * out.y);
    ticks_write_number(plot->arena, int_of(axis->first + i * plot->ticks.stride),
                       plot->ticks.exponent);
    markup(context, "</text>\n");
  }
  Pixel at = along(plot, corner, index, ruler->name_at * axis->steps);
  markup(context, "</g>\n<text x=\"%f\" y=\"%f\" font-style=\"italic\">%s</text>\n",
         at.x + ruler->name_offset.x, at.y + ruler->name_offset.y, axis_names[index]);
}

/* Says, from the baseline `at` down, what the labels leave out. */
static void draw_notes(const Plot *plot, Pixel at) {
  for (int i = 0; i < 3; i++) {
    if (int_is_zero(plot->ticks.axes[i].base)) continue;
    markup(plot->arena->context, "<text x=\"%f\" y=\"%f\" font-size=\"12\">%s is measured from ",
           at.x, at.y, axis_names[i]);
    ticks_write_number(plot->arena, plot->ticks.axes[i].base, plot->ticks.exponent);
    markup(plot->arena->context, "</text>\n");
    at.y += NOTE_HEIGHT;
  }
}

static Extent grid_extent(const Camera *camera, const Ticks *ticks) {
  Spot corners[8];
  for (int i = 0; i < 8; i++) corners[i] = grid_corner(ticks, (Spot){{i & 1, i >> 1 & 1, i >> 2}});
  return camera_extent(camera, corners, 8);
}

static void draw_among_axes(Plot *plot, const Scene *scene, const char *title) {
  const Camera *camera = camera_for(scene);
  const Axis *axes = plot->ticks.axes;
  Extent extent = grid_extent(camera, &plot->ticks);
  double step = MIN(LONGEST_STEP, floor(GRID_SIZE / MAX(extent.size.x, extent.size.y)));
  int width = MAX(LEAST_WIDTH, (int)ceil(step * extent.size.x) + 2 * SIDE);
  int grid_height = (int)ceil(step * extent.size.y);
  int height = TOP + grid_height + BOTTOM;
  Pixel notes = {width / 2.0, height + 4};
  for (int i = 0; i < 3; i++) height += int_is_zero(axes[i].base) ? 0 : NOTE_HEIGHT;
  plot->view = view_centred(camera, extent, step, (Pixel){width / 2.0, TOP + grid_height / 2.0});

  paint_start(plot->arena->context, width, height, title);
  draw_grid(plot);
  for (int i = 0; i < 3 && i < plot->dim; i++) draw_axis(plot, i);
  draw_notes(plot, notes);
  Spot middle = {{axes[0].middle, axes[1].middle, axes[2].middle}};
  View view = {camera, view_pixel(&plot->view, middle), round(4 * step * plot->ticks.unit) / 4};
  paint_figure(plot->arena, &view, &scene->sum, NULL, 0);
}

void draw_plot(Arena *arena, const mk_polytope *polytope) {
  static const char *const titles[] = {"The empty polytope", "A point", "A segment", "A polygon",
                                       "A polyhedron"};
  Plot plot = {.arena = arena, .dim = ambient_dim(polytope)};
  Scene scene;
  if (!scene_of_one(&scene, arena, polytope)) return;
  if (polytope->dim < 0) {
    paint_start(arena->context, 2 * SIDE, 2 * TOP, titles[0]);
    paint_figure(arena, &(View){camera_for(&scene), {SIDE, TOP}, 1}, &scene.sum, NULL, 0);
  } else if (ticks_choose(&plot.ticks, arena, &scene)) {
    draw_among_axes(&plot, &scene, titles[polytope->dim + 1]);
  }
  paint_end(arena->context);
}
