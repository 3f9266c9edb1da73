#include "support/reading.h"

#include <stdio.h>
#include <string.h>

static const char *const triangles[] = {
    "[[0,0],\r\n[\"1/3\",0],[0,1e40]]",
    "x,y\r\n0,0\r\n1/3,0\r\n0,1e40",
    "V-representation\r\nbegin\r\n3 3 real\r\n1 0 0\r\n3 1 0\r\n1 0 1e40\r\nend",
    "{\"faces\":[[1,2],[2,3],[3,1]],\"vertices\":[[0,0],[\"1/3\",0],[0,1e40]]}",
};

static mk_polytope *triangle(void) { return polytope_of("0 0; 1/3 0; 0 1e40"); }

/* ASCII text as UTF-16, after a byte-order mark and some blanks. */
static mk_bytes widen(const char *text, size_t blanks, bool big_endian) {
  size_t units = 1 + blanks + strlen(text);
  unsigned char *bytes = NEW_ZEROED(scratch, unsigned char, 2 * units);
  bytes[big_endian] = 0xff;
  bytes[!big_endian] = 0xfe;
  for (size_t i = 1; i < units; i++)
    bytes[2 * i + big_endian] = i <= blanks ? ' ' : text[i - 1 - blanks];
  return (mk_bytes){(const char *)bytes, 2 * units};
}

static void takes_a_named_format(void **state) {
  (void)state;
  const char *names[] = {"json", "CSV", "ext", "lattice"};
  for (size_t i = 0; i < COUNT(names); i++)
    assert_same_polytope(read_bytes(triangles[i], strlen(triangles[i]), names[i]), triangle());
  mk_polytope *polytope = NULL;
  assert_fails(mk_read(context, "1 2", 3, "json", MK_AS_IS, &polytope), MK_INVALID, "a list");
  assert_fails(mk_read(context, "1 2", 3, "dwg", MK_AS_IS, &polytope), MK_INVALID,
               "unknown format 'dwg'; the formats are blob, ");
  assert_fails(mk_read(context, "\1\0\0\0\0", 5, NULL, MK_AS_IS, &polytope), MK_INVALID,
               "no known format");
}

static void opens_blobs(void **state) {
  (void)state;
  mk_bytes blob = blob_of(triangle());
  assert_same_polytope(read_bytes(blob.data, blob.size, NULL), triangle());
  assert_same_polytope(read_bytes(blob.data, blob.size, "blob"), triangle());
  mk_polytope *polytope = NULL;
  assert_fails(mk_read(context, blob.data, blob.size - 1, NULL, MK_AS_IS, &polytope), MK_DAMAGED,
               "damaged");
}

static void decodes_every_text_format(void **state) {
  (void)state;
  for (size_t i = 0; i < COUNT(triangles); i++) {
    char marked[200];
    int size = snprintf(marked, sizeof marked, "\xef\xbb\xbf%s", triangles[i]);
    assert_same_polytope(read_bytes(marked, size, NULL), triangle());
    for (int big_endian = 0; big_endian < 2; big_endian++) {
      mk_bytes wide = widen(triangles[i], 0, big_endian);
      assert_same_polytope(read_bytes(wide.data, wide.size, NULL), triangle());
      assert_same_polytope(read_bytes(wide.data + 2, wide.size - 2, NULL), triangle());
      mk_polytope *polytope = NULL;
      assert_fails(mk_read(context, wide.data, wide.size - 1, NULL, MK_AS_IS, &polytope),
                   MK_INVALID, "UTF-16");
    }
  }
}

/* UTF-16 is decoded 4096 characters at a time, so the window ends inside each token in turn. */
static void reads_across_the_end_of_the_window(void **state) {
  (void)state;
  const char *names[] = {"lattice", "csv", "ext"};
  const char *texts[] = {triangles[3], triangles[1], triangles[2]};
  for (size_t blanks = 4096 - 80; blanks <= 4096; blanks++) {
    for (size_t i = 0; i < COUNT(names); i++) {
      mk_bytes wide = widen(texts[i], blanks, false);
      assert_same_polytope(read_bytes(wide.data, wide.size, names[i]), triangle());
    }
    mk_bytes wide = widen("1\r\n2\r\n?", blanks, false);
    mk_polytope *polytope = NULL;
    assert_fails(mk_read(context, wide.data, wide.size, "csv", MK_AS_IS, &polytope), MK_INVALID,
                 "line 3, column 1:");
    release_kept();
  }
}

static void refuses_every_truncation(void **state) {
  (void)state;
  for (size_t i = 0; i < COUNT(triangles); i++) {
    if (i == 1) continue; /* plain rows have no end to miss */
    for (size_t size = 1; size < strlen(triangles[i]); size++) {
      char *cut = memcpy(NEW(scratch, char, size), triangles[i], size);
      mk_polytope *polytope = NULL;
      assert_int_equal(mk_read(context, cut, size, NULL, MK_AS_IS, &polytope), MK_INVALID);
    }
  }
}

static bool cancel(void *user, const char *stage, uint64_t done, uint64_t total) {
  (void)user, (void)done, (void)total;
  return strcmp(stage, "read") == 0;
}

static void stops_when_cancelled_or_out_of_memory(void **state) {
  (void)state;
  for (size_t i = 0; i < COUNT(triangles); i++) {
    assert_survives_refusals(read_and_free, triangles[i]);
    mk_context_set_progress(context, cancel, NULL);
    assert_fails(read_and_free(triangles[i]), MK_CANCELLED, "interrupted");
    mk_context_set_progress(context, NULL, NULL);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(takes_a_named_format),      TEST(opens_blobs),
      TEST(decodes_every_text_format), TEST(reads_across_the_end_of_the_window),
      TEST(refuses_every_truncation),  TEST(stops_when_cancelled_or_out_of_memory),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
