#include "draw/scene.h"
#include "support/polytopes.h"

#include <stdlib.h>
#include <string.h>

#define CUBE "0 0 0; 1 0 0; 0 1 0; 1 1 0; 0 0 1; 1 0 1; 0 1 1; 1 1 1"
#define OCTAHEDRON "1 0 0; -1 0 0; 0 1 0; 0 -1 0; 0 0 1; 0 0 -1"

#define assert_occurs(text, part, times) assert_int_equal(occurrences(text, part), times)

static int occurrences(const char *text, const char *part) {
  int count = 0;
  for (; (text = strstr(text, part)); text++) count++;
  return count;
}

static mk_status try_plot(const void *polytope) {
  return mk_export(context, polytope, "svg", NULL, &(mk_bytes){0}, &(bool){false});
}

static const char *plot(const mk_polytope *polytope) {
  mk_bytes bytes;
  bool is_text = false;
  assert_ok(mk_export(context, polytope, "svg", NULL, &bytes, &is_text));
  assert_true(is_text);
  return keep_bytes(bytes).data;
}

static const char *plot_of(const char *points) { return plot(polytope_of(points)); }

static const char *picture(const mk_polytope *const *summands, size_t count,
                           const char *const *names, const char *title) {
  mk_bytes bytes;
  assert_ok(mk_draw(context, summands, count, names, title, "svg", &bytes));
  return keep_bytes(bytes).data;
}

static const char *picture_of(const char *a, const char *b) {
  return picture((const mk_polytope *[]){polytope_of(a), polytope_of(b)}, 2, NULL, NULL);
}

static mk_status try_picture(const mk_polytope *const *summands, size_t count) {
  return mk_draw(context, summands, count, NULL, NULL, "svg", &(mk_bytes){0});
}

/* The number in the first such attribute after `mark`. */
static double attribute(const char *svg, const char *mark, const char *name) {
  const char *at = strstr(svg, mark);
  assert_non_null(at);
  return strtod(strstr(at, name) + strlen(name) + 2, NULL);
}

/* The texts of a picture, each followed by a blank. */
static const char *texts(const char *svg) {
  char *all = NEW_ZEROED(scratch, char, strlen(svg));
  for (char *end = all; (svg = strstr(svg, "<text")); *end++ = ' ')
    for (svg = strchr(svg, '>') + 1; *svg != '<';) *end++ = *svg++;
  return all;
}

static void ticks_are_round_at_any_size_and_place(void **state) {
  static const char *const cases[][2] = {
      {"0 0; 3 -1; 4.5 2", "0 1 2 3 4 5 x -1 0 1 2 y "},
      {"-1/3; 1/3", "-0.4 -0.3 -0.2 -0.1 0 0.1 0.2 0.3 0.4 x "},
      {"0; 25000", "0 5000 10000 15000 20000 25000 x "},
      {"-1e400; 3e400", "-1e400 0 1e400 2e400 3e400 x "},
      {"0; 2.5e-400", "0 5e-401 1e-400 1.5e-400 2e-400 2.5e-400 x "},
      {"999999999; 1000000001", "-1 -0.5 0 0.5 1 x x is measured from 1e9 "},
      {"-123456789; -123456787", "11 11.5 12 12.5 13 x x is measured from -123456800 "},
      {"1234567890123456789012300; 1234567890123456789012302",
       "0 0.5 1 1.5 2 x x is measured from about 1.23456789012345678e24 "},
      {"2e-9 5e-9", "1e-9 2e-9 3e-9 x 4e-9 5e-9 6e-9 y "},
      {"0 0 0", "-0.2 0 0.2 x -0.2 0 0.2 y -0.2 0 0.2 z "}};
  for (size_t i = 0; i < COUNT(cases); i++)
    assert_string_equal(texts(plot_of(cases[i][0])), cases[i][1]);
}

static void a_vertex_lies_at_its_ticks(void **state) {
  const char *svg = plot_of("1 2; 6 2; 6 7");
  const char *y_axis = "text-anchor=\"end\"";
  assert_float_equal(attribute(svg, "<circle", "cx"), attribute(svg, "<text", " x"), 0.01);
  assert_float_equal(attribute(svg, "<circle", "cy"), attribute(svg, y_axis, " y") - 4, 0.01);
}

