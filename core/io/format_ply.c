/* PLY: a header that declares elements and their properties, then those as text or binary. */
#include "base/output.h"
#include "io/mesh.h"

#include <inttypes.h>

typedef struct {
  const char *name, *other_name;
  size_t size;
  enum { SIGNED, UNSIGNED, FLOATING } kind;
} Type;

static const Type types[] = {{"char", "int8", 1, SIGNED},       {"uchar", "uint8", 1, UNSIGNED},
                             {"short", "int16", 2, SIGNED},     {"ushort", "uint16", 2, UNSIGNED},
                             {"int", "int32", 4, SIGNED},       {"uint", "uint32", 4, UNSIGNED},
                             {"long", "int64", 8, SIGNED},      {"ulong", "uint64", 8, UNSIGNED},
                             {"float", "float32", 4, FLOATING}, {"double", "float64", 8, FLOATING}};

typedef enum { ROLE_X, ROLE_Y, ROLE_Z, ROLE_CORNERS, ROLE_OTHER } Role;
typedef enum { VERTICES, FACES, STRIPS, EDGES, OTHERS } ElementKind;

typedef struct {
  const Type *type, *count_type; /* the latter only for a list */
  Role role;
} Property;

typedef struct {
  ElementKind kind;
  Excerpt name;
  uint64_t count;
  size_t first_property, end_property;
  unsigned roles; /* a bit for each that a property has */
} Element;

typedef struct {
  mk_context *context;
  Words words;
  Shape shape;
  bool has_format, is_binary, big_endian, has_faces;
  int dim; /* 0 until the vertices are declared */
  uint64_t vertices;
  LIST(Element) elements;
  LIST(Property) properties;
  /* Faces may come before the vertices, so they wait here. NONE ends each. */
  IndexList corners;
} Ply;

static bool detect_ply(Text head) {
  if (!text_is_word(head_take_line(&head), "ply")) return false;
  Text word = text_take_word(&head);
  return text_is_word(word, "format") || text_is_word(word, "comment") ||
         text_is_word(word, "obj_info") || text_is_word(word, "element");
}

static const Type *type_named(const Ply *ply, Text word) {
  for (size_t i = 0; i < sizeof types / sizeof *types; i++)
    if (text_is_word(word, types[i].name) || text_is_word(word, types[i].other_name))
      return &types[i];
  words_refuse(&ply->words, word, "a type, such as float");
  return NULL;
}

static bool declare_format(Ply *ply) {
  Text word = words_take(&ply->words);
  ply->big_endian = text_is_word(word, "binary_big_endian");
  ply->is_binary = ply->big_endian || text_is_word(word, "binary_little_endian");
  ply->has_format = true;
  return ply->is_binary || text_is_word(word, "ascii") ||
         words_refuse(&ply->words, word, "ascii, binary_little_endian or binary_big_endian");
}

static bool declare_element(Ply *ply) {
  static const char *const names[OTHERS] = {"vertex", "face", "tristrips", "edge"};
  Text name = words_take(&ply->words);
  Element element = {VERTICES, text_excerpt(name), .first_property = ply->properties.count,
                     .end_property = ply->properties.count};
  while (element.kind < OTHERS && !text_is_word(name, names[element.kind])) element.kind++;
  return words_take_count(&ply->words, "the number of elements", &element.count) &&
         LIST_PUSH(&ply->shape.arena, ply->elements, element);
}

static Role role_of(ElementKind kind, Text name, bool is_list) {
  if (is_list)
    return (kind == FACES || kind == STRIPS) &&
                   (text_is_word(name, "vertex_indices") || text_is_word(name, "vertex_index"))
               ? ROLE_CORNERS
               : ROLE_OTHER;
  if (kind == EDGES && (text_is_word(name, "vertex1") || text_is_word(name, "vertex2")))
    return ROLE_CORNERS;
  int axis = text_size(name) == 1 ? to_lower(*name.at) - 'x' : -1;
  return kind == VERTICES && axis >= 0 && axis < 3 ? (Role)axis : ROLE_OTHER;
}

static bool declare_property(Ply *ply) {
  if (ply->elements.count == 0)
    return context_fail(ply->context, MK_INVALID, "a property comes before any element");
  Element *element = &ply->elements.items[ply->elements.count - 1];
  Property property = {0};
  Text word = words_take(&ply->words);
  if (text_is_word(word, "list")) {
    property.count_type = type_named(ply, words_take(&ply->words));
    word = words_take(&ply->words);
  }
  property.type = type_named(ply, word);
  Text name = text_take_word(&ply->words.line);
  property.role = role_of(element->kind, name, property.count_type != NULL);
  if (property.role != ROLE_OTHER && element->kind != EDGES && element->roles >> property.role & 1)
    return context_fail(ply->context, MK_INVALID, "the property %s is declared twice",
                        text_excerpt(name).text);
  if (property.role <= ROLE_Z && ply->is_binary && property.type && property.type->size == 4 &&
      property.type->kind == FLOATING)
    ply->shape.storage = STORED_AS_FLOAT;
  element->roles |= 1U << property.role;
  element->end_property++;
  return context_ok(ply->context) && LIST_PUSH(&ply->shape.arena, ply->properties, property);
}

