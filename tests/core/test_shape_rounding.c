/* Convex shapes, turned, moved and rounded at random, pass; with a dent or a gap they do not. */
#include "support/random.h"
#include "support/shapes.h"

#include <math.h>
#include <stdio.h>

#define TURN 6.283185307179586

typedef struct {
  const char *format;
  bool through_float;
  double offset; /* in sizes of the shape */
} Style;

static const Style STYLES[] = {{" %.6g", false, 1},   {" %.6f", false, 3}, {" %.9g", true, 2},
                               {" %.17g", true, 1},   {" %.6f", true, 1},  {" %.17g", false, 1e5},
                               {" %.6f", false, 1e6}, {" %e", true, 0}};

typedef struct {
  Style style;
  int dim;
  double angles[3], size, thickness;
  LIST(char) text;
} Drawing;

static double uniform(void) { return (double)(random_word() >> 11) * 0x1p-53; }

static Drawing drawing_open(size_t round, int dim) {
  Drawing drawing = {STYLES[round % COUNT(STYLES)], dim, .size = pow(10, 2.5 * uniform()),
                     .thickness = 1};
  for (int i = 0; i < (dim == 2 ? 1 : 3); i++) drawing.angles[i] = TURN * uniform();
  return drawing;
}

static void put_point(Drawing *drawing, char lead, const double *point) {
  double p[3] = {point[0], point[1], point[2] * drawing->thickness};
  for (int i = 0; i < 3; i++) {
    double c = cos(drawing->angles[i]);
    double s = sin(drawing->angles[i]);
    double first = c * p[i] - s * p[(i + 1) % 3];
    p[(i + 1) % 3] = s * p[i] + c * p[(i + 1) % 3];
    p[i] = first;
  }
  assert_true(LIST_RESERVE(scratch, drawing->text, 128));
  char *at = drawing->text.items + drawing->text.count;
  *at++ = lead;
  for (int i = 0; i < drawing->dim; i++) {
    double value = (p[i] + drawing->style.offset) * drawing->size;
    if (drawing->style.through_float) value = (float)value;
    at += snprintf(at, 40, drawing->style.format, value);
  }
  *at++ = ' ';
  *at = '\0';
  drawing->text.count = (size_t)(at - drawing->text.items);
}

static void rings(void **state) {
  (void)state;
  for (size_t round = 0; round < 320; round++) {
    Drawing drawing = drawing_open(round, random_between(2, 3));
    int sides = round % 5 ? random_between(3, 9) : 3000;
    int steps = sides < 10 ? random_between(1, 300) * 2 : 1;
    bool is_dented = sides < 10 && random_between(0, 1);
    for (int i = 0; i < sides * steps; i++) {
      int side = i / steps;
      double t = (double)(i % steps) / steps;
      double from = TURN * side / sides;
      double to = TURN * (side + 1) / sides;
      double radius = is_dented && side == 0 ? 1 - 4e-3 * t * (1 - t) : 1;
      const double point[3] = {radius * ((1 - t) * cos(from) + t * cos(to)),
                               radius * ((1 - t) * sin(from) + t * sin(to))};
      put_point(&drawing, i ? ',' : 'R', point);
    }
    assert_verdict(drawing.text.items, is_dented ? "notch" : NULL);
    release_kept();
  }
}

typedef enum { FLAWLESS, DENTED, PIERCED } Flaw;

static void put_quad(Drawing *drawing, double (*corners)[3]) {
  static const int cuts[3][6] = {{0, 1, 2, 0, 2, 3}, {2, 1, 0, 0, 2, 3}, {1, 2, 3, 3, 1, 0}};
  int cut = random_between(0, 3);
  for (int i = 0; i < 4 && cut == 3; i++) put_point(drawing, i ? ',' : 'R', corners[i]);
  for (int i = 0; i < 6 && cut < 3; i++)
    put_point(drawing, i % 3 ? ',' : 'R', corners[cuts[cut][i]]);
}

static const int ACROSS[] = {0, 1, 1, 0};
static const int UP[] = {0, 0, 1, 1};

static void put_side(Drawing *drawing, int side, int cells, Flaw flaw) {
  for (int cell = flaw == PIERCED; cell < cells * cells; cell++) {
    double corners[4][3];
    for (int i = 0; i < 4; i++) {
      int u = cell % cells + ACROSS[i];
      int v = cell / cells + UP[i];
      corners[i][side % 3] = (side < 3 ? 1 : -1) * (flaw == DENTED && u == 1 && v == 1 ? 0.998 : 1);
      corners[i][(side + 1) % 3] = 2.0 * u / cells - 1;
      corners[i][(side + 2) % 3] = 2.0 * v / cells - 1;
    }
    put_quad(drawing, corners);
  }
}

/* Each side has a grid of its own, so every edge of the box is full of T-junctions. */
static void boxes(void **state) {
  (void)state;
  const char *const words[] = {NULL, "", "open"};
  for (size_t round = 0; round < 240; round++) {
    Drawing drawing = drawing_open(round, 3);
    Flaw flaw = (Flaw)(round % 3);
    for (int side = 0; side < 6; side++)
      put_side(&drawing, side, random_between(2, 9), side == 4 ? flaw : FLAWLESS);
    assert_verdict(drawing.text.items, words[flaw]);
    release_kept();
  }
}

/* From solids down to plates thinner than the rounding. */
static void thin_boxes(void **state) {
  (void)state;
  for (size_t round = 0; round < 800; round++) {
    Drawing drawing = drawing_open(round, 3);
    drawing.thickness = pow(10, -2 - 6 * uniform());
    for (int side = 0; side < 6; side++) put_side(&drawing, side, random_between(1, 3), FLAWLESS);
    assert_verdict(drawing.text.items, NULL);
    release_kept();
  }
}

/* A tube of radius 1 around a circle of radius `hole`: a sphere for 0. */
static void put_revolution(Drawing *drawing, int around, int along, double hole) {
  for (int cell = 0; cell < around * along; cell++) {
    double corners[4][3];
    for (int i = 0; i < 4; i++) {
      int row = cell / around + UP[i];
      double longitude = TURN * (cell % around + ACROSS[i]) / around;
      double latitude = (hole > 0 ? TURN : TURN / 2) * row / along;
      corners[i][0] = (hole + sin(latitude)) * cos(longitude);
      corners[i][1] = (hole + sin(latitude)) * sin(longitude);
      corners[i][2] = cos(latitude);
    }
    put_quad(drawing, corners);
  }
}

static void spheres_and_tori(void **state) {
  (void)state;
  for (size_t round = 0; round < 40; round++) {
    Drawing drawing = drawing_open(round, 3);
    bool is_torus = round % 5 == 0;
    put_revolution(&drawing, random_between(3, 300), random_between(4, 30), is_torus ? 2 : 0);
    assert_verdict(drawing.text.items, is_torus ? "inside" : NULL);
    release_kept();
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(rings), TEST(boxes), TEST(thin_boxes),
                                     TEST(spheres_and_tori)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
