#include "support/reading.h"

#include "io/format.h"

#include <stdio.h>
#include <string.h>

#define TRIANGLE "[[0,0],[0,4],[4,0]]"
#define RING "[[0,0],[4,0],[0,4],[0,0]]"
#define POINT "{\"type\":\"Point\",\"coordinates\":[1,2]}"
#define FEATURE(members) "{\"type\":\"Feature\"," members "\"geometry\":" POINT "}"
#define GEOMETRY(type, coordinates) "{\"type\":\"" type "\",\"coordinates\":" coordinates "}"
#define HEX_POINT "0101000000000000000000F03F0000000000000040"

static void reads_wkt(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {"POLYGON((0 0,4 0,0 4,0 0))", TRIANGLE},
      {"\xef\xbb\xbf\n polygon\r\n(\r\n(0 0, 0 4,\r4 0, 0.0 0e0)\n)\n\n", TRIANGLE},
      {"TRIANGLE((0 0,4 0,0 4,0 0))", TRIANGLE},
      {"MULTIPOLYGON(EMPTY,((0 0,4 0,0 4,0 0)))", TRIANGLE},
      {"MULTIPOINT(0 0,4 0,1 1,0 4)", TRIANGLE},
      {"MULTIPOINT((0 0),EMPTY,(4 0),(0 4))", TRIANGLE},
      {"GEOMETRYCOLLECTION(POINT EMPTY,GEOMETRYCOLLECTION(POLYGON((0 0,4 0,0 4,0 0))))", TRIANGLE},
      {"LINESTRING(0 0,0.1 0.1,+2 2.)", "[[0,0],[2,2]]"},
      {"SRID=-1;POINTM(1 2 9)", "[[1,2]]"},
      {"POINT M (1 2 NaN)", "[[1,2]]"},
      {"POINT ZM(1 2 3 4)", "[[1,2,3]]"},
      {"POINT(1 2 3 4)", "[[1,2,3]]"},
      {"GEOMETRYCOLLECTION M(POINT(1 2 3))", "[[1,2]]"},
      {"TIN Z(((0 0 1,1 0 1,0 1 1,0 0 1)))", "[[0,0,1],[0,1,1],[1,0,1]]"},
      {"POINT EMPTY", "{\"empty\":2}"},
      {"POINT M EMPTY", "{\"empty\":2}"},
      {"POLYHEDRALSURFACEZ EMPTY", "{\"empty\":3}"},
  };
  assert_all_read(cases, COUNT(cases));
  const char *tables[] = {"Polygon (site plan)\nx,y\n1,2\n", "Point,x,y\n", "srid,x,y\n"};
  for (size_t i = 0; i < COUNT(tables); i++)
    assert_false(format_wkt.detect((Text){tables[i], strchr(tables[i], '\0')}));
}

static void refuses_bad_wkt(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {"POINT(1 2", "line 1, column 10: expected ')', but the WKT ends"},
      {"LINESTRING(0 0,\n1 x)", "line 2, column 3: 'x' is not a number"},
      {"POINT(1-2)", "not a number"},
      {"POINT(nan 2)", "finite"},
      {"POINT(1)", "expected a number"},
      {"POINT(1 2 3 4 5)", "expected ')'"},
      {"POINT(1 2) POINT(1 2)", "the end of the line"},
      {"POINT(1 2)\nPOINT(1 2)", "each"},
      {"POINT Z(1 2)", "dimensions differ"},
      {"LINESTRING(0 0,1 1 1)", "dimensions differ"},
      {"GEOMETRYCOLLECTION(POINT Z(0 0 0),POINT M(0 0 0))", "mixes Z and M"},
      {"POLYGON((0 0,4 0,0 4))", "not closed"},
      {"POLYGON(EMPTY,(0 0,4 0,0 4,0 0))", "outer ring is empty"},
      {"CIRCULARSTRING(0 0,1 1,2 0)", "curved"},
      {"SRID=x;POINT(1 2)", "an SRID"},
      {"SRID=1;BLOB(1 2)", "a geometry type"},
      {"LINESTRING(0 0,4 0,4 4)", "convex"},
      {"POLYGON((0 0,9 0,0 9,0 0),(1 1,1 3,3 1,1 1))", "convex"},
  };
  assert_all_refused(cases, COUNT(cases), MK_INVALID);
  char nested[2000] = "";
  for (size_t i = 0; i < 100; i++) memcpy(nested + 19 * i, "GEOMETRYCOLLECTION(", 20);
  assert_fails(read_and_free(nested), MK_LIMIT, "nested");
}