static bool check_elements(Ply *ply) {
  for (size_t i = 0; i < ply->elements.count; i++) {
    const Element *element = &ply->elements.items[i];
    if ((element->kind == FACES || element->kind == STRIPS) && element->count > 0) {
      if (!(element->roles >> ROLE_CORNERS & 1))
        return context_fail(ply->context, MK_INVALID, "the faces have no list vertex_indices");
      ply->has_faces = true;
    }
    if (element->kind != VERTICES) continue;
    if (ply->dim > 0)
      return context_fail(ply->context, MK_INVALID, "the element vertex is declared twice");
    if (!(element->roles >> ROLE_X & element->roles >> ROLE_Y & 1))
      return context_fail(ply->context, MK_INVALID, "the vertices have no properties x and y");
    ply->dim = element->roles >> ROLE_Z & 1 ? 3 : 2;
    ply->vertices = element->count;
  }
  if (ply->dim > 0 && ply->has_format) return true;
  return context_fail(ply->context, MK_INVALID, "the header declares no %s",
                      ply->has_format ? "element vertex" : "format");
}

static bool read_header(Ply *ply) {
  Words *words = &ply->words;
  Text word = words_take(words);
  if (!text_is_word(word, "ply")) return words_refuse(words, word, "ply");
  while (word = words_take(words), !text_is_word(word, "end_header")) {
    if (text_is_word(word, "format")) {
      if (declare_format(ply) && ply->is_binary) ply->shape.storage = STORED_AS_DOUBLE;
    } else if (text_is_word(word, "element")) {
      declare_element(ply);
    } else if (text_is_word(word, "property")) {
      declare_property(ply);
    } else if (text_is_empty(word) || word_is_number(word)) {
      words_refuse(words, word, "end_header");
    } /* Any other line is a comment, with or without that keyword. */
    if (!context_ok(ply->context)) return false;
    words->line.at = words->line.end;
  }
  return check_elements(ply);
}

static bool take_number(Ply *ply, const Type *type, Decimal *number) {
  Arena *arena = &ply->shape.points.arena;
  if (!ply->is_binary) return words_take_number(&ply->words, arena, number);
  uint64_t bits = 0;
  if (!mesh_take_bits(ply->words.source, type->size, ply->big_endian, &bits)) return false;
  if (type->kind == FLOATING) return mesh_float(arena, bits, type->size, number);
  uint64_t sign = UINT64_C(1) << (8 * type->size - 1);
  *number = decimal_of_integer((int64_t)(bits & ~sign));
  if (bits & sign) {
    Int top = int_shift_left(arena, int_of(1), 8 * type->size - 1);
    number->digits = type->kind == SIGNED ? int_subtract(arena, number->digits, top)
                                          : int_add(arena, number->digits, top);
  }
  return true;
}

/* A count or an index. With `may_restart`, -1 is allowed, and comes out as NONE. */
static bool take_whole(Ply *ply, const Type *type, bool may_restart, uint32_t *whole) {
  Decimal number;
  if (!take_number(ply, type, &number)) return false;
  Arena *arena = &ply->shape.points.arena;
  Rational value = {number.digits, number.divisor};
  if (number.exponent != 0 || !int_is_one(number.divisor))
    value = rational_reduce(arena, decimal_rational(arena, number));
  *whole = NONE;
  if (int_is_one(value.denominator)) {
    if (may_restart && int_is_one(int_negate(arena, value.numerator))) return true;
    if (int_sign(value.numerator) >= 0 && int_compare(value.numerator, int_of(MAX_ROWS)) <= 0)
      *whole = (uint32_t)value.numerator.low;
  }
  return *whole != NONE ||
         context_fail(ply->context, MK_INVALID,
                      "a count or a vertex number is not a whole number from 0 to %d", MAX_ROWS);
}

static bool skip_value(Ply *ply, const Type *type) {
  uint64_t bits = 0;
  if (ply->is_binary) return mesh_take_bits(ply->words.source, type->size, false, &bits);
  Text word = words_take(&ply->words);
  return !text_is_empty(word) || words_refuse(&ply->words, word, "a number");
}

static bool add_corner(Ply *ply, uint32_t corner) {
  if (corner != NONE && corner >= ply->vertices)
    return context_fail(ply->context, MK_INVALID,
                        "vertex %" PRIu32 " is used, but there are %" PRIu64 ", counted from 0",
                        corner, ply->vertices);
  return LIST_PUSH(&ply->shape.arena, ply->corners, corner);
}

