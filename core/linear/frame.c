#include "linear/frame.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <string.h>

/* The exponent of an axis on which all coordinates are zero. Any scale suits it. */
enum { FLAT_AXIS = INT_MIN / 4 };

typedef struct {
  const mk_matrix *points;
  const uint32_t *rows;
  const int *axes;
} Selection;

static const Int *selected_row(Selection selection, size_t index) {
  return matrix_row(selection.points, selection.rows ? selection.rows[index] : index);
}

/* Keeps the leading 62 bits or more and rounds those, without a branch or a library call. */
static double wide_to_double(Wide value) {
  int shift = 64 - __builtin_clrsbll((int64_t)(value >> 64));
  uint64_t power_bits = (uint64_t)(DBL_MAX_EXP - 1 + shift) << (DBL_MANT_DIG - 1);
  double power = 0;
  memcpy(&power, &power_bits, sizeof power);
  double shifted = (double)(int64_t)(value >> shift) * power;
  return value == (int64_t)value ? (double)(int64_t)value : shifted;
}

/* Numerators that share a denominator and are not big need no exponent of their own. */
static bool convert_small(Frame *frame, Selection selection, int column) {
  int axis = selection.axes ? selection.axes[column] : column;
  Int origin = selected_row(selection, 0)[axis];
  double *target = frame->coordinates + column;
  double largest = 0;
  if (!frame->on_grid || int_is_big(origin)) return false;
  for (size_t i = 0; i < frame->count; i++) {
    Int value = selected_row(selection, i)[axis];
    if (int_is_big(value)) return false;
    double offset = wide_to_double(int_wide(value) - int_wide(origin));
    target[i * (size_t)frame->width] = offset;
    largest = MAX(largest, fabs(offset));
  }
  frame->exponents[column] = largest > 0 ? ilogb(largest) + 2 : FLAT_AXIS;
  double scale = largest > 0 ? ldexp(1, -frame->exponents[column]) : 0;
  for (size_t i = 0; i < frame->count; i++) target[i * (size_t)frame->width] *= scale;
  return true;
}

/* The coordinate is result * 2^exponent, within a relative error of 2^-51. */
static double approximate(Arena *arena, Selection selection, size_t index, int axis,
                          int *exponent) {
  const Int *row = selected_row(selection, index);
  if (selection.points->shares_denominator) {
    ArenaMark mark = arena_mark(arena);
    double offset =
        int_approximate(int_subtract(arena, row[axis], selected_row(selection, 0)[axis]), exponent);
    arena_rewind(arena, mark);
    return offset;
  }
  int below = 0;
  double ratio = int_approximate(row[axis], exponent);
  ratio /= int_approximate(row[selection.points->columns], &below);
  *exponent -= below;
  return ratio;
}

static void convert_any(Frame *frame, Arena *arena, Selection selection, int column) {
  int axis = selection.axes ? selection.axes[column] : column;
  double *target = frame->coordinates + column;
  ArenaMark mark = arena_mark(arena);
  int *exponents = NEW(arena, int, frame->count);
  if (!exponents) return;
  int highest = FLAT_AXIS;
  for (size_t i = 0; i < frame->count; i++) {
    double value = approximate(arena, selection, i, axis, &exponents[i]);
    target[i * (size_t)frame->width] = value;
    if (value != 0) highest = MAX(highest, exponents[i] + ilogb(value) + 2);
    if (!context_spend(arena->context, 4)) return;
  }
  frame->exponents[column] = highest;
  for (size_t i = 0; i < frame->count; i++, target += frame->width)
    *target = ldexp(*target, exponents[i] - highest);
  arena_rewind(arena, mark);
}

bool frame_open(Frame *frame, Arena *arena, const mk_matrix *points, const uint32_t *rows,
                size_t count, const int *axes, int width) {
  *frame = (Frame){.width = width,
                   .count = count,
                   .coordinates = NEW(arena, double, count *(size_t)width),
                   .exponents = NEW(arena, int, width),
                   .on_grid = points->shares_denominator,
                   .error = arena->context->filter_off ? (double)INFINITY : FRAME_ERROR};
  if (!frame->coordinates || !frame->exponents) return false;
  Selection selection = {points, rows, axes};
  for (int column = 0; column < width && context_spend(arena->context, count); column++)
    if (!convert_small(frame, selection, column)) convert_any(frame, arena, selection, column);
  return context_ok(arena->context);
}

static int highest_exponent(const Frame *frame) {
  int highest = FLAT_AXIS;
  for (int axis = 0; axis < frame->width; axis++) highest = MAX(highest, frame->exponents[axis]);
  return highest == FLAT_AXIS ? 0 : highest;
}

static void raise_exponent(Frame *frame, int axis, int exponent) {
  if (frame->exponents[axis] == FLAT_AXIS || frame->exponents[axis] == exponent) return;
  double scale = ldexp(1, frame->exponents[axis] - exponent);
  for (size_t i = 0; i < frame->count; i++)
    frame->coordinates[i * (size_t)frame->width + (size_t)axis] *= scale;
  frame->exponents[axis] = exponent;
}

void frames_align(Frame *a, Frame *b) {
  int a_size = highest_exponent(a);
  int b_size = highest_exponent(b);
  for (int axis = 0; axis < a->width; axis++) {
    int proportion = MAX(a->exponents[axis] - a_size, b->exponents[axis] - b_size);
    raise_exponent(a, axis, a_size + proportion);
    raise_exponent(b, axis, b_size + proportion);
  }
}

void frame_use_one_scale(Frame *frame) {
  int size = highest_exponent(frame);
  for (int axis = 0; axis < frame->width; axis++) raise_exponent(frame, axis, size);
}

double frame_step(const Frame *frame, int axis) {
  if (frame->exponents[axis] == FLAT_AXIS) return 1;
  return frame->on_grid ? ldexp(1, -frame->exponents[axis]) : 0;
}