static void size_and_place_change_only_the_labels(void **state) {
  const char *figure = strstr(plot_of("0 0; 3 1; 1 2"), "<polygon");
  assert_string_equal(strstr(plot_of("0 0; 3e900 1e900; 1e900 2e900"), "<polygon"), figure);
  assert_string_equal(strstr(plot_of("0 0; 3e-900 1e-900; 1e-900 2e-900"), "<polygon"), figure);
  assert_string_equal(
      strstr(plot_of("1e20 0; 100000000000000000003 1; 100000000000000000001 2"), "<polygon"),
      figure);
}

static void a_solid_shows_its_near_facets(void **state) {
  const char *cube = plot_of(CUBE);
  assert_occurs(cube, "\"facet\"", 3);
  assert_occurs(cube, "\"edge\"", 9);
  assert_occurs(cube, "\"hidden\"", 3);
  assert_occurs(plot_of("0 0 0; 1 0 0; 0 1 0; 0 0 1"), "\"facet\"", 1);
  assert_occurs(plot_of("0 0 0; 1 0 0; 0 1 0; 0 0 1e-50"), "\"facet\"", 1);
}

static void flat_and_empty_polytopes_are_drawn(void **state) {
  const char *triangle = plot_of("0 0 0; 1 0 0; 0 1 1");
  assert_occurs(triangle, "\"inside\"", 1);
  assert_occurs(triangle, "\"edge\"", 3);
  assert_occurs(plot_of("1 2 3"), "<circle", 1);
  /* This one lies along the usual line of sight. */
  const char *segment = plot_of("0 0 0; 808 485 400");
  assert_true(abs((int)(attribute(segment, "<line", "x1") - attribute(segment, "<line", "x2"))) >
              50);
  mk_polytope *empty = NULL;
  assert_ok(mk_empty(context, 3, &empty));
  assert_string_equal(texts(plot(keep_polytope(empty))), "empty ");
  assert_string_equal(
      texts(picture((const mk_polytope *[]){polytope_of(CUBE), empty}, 2, NULL, NULL)),
      "A + empty B = empty sum ");
}

static void edges_take_the_colour_of_their_summand(void **state) {
  const char *svg = picture_of("0 0; 2 0; 1 2", "0 0; 1 0; 1 1; 0 1");
  assert_string_equal(texts(svg), "A + B = sum A: 2 edges B: 3 edges mixed: 1 edge ");
  const char *sum = strstr(svg, "class=\"sum\"");
  assert_occurs(sum, "stroke=\"#56b4e9\"", 2);
  assert_occurs(sum, "stroke=\"#e69f00\"", 3);
  assert_occurs(sum, "edge mixed", 1);
  assert_occurs(sum, "stroke-dasharray", 1);
}

static void facets_take_the_colour_of_their_summand(void **state) {
  const char *svg = picture_of(CUBE, OCTAHEDRON);
  assert_string_equal(texts(svg), "A + B = sum A: 6 facets B: 8 facets mixed: 12 facets ");
  assert_occurs(svg, "facet from-1", 3);
  assert_occurs(svg, "facet from-2", 4);
  assert_occurs(svg, "facet mixed", 6);
  assert_occurs(picture_of(CUBE, CUBE), "facet mixed", 3);
  assert_occurs(picture_of("5 5 5", CUBE), "facet from-2", 3);
}

static void all_figures_have_one_scale(void **state) {
  const char *svg = picture_of("1e30; 2e30", "0; 3e30");
  static const char *const marks[] = {"<title>A</", "<title>B</", "<title>sum</"};
  static const double lengths[] = {80, 240, 320};
  for (size_t i = 0; i < COUNT(marks); i++)
    assert_float_equal(attribute(svg, marks[i], "x2") - attribute(svg, marks[i], "x1"), lengths[i],
                       0.01);
}

static void many_summands_stand_in_rows(void **state) {
  const mk_polytope *summands[MAX_DRAWN_SUMMANDS];
  for (size_t i = 0; i < MAX_DRAWN_SUMMANDS; i++) summands[i] = polytope_of("0 0; 1 0; 0 1");
  const char *svg = picture(summands, MAX_DRAWN_SUMMANDS, NULL, NULL);
  assert_occurs(svg, "class=\"summand\"", MAX_DRAWN_SUMMANDS);
  assert_true(attribute(svg, "<svg", "width") < 2000);
  assert_true(attribute(svg, "<title>P11<", "x1") == attribute(svg, "<title>P1<", "x1"));
  assert_true(attribute(svg, "<title>P11<", "y1") > attribute(svg, "<title>P10<", "y1"));
}

