#include "io/specimen.h"

#include "hull/hull.h"
#include "linear/filter.h"
#include "linear/span.h"

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>

/* Sets the coordinates on all axes of `points`, and their unit. */
static bool approximate_points(Specimen *specimen) {
  const mk_matrix *points = specimen->points;
  int width = specimen->dim = (int)points->columns;
  Frame frame;
  if (!frame_open(&frame, specimen->arena, points, NULL, points->rows, NULL, width)) return false;
  int highest = INT_MIN;
  for (int axis = 0; axis < width; axis++) highest = MAX(highest, frame.exponents[axis]);
  for (int axis = 0; axis < width && context_spend(specimen->context, points->rows); axis++) {
    double scale = ldexp(1, frame.exponents[axis] - highest);
    for (size_t i = 0; i < points->rows; i++)
      frame.coordinates[i * points->columns + (size_t)axis] *= scale;
  }
  int below = 0;
  double denominator = frame.on_grid ? int_approximate(matrix_row(points, 0)[width], &below) : 1;
  int shift = ilogb(denominator);
  specimen->unit = ldexp(1 / ldexp(denominator, -shift), highest - below - shift);
  specimen->coordinates = frame.coordinates;
  return context_ok(specimen->context);
}

/* In the file's units. */
static double find_threshold(Specimen *specimen) {
  double magnitude = 0;
  double size = 0;
  for (int axis = 0; axis < specimen->dim; axis++) {
    double first =
        rational_nearest(&specimen->scratch, matrix_entry(specimen->points, 0, (size_t)axis));
    double low = 0;
    double high = 0;
    for (uint32_t i = 0; i < specimen->points->rows && context_spend(specimen->context, 1); i++) {
      double offset =
          (specimen_point(specimen, i)[axis] - specimen->coordinates[axis]) * specimen->unit;
      low = MIN(low, offset);
      high = MAX(high, offset);
    }
    magnitude = fmax(magnitude, fmax(fabs(first + low), fabs(first + high)));
    size = fmax(size, high - low);
  }
  if (!isnormal(magnitude) || !isnormal(size) || !isnormal(specimen->unit)) return 0;
  return rounding_threshold(&specimen->shape->rounding, specimen->shape->storage, magnitude, size);
}

/* The point farthest from the flat through `origin` along orthonormal directions. Its offset from
 * that flat is written as the next direction, at full length. */
static uint32_t farthest_from_flat(Specimen *specimen, uint32_t origin, double *directions,
                                   int count) {
  int width = specimen->dim;
  double *best = directions + (size_t)count * (size_t)width;
  double *offset = best + width;
  double greatest = -1;
  uint32_t farthest = 0;
  for (uint32_t i = 0; i < specimen->points->rows && context_spend(specimen->context, 2); i++) {
    for (int k = 0; k < width; k++)
      offset[k] = specimen_point(specimen, i)[k] - specimen_point(specimen, origin)[k];
    /* Twice, since a direction across a thin shape is not quite orthogonal after one pass. */
    for (int pass = 0; pass < 2; pass++)
      for (const double *direction = directions; direction < best; direction += width) {
        double along = float_dot(offset, direction, width);
        for (int k = 0; k < width; k++) offset[k] -= along * direction[k];
      }
    double squared = float_dot(offset, offset, width);
    if (squared <= greatest) continue;
    greatest = squared;
    farthest = i;
    for (int k = 0; k < width; k++) best[k] = offset[k];
  }
  return farthest;
}

/* Grows a wide simplex while some point is more than `gap` away from it. Returns its dimension. */
static int span_simplex(Specimen *specimen, double gap, double *directions, uint32_t *corners) {
  int width = specimen->dim;
  corners[0] = farthest_from_flat(specimen, 0, directions, 0);
  specimen->least_content = 1;
  int count = 0;
  for (; count < specimen->hull->dim && context_ok(specimen->context); count++) {
    corners[count + 1] = farthest_from_flat(specimen, corners[0], directions, count);
    double *direction = directions + (size_t)count * (size_t)width;
    double length = sqrt(float_dot(direction, direction, width));
    /* In a solid barely thicker than the gap, rounding would decide which way faces look. */
    if (length <= (count == 2 ? 2 * gap : gap)) break;
    for (int k = 0; k < width; k++) direction[k] /= length;
    specimen->least_content *= length;
  }
  return count;
}

/* The axes along which the directions are least foreshortened, by elimination. */
static void choose_axes(double *directions, int count, size_t width, int *axes) {
  for (int i = 0; i < count; i++) {
    const double *row = directions + (size_t)i * width;
    size_t axis = 0;
    for (size_t k = 1; k < width; k++)
      if (fabs(row[k]) > fabs(row[axis])) axis = k;
    axes[i] = (int)axis;
    for (int j = i + 1; j < count; j++) {
      double *other = directions + (size_t)j * width;
      double factor = other[axis] / row[axis];
      for (size_t k = 0; k < width; k++) other[k] -= factor * row[k];
    }
  }
}

static void choose_exact_axes(Specimen *specimen, int *axes) {
  Span span;
  if (!span_open(&span, &specimen->scratch, specimen->dim)) return;
  const mk_matrix *vertices = specimen->hull->vertices;
  for (size_t i = 1; i < vertices->rows && span.rank < specimen->hull->dim; i++)
    span_add_direction(&span, vertices, 0, i);
  span_chart(&span, axes);
}

