#include "ops/spread.h"

typedef struct {
  Arena *arena;
  size_t dim, count;
  Fixed *entries;
} Spread;

static Fixed *direction(const Spread *spread, size_t index) {
  return spread->entries + index * spread->dim;
}

/* Regular simplices on separate axes, as even in size as can be: from one simplex for dim + 1
 * points to the cross-polytope for 2 * dim. */
static void place_simplices(const Spread *spread) {
  size_t simplices = spread->count - spread->dim;
  for (size_t simplex = 0, axis = 0; simplex < simplices; simplex++) {
    Fixed radius = FIXED_ONE;
    for (size_t left = (spread->dim + simplex) / simplices; left > 0; left--, axis++) {
      Fixed drop = radius / (Fixed)left;
      direction(spread, axis + simplex)[axis] = radius;
      for (size_t i = 1; i <= left; i++) direction(spread, axis + simplex + i)[axis] = -drop;
      radius = fixed_root(fixed_multiply(radius - drop, radius + drop));
    }
  }
}

static void place_polygon(const Spread *spread) {
  for (size_t i = 0; i < spread->count && context_spend(spread->arena->context, 8); i++) {
    Bearing bearing = fixed_bearing((int64_t)i, (int64_t)spread->count);
    direction(spread, i)[0] = bearing.cosine;
    direction(spread, i)[1] = bearing.sine;
  }
}

enum { BANDS = 256 };

/* For each axis but the last two, the area of the sphere on that axis and the later ones, from its
 * pole down to each of BANDS + 1 latitudes. */
typedef int64_t Areas[BANDS + 1];

static void measure_areas(Areas *areas, size_t axes) {
  for (int band = 0; band < BANDS; band++) {
    Fixed radius = fixed_bearing(2 * band + 1, INT64_C(4) * BANDS).sine;
    Fixed area = FIXED_ONE / BANDS;
    for (size_t axis = axes; axis-- > 0;) {
      area = fixed_multiply(area, radius);
      areas[axis][band + 1] = areas[axis][band] + area + 1;
    }
  }
}

/* The angle from the pole that has a share, in [0, 1), of the area above it. */
static Bearing latitude(const int64_t *areas, Fixed share) {
  int64_t area = fixed_multiply(areas[BANDS], share);
  int band = 0;
  for (int stride = BANDS / 2; stride > 0; stride /= 2)
    if (areas[band + stride] <= area) band += stride;
  Fixed within = fixed_divide(area - areas[band], areas[band + 1] - areas[band]);
  return fixed_bearing(band * (FIXED_ONE / BANDS) + within / BANDS, 2 * FIXED_ONE);
}

/* The x with x^(degree + 1) + x^degree = 1: for degree 1, the golden section. Its powers are
 * independent and hard to approximate by fractions. */
static Fixed golden_section(size_t degree) {
  Fixed root = 0;
  for (Fixed bit = FIXED_ONE / 2; bit > 0; bit /= 2) {
    Fixed value = FIXED_ONE + root + bit;
    for (size_t i = 0; i < degree; i++) value = fixed_multiply(value, root + bit);
    if (value <= FIXED_ONE) root += bit;
  }
  return root;
}

/* Points that step evenly along the first side of a cube, and by irrational strides along the
 * others, go to the sphere by a map that keeps areas. In 3D this is the Fibonacci spiral. */
static void place_spiral(const Spread *spread) {
  size_t last = spread->dim - 2;
  Areas *areas = NEW_ZEROED(spread->arena, Areas, last);
  if (!areas) return;
  measure_areas(areas, last);
  Fixed section = golden_section(last);
  for (size_t i = 0; i < spread->count && context_spend(spread->arena->context, 16 * last); i++) {
    Fixed *point = direction(spread, i);
    Fixed share = fixed_divide((Fixed)(2 * i + 1), (Fixed)(2 * spread->count));
    Fixed stride = FIXED_ONE;
    point[0] = FIXED_ONE;
    for (size_t axis = 0; axis <= last; axis++) {
      Bearing angle = axis < last ? latitude(areas[axis], share) : fixed_bearing(share, FIXED_ONE);
      point[axis + 1] = fixed_multiply(point[axis], angle.sine);
      point[axis] = fixed_multiply(point[axis], angle.cosine);
      stride = fixed_multiply(stride, section);
      share = (Fixed)(((uint64_t)stride * i + FIXED_ONE / 2) % FIXED_ONE);
    }
  }
}