static void reads_geojson(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {GEOMETRY("Polygon", "[" RING "]"), TRIANGLE},
      {"{\"coordinates\":[[],[" RING "]],\"bbox\":[0,0,9,9],\"type\":\"MultiPolygon\"}", TRIANGLE},
      {GEOMETRY("MultiPoint", "[[0,0],[4,0],[0,4]]"), TRIANGLE},
      {GEOMETRY("MultiLineString", "[[[0,0],[1,1]],[[1,1],[2,2]]]"), "[[0,0],[2,2]]"},
      {GEOMETRY("Point", "[1,2,3,4]"), "[[1,2,3]]"},
      {GEOMETRY("Point", "[]"), "{\"empty\":2}"},
      {"{\"geometries\":[" POINT "],\"type\":\"GeometryCollection\"}", "[[1,2]]"},
      {FEATURE("\"properties\":{\"type\":1,\"coordinates\":[7,7]},"), "[[1,2]]"},
      {"{\"features\":[" FEATURE("") "],\"type\":\"FeatureCollection\"}", "[[1,2]]"},
  };
  assert_all_read(cases, COUNT(cases));
}

static void refuses_bad_geojson(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {"{\"type\":\"Feature\",\n\"geometry\":null}",
       "line 2, column 12: the feature's geometry is null"},
      {"{\"type\":\"Feature\"}", "needs the key \"geometry\""},
      {"{\"coordinates\":[1,2]}", "needs the key \"type\""},
      {"{\"features\":[" POINT "],\"type\":\"Point\"}", "needs the key \"coordinates\""},
      {"{\"type\":\"FeatureCollection\",\"features\":[]}", "no polytope"},
      {"{\"type\":\"FeatureCollection\",\"features\":[" POINT "," POINT "]}", "each"},
      {"{\"type\":\"Feature\",\"geometry\":{\"features\":[]}}", "part of another"},
      {"{\"coordinates\":[1,2],\"coordinates\":[1,2]}", "follows the key"},
      {POINT "]", "nothing more"},
      {GEOMETRY("Circle", "[1,2]"), "not a GeoJSON type"},
      {GEOMETRY("Polygon", RING), "nested 3 deep"},
      {GEOMETRY("Point", "[[]]"), "nested 1 deep"},
      {GEOMETRY("Point", "[1]"), "x and y"},
      {GEOMETRY("Point", "[1,2,3,4,5]"), "more than 4"},
      {GEOMETRY("MultiPoint", "[[1,2],[]]"), "x and y"},
      {GEOMETRY("MultiPoint", "[[1,2],[[1,2]]]"), "equally deep"},
      {GEOMETRY("MultiPoint", "[[1,2],[1,2,3]]"), "dimension"},
      {GEOMETRY("LineString", "[[0,0],[4,0],[0,4]]"), "convex"},
      {GEOMETRY("Polygon", "[" RING ",[[1,1],[1,2],[2,1],[1,1]]]"), "convex"},
  };
  assert_all_refused(cases, COUNT(cases), MK_INVALID);
}

static void reads_hexadecimal(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {HEX_POINT, "[[1,2]]"},
      {" \\x0101000020e6100000000000000000f03f0000000000000040\r\n\n", "[[1,2]]"},
      {"0x" HEX_POINT, "[[1,2]]"}};
  assert_all_read(cases, COUNT(cases));
  assert_string_equal(json_of(read_bytes(HEX_POINT, strlen(HEX_POINT), "wkb")), "[[1,2]]");
  const ReadCase bad[] = {{HEX_POINT "0", "odd"},
                          {"\n" HEX_POINT "00", "line 2: byte 21: the value ends here"},
                          {HEX_POINT "G0", "byte 21: 'G' is not a hexadecimal digit"}};
  assert_all_refused(bad, COUNT(bad), MK_INVALID);
}