static void names_stay_text(void **state) {
  const mk_polytope *point = polytope_of("0");
  const char *names[] = {"<a b='\"'>&%s", "\x01\x1b\xef\xbf\xbfx\xc3\xa9\xff\xc0\xbc\xe2\x82", NULL,
                         "abcdefghijklmnopqrstuv&&&"};
  const char *svg =
      picture((const mk_polytope *[]){point, point, point, point}, 4, names, "</svg>]]>");
  assert_string_equal(texts(svg), "&lt;/svg&gt;]]&gt; &lt;a b=&#39;&quot;&#39;&gt;&amp;%s + "
                                  "x\u00e9\ufffd\ufffd\ufffd\ufffd\ufffd + C + "
                                  "abcdefghijklmnopqrstuv&amp;\u2026 = sum ");
  assert_occurs(svg, "</svg>", 1);
  assert_occurs(svg, "<a ", 0);
  assert_occurs(svg, "v&amp;&amp;&amp;</title>", 1);
}

static void what_cannot_be_drawn_is_refused(void **state) {
  const mk_polytope *high = polytope_of("0 0 0 0");
  assert_fails(try_plot(high), MK_INVALID, "dimension at most 3");
  assert_fails(try_picture(&high, 1), MK_INVALID, "summand 1 lies in dimension 4");
  assert_fails(try_picture(NULL, 0), MK_INVALID, "no summands");
  const mk_polytope *summands[MAX_DRAWN_SUMMANDS + 1] = {polytope_of("0"), polytope_of("0 0")};
  assert_fails(try_picture(summands, 2), MK_INVALID, "dimension");
  assert_fails(mk_draw(context, summands, 1, NULL, NULL, "png", &(mk_bytes){0}), MK_INVALID,
               "unknown format 'png'");
  for (size_t i = 1; i <= MAX_DRAWN_SUMMANDS; i++) summands[i] = summands[0];
  assert_fails(try_picture(summands, MAX_DRAWN_SUMMANDS + 1), MK_LIMIT,
               "too large to draw: 101 summands");
}

static mk_polytope *parabola(int64_t points) {
  mk_builder *builder = NULL;
  mk_matrix *matrix = NULL;
  assert_ok(mk_builder_new(context, &builder));
  for (int64_t x = 0; x < points; x++) {
    assert_ok(mk_builder_add_integer(context, builder, x));
    assert_ok(mk_builder_add_integer(context, builder, x * x));
    assert_ok(mk_builder_end_row(context, builder));
  }
  assert_ok(mk_builder_finish(context, builder, &matrix));
  mk_builder_free(builder);
  return hull_of_matrix(keep_matrix(matrix));
}

static void too_many_faces_are_refused(void **state) {
  assert_ok(try_plot(parabola(MAX_DRAWN_FACES / 2 - 1)));
  assert_fails(try_plot(parabola(MAX_DRAWN_FACES / 2)), MK_LIMIT,
               "too large to draw: 250002 faces");
  const mk_polytope *half = parabola(MAX_DRAWN_FACES / 4);
  assert_fails(try_picture(&half, 1), MK_LIMIT, "too large to draw: 250004 faces");
}

static mk_status try_pair(const void *summands) { return try_picture(summands, 2); }

static void refused_allocations_are_errors(void **state) {
  static const char *const pairs[][2] = {{CUBE, OCTAHEDRON},
                                         {"1e90 0; 0 1/3; 1e-90 7", "0 0; 1 1"},
                                         {"1e90 0 0; 1e90 1 0; 1e90 0 1/3", "0 0 0; 1e-70 1 1"}};
  for (size_t i = 0; i < COUNT(pairs); i++) {
    const mk_polytope *summands[] = {polytope_of(pairs[i][0]), polytope_of(pairs[i][1])};
    assert_survives_refusals(try_plot, summands[0]);
    assert_survives_refusals(try_pair, summands);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(ticks_are_round_at_any_size_and_place),
      TEST(a_vertex_lies_at_its_ticks),
      TEST(size_and_place_change_only_the_labels),
      TEST(a_solid_shows_its_near_facets),
      TEST(flat_and_empty_polytopes_are_drawn),
      TEST(edges_take_the_colour_of_their_summand),
      TEST(facets_take_the_colour_of_their_summand),
      TEST(all_figures_have_one_scale),
      TEST(many_summands_stand_in_rows),
      TEST(names_stay_text),
      TEST(what_cannot_be_drawn_is_refused),
      TEST(too_many_faces_are_refused),
      TEST(refused_allocations_are_errors),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
