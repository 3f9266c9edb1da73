#include "draw/scene.h"

#include "sum/sum.h"

#include <math.h>
#include <stdio.h>

uint32_t origin_colour(int origin) {
  /* Six of Okabe and Ito's colours for colour-blind readers, then four of Paul Tol's. */
  static const uint32_t palette[PALETTE_SIZE] = {0x56b4e9, 0xe69f00, 0x009e73, 0x0072b2, 0xd55e00,
                                                 0xcc79a7, 0xddcc77, 0xaa4499, 0x999933, 0x117733};
  return origin < 0 ? 0xc0c0c0 : palette[origin % PALETTE_SIZE];
}

static double on_grid(double value) { return round(value * SCENE_GRID) / SCENE_GRID; }

double scene_length(Arena *arena, Rational from, Rational to, Rational unit) {
  ArenaMark mark = arena_mark(arena);
  Rational length = rational_subtract(arena, to, from);
  Rational ratio = {int_multiply(arena, length.numerator, unit.denominator),
                    int_multiply(arena, length.denominator, unit.numerator)};
  double value = context_ok(arena->context) ? rational_nearest(arena, ratio) : 0;
  arena_rewind(arena, mark);
  return on_grid(value);
}

static bool measure(Arena *arena, Figure *figure, Rational *unit) {
  const mk_matrix *vertices = figure->polytope->vertices;
  for (size_t axis = 0; axis < 3; axis++) {
    Rational low = {int_of(0), int_of(1)};
    Rational high = low;
    for (size_t row = 0; axis < vertices->columns && row < vertices->rows; row++) {
      Rational value = matrix_entry(vertices, row, axis);
      if (row == 0 || rational_compare(arena, value, low) < 0) low = value;
      if (row == 0 || rational_compare(arena, value, high) > 0) high = value;
      if (!context_spend(arena->context, 4)) return false;
    }
    figure->low[axis] = low;
    figure->high[axis] = high;
    Rational side = rational_subtract(arena, high, low);
    if (rational_compare(arena, side, *unit) > 0) *unit = side;
  }
  return context_ok(arena->context);
}

/* From the exact vertices, since rounding may flatten a small facet or turn it over. */
static Spot ring_normal(Arena *arena, const mk_polytope *polytope, mk_faces ring) {
  Spot normal = {{0, 0, 1}};
  if (ambient_dim(polytope) < 3) return normal;
  ArenaMark mark = arena_mark(arena);
  Int u[3];
  Int v[3];
  Int cross[3];
  Int longest = int_of(1);
  matrix_direction(arena, polytope->vertices, ring.ids[0] - 1, ring.ids[1] - 1, NULL, 3, u);
  matrix_direction(arena, polytope->vertices, ring.ids[0] - 1, ring.ids[2] - 1, NULL, 3, v);
  for (int i = 0; i < 3 && context_ok(arena->context); i++) {
    cross[i] = int_subtract(arena, int_multiply(arena, u[(i + 1) % 3], v[(i + 2) % 3]),
                            int_multiply(arena, u[(i + 2) % 3], v[(i + 1) % 3]));
    Int size = int_abs(arena, cross[i]);
    if (int_compare(size, longest) > 0) longest = size;
  }
  double square = 0;
  for (int i = 0; i < 3 && context_ok(arena->context); i++) {
    normal.at[i] = on_grid(rational_nearest(arena, (Rational){cross[i], longest}));
    square += normal.at[i] * normal.at[i];
  }
  for (int i = 0; i < 3 && square > 0; i++) normal.at[i] = on_grid(normal.at[i] / sqrt(square));
  arena_rewind(arena, mark);
  return normal;
}

static bool place(Arena *arena, Figure *figure, Rational unit) {
  const mk_polytope *polytope = figure->polytope;
  const mk_matrix *vertices = polytope->vertices;
  if (!polytope_outlines(arena, polytope, &figure->outlines)) return false;
  figure->vertices = NEW_ZEROED(arena, Spot, vertices->rows + 1);
  figure->normals = NEW(arena, Spot, figure->outlines.count);
  if (!figure->vertices || !figure->normals) return false;
  for (size_t axis = 0; axis < vertices->columns; axis++) {
    double size = scene_length(arena, figure->low[axis], figure->high[axis], unit);
    figure->size.at[axis] = size;
    for (size_t row = 0; row < vertices->rows && context_spend(arena->context, 16); row++) {
      double from_low =
          scene_length(arena, figure->low[axis], matrix_entry(vertices, row, axis), unit);
      figure->vertices[row + 1].at[axis] = on_grid(from_low - size / 2);
    }
  }
  for (uint32_t i = 0; i < figure->outlines.count && context_spend(arena->context, 32); i++)
    figure->normals[i] = ring_normal(arena, polytope, face_list(&figure->outlines.rings, i));
  return context_ok(arena->context);
}