static bool give_one_byte(void *user, void *buffer, size_t capacity, size_t *size) {
  const char **text = user;
  *size = capacity > 0 && **text;
  memcpy(buffer, *text, *size);
  *text += *size;
  return true;
}

/* The blanks push the data past the head, so that the window moves under every token. */
static void assert_data_set(const char *text, const char *format, const char *expected) {
  enum { BLANKS = 1 << 16 };
  char *padded = NEW(scratch, char, BLANKS + strlen(text) + 1);
  memset(padded, ' ', BLANKS);
  memcpy(padded + BLANKS, text, strlen(text) + 1);
  mk_reader *reader = NULL;
  assert_ok(mk_reader_on_input(context, give_one_byte, &padded, format, MK_AS_IS, &reader));
  char seen[256] = "";
  while (true) {
    mk_polytope *polytope = NULL;
    mk_bytes name;
    assert_ok(mk_reader_next(context, reader, &polytope, &name));
    if (!polytope) break;
    size_t at = strlen(seen);
    (void)snprintf(seen + at, sizeof seen - at, "%s%s", name.data ? (const char *)name.data : "-",
                   json_of(keep_polytope(polytope)));
  }
  mk_reader_free(reader);
  assert_string_equal(seen, expected);
}

static const char features[] =
    "{\"features\":[" FEATURE("\"id\":7.50,\"properties\":{\"name\":"
                              "\"a\"},") "," FEATURE("\"properties\":{\"id\":3,\"NAME\":\"b\"}"
                                                     ",") "," FEATURE("\"properties\""
                                                                      ":null,") "],"
                                                                                "\"id"
                                                                                "\":"
                                                                                "\"al"
                                                                                "l\","
                                                                                "\"ty"
                                                                                "pe\""
                                                                                ":"
                                                                                "\"Fe"
                                                                                "atur"
                                                                                "eCol"
                                                                                "l"
                                                                                "ecti"
                                                                                "on\""
                                                                                "}"
                                                                                "\n" POINT;

static void streams_data_sets(void **state) {
  (void)state;
  assert_data_set("POINT M(1 2 3)\n\nPOINT(\n1 2 3)\r\nPOINT EMPTY", "wkt",
                  "-[[1,2]]-[[1,2,3]]-{\"empty\":2}");
  assert_data_set(HEX_POINT "\n\n" HEX_POINT "\n", "wkb", "-[[1,2]]-[[1,2]]");
  assert_data_set(features, "geojson", "7.50[[1,2]]b[[1,2]]-[[1,2]]-[[1,2]]");
}

static void takes_the_hull_of_a_whole_data_set(void **state) {
  (void)state;
  const char *texts[] = {"POINT(1 2)\nPOINT(0 0)",
                         HEX_POINT "\n010100000000000000000000000000000000000000",
                         POINT GEOMETRY("Point", "[0,0]")};
  for (size_t i = 0; i < COUNT(texts); i++) {
    mk_polytope *hull = NULL;
    assert_ok(mk_read(context, texts[i], strlen(texts[i]), NULL, MK_AS_HULL, &hull));
    assert_string_equal(json_of(keep_polytope(hull)), "[[0,0],[1,2]]");
  }
}

static void survives_refused_memory(void **state) {
  (void)state;
  assert_survives_refusals(read_and_free, "POLYGON((0 0,4 0,0 4,0 0))");
  assert_survives_refusals(read_and_free, GEOMETRY("Polygon", "[" RING "]"));
  assert_survives_refusals(read_and_free, FEATURE("\"id\":1,"));
  assert_survives_refusals(read_and_free, HEX_POINT);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(reads_wkt),
      TEST(refuses_bad_wkt),
      TEST(reads_geojson),
      TEST(refuses_bad_geojson),
      TEST(reads_hexadecimal),
      TEST(streams_data_sets),
      TEST(takes_the_hull_of_a_whole_data_set),
      TEST(survives_refused_memory),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
