#include "support/reading.h"

#include "io/gis_binary.h"

#include <stdlib.h>

#define ONE "3FF0000000000000 "
#define TWO "4000000000000000 "
#define NO_NUMBER "7FF8000000000000 "
#define BOX ONE TWO ONE TWO
#define SPATIALITE "00 00 000010E6 " BOX "7C "

static mk_bytes bytes_of(const char *hex) {
  char *bytes = NEW(scratch, char, strlen(hex));
  size_t size = 0;
  for (; *hex; hex++) {
    if (*hex == ' ') continue;
    bytes[size++] = (char)strtol((char[]){hex[0], hex[1], '\0'}, NULL, 16);
    hex++;
  }
  return (mk_bytes){bytes, size};
}

static mk_status try_bytes(const void *data, size_t size, const char *format) {
  mk_polytope *polytope = NULL;
  mk_status status = mk_read(context, data, size, format, MK_AS_IS, &polytope);
  mk_polytope_free(polytope);
  return status;
}

static mk_bytes exported(const mk_polytope *polytope, const char *format, const int64_t *srid) {
  mk_bytes bytes;
  bool is_text = false;
  assert_ok(mk_export(context, polytope, format, srid, &bytes, &is_text));
  return keep_bytes(bytes);
}

/* SpatiaLite itself gives the little-endian cases, in tests/sql/cases/gis.cases. */
static const struct {
  const char *format, *hex, *expected;
} values[] = {
    {"wkb", "00 00000001" ONE TWO, "[[1,2]]"},
    {"wkb", "00 000007D1" ONE TWO NO_NUMBER, "[[1,2]]"},
    {"wkb", "00 E0000001 000010E6" ONE TWO ONE TWO, "[[1,2,1]]"},
    {"wkb", "00 000003E9" NO_NUMBER NO_NUMBER NO_NUMBER, "{\"empty\":3}"},
    {"wkb", "01 04000000 01000000 00 00000001" ONE TWO, "[[1,2]]"},
    {"wkb", "00 00000010 00000001 00 00000011 00000001 00000004" ONE ONE TWO ONE ONE TWO ONE ONE,
     "[[1,1],[1,2],[2,1]]"},
    /* Byte 38 is SpatiaLite's mark. */
    {"wkb", "00 00000002 00000002" ONE ONE ONE "40000000007C0000", "[[1,1],[1,2.000000003608875]]"},
    /* The first five bytes are those of a TIN in WKB. */
    {"spatialite", SPATIALITE "00000001" ONE TWO "FE", "[[1,2]]"},
    {"spatialite", SPATIALITE "00000004 00000001 69 00000001" ONE TWO "FE", "[[1,2]]"},
    {"spatialite",
     SPATIALITE "000F4243 00000001 00000004" ONE ONE "3F800000 00000000 BF800000 3F800000" ONE ONE
                "FE",
     "[[1,1],[1,2],[2,1]]"},
    {"spatialite", "00 80 000010E6 04" ONE TWO TWO ONE "FE", "[[1,2,2]]"},
    {"gpkg", "4750 00 00 000010E6 00 00000001" ONE TWO, "[[1,2]]"},
    {"gpkg", "4750 00 08 000010E6" BOX BOX "00 00000001" ONE TWO, "[[1,2]]"},
    {"gpkg", "4750 00 10 000010E6 00 00000001" NO_NUMBER NO_NUMBER, "{\"empty\":2}"},
    {"geopoly", "00 000003 00000000 00000000 00000000 3DCCCCCD 3F800000 00000000",
     "[[0,0],[0,0.1],[1,0]]"},
};

static void reads_big_endian_values(void **state) {
  (void)state;
  for (size_t i = 0; i < COUNT(values); i++) {
    mk_bytes bytes = bytes_of(values[i].hex);
    assert_string_equal(json_of(read_bytes(bytes.data, bytes.size, NULL)), values[i].expected);
    for (size_t size = 0; size < bytes.size; size++)
      assert_fails(try_bytes(bytes.data, size, values[i].format), MK_INVALID, "byte ");
  }
}

static void survives_any_changed_byte(void **state) {
  (void)state;
  const char changes[] = {0, 1, 7, 0x7f, (char)0xff};
  for (size_t i = 0; i < COUNT(values); i++) {
    mk_bytes bytes = bytes_of(values[i].hex);
    char *copy = NEW(scratch, char, bytes.size);
    for (size_t k = 0; k < bytes.size * COUNT(changes); k++) {
      memcpy(copy, bytes.data, bytes.size);
      copy[k / COUNT(changes)] = changes[k % COUNT(changes)];
      mk_status status = try_bytes(copy, bytes.size, NULL);
      assert_true(status == MK_OK || status == MK_INVALID || status == MK_LIMIT);
    }
  }
}

