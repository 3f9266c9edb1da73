/* Points, lines, polygons and meshes as a file gives them, and the check that they are convex.
 * Formats describe what they read; whether that makes a polytope is decided here alone. */
#ifndef MK_IO_SHAPE_H
#define MK_IO_SHAPE_H

#include "io/rounding.h"
#include "lattice/polytope.h"
#include "number/builder.h"

typedef enum {
  PIECE_POINTS, /* loose points, which stand for their hull */
  PIECE_LINE,   /* a path */
  PIECE_RING,   /* the outline of a polygon or of a mesh's face; it may repeat its first point */
  PIECE_HOLE    /* a ring cut out of the last PIECE_RING */
} PieceKind;

typedef struct {
  PieceKind kind;
  uint32_t end; /* in `members`; a piece starts where the one before ends */
} Piece;

typedef struct {
  Builder points; /* parse numbers into points.arena */
  Storage storage;
  bool is_mesh; /* its rings are faces of a surface, where points that none uses may be left over */
  Rounding rounding;
  Arena arena;
  IndexList members;
  LIST(Piece) pieces;
} Shape;

Shape shape_open(mk_context *context, Storage storage);

/* A point is its coordinates, then shape_end_point. Points count from 0, and may repeat. */
bool shape_add_coordinate(Shape *shape, Decimal value);
bool shape_end_point(Shape *shape);

/* A piece is its points, which must exist, then shape_end_piece. */
bool shape_add_member(Shape *shape, uint64_t point);
bool shape_end_piece(Shape *shape, PieceKind kind);

/* The hull of the points. Under MK_AS_IS it fails, naming `hull`, unless the pieces fill or bound
 * that hull up to rounding. With no pieces the points are loose. It closes the shape, also after a
 * failure, and returns NULL then. */
mk_polytope *shape_finish(Shape *shape, mk_reading reading);
void shape_close(Shape *shape);

#endif