static bool adopt_weld(Specimen *specimen, const Weld *weld) {
  IndexList members = specimen->shape->members;
  for (size_t i = 0; i < members.count && context_spend(specimen->context, 1); i++)
    members.items[i] = weld->point_of_row[members.items[i]];
  size_t count = specimen->hull->vertices->rows;
  specimen->hull_points = NEW(specimen->arena, uint32_t, count + 1);
  for (uint32_t vertex = 1; vertex <= count && context_spend(specimen->context, 8); vertex++) {
    specimen->hull_points[vertex] =
        weld_find(weld, &specimen->scratch, vertex_row(specimen->hull, vertex));
    if (specimen->hull_points[vertex] == NONE) return context_inconsistent(specimen->context);
  }
  return context_ok(specimen->context);
}

static bool project(Specimen *specimen, const int *axes, int count) {
  const mk_matrix *source = specimen->source;
  mk_matrix *flat = specimen->projection =
      matrix_new(specimen->context, source->rows, (size_t)count);
  specimen->source_rows = NEW(specimen->arena, uint32_t, source->rows);
  if (!context_ok(specimen->context)) return false;
  for (size_t i = 0; i < source->rows && context_spend(specimen->context, 2); i++) {
    for (int k = 0; k < count; k++) matrix_row(flat, i)[k] = matrix_row(source, i)[axes[k]];
    matrix_row(flat, i)[count] = matrix_row(source, i)[source->columns];
  }
  flat->shares_denominator = source->shares_denominator;
  Weld weld;
  if (!context_ok(specimen->context) || !weld_open(&weld, specimen->arena, flat)) return false;
  for (uint32_t i = 0; i < source->rows; i++) specimen->source_rows[weld.point_of_row[i]] = i;
  specimen->points = flat;
  specimen->hull = specimen->projected_hull = hull_of(specimen->context, flat);
  return specimen->hull && adopt_weld(specimen, &weld) && approximate_points(specimen);
}

bool specimen_open(Specimen *specimen, Shape *shape, const Weld *weld, const mk_polytope *hull) {
  mk_context *context = shape->arena.context;
  *specimen = (Specimen){shape,        context, &shape->arena,         arena_open(context),
                         weld->points, hull,    .source = weld->points};
  size_t width = weld->points->columns;
  double *directions = NEW_ZEROED(specimen->arena, double, (size_t)(hull->dim + 2) * width);
  if (!directions || !adopt_weld(specimen, weld) || !approximate_points(specimen)) return false;
  double threshold = find_threshold(specimen);
  uint32_t corners[MK_MAX_DIM + 1] = {0};
  int dim =
      span_simplex(specimen, threshold > 0 ? threshold / specimen->unit : 0, directions, corners);
  if (threshold == 0) dim = hull->dim;
  if (dim < specimen->dim) {
    int axes[MK_MAX_DIM] = {0};
    if (threshold > 0)
      choose_axes(directions, dim, width, axes);
    else
      choose_exact_axes(specimen, axes);
    if (!context_ok(context) || !project(specimen, axes, MAX(dim, 1))) return false;
    dim = span_simplex(specimen, 0, directions, corners);
  }
  specimen->threshold = threshold > 0 ? threshold / specimen->unit : 0;
  for (int i = 0; i <= dim; i++)
    for (int k = 0; k < specimen->dim; k++)
      specimen->centre[k] += specimen_point(specimen, corners[i])[k] / (dim + 1);
  return context_ok(context);
}

void specimen_close(Specimen *specimen) {
  mk_polytope_free(specimen->projected_hull);
  mk_matrix_free(specimen->projection);
  arena_close(&specimen->scratch);
}

/* Whatever the locale has for a decimal point becomes a full stop. */
static void print_number(char *text, size_t size, double value, int digits) {
  char local[48];
  (void)snprintf(local, sizeof local, "%.*g", digits, value);
  size_t length = 0;
  for (const char *at = local; *at && length + 1 < size; at++) {
    if (*at == '-' || *at == '+' || (*at >= '0' && *at <= '9') || (*at >= 'a' && *at <= 'z'))
      text[length++] = *at;
    else if (length > 0 && text[length - 1] != '.')
      text[length++] = '.';
  }
  text[length] = '\0';
}

Place specimen_place(Specimen *specimen, uint32_t point) {
  enum { SHOWN = 4 };
  size_t row = specimen->source_rows ? specimen->source_rows[point] : point;
  size_t columns = specimen->source->columns;
  Place place = {""};
  size_t length = 0;
  for (size_t i = 0; i < MIN(columns, SHOWN); i++) {
    char number[24];
    print_number(number, sizeof number,
                 rational_nearest(&specimen->scratch, matrix_entry(specimen->source, row, i)), 15);
    length += (size_t)snprintf(place.text + length, sizeof place.text - length, "%s%s",
                               i ? " " : "(", number);
  }
  (void)snprintf(place.text + length, sizeof place.text - length, columns > SHOWN ? " ...)" : ")");
  return place;
}

bool specimen_refuse(Specimen *specimen, const char *format, ...) {
  char flaw[320];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(flaw, sizeof flaw, format, arguments);
  va_end(arguments);
  char allowed[24] = "";
  bool is_rounded = specimen->threshold > 0;
  if (is_rounded) print_number(allowed, sizeof allowed, specimen->threshold * specimen->unit, 2);
  return context_fail(specimen->context, MK_INVALID,
                      "the %s is not convex: %s%s%s; for its convex hull, use hull "
                      "(polytope_hull in SQL)",
                      specimen->shape->is_mesh ? "mesh" : "shape", flaw,
                      is_rounded ? "; rounding would explain at most " : "", allowed);
}
