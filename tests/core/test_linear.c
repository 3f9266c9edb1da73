/* Spans, normals, the floating filter and sorting, against elimination in GMP's rationals. */
#include "linear/filter.h"
#include "linear/order.h"
#include "linear/span.h"
#include "support/random.h"
#include "support/reference.h"

enum { WIDEST = MAX_FILTER_WIDTH, ENTRIES = (WIDEST + 2) * WIDEST };

static mpq_t *table;
static mpq_t expected, term;

static const int lengths[] = {1, 2, 20, 52, 64, 125, 127, 400};

static int random_length(void) { return lengths[random_between(0, COUNT(lengths) - 1)]; }

/* Some vectors depend on those before them. */
static Int *random_vectors(int count, int width) {
  Int *vectors = NEW(scratch, Int, count * width);
  int bits = random_length();
  for (int row = 0; row < count; row++) {
    bool dependent = row >= 2 && random_between(0, 5) == 0;
    for (Int *at = vectors + row * width; at < vectors + (row + 1) * width; at++)
      *at = dependent ? int_cross(scratch, at[-width], int_of(3), at[-2 * width], int_of(2))
                      : random_int(random_between(0, 2) ? bits : 0);
  }
  return vectors;
}

/* Of the first `columns` entries of each vector. */
static int reference_rank(const Int *vectors, int count, int width, int columns,
                          mpq_t determinant) {
  for (int i = 0; i < count * columns; i++)
    mpq_from_rational(table[i], (Rational){vectors[i / columns * width + i % columns], int_of(1)});
  return eliminate(table, count, columns, determinant);
}

static void check_complement(const Span *span, const Int *vectors, int count) {
  int width = span->width;
  for (int axis = 0; axis < width; axis++) {
    assert_int_equal(span_has_pivot(span, axis),
                     reference_rank(vectors, count, width, axis + 1, NULL) -
                         reference_rank(vectors, count, width, axis, NULL));
    if (span_has_pivot(span, axis)) continue;
    Int normal[WIDEST];
    span_orthogonal(span, axis, normal);
    assert_false(int_is_zero(normal[axis]));
    for (int row = 0; row < count; row++)
      assert_true(int_is_zero(vector_dot(scratch, normal, vectors + row * width, width)));
  }
}

static void spans_have_the_right_rank_chart_and_complement(void **state) {
  for (int round = 0; round < 500; round++) {
    int width = random_between(1, 6);
    int count = random_between(0, width + 2);
    const Int *vectors = random_vectors(count, width);
    Span span;
    assert_true(span_open(&span, scratch, width));
    for (int row = 0, rank = 0; row < count; row++) {
      rank += span_add(&span, vectors + row * width);
      assert_int_equal(rank, reference_rank(vectors, row + 1, width, width, NULL));
      assert_int_equal(span.rank, rank);
    }
    check_complement(&span, vectors, count);
    release_kept();
  }
}

static void exact_normals_give_determinants(void **state) {
  for (int round = 0; round < 1000; round++) {
    int width = 1 + round % WIDEST;
    const Int *vectors = random_vectors(width, width);
    Int normal[WIDEST];
    exact_normal(scratch, vectors, width, normal);
    reference_rank(vectors, width, width, width, expected);
    assert_int_is(vector_dot(scratch, normal, vectors + (width - 1) * width, width),
                  mpq_numref(expected));
    release_kept();
  }
}

/* Clustered far from the origin, with axes of very different sizes, and with repeats. */
static mk_matrix *random_points(int count, int width) {
  mk_matrix *points = keep_matrix(matrix_new(context, count, width));
  points->shares_denominator = random_between(0, 2) > 0;
  const Int *vectors = random_vectors(count, width);
  for (int axis = 0; axis < width; axis++) {
    Int offset = random_int(random_between(0, 1) * random_length());
    int shift = random_between(0, 9) ? 0 : 1200;
    for (int row = 0; row < count; row++)
      matrix_row(points, row)[axis] =
          int_shift_left(scratch, int_add(scratch, vectors[row * width + axis], offset), shift);
  }
  for (int row = 0; row < count; row++)
    matrix_row(points, row)[width] =
        points->shares_denominator ? int_of(1) : int_abs(scratch, random_int(random_length()));
  return points;
}

