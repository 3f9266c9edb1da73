#include "support/reading.h"

#include <stdio.h>
#include <string.h>

typedef struct {
  const char *data;
  size_t size, at, step, fails_at;
} Stream;

static bool give(void *user, void *buffer, size_t capacity, size_t *size) {
  Stream *stream = user;
  *size = MIN(MIN(stream->step, capacity), stream->size - stream->at);
  memcpy(buffer, stream->data + stream->at, *size);
  stream->at += *size;
  return stream->at <= stream->fails_at;
}

enum { ROWS = 9000, ROW_BYTES = 14 };

/* Longer than the part that detection looks at. Its hull is the segment from (0, 0) to (8999, 0).
 */
static Stream long_table(size_t bytes_per_character) {
  char *text = NEW_ZEROED(scratch, char, ROWS *ROW_BYTES *bytes_per_character);
  for (size_t row = 0; row < ROWS; row++) {
    char line[ROW_BYTES + 1];
    assert_int_equal(snprintf(line, sizeof line, "%-10zu 0\r\n", row), ROW_BYTES);
    for (size_t i = 0; i < ROW_BYTES; i++)
      text[(row * ROW_BYTES + i) * bytes_per_character] = line[i];
  }
  return (Stream){text, (size_t)ROWS * ROW_BYTES * bytes_per_character, .fails_at = SIZE_MAX};
}

static mk_status read_first(Stream *stream, mk_polytope **polytope) {
  mk_reader *reader = NULL;
  mk_bytes name;
  mk_status status = mk_reader_on_input(context, give, stream, NULL, MK_AS_IS, &reader);
  if (status == MK_OK) status = mk_reader_next(context, reader, polytope, &name);
  mk_reader_free(reader);
  return status;
}

static void streams_read_the_same_in_pieces_of_any_size(void **state) {
  static const size_t steps[] = {1, 3, 4099, SIZE_MAX};
  for (size_t width = 1; width <= 2; width++) {
    for (size_t i = 0; i < COUNT(steps); i++) {
      Stream stream = long_table(width);
      stream.step = steps[i];
      mk_polytope *polytope = NULL;
      assert_ok(read_first(&stream, &polytope));
      assert_string_equal(json_of(keep_polytope(polytope)), "[[0,0],[8999,0]]");
    }
  }
}

static void a_failing_stream_is_not_taken_for_a_short_one(void **state) {
  for (size_t fails_at = 0; fails_at < (size_t)ROWS * ROW_BYTES; fails_at += 1000 * ROW_BYTES) {
    Stream stream = long_table(1);
    stream.step = ROW_BYTES;
    stream.fails_at = fails_at;
    mk_polytope *polytope = NULL;
    assert_fails(read_first(&stream, &polytope), MK_INVALID, "could not be read");
    assert_null(polytope);
  }
}

static void names_come_out_as_utf8(void **state) {
  static const char text[] =
      "solid caf\xe9\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\n"
      "vertex 0 1 0\nendloop\nendfacet\nendsolid\n"
      "solid caf\xc3\xa9\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\n"
      "vertex 0 1 0\nendloop\nendfacet\nendsolid\n";
  mk_reader *reader = NULL;
  assert_ok(mk_reader_new(context, text, strlen(text), NULL, MK_AS_IS, &reader));
  for (int i = 0; i < 2; i++) {
    mk_polytope *polytope = NULL;
    mk_bytes name;
    assert_ok(mk_reader_next(context, reader, &polytope, &name));
    keep_polytope(polytope);
    assert_string_equal(name.data, "caf\xc3\xa9");
  }
  mk_reader_free(reader);
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(names_come_out_as_utf8),
                                     TEST(streams_read_the_same_in_pieces_of_any_size),
                                     TEST(a_failing_stream_is_not_taken_for_a_short_one)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
