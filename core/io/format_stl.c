/* STL: loose triangles, as text or in records of 32-bit floats. */
#include "base/output.h"
#include "io/mesh.h"
#include "number/print_float.h"

#include <inttypes.h>
#include <math.h>

enum { COUNT_AT = 80, HEADER_BYTES = 84, RECORD_BYTES = 50, CORNER_BYTES = 12 };

/* Whether nearly all corners in the records are of a size that models have. */
static bool has_likely_corners(Text records) {
  size_t floats = 0;
  size_t likely = 0;
  for (; text_size(records) >= RECORD_BYTES; records.at += RECORD_BYTES)
    for (size_t i = 3; i < 12; i++, floats++) {
      uint64_t exponent = mesh_load(records.at + 4 * i, 4, false) >> 23 & 0xff;
      likely += exponent == 0 || (exponent > 127 - 70 && exponent < 127 + 50);
    }
  return floats > 0 && 10 * likely >= 8 * floats;
}

static bool is_utf16(Text head) {
  uint64_t mark = mesh_load(head.at, 2, false);
  size_t characters = 0;
  for (const char *at = head.at; head.end - at >= 2; at += 2)
    characters += (at[0] == 0) != (at[1] == 0);
  return mark == 0xfeff || mark == 0xfffe || 8 * characters > 3 * text_size(head);
}

/* The size settles it where the head shows it. A longer or damaged file has a count that no text
 * spells, and records that make sense. */
static bool detect_binary(Text head) {
  if (text_size(head) < HEADER_BYTES) return false;
  uint64_t count = mesh_load(head.at + COUNT_AT, 4, false);
  if (HEADER_BYTES + RECORD_BYTES * count == text_size(head)) return true;
  return count >> 24 < '\t' && !is_utf16(head) && !format_off.detect(head) &&
         !format_ply.detect(head) && has_likely_corners((Text){head.at + HEADER_BYTES, head.end});
}

/* Takes the name after `solid` or `endsolid`, which in a file of one line a keyword ends. */
static Text take_name(Text *line) {
  Text name = {line->at, line->at};
  for (Text rest = *line; !text_is_empty(rest); name.end = line->at = rest.at) {
    Text word = text_take_word(&rest);
    Text after = rest;
    if (text_is_word(word, "endsolid") ||
        (text_is_word(word, "facet") && text_is_word(text_take_word(&after), "normal")))
      break;
  }
  return text_trim(name);
}

static bool detect_text(Text head) {
  Text line = head_take_line(&head);
  if (!text_is_word(text_take_word(&line), "solid")) return false;
  take_name(&line);
  if (text_is_empty(line)) line = head_take_line(&head);
  Text word = text_take_word(&line);
  if (text_is_word(word, "color")) word = text_take_word(&head);
  return text_is_word(word, "facet") || text_is_word(word, "endsolid");
}

/* A corner comes again in about six triangles, so a table saves converting and storing it. Searches
 * are kept short whatever the input: a corner that is crowded out just becomes a repeated point. */
typedef struct {
  uint32_t bits[3], point;
} Corner;

typedef struct {
  Corner *slots;
  size_t size; /* a power of two */
} KnownCorners;

/* The slot that holds the corner, or else the one to put it in. */
static Corner *find_slot(KnownCorners known, const uint32_t *bits) {
  enum { MOST_PROBES = 16 };
  uint64_t hash = 0;
  for (size_t i = 0; i < 3; i++)
    hash = (hash ^ hash >> 32 ^ bits[i]) * UINT64_C(0x9e3779b97f4a7c15);
  for (size_t probe = 0;; probe++) {
    Corner *slot = &known.slots[((hash >> 32) + probe) & (known.size - 1)];
    if (slot->point == NONE || probe == MOST_PROBES ||
        memcmp(slot->bits, bits, sizeof slot->bits) == 0)
      return slot;
  }
}

static bool grow_table(Arena *arena, KnownCorners *known) {
  KnownCorners larger = {.size = MAX(64, 4 * known->size)};
  larger.slots = arena_allocate_filled(arena, larger.size, sizeof(Corner), 0xff);
  if (!larger.slots) return false;
  for (size_t i = 0; i < known->size && context_spend(arena->context, 1); i++)
    if (known->slots[i].point != NONE) *find_slot(larger, known->slots[i].bits) = known->slots[i];
  *known = larger;
  return true;
}

static bool add_corner(Shape *shape, KnownCorners *known, const char *at) {
  if (2 * shape->points.rows >= known->size && !grow_table(&shape->arena, known)) return false;
  Corner corner = {.point = (uint32_t)shape->points.rows};
  for (size_t i = 0; i < 3; i++) corner.bits[i] = (uint32_t)mesh_load(at + 4 * i, 4, false);
  Corner *slot = find_slot(*known, corner.bits);
  if (slot->point == NONE || memcmp(slot->bits, corner.bits, sizeof corner.bits) != 0) {
    for (size_t i = 0; i < 3; i++) {
      Decimal number;
      if (!mesh_float(&shape->points.arena, corner.bits[i], 4, &number) ||
          !shape_add_coordinate(shape, number))
        return false;
    }
    if (!shape_end_point(shape)) return false;
    *slot = corner;
  }
  return shape_add_member(shape, slot->point);
}