static void refuses_damaged_values(void **state) {
  (void)state;
  const ReadCase cases[] = {
      {"00 00000002 FFFFFFFF" ONE TWO, "byte 5: the value is cut short"},
      {"00 00000001" ONE TWO "00", "byte 21: the value ends here"},
      {"00 00000001" ONE NO_NUMBER, "byte 5: "},
      {"00 00000008 00000000", "CircularString is a curved type"},
      {"00 00000004 00000001 00 00000002 00000000",
       "byte 10: a MultiPoint cannot hold a LineString"},
      {"00 00000007 00000001 02 00000002 00000000", "byte 9: the byte order is 2"},
      {"00 00000007 00000002 00 00000001" ONE TWO "00 000003E9" ONE TWO ONE, "dimension"},
      {SPATIALITE "00000001" ONE TWO "FF", "byte 59: expected SpatiaLite's mark 0xFE"},
      {SPATIALITE "000F4241" ONE TWO "FE", "byte 39: the geometry type 1000001 is unknown"},
      {SPATIALITE "00000007 00000001 69 00000007 00000000 FE", "do not nest"},
      {"4750 00 20 00000000", "byte 3: extended"},
      {"4750 00 0A 00000000", "flags"},
      {"4750 00 10 00000000 00 00000001" ONE TWO, "flagged empty"},
  };
  for (size_t i = 0; i < COUNT(cases); i++) {
    mk_bytes bytes = bytes_of(cases[i].text);
    assert_fails(try_bytes(bytes.data, bytes.size, NULL), MK_INVALID, cases[i].expected);
  }
  char nested[900];
  for (size_t i = 0; i < 100; i++) memcpy(nested + 9 * i, bytes_of("00 00000007 00000001").data, 9);
  assert_fails(try_bytes(nested, sizeof nested, NULL), MK_LIMIT, "nested");
}

static void leaves_stl_and_utf16_alone(void **state) {
  (void)state;
  static char bytes[SOURCE_HEAD_BYTES];
  bytes[0] = 1, bytes[1] = GIS_POLYGON; /* the header of WKB */
  bytes[80] = 1;
  assert_null(gis_syntax_of((Text){bytes, bytes + 134}));
  bytes[81] = 100;
  bytes[20] = 1;
  assert_null(gis_syntax_of((Text){bytes, bytes + sizeof bytes}));
  for (size_t i = 0; i < sizeof bytes; i++) bytes[i] = "\0001\0,\0002\0\n"[i % 8];
  assert_null(gis_syntax_of((Text){bytes, bytes + sizeof bytes}));
}

static const char *const formats[] = {"wkt", "wkb", "hexwkb", "spatialite", "gpkg", "geojson"};

static void reads_back_what_it_writes(void **state) {
  (void)state;
  const char *shapes[] = {"{\"empty\":2}",
                          "[0.1,-2]",
                          "[1,2,3]",
                          "[[0,0],[1,0.3]]",
                          "[[0,0,0],[1,2,3]]",
                          "[[0,0],[1,0],[0,1],[2,3]]",
                          "[[0,0,0],[0,1,0],[0,0,1],[0,2,2]]",
                          "[[0,0,0],[1,0,0],[0,1,0],[1,1,0],[0,0,1e-7]]",
                          "{\"empty\":3}"};
  for (size_t i = 0; i < COUNT(shapes); i++)
    for (size_t k = 0; k < 2 * COUNT(formats); k++) {
      if (i == COUNT(shapes) - 1 && strcmp(formats[k / 2], "geojson") == 0) continue;
      mk_polytope *polytope = read_bytes(shapes[i], strlen(shapes[i]), NULL);
      mk_bytes bytes = exported(polytope, formats[k / 2], k % 2 ? &(int64_t){4326} : NULL);
      assert_same_polytope(read_bytes(bytes.data, bytes.size, NULL), polytope);
      assert_same_polytope(read_bytes(bytes.data, bytes.size, formats[k / 2]), polytope);
    }
}

static void detects_values_longer_than_the_head(void **state) {
  (void)state;
  Builder points = builder_open(context);
  for (int64_t x = -4100; x <= 4100; x++) {
    builder_add(&points, decimal_of_integer(x));
    builder_add(&points, decimal_of_integer(x * (x + 1) / 2));
    builder_end_row(&points);
  }
  mk_polytope *polygon = keep_polytope(hull_of_builder(&points));
  for (size_t i = 0; i <= COUNT(formats); i++) {
    mk_bytes bytes = exported(polygon, i < COUNT(formats) ? formats[i] : "geopoly", NULL);
    assert_true(bytes.size > SOURCE_HEAD_BYTES);
    assert_same_polytope(read_bytes(bytes.data, bytes.size, NULL), polygon);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(reads_big_endian_values),   TEST(survives_any_changed_byte),
      TEST(refuses_damaged_values),    TEST(leaves_stl_and_utf16_alone),
      TEST(reads_back_what_it_writes), TEST(detects_values_longer_than_the_head),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
