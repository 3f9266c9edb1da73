/* What the mesh formats share. */
#ifndef MK_IO_MESH_H
#define MK_IO_MESH_H

#include "io/format.h"
#include "io/shape.h"
#include "lattice/outline.h"

/* Text as words, whatever lines they stand on. */
typedef struct {
  Source *source;
  Text line;         /* the unread part */
  bool has_comments; /* from # to the end of the line */
} Words;

static inline Words words_open(Source *source, bool has_comments) {
  return (Words){source, {source->window.at, source->window.at}, has_comments};
}

/* Moves to the next line that is not blank. Returns false at the end, and on failure. */
bool words_next_line(Words *words);

/* The next word, which lasts until another line is taken. It is empty at the end. */
Text words_take(Words *words);

/* Fails, saying that `word` is not what was `expected`. */
bool words_refuse(const Words *words, Text word, const char *expected);

bool words_take_number(Words *words, Arena *arena, Decimal *number);
bool words_take_count(Words *words, const char *expected, uint64_t *count);

/* For detection: takes the next line that holds more than blanks and a comment. */
Text head_take_line(Text *head);
bool word_is_number(Text word);

static inline uint64_t mesh_load(const char *at, size_t size, bool big_endian) {
  uint64_t value = 0;
  for (size_t i = 0; i < size; i++)
    value = value << 8 | (unsigned char)at[big_endian ? i : size - 1 - i];
  return value;
}

/* Takes an unsigned integer of at most 8 bytes, or fails at the end of the input. */
bool mesh_take_bits(Source *source, size_t size, bool big_endian, uint64_t *bits);

/* The number in the bits of a float of 4 or 8 bytes. */
bool mesh_float(Arena *arena, uint64_t bits, size_t size, Decimal *number);

/* Puts the line, or for binary data the offset, before the message of a failure. */
void mesh_locate(const Source *source, bool is_binary);

Shape mesh_open(mk_context *context, Storage storage);

/* A face of one corner is a point, and one of two a segment. */
static inline PieceKind mesh_face_kind(uint64_t corners) {
  return corners > 2 ? PIECE_RING : corners == 2 ? PIECE_LINE : PIECE_POINTS;
}

/* As shape_finish, but a mesh without points is the empty polytope in R^dim. */
mk_polytope *mesh_finish(const Reader *reader, Shape *shape, int64_t dim);

/* Writes the coordinates between blanks, and a line break. */
void mesh_print_vertex(const Writer *writer, uint32_t vertex);

/* Writes a line for each vertex. */
void mesh_print_vertices(const Writer *writer, const char *prefix);

/* Ends a line with the corners, counted from `first`. */
void mesh_print_corners(mk_context *context, mk_faces ring, int64_t first);

/* Writes a line for each polygon: its number of corners, then those, counted from 0. */
void mesh_print_polygons(const Writer *writer, const Outlines *outlines);

#endif
