#include "support/reading.h"

#include <string.h>

#define SOLID "[[0,0,0],[0,0,1],[0,1,0],[0.1,0,0]]"
#define TRIANGLE "[[0,0,0],[0,1,0],[0.1,0,0]]"
#define POINTS(after) "0 0 0" after "\n0.1 0 0" after "\n0 1 0" after "\n0 0 1" after "\n"
#define FACES "3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n"
#define V "v 0 0 0\nv .1 0 0\nv 0 1 0\n"
#define LOOP "outer loop\nvertex 0 0 0\nvertex 1E-001 0 0\nvertex 0 1 0\nendloop\nendfacet\n"
#define FACET "facet normal 0 0 1\n" LOOP
#define PLY "ply\nformat ascii 1.0\n"
#define XYZ "property float x\nproperty float y\nproperty float z\n"
#define CORNERS "property list uchar int vertex_indices\n"

static const ReadCase readable[] = {
    {"OFF\n4 4 6\n" POINTS("") FACES, SOLID},
    {"# made by hand\n  OFF4 4 0 # counts\n\n" POINTS("") FACES, SOLID},
    {"4 4 0\n" POINTS("") FACES, SOLID},
    {"3\n4 4 6\n" POINTS("") FACES, SOLID},
    {"NOFF 4 4 0\n" POINTS(" 7 7 7") FACES, SOLID},
    {"COFF 4 4 0\n" POINTS(" 7 7 7") FACES, SOLID},
    {"STCNOFF 4 4 0\n" POINTS(" 7 7 7 1 1 1 1 5 5") FACES, SOLID},
    {"4OFF 4 4 0\n" POINTS(" 1") FACES, SOLID},
    {"4nOFF 1 2 0 0\n1 3\n4 2\n", "[[\"1/3\"],[2]]"},
    {"4OFF 2 0 0\n1 2 3 0\n1 2 3 4\n", "[[1,2,3,0],[1,2,3,4]]"},
    {"nOFF\n2\n3 1 3\n0 0 1 0 0 1\n3 0 1 2 .5 .5 .5\n", "[[0,0],[0,1],[1,0]]"},
    {"2\n4 3 3\n0 0\n4 0\n0 4\n1 1\n2 0 1\n2 1 2\n2 2 0\n", "[[0,0],[0,4],[4,0]]"},
    {"1 1 0\n0 0 0\n2 0 0\n", "[[0,0,0],[1,1,0],[2,0,0]]"},
    {"mtllib a.mtl\no a\n" V "vn 9 9 9\nvt 9 9\nf 1/1/1 2//1 -1/1\n", TRIANGLE},
    {"v 0 0 0 5\nv 0.1 \\\n0 0 1 1 1\nf 1 2\\\n3\nv 0 1 0", TRIANGLE},
    {"solid a b\n" FACET "endsolid a b\n", TRIANGLE},
    {"\xef\xbb\xbfSOLID\nFACET NORMAL nan nan nan\n" LOOP "ENDSOLID", TRIANGLE},
    {"solid a facet normal 0 0 0 " LOOP "endsolid", TRIANGLE},
    {PLY "element vertex 4\n" XYZ "end_header\n" POINTS(""), SOLID},
    {PLY "comment end_header\nelement face 4\n" CORNERS "element nothing 99999999999999\n"
         "element vertex 4\n" XYZ "property list int float w\nend_header\n" FACES POINTS(" 2 7 7"),
     SOLID},
    {PLY "element vertex 4\n" XYZ "element tristrips 1\nproperty list int int vertex_indices\n"
         "end_header\n" POINTS("") "9 0 1 2 3 -1 2 3 0 1\n",
     SOLID},
    {PLY "element vertex 1\nproperty int y\nproperty int id\nproperty int x\nend_header\n1 2 3",
     "[[3,1]]"},
};

static void reads_every_variant(void **state) {
  (void)state;
  assert_all_read(readable, COUNT(readable));
}

static void refuses_broken_files(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {"OFF\n4000000000 0 0\n0 0 0", "line 3: vertex 2 of 4000000000: expected a number"},
      {"OFF\n3 0 0\n" POINTS(""), "line 6: expected no more vertices"},
      {"OFF\n4 1 0\n" POINTS("") "3 0 1 4\n", "line 7: face 1 of 1"},
      {"OFF\n4 5 0\n" POINTS("") FACES, "face 5 of 5"},
      {"OFF 1 0 0\n1 2 3\nOFF 1 0 0\n1 2 3\n", "more than one polytope"},
      {"4nOFF 1 1 0 0\n1 0\n", "not positive"},
      {V "v 1 2\n", "line 4: a vertex has 2 of its 3"},
      {V "f 1 2 4\n#\n", "line 4: vertex 4 is used, but there are 3"},
      {V "f 0 1 2\n", "found '0'"},
      {V "f -4 1 2\n", "found '-4'"},
      {V "curv 0 1 1 2\n", "found 'curv'"},
      {"solid\n" FACET, "line 8: expected facet or endsolid, but the text ends"},
      {"solid\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\nendloop", "line 5: expected vertex"},
      {PLY "element vertex 5\n" XYZ "end_header\n" POINTS(""), "line 11: vertex 5 of 5"},
      {PLY "element vertex 3\n" XYZ "end_header\n" POINTS(""), "line 11: more data follows"},
      {PLY "element vertex 1\nproperty real x\n", "line 4: expected a type"},
      {PLY "element vertex 1\nproperty int a\nend_header\n1", "no properties x and y"},
      {PLY "element vertex 1\n" XYZ XYZ, "x is declared twice"},
      {PLY "element vertex 1\n" XYZ "element face 1\n" CORNERS "end_header\n0 0 0\n1 0.5",
       "not a whole number"},
  };
  assert_all_refused(cases, COUNT(cases), MK_INVALID);
}

static void survives_refused_allocations(void **state) {
  (void)state;
  for (size_t i = 0; i < COUNT(readable); i++)
    assert_survives_refusals(read_and_free, readable[i].text);
}

/* Each beginning gets memory of its own size, so that a sanitizer sees a read past its end. */
static void a_cut_file_is_read_or_refused(void **state) {
  (void)state;
  for (size_t i = 0; i < COUNT(readable); i++)
    for (size_t size = 0; size < strlen(readable[i].text); size++) {
      char *copy = NEW(scratch, char, size);
      memcpy(copy, readable[i].text, size);
      mk_polytope *polytope = NULL;
      mk_status status = mk_read(context, copy, size, NULL, MK_AS_IS, &polytope);
      assert_int_equal(status, polytope ? MK_OK : MK_INVALID);
      mk_polytope_free(polytope);
    }
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(reads_every_variant), TEST(refuses_broken_files),
                                     TEST(survives_refused_allocations),
                                     TEST(a_cut_file_is_read_or_refused)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
