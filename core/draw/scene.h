/* Polytopes made ready for a picture: rounded, centred, and at one scale. */
#ifndef MK_DRAW_SCENE_H
#define MK_DRAW_SCENE_H

#include "lattice/outline.h"

enum {
  MAX_DRAWN_SUMMANDS = 100,
  MAX_DRAWN_FACES = 250000, /* of all the figures in a picture together */
  /* Coordinates are whole multiples of 1 / SCENE_GRID. Their sums and short products are then
   * exact, so that a compiler that fuses operations draws the same picture. */
  SCENE_GRID = 1 << 20
};

/* Axes past the ambient dimension hold 0. */
typedef struct {
  double at[3];
} Spot;

typedef struct {
  const mk_polytope *polytope; /* the ends of an edge are its subfaces */
  const char *name;            /* never NULL, and not escaped */
  Rational low[3], high[3];    /* the bounding box; zeros for the empty polytope */
  Spot size;                   /* of that box, in the scene's unit */
  Spot *vertices;              /* by face id, from the centre of the box, in the scene's unit */
  Outlines outlines;
  Spot *normals; /* of length 1, by ring; they point out of a solid */
} Figure;

/* The origin of a face is the number of a summand, from 0, or one of these. */
enum { ORIGIN_MIXED = -1, ORIGIN_NONE = -2 };

typedef struct {
  int ambient_dim;
  const char *title; /* NULL if there is none; not escaped */
  size_t count;
  Figure *summands;
  Figure sum;
  Rational unit; /* the longest side of any figure's box, or 1 if that is 0 */
  mk_polytope *owned_sum;
  mk_parts *parts;
  /* By face id of the sum: the one summand whose part is more than a vertex. It is ORIGIN_MIXED if
   * there are several, and ORIGIN_NONE for vertices and the empty face. */
  int *origins;
} Scene;

/* Takes the arguments of mk_draw. Close the scene after a failure too. */
bool scene_open(Scene *scene, Arena *arena, const mk_polytope *const *summands, size_t count,
                const char *const *names, const char *title);
void scene_close(Scene *scene);

/* A scene with no summands, parts or origins, whose `sum` is the polytope. It needs no closing. */
bool scene_of_one(Scene *scene, Arena *arena, const mk_polytope *polytope);

/* (to - from) / unit, on the grid. The division is exact, so that no size and no distance from the
 * origin is too great for it. */
double scene_length(Arena *arena, Rational from, Rational to, Rational unit);

/* 0xRRGGBB. Colours repeat after PALETTE_SIZE summands. */
enum { PALETTE_SIZE = 10 };
uint32_t origin_colour(int origin);

#endif
