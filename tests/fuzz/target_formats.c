/* Reading: each format by its name, and "detect" for whichever the bytes seem to be. */
#include "target.h"

#include <string.h>

enum { MOST_MEMBERS = 16, PIECES_PER_POLL = 32 };

typedef struct {
  const uint8_t *data;
  size_t size;
  const char *format;
  mk_reading reading;
} Input;

typedef struct {
  Input rest;
  size_t pieces;
  Sandbox *sandbox;
} Stream;

/* Pieces of 1, 3, 5 and more bytes, so that some token straddles every kind of boundary. */
static bool give_piece(void *user, void *buffer, size_t capacity, size_t *size) {
  Stream *stream = user;
  size_t turn = stream->pieces++;
  *size = 1 + 2 * ((turn + stream->rest.size) % (4 + turn / 8));
  if (*size > capacity) *size = capacity;
  if (*size > stream->rest.size) *size = stream->rest.size;
  if (*size > 0) memcpy(buffer, stream->rest.data, *size);
  stream->rest.data += *size;
  stream->rest.size -= *size;
  /* Asking for a piece counts as work, which the reader of memory is spared. */
  stream->sandbox->polls_left += turn % PIECES_PER_POLL == 0;
  return true;
}

/* One pass through a data set. */
typedef struct {
  Sandbox sandbox;
  mk_reader *reader;
  mk_status status;
  mk_polytope *member;
  mk_bytes name;
} Pass;

static void pass_advance(Pass *pass) {
  mk_polytope_free(pass->member);
  pass->member = NULL;
  if (pass->status == MK_OK)
    pass->status = mk_reader_next(pass->sandbox.context, pass->reader, &pass->member, &pass->name);
  REQUIRE(succeeded(&pass->sandbox, pass->status) || !pass->member);
}

static void pass_close(Pass *pass) {
  mk_polytope_free(pass->member);
  mk_reader_free(pass->reader);
  sandbox_close(&pass->sandbox);
}

static const char *outcome(const Pass *pass) {
  if (pass->status != MK_OK) return mk_context_message(pass->sandbox.context);
  return pass->member ? "a polytope" : "the end";
}

/* Text is decoded ahead of the reader, as far as it has arrived. */
static bool met_bad_encoding(const Pass *pass) { return strstr(outcome(pass), "UTF-16"); }

/* Returns whether both have a polytope, and so may go on. */
static bool require_agreement(const Pass *memory, const Pass *stream) {
  if (memory->status == MK_CANCELLED || stream->status == MK_CANCELLED) return false;
  if (met_bad_encoding(memory) || met_bad_encoding(stream)) return false;
  if (memory->status != stream->status || strcmp(outcome(memory), outcome(stream)) != 0)
    finding("from memory: %s\nfrom a stream: %s", outcome(memory), outcome(stream));
  if (!memory->member) return false;
  bool is_equal = false;
  mk_status status = mk_equal(memory->sandbox.context, memory->member, stream->member, &is_equal);
  REQUIRE(is_equal || gave_up(status));
  mk_bytes a = memory->name;
  mk_bytes b = stream->name;
  REQUIRE(!a.data == !b.data && a.size == b.size);
  REQUIRE(!a.data || memcmp(a.data, b.data, a.size + 1) == 0);
  return true;
}

static void read_each(Input input) {
  Pass memory = {0};
  Pass stream = {0};
  sandbox_open(&memory.sandbox);
  sandbox_open(&stream.sandbox);
  Stream pieces = {.rest = input, .sandbox = &stream.sandbox};
  memory.status = mk_reader_new(memory.sandbox.context, input.data, input.size, input.format,
                                input.reading, &memory.reader);
  stream.status = mk_reader_on_input(stream.sandbox.context, give_piece, &pieces, input.format,
                                     input.reading, &stream.reader);
  for (int i = 0; i < MOST_MEMBERS; i++) {
    pass_advance(&memory);
    pass_advance(&stream);
    if (!require_agreement(&memory, &stream)) break;
    require_blob_reopens(memory.member);
  }
  pass_close(&memory);
  pass_close(&stream);
}

static void read_one(Input input) {
  Sandbox sandbox;
  sandbox_open(&sandbox);
  mk_polytope *polytope = NULL;
  mk_status status =
      mk_read(sandbox.context, input.data, input.size, input.format, input.reading, &polytope);
  REQUIRE(succeeded(&sandbox, status) == (polytope != NULL));
  if (polytope) require_blob_reopens(polytope);
  mk_polytope_free(polytope);
  sandbox_close(&sandbox);
}

/* The size chooses which call takes the hull, so that every input is a plain file of its format. */
static void fuzz_format(const char *name, const uint8_t *data, size_t size) {
  const char *format = strcmp(name, "detect") == 0 ? NULL : name;
  read_one((Input){data, size, format, size % 4 == 1 ? MK_AS_HULL : MK_AS_IS});
  read_each((Input){data, size, format, size % 4 >= 2 ? MK_AS_HULL : MK_AS_IS});
}

FUZZ_TARGETS(fuzz_format, "detect", "json", "lattice", "csv", "spatialite", "gpkg", "wkb", "hexwkb",
             "wkt", "geojson", "geopoly", "off", "obj", "stl", "stl-binary", "ply", "ext", "ine",
             "polymake", "qhull", "palp")
