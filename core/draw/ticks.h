/* Round numbers along the axes of a figure. They are found exactly, whatever their size. */
#ifndef MK_DRAW_TICKS_H
#define MK_DRAW_TICKS_H

#include "draw/scene.h"

/* Tick i, from 0 to `steps`, lies at (base + first + i * stride) * 10^exponent. */
typedef struct {
  Int base; /* 0, unless the labels would be too long: they leave it out */
  int first, steps;
  double middle; /* of the figure's box, in steps from tick 0 */
} Axis;

typedef struct {
  int stride, exponent; /* all axes share one step, which is 1, 2 or 5 times a power of ten */
  double unit;          /* the scene's, in steps */
  Axis axes[3];         /* all zeros past the ambient dimension */
} Ticks;

/* The ticks enclose the scene's sum, which is not empty. */
bool ticks_choose(Ticks *ticks, Arena *arena, const Scene *scene);

/* Appends digits * 10^exponent, briefly: 0.25, 1500, 2.5e-9. Past 18 significant digits it says
 * "about" and leaves out the rest. */
void ticks_write_number(Arena *arena, Int digits, int exponent);

#endif
