/* A hyperplane spanned by differences of summand vertices, and the side on which another lies.
 * No normal is ever derived from an earlier one, so the numbers stay as short as a determinant. */
#ifndef MK_SUM_HYPERPLANE_H
#define MK_SUM_HYPERPLANE_H

#include "linear/filter.h"
#include "sum/table.h"

/* From one vertex of a summand to another. */
typedef struct {
  int side;
  uint32_t from, to;
} Arrow;

/* Axes of the sum's chart on which a face of the sum is full-dimensional. */
typedef struct {
  int width;
  int axes[MK_MAX_DIM];
  double grain;
} Chart;

typedef struct {
  const Table *table;
  Frame frames[2];
  double steps[MK_MAX_DIM];
  Arena scratch;
  ArenaMark scratch_start;
  const Chart *chart;
  Arrow arrows[MK_MAX_DIM]; /* one fewer than the chart's width */
  FilterRow rows[MAX_FILTER_WIDTH];
  double normal[MK_MAX_DIM], bound;
  const Int *exact; /* the normal, once the filter has failed on these arrows */
} Hyperplane;

/* Close it even if this fails. */
bool hyperplane_open(Hyperplane *plane, const Table *table);
void hyperplane_close(Hyperplane *plane);

/* Sets the grain of a chart whose axes are given. */
void hyperplane_measure(const Hyperplane *plane, Chart *chart);

/* Hot loops pass the width of the whole sum's chart as the constant `whole`, which unrolls them.
 * ANY_CHART stands for the current chart, whatever it is. */
enum { ANY_CHART = 0 };

ALWAYS_INLINE int hyperplane_width(const Hyperplane *plane, int whole) {
  return whole ? whole : plane->chart->width;
}

ALWAYS_INLINE double arrow_coordinate(const Hyperplane *plane, Arrow arrow, int i, int whole) {
  size_t stride = (size_t)(whole ? whole : plane->table->dim);
  const double *axis = plane->frames[arrow.side].coordinates + (whole ? i : plane->chart->axes[i]);
  return axis[(arrow.to - 1) * stride] - axis[(arrow.from - 1) * stride];
}

ALWAYS_INLINE void hyperplane_set(Hyperplane *plane, int index, Arrow arrow, int whole) {
  int width = hyperplane_width(plane, whole);
  plane->arrows[index] = arrow;
  for (int i = 0; width <= MAX_FILTER_WIDTH && i < width; i++)
    plane->rows[index][i] = arrow_coordinate(plane, arrow, i, whole);
}

/* To be called once all the arrows are set. */
ALWAYS_INLINE void hyperplane_span(Hyperplane *plane, int whole) {
  double error = plane->frames[0].error;
  plane->exact = NULL;
  plane->bound =
      whole == 3 ? filter_normal_3(plane->rows[0], plane->rows[1], error, plane->normal)
                 : filter_normal(plane->rows, hyperplane_width(plane, whole), error, plane->normal);
}

/* Replaces the last arrow. */
ALWAYS_INLINE void hyperplane_turn(Hyperplane *plane, Arrow arrow, int whole) {
  hyperplane_set(plane, hyperplane_width(plane, whole) - 2, arrow, whole);
  hyperplane_span(plane, whole);
}

int hyperplane_exact_side(Hyperplane *plane, Arrow arrow);

/* The sign of det(arrows, arrow). */
ALWAYS_INLINE int hyperplane_side(Hyperplane *plane, Arrow arrow, int whole) {
  double value = plane->normal[0] * arrow_coordinate(plane, arrow, 0, whole);
  for (int i = 1; i < hyperplane_width(plane, whole); i++)
    value += plane->normal[i] * arrow_coordinate(plane, arrow, i, whole);
  if (LIKELY(fabs(value) > plane->bound)) return value > 0 ? 1 : -1;
  return hyperplane_exact_side(plane, arrow);
}

/* The sign of det(a, b) in a chart of width 2. It changes the arrows. */
int hyperplane_compare(Hyperplane *plane, Arrow a, Arrow b);

/* The last position in the chart where the normal is not zero; -1 if the arrows are dependent. */
int hyperplane_last_axis(Hyperplane *plane);

#endif
