/* A shape as the convexity check sees it: distinct points, as doubles too, on just as many axes as
 * the shape has dimensions once rounding is set aside. */
#ifndef MK_IO_SPECIMEN_H
#define MK_IO_SPECIMEN_H

#include "io/shape.h"
#include "io/weld.h"

/* Distances below this, in the specimen's units, are left to exact arithmetic. */
#define SPECIMEN_NOISE 0x1p-44

typedef struct {
  Shape *shape; /* its members name rows of `points` */
  mk_context *context;
  Arena *arena, scratch;
  const mk_matrix *points;
  const mk_polytope *hull; /* of `points` */
  uint32_t *hull_points;   /* the point of each vertex id */
  int dim;
  double *coordinates; /* at most 1/2 in size, with one scale for all axes */
  double unit;         /* the length, in the file, of 1 in `coordinates` */
  double threshold;    /* in the specimen's units; with 0 every decision is exact */
  double centre[MK_MAX_DIM];
  double least_content;    /* dim! times the volume of some simplex within the hull */
  const mk_matrix *source; /* the points on all their axes */
  uint32_t *source_rows;   /* NULL if `points` is `source` */
  mk_matrix *projection;
  mk_polytope *projected_hull;
} Specimen;

/* Close the specimen also if this fails. It renumbers the shape's members. */
bool specimen_open(Specimen *specimen, Shape *shape, const Weld *weld, const mk_polytope *hull);
void specimen_close(Specimen *specimen);

static inline const double *specimen_point(const Specimen *specimen, uint32_t point) {
  return specimen->coordinates + point * (size_t)specimen->dim;
}

static inline mk_faces specimen_piece(const Specimen *specimen, size_t piece) {
  const Piece *pieces = specimen->shape->pieces.items;
  uint32_t start = piece ? pieces[piece - 1].end : 0;
  return (mk_faces){specimen->shape->members.items + start, pieces[piece].end - start};
}

static inline PieceKind specimen_kind(const Specimen *specimen, size_t piece) {
  return specimen->shape->pieces.items[piece].kind;
}

static inline bool specimen_is_ring(const Specimen *specimen, size_t piece) {
  return specimen_kind(specimen, piece) == PIECE_RING ||
         specimen_kind(specimen, piece) == PIECE_HOLE;
}

typedef struct {
  char text[112];
} Place;

/* The coordinates of a point, for a message. */
Place specimen_place(Specimen *specimen, uint32_t point);

/* Fails with "not convex", the flaw, and the way out. Returns false. */
bool specimen_refuse(Specimen *specimen, const char *format, ...) PRINTF_LIKE(2);

#endif