static bool read_records(Source *source, Shape *shape) {
  mk_context *context = source->arena.context;
  if (!source_has(source, HEADER_BYTES))
    return context_fail(context, MK_INVALID, "the data ends inside the header of a binary STL");
  uint64_t count = mesh_load(source->window.at + COUNT_AT, 4, false);
  source->window.at += HEADER_BYTES;
  KnownCorners known = {0};
  for (uint64_t i = 0; i < count; i++, source->window.at += RECORD_BYTES) {
    if (!source_has(source, RECORD_BYTES))
      return context_fail(context, MK_INVALID,
                          "the data ends after %" PRIu64 " of %" PRIu64 " triangles", i, count);
    for (size_t k = 1; k <= 3; k++)
      if (!add_corner(shape, &known, source->window.at + CORNER_BYTES * k)) return false;
    if (!shape_end_piece(shape, PIECE_RING)) return false;
  }
  /* Padding too short for a triangle hides nothing. */
  return !source_has(source, RECORD_BYTES) ||
         context_fail(context, MK_INVALID,
                      "more data follows the %" PRIu64 " triangles that were announced", count);
}

static mk_polytope *read_binary(Reader *reader) {
  Shape shape = mesh_open(reader->context, STORED_AS_FLOAT);
  if (!read_records(&reader->source, &shape)) mesh_locate(&reader->source, true);
  return mesh_finish(reader, &shape, 3);
}

static bool expect(Words *words, const char *keyword) {
  Text word = words_take(words);
  return text_is_word(word, keyword) || words_refuse(words, word, keyword);
}

/* What follows the word `facet`. The normal may be anything, such as nan. */
static bool read_facet(Words *words, Shape *shape) {
  Text word = words_take(words);
  if (text_is_word(word, "normal"))
    for (int i = 0; i < 4 && !text_is_word(word, "outer"); i++) word = words_take(words);
  if (!text_is_word(word, "outer")) return words_refuse(words, word, "outer loop");
  if (!expect(words, "loop")) return false;
  size_t corners = 0;
  for (; word = words_take(words), text_is_word(word, "vertex"); corners++) {
    for (int i = 0; i < 3; i++) {
      Decimal number;
      if (!words_take_number(words, &shape->points.arena, &number) ||
          !shape_add_coordinate(shape, number))
        return false;
    }
    if (!shape_end_point(shape) || !shape_add_member(shape, shape->points.rows - 1)) return false;
  }
  if (corners < 3) return words_refuse(words, word, "vertex");
  if (!text_is_word(word, "endloop")) return words_refuse(words, word, "endloop");
  return expect(words, "endfacet") && shape_end_piece(shape, PIECE_RING);
}

static bool read_solid(Reader *reader, Words *words, Shape *shape) {
  if (!expect(words, "solid")) return false;
  Text name = take_name(&words->line);
  if (!text_is_empty(name) && !reader_set_name(reader, name)) return false;
  for (Text word; word = words_take(words), !text_is_word(word, "endsolid");) {
    if (text_is_word(word, "color"))
      words->line.at = words->line.end;
    else if (!text_is_word(word, "facet"))
      return words_refuse(words, word, "facet or endsolid");
    else if (!read_facet(words, shape))
      return false;
  }
  take_name(&words->line);
  return true;
}

/* The state is the text, at the start of the next solid. */
static mk_polytope *read_stl(Reader *reader) {
  Source *source = &reader->source;
  if (!reader->state) {
    if (source->encoding == SOURCE_BYTES && detect_binary(source_head(source)))
      return read_binary(reader);
    if (source->encoding == SOURCE_BYTES) source_decode_text(source);
    reader->state = NEW(&source->arena, Words, 1);
    if (!reader->state) return NULL;
    *(Words *)reader->state = words_open(source, false);
  }
  Words *words = reader->state;
  Shape shape = mesh_open(reader->context, STORED_AS_TEXT);
  do {
    reader->has_more = read_solid(reader, words, &shape) &&
                       (!text_is_empty(words->line) || words_next_line(words));
  } while (reader->has_more && !reader->wants_each);
  if (!context_ok(reader->context)) source_locate(source);
  return mesh_finish(reader, &shape, 3);
}