static bool place_all(Scene *scene, Arena *arena) {
  scene->unit = (Rational){int_of(0), int_of(1)};
  for (size_t i = 0; i < scene->count; i++)
    if (!measure(arena, &scene->summands[i], &scene->unit)) return false;
  if (!measure(arena, &scene->sum, &scene->unit)) return false;
  if (int_is_zero(scene->unit.numerator)) scene->unit = (Rational){int_of(1), int_of(1)};
  for (size_t i = 0; i < scene->count; i++)
    if (!place(arena, &scene->summands[i], scene->unit)) return false;
  return place(arena, &scene->sum, scene->unit);
}

static bool allow_faces(mk_context *context, size_t faces) {
  return faces <= MAX_DRAWN_FACES ||
         context_fail(context, MK_LIMIT,
                      "too large to draw: %zu faces, where the limit for a picture is %d", faces,
                      MAX_DRAWN_FACES);
}

static bool find_origins(Scene *scene, Arena *arena) {
  uint32_t faces = face_count(scene->sum.polytope);
  scene->origins = NEW(arena, int, faces);
  for (uint32_t face = 0; face < faces && context_spend(arena->context, scene->count); face++) {
    int origin = ORIGIN_NONE;
    for (size_t i = 0; i < scene->count && origin != ORIGIN_MIXED; i++)
      if (mk_parts_face(scene->parts, face, i) > scene->summands[i].polytope->vertices->rows)
        origin = origin == ORIGIN_NONE ? (int)i : ORIGIN_MIXED;
    scene->origins[face] = origin;
  }
  return context_ok(arena->context);
}

/* Letters while they last. */
static const char *default_name(Arena *arena, size_t index, size_t count) {
  enum { ROOM = 24, LETTERS = 26 };
  char *name = NEW_ZEROED(arena, char, ROOM);
  if (name && count <= LETTERS) name[0] = (char)('A' + index);
  if (name && count > LETTERS) (void)snprintf(name, ROOM, "P%zu", index + 1);
  return name;
}

bool scene_open(Scene *scene, Arena *arena, const mk_polytope *const *summands, size_t count,
                const char *const *names, const char *title) {
  mk_context *context = arena->context;
  *scene = (Scene){.title = title && *title ? title : NULL, .count = count};
  if (count > MAX_DRAWN_SUMMANDS)
    return context_fail(context, MK_LIMIT,
                        "too large to draw: %zu summands, where the limit for a picture is %d",
                        count, MAX_DRAWN_SUMMANDS);
  scene->summands = NEW(arena, Figure, count);
  if (!scene->summands) return false;
  size_t faces = 0;
  for (size_t i = 0; i < count; i++) {
    if (ambient_dim(summands[i]) > 3)
      return context_fail(context, MK_INVALID,
                          "a picture holds dimension at most 3, but summand %zu lies in "
                          "dimension %d",
                          i + 1, ambient_dim(summands[i]));
    const char *name = names && names[i] ? names[i] : default_name(arena, i, count);
    scene->summands[i] = (Figure){.polytope = summands[i], .name = name};
    faces += face_count(summands[i]);
  }
  if (!context_ok(context) || !allow_faces(context, faces)) return false;
  scene->owned_sum = sum_of(context, summands, count, MK_AUTO, &scene->parts);
  if (!scene->owned_sum || !allow_faces(context, faces + face_count(scene->owned_sum)))
    return false;
  context_stage(context, "draw", 0);
  scene->sum = (Figure){.polytope = scene->owned_sum, .name = "sum"};
  scene->ambient_dim = ambient_dim(scene->owned_sum);
  return place_all(scene, arena) && find_origins(scene, arena);
}

void scene_close(Scene *scene) {
  mk_polytope_free(scene->owned_sum);
  mk_parts_free(scene->parts);
}

bool scene_of_one(Scene *scene, Arena *arena, const mk_polytope *polytope) {
  *scene = (Scene){.ambient_dim = ambient_dim(polytope), .sum = {.polytope = polytope, .name = ""}};
  return allow_faces(arena->context, face_count(polytope)) && place_all(scene, arena);
}