/* Sets `expected` to the determinant of the points minus the first, in the frame's units. */
static void true_determinant(const mk_matrix *points, const Frame *frame) {
  int width = frame->width;
  for (int i = 0; i < width * width; i++) {
    mpq_from_rational(table[i], matrix_entry(points, 1 + i / width, i % width));
    mpq_from_rational(term, matrix_entry(points, 0, i % width));
    mpq_sub(table[i], table[i], term);
  }
  eliminate(table, width, width, expected);
  for (int axis = 0; axis < width && mpq_sgn(expected) != 0; axis++) {
    mpq_mul_2exp(expected, expected, MAX(-frame->exponents[axis], 0));
    mpq_div_2exp(expected, expected, MAX(frame->exponents[axis], 0));
  }
}

static void assert_within(double value, double bound) {
  mpq_set_d(term, value);
  mpq_sub(term, term, expected);
  assert_true(fabs(mpq_get_d(term)) < bound);
}

static void the_filter_stays_within_its_bound(void **state) {
  enum { ROUNDS = 1200 };
  int decided = 0;
  int proven_zero = 0;
  for (int round = 0; round < ROUNDS; round++) {
    int width = 1 + round % (round % 5 ? 4 : WIDEST);
    const mk_matrix *points = random_points(width + 1, width);
    Frame frame;
    assert_true(frame_open(&frame, scratch, points, NULL, points->rows, NULL, width));
    FilterRow rows[WIDEST];
    double grain = 1;
    for (int axis = 0; axis < width; axis++) {
      grain *= frame_step(&frame, axis);
      for (int row = 0; row < width; row++) {
        assert_true(fabs(frame_point(&frame, row + 1)[axis]) <= 0.5);
        rows[row][axis] = frame_point(&frame, row + 1)[axis] - frame_point(&frame, 0)[axis];
      }
    }
    true_determinant(points, &frame);
    FilterRow normal;
    double bound = filter_normal(rows, width, frame.error, normal);
    double value = float_dot(normal, rows[width - 1], width);
    assert_within(value, bound);
    decided += fabs(value) > bound;
    if (fabs(value) <= bound && filter_proves_zero(bound, grain)) {
      assert_int_equal(mpq_sgn(expected), 0);
      proven_zero++;
    }
    if (width == 2) {
      value = filter_turn(rows[0], rows[1], frame.error, &bound);
      assert_within(value, bound);
    }
    release_kept();
  }
  assert_true(decided > ROUNDS / 4 && proven_zero > 0);
}

static int reference_order(const mk_matrix *points, size_t a, size_t b) {
  int order = 0;
  for (size_t axis = 0; axis < points->columns && order == 0; axis++) {
    mpq_from_rational(expected, matrix_entry(points, a, axis));
    mpq_from_rational(term, matrix_entry(points, b, axis));
    order = mpq_cmp(expected, term);
  }
  return order;
}

static void sorting_is_lexicographic(void **state) {
  for (int round = 0; round < 300; round++) {
    int count = random_between(1, round % 10 ? 70 : 700);
    const mk_matrix *points = random_points(count, random_between(1, 3));
    uint32_t *rows = NEW(scratch, uint32_t, count);
    for (int i = 0; i < count; i++) rows[i] = round % 2 ? random_between(0, count - 1) : i;
    context->filter_off = round % 7 == 0;
    const uint32_t *order = lexicographic_order(scratch, points, round % 2 ? rows : NULL, count);
    bool *seen = NEW_ZEROED(scratch, bool, count);
    for (int i = 0; i < count; i++) {
      assert_in_range(order[i], 0, count - 1);
      assert_false(seen[order[i]]);
      seen[order[i]] = true;
      if (i > 0) assert_true(reference_order(points, rows[order[i - 1]], rows[order[i]]) <= 0);
    }
    release_kept();
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(spans_have_the_right_rank_chart_and_complement),
      TEST(exact_normals_give_determinants),
      TEST(the_filter_stays_within_its_bound),
      TEST(sorting_is_lexicographic),
  };
  table = rationals_new(ENTRIES);
  mpq_inits(expected, term, NULL);
  int failures = cmocka_run_group_tests(tests, NULL, NULL);
  mpq_clears(expected, term, NULL);
  rationals_free(table, ENTRIES);
  return failures;
}