/* Each three corners in a row are a triangle, and every second one is turned over. */
static bool read_strips(Ply *ply, const Type *type, uint32_t count) {
  uint32_t last[3] = {NONE, NONE, NONE};
  for (uint32_t i = 0, length = 0; i < count; i++) {
    last[0] = last[1];
    last[1] = last[2];
    if (!take_whole(ply, type, true, &last[2])) return false;
    length = last[2] == NONE ? 0 : length + 1;
    if (length >= 3 &&
        !(add_corner(ply, last[1 - length % 2]) && add_corner(ply, last[length % 2]) &&
          add_corner(ply, last[2]) && add_corner(ply, NONE)))
      return false;
  }
  return true;
}

static bool read_property(Ply *ply, ElementKind kind, const Property *property, Decimal *point) {
  if (property->role <= ROLE_Z) return take_number(ply, property->type, &point[property->role]);
  uint32_t count = 1;
  if (property->count_type && !take_whole(ply, property->count_type, false, &count)) return false;
  /* Beside faces, edges only carry attributes. */
  bool is_skipped = property->role == ROLE_OTHER || (kind == EDGES && ply->has_faces);
  if (!is_skipped && kind == STRIPS) return read_strips(ply, property->type, count);
  for (uint32_t i = 0, corner = 0; i < count; i++)
    if (is_skipped ? !skip_value(ply, property->type)
                   : !take_whole(ply, property->type, false, &corner) || !add_corner(ply, corner))
      return false;
  return true;
}

static bool read_item(Ply *ply, const Element *element) {
  Decimal point[3] = {0};
  for (size_t i = element->first_property; i < element->end_property; i++)
    if (!read_property(ply, element->kind, &ply->properties.items[i], point)) return false;
  if (element->kind != VERTICES) return element->kind == OTHERS || add_corner(ply, NONE);
  for (int i = 0; i < ply->dim; i++)
    if (!shape_add_coordinate(&ply->shape, point[i])) return false;
  return shape_end_point(&ply->shape);
}

static bool read_body(Ply *ply) {
  for (size_t i = 0; i < ply->elements.count; i++) {
    const Element *element = &ply->elements.items[i];
    for (uint64_t k = 0; k < element->count && element->roles; k++)
      if (!read_item(ply, element))
        return context_locate(ply->context, "%s %" PRIu64 " of %" PRIu64, element->name.text, k + 1,
                              element->count);
  }
  return text_is_empty(words_take(&ply->words)) ||
         context_fail(ply->context, MK_INVALID, "more data follows than the header declares");
}

static void add_faces(Ply *ply) {
  for (size_t i = 0, start = 0; i < ply->corners.count && context_ok(ply->context); i++) {
    if (ply->corners.items[i] != NONE) {
      shape_add_member(&ply->shape, ply->corners.items[i]);
      continue;
    }
    if (i > start) shape_end_piece(&ply->shape, mesh_face_kind(i - start));
    start = i + 1;
  }
}

static mk_polytope *read_ply(Reader *reader) {
  Ply ply = {reader->context, words_open(&reader->source, false),
             .shape = mesh_open(reader->context, STORED_AS_TEXT)};
  if (!read_header(&ply))
    source_locate(&reader->source);
  else if (!read_body(&ply))
    mesh_locate(&reader->source, ply.is_binary);
  add_faces(&ply);
  return mesh_finish(reader, &ply.shape, ply.dim);
}

static void write_ply(const Writer *writer) {
  mk_context *context = writer->arena->context;
  Outlines outlines;
  if (!polytope_outlines(writer->arena, writer->polytope, &outlines)) return;
  size_t most_corners = 0;
  for (uint32_t i = 0; i < outlines.count; i++)
    most_corners = MAX(most_corners, face_list(&outlines.rings, i).count);
  output_text(context, "ply\nformat ascii 1.0\nelement vertex ");
  output_integer(context, (int64_t)writer->polytope->vertices->rows);
  output_text(context, "\nproperty double x\nproperty double y\nproperty double z\nelement face ");
  output_integer(context, outlines.count);
  output_text(context, most_corners > UINT8_MAX ? "\nproperty list int" : "\nproperty list uchar");
  output_text(context, " int vertex_indices\nend_header\n");
  mesh_print_vertices(writer, "");
  mesh_print_polygons(writer, &outlines);
}

/* The header makes it text, and decoding leaves the bytes of a binary file as they are. */
const Format format_ply = {.name = "ply",
                           .is_text = true,
                           .detect = detect_ply,
                           .read = read_ply,
                           .write = write_ply,
                           .least_dim = 3,
                           .greatest_dim = 3,
                           .endings = ".ply"};
