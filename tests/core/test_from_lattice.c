#include "support/reading.h"

#include <string.h>

#define SQUARE(faces) "{\"vertices\":[[0,0],[1,0],[1,1],[0,1]],\"faces\":[" faces "]}"
#define EDGES "[1,2],[2,3],[3,4],[4,1]"
#define CORNERS "[[0,0],[0,1],[1,0],[1,1]]"

static void accepts_true_lattices(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {SQUARE(EDGES), CORNERS},
      {SQUARE("[],[3],[4,3,2,1],[2,1.0]," EDGES), CORNERS},
      {"{\"about\":{\"a\":[true,null,-1e3,\"]\\\"\"]},\"faces\":[],\"vertices\":[[7,8]]}",
       "[[7,8]]"},
      {"{\"vertices\":[[2,2],[0,0]],\"faces\":[[1,2]]}", "[[0,0],[2,2]]"},
  };
  assert_all_read(cases, COUNT(cases));
}

static void refuses_false_lattices(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {SQUARE(EDGES ",[1,3]"), "face 5: no face of the convex hull"},
      {SQUARE("[1,2,3]"), "face 1: no face of the convex hull"},
      {SQUARE("[1,2],[2,3],[4,1]"), "lack the facet with vertices 3, 4"},
      {SQUARE("[0,1]"), "face 1: there is no vertex 0"},
      {SQUARE("[1,5]"), "there is no vertex 5"},
      {SQUARE("[2,1,2]"), "vertex 2 is listed twice"},
      {SQUARE("[1,2],[1.5]"), "face 2: expected an integer"},
      {SQUARE("1,2"), "face 1: expected a list"},
      {"{\"vertices\":[[0],[2],[1]],\"faces\":[]}", "point 3 is not a vertex"},
      {"{\"vertices\":[[2],[0],[2]],\"faces\":[]}", "vertices 1 and 3 are the same point"},
      {"{\"vertices\":[],\"faces\":[]}", "no vertices"},
      {"{\"vertices\":[[0]]}", "\"faces\" is missing"},
      {"{\"faces\":[]}", "\"vertices\" is missing"},
      {"{\"faces\":[],\"faces\":[]}", "occurs twice"},
  };
  assert_all_refused(cases, COUNT(cases), MK_INVALID);
}

static void hull_ignores_the_faces(void **state) {
  (void)state;
  const char *text = SQUARE("[1,3]");
  mk_polytope *hull = NULL;
  assert_fails(mk_from_lattice_json(context, text, strlen(text), &hull), MK_INVALID, "face 1");
  assert_ok(mk_read(context, text, strlen(text), NULL, MK_AS_HULL, &hull));
  assert_string_equal(json_of(keep_polytope(hull)), CORNERS);
}

static void takes_back_every_face_of_a_polytope(void **state) {
  (void)state;
  mk_polytope *pyramid = polytope_of("0 0 0 5; 2 0 0 5; 0 2 0 5; 2 2 0 5; 1 1 1/3 5");
  uint32_t count = mk_face_count(pyramid);
  size_t *starts = NEW_ZEROED(scratch, size_t, count + 1);
  int64_t *members = NEW(scratch, int64_t, 5 * count);
  for (uint32_t face = 0; face < count; face++) {
    mk_faces vertices;
    assert_ok(mk_face_vertices(context, pyramid, face, &vertices));
    for (size_t i = 0; i < vertices.count; i++) members[starts[face] + i] = vertices.ids[i];
    starts[face + 1] = starts[face] + vertices.count;
  }
  mk_polytope *copy = NULL;
  assert_ok(mk_from_lattice(context, mk_vertices(pyramid), members, starts, count, &copy));
  assert_same_polytope(keep_polytope(copy), pyramid);
  assert_fails(mk_from_lattice(context, mk_vertices(pyramid), members, starts, count - 2, &copy),
               MK_INVALID, "lack the facet");
  assert_null(copy);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(accepts_true_lattices),
      TEST(refuses_false_lattices),
      TEST(hull_ignores_the_faces),
      TEST(takes_back_every_face_of_a_polytope),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