/* Puts both ends of every axis first in the list, each in place of the point nearest to it. */
static void pin_axes(const Spread *spread) {
  for (size_t pin = 0; pin < 2 * spread->dim; pin++) {
    size_t axis = pin / 2;
    Fixed sign = pin % 2 ? -1 : 1;
    size_t nearest = pin;
    for (size_t i = pin; i < spread->count && context_spend(spread->arena->context, 1); i++)
      if (sign * direction(spread, i)[axis] > sign * direction(spread, nearest)[axis]) nearest = i;
    for (size_t k = 0; k < spread->dim; k++) {
      direction(spread, nearest)[k] = direction(spread, pin)[k];
      direction(spread, pin)[k] = k == axis ? sign * FIXED_ONE : 0;
    }
  }
}

/* Half the digits of a Fixed, so that products fit a word. */
enum { COARSE_BITS = FIXED_BITS / 2 };

static Fixed squared_gap(const Fixed *a, const Fixed *b, size_t dim) {
  Fixed sum = 1;
  for (size_t k = 0; k < dim; k++) {
    int64_t gap = (a[k] - b[k]) >> COARSE_BITS;
    sum += gap * gap;
  }
  return sum;
}

/* Moves a point to a weighted mean of where its near neighbours push it. */
static void repel(const Spread *spread, size_t index, Fixed *gaps) {
  Fixed *point = direction(spread, index);
  Fixed least = 4 * FIXED_ONE;
  for (size_t i = 0; i < spread->count; i++) {
    gaps[i] = i == index ? INT64_MAX : squared_gap(point, direction(spread, i), spread->dim);
    least = MIN(least, gaps[i]);
  }
  Wide push[MK_MAX_DIM] = {0};
  Wide total = 0;
  for (size_t i = 0; i < spread->count; i++) {
    if (i == index || gaps[i] / 4 > least) continue;
    Fixed weight = fixed_divide(least, gaps[i]);
    weight = fixed_multiply(weight, fixed_multiply(weight, weight)) >> COARSE_BITS;
    total += weight;
    for (size_t k = 0; k < spread->dim; k++)
      push[k] += (Wide)weight * (point[k] - direction(spread, i)[k]);
  }
  if (total == 0) return;
  for (size_t k = 0; k < spread->dim; k++) point[k] += (Fixed)(push[k] / (3 * total));
  fixed_normalize(point, spread->dim);
}

/* A round compares all pairs, so large sets get fewer rounds, and the largest none. */
static void relax(const Spread *spread, size_t pinned, size_t comparisons) {
  size_t rounds = MIN(64, comparisons / spread->count / spread->count);
  Fixed *gaps = rounds > 0 ? NEW(spread->arena, Fixed, spread->count) : NULL;
  for (size_t round = 0; gaps && round < rounds; round++)
    for (size_t i = pinned; i < spread->count; i++) {
      if (!context_spend(spread->arena->context, spread->count)) return;
      repel(spread, i, gaps);
    }
}

Fixed *spread_directions(Arena *arena, int dim, size_t count) {
  Spread spread = {arena, (size_t)dim, count, NEW_ZEROED(arena, Fixed, count * (size_t)dim)};
  if (!spread.entries) return NULL;
  if (dim == 2) {
    place_polygon(&spread);
  } else if (count <= 2 * spread.dim) {
    place_simplices(&spread);
  } else {
    place_spiral(&spread);
    if (dim > 3) pin_axes(&spread);
    relax(&spread, dim > 3 ? 2 * spread.dim : 0, dim > 3 ? 1 << 24 : 1 << 20);
  }
  return context_ok(arena->context) ? spread.entries : NULL;
}