/* The direction is exact until it is scaled, so thin and distant triangles get a good one too. */
static void find_normal(const Writer *writer, const uint32_t *corners, float *normal) {
  Arena *arena = writer->arena;
  const Int *origin = vertex_row(writer->polytope, corners[0]);
  Int sides[2][3];
  for (int k = 0; k < 2; k++) {
    const Int *row = vertex_row(writer->polytope, corners[k + 1]);
    for (int i = 0; i < 3; i++)
      sides[k][i] = int_subtract(arena, int_multiply(arena, row[i], origin[3]),
                                 int_multiply(arena, origin[i], row[3]));
  }
  Int cross[3];
  Int scale = int_of(0);
  for (int i = 0; i < 3; i++) {
    cross[i] =
        int_subtract(arena, int_multiply(arena, sides[0][(i + 1) % 3], sides[1][(i + 2) % 3]),
                     int_multiply(arena, sides[0][(i + 2) % 3], sides[1][(i + 1) % 3]));
    scale = int_add(arena, scale, int_abs(arena, cross[i]));
  }
  double parts[3] = {0};
  for (int i = 0; i < 3 && !int_is_zero(scale); i++)
    parts[i] = rational_nearest(arena, (Rational){cross[i], scale});
  /* Fused by hand, so that the bytes do not depend on whether the compiler would. */
  double length = sqrt(fma(parts[0], parts[0], fma(parts[1], parts[1], parts[2] * parts[2])));
  for (int i = 0; i < 3; i++) normal[i] = length > 0 ? (float)(parts[i] / length) : 0;
}

typedef void (*TriangleWriter)(const Writer *writer, const uint32_t *corners, const float *normal);

/* Polygons become fans. A segment or a point becomes one triangle without area. */
static void write_triangles(const Writer *writer, const Outlines *outlines, TriangleWriter write) {
  int dim = writer->polytope->dim;
  float normal[3] = {0};
  if (dim == 0 || dim == 1) write(writer, (uint32_t[]){1, 1, 1 + (uint32_t)dim}, normal);
  for (uint32_t i = 0; i < outlines->count; i++) {
    mk_faces ring = face_list(&outlines->rings, i);
    for (size_t k = 2; k < ring.count; k++) {
      if (!context_spend(writer->arena->context, 50)) return;
      ArenaMark mark = arena_mark(writer->arena);
      const uint32_t corners[] = {ring.ids[0], ring.ids[k - 1], ring.ids[k]};
      if (k == 2) find_normal(writer, corners, normal);
      write(writer, corners, normal);
      arena_rewind(writer->arena, mark);
    }
  }
}

static void write_facet(const Writer *writer, const uint32_t *corners, const float *normal) {
  mk_context *context = writer->arena->context;
  output_text(context, "facet normal");
  for (int i = 0; i < 3; i++) {
    Decimal number;
    output_char(context, ' ');
    if (decimal_of_float(writer->arena, normal[i], &number))
      print_real(writer->arena, decimal_rational(writer->arena, number));
  }
  output_text(context, "\n  outer loop\n");
  for (int k = 0; k < 3; k++) {
    output_text(context, "    vertex ");
    mesh_print_vertex(writer, corners[k]);
  }
  output_text(context, "  endloop\nendfacet\n");
}

static void write_text(const Writer *writer) {
  Outlines outlines;
  if (!polytope_outlines(writer->arena, writer->polytope, &outlines)) return;
  output_text(writer->arena->context, "solid polytope\n");
  write_triangles(writer, &outlines, write_facet);
  output_text(writer->arena->context, "endsolid polytope\n");
}

static void put_word(mk_context *context, uint32_t word) {
  for (int i = 0; i < 4; i++) output_char(context, (char)(word >> 8 * i & 0xff));
}

static void write_record(const Writer *writer, const uint32_t *corners, const float *normal) {
  float numbers[12] = {normal[0], normal[1], normal[2]};
  for (int k = 0; k < 3; k++) {
    const Int *row = vertex_row(writer->polytope, corners[k]);
    for (int i = 0; i < 3; i++)
      rational_to_float(writer->arena, (Rational){row[i], row[3]}, &numbers[3 + 3 * k + i]);
  }
  uint32_t words[12];
  memcpy(words, numbers, sizeof words);
  for (int i = 0; i < 12; i++) put_word(writer->arena->context, words[i]);
  output_bytes(writer->arena->context, "\0", 2);
}

static void write_binary(const Writer *writer) {
  static const char title[COUNT_AT] = "polytope";
  Outlines outlines;
  if (!polytope_outlines(writer->arena, writer->polytope, &outlines)) return;
  uint32_t triangles = writer->polytope->dim == 0 || writer->polytope->dim == 1;
  for (uint32_t i = 0; i < outlines.count; i++)
    triangles += (uint32_t)face_list(&outlines.rings, i).count - 2;
  output_bytes(writer->arena->context, title, sizeof title);
  put_word(writer->arena->context, triangles);
  write_triangles(writer, &outlines, write_record);
}

/* It takes both forms when it is named, so it decodes text itself. */
const Format format_stl = {.name = "stl",
                           .detect = detect_text,
                           .read = read_stl,
                           .write = write_text,
                           .least_dim = 3,
                           .greatest_dim = 3,
                           .endings = ".stl"};

const Format format_stl_binary = {.name = "stl-binary",
                                  .detect = detect_binary,
                                  .read = read_binary,
                                  .write = write_binary,
                                  .writes_binary = true,
                                  .least_dim = 3,
                                  .greatest_dim = 3};
