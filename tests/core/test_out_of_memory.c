/* Whatever request is refused, a call gives the right answer or MK_NO_MEMORY, leaks nothing, and
 * leaves its context and its operands fit to give the right answer next time. */
#include "support/faults.h"
#include "support/polytopes.h"
#include "support/tour.h"

#include <string.h>

static const Scene scenes[] = {
    {"[[2],[1e40],[5]]", "[[3],[\"10/3\"]]", "[4]"},
    {"[[2,2],[9,2],[9,9],[2,9],[5,2],[4,4]]", "[[3,3],[4,3],[3,4]]", "[3,4]"},
    {"[[2,2],[1e40,\"1/3\"],[2,9]]", "[[3,3],[4,1e-40]]", "[3,4]"},
    {"[[2,2,2],[9,2,2],[2,9,2],[9,9,2],[5,5,9],[5,2,2]]", "[[3,3,3],[4,3,3],[3,4,3]]", "[4,4,3]"},
    {"[[2,2,2],[1e30,2,2],[2,9,2],[2,2,\"28/3\"]]", "[[3,3,3],[4,3,3]]", "[3,3,3]"},
    {"[[2,2,2,2],[9,2,2,2],[2,9,2,2],[9,9,2,2],[2,2,9,2],[2,2,2,9]]", "[[3,3,3,3],[4,3,3,3]]",
     "[3,3,3,3]"}};

typedef struct {
  const Stop *stop;
  const Scene *scene;
} Work;

static void attempt(const void *argument) {
  static uint64_t expected;
  const Work *work = argument;
  const char *name = work->stop->name;
  Ledger ledger = {0};
  mk_context *c = mk_context_new(ledger_resize, &ledger);
  Inputs in = inputs_new(c, work->scene);
  Outputs out = {0};
  faults_start();
  mk_status status = work->stop->call(c, &in, &out);
  bool refused = faults_stop();
  if (status == MK_OK) {
    uint64_t digest = outputs_digest(c, &out);
    if (is_first_attempt()) expected = digest;
    assert_despite_fault(digest != 0 && digest == expected, name, work->scene->a);
  } else {
    assert_despite_fault(refused && status == MK_NO_MEMORY, name, mk_context_message(c));
    assert_despite_fault(!out.polytope && !out.matrices[0] && !out.matrices[1] && !out.parts, name,
                         work->scene->a);
  }
  assert_despite_fault(tour_visit(c, work->stop, &in) == expected, name, work->scene->a);
  inputs_free(&in);
  mk_context_free(c);
  assert_despite_fault(ledger.bytes == 0, name, work->scene->a);
}

static void every_function_survives(void **state) {
  for (size_t i = 0; i < COUNT(scenes); i++)
    for (const Stop *stop = tour; stop->name; stop++)
      for_each_fault(attempt, &(Work){stop, &scenes[i]}, 1);
}

static const char *format;
static mk_bytes written;

static mk_status write_format(mk_context *c, const Inputs *in, Outputs *out) {
  return mk_export(c, in->a, format, NULL, &out->bytes, &out->truth);
}

static mk_status read_format(mk_context *c, const Inputs *in, Outputs *out) {
  return mk_read(c, written.data, written.size, NULL, MK_AS_IS, &out->polytope);
}

static bool trickle(void *user, void *buffer, size_t capacity, size_t *size) {
  mk_bytes *rest = user;
  *size = MIN(MIN(capacity, rest->size), 50);
  memcpy(buffer, rest->data, *size);
  *rest = (mk_bytes){rest->data + *size, rest->size - *size};
  return true;
}

/* Gives the last polytope, and their number. */
static mk_status stream_format(mk_context *c, const Inputs *in, Outputs *out) {
  mk_bytes rest = written;
  mk_reader *reader = NULL;
  mk_status status = mk_reader_on_input(c, trickle, &rest, format, MK_AS_IS, &reader);
  while (status == MK_OK) {
    mk_polytope *next = NULL;
    status = mk_reader_next(c, reader, &next, &(mk_bytes){0});
    if (status == MK_OK && !next) break;
    mk_polytope_free(out->polytope);
    out->polytope = next;
    out->face++;
  }
  mk_reader_free(reader);
  return status;
}

static void try_reading(const Scene *scene) {
  for_each_fault(attempt, &(Work){&(Stop){format, read_format}, scene}, 1);
  for_each_fault(attempt, &(Work){&(Stop){format, stream_format}, scene}, 1);
}

static void try_formats(const Scene *scene, const char *const *formats) {
  for (; *formats; formats++) {
    format = *formats;
    for_each_fault(attempt, &(Work){&(Stop){format, write_format}, scene}, 1);
    Inputs in = inputs_new(context, scene);
    Outputs out = {0};
    assert_ok(write_format(context, &in, &out));
    written = keep_bytes(out.bytes);
    inputs_free(&in);
    try_reading(scene);
  }
}

#define FORMATS(...) ((const char *[]){__VA_ARGS__, NULL})

static void every_format_survives(void **state) {
  const Scene flat = {"[[0.1,2],[1e30,0.5],[2,9]]", "[[0,0]]", "[3,4]"};
  const Scene solid = {"[[0,0,0],[1e30,0,0],[0,1,0],[1e30,1,0],[0,0,1e-9]]", "[[0]]", "[0]"};
  try_formats(&flat, FORMATS("geojson", "geopoly", "gpkg", "spatialite", "wkb", "hexwkb", "wkt"));
  try_formats(&solid, FORMATS("obj", "off", "ply", "stl", "stl-binary", "wkt", "wkb", "qhull"));
  try_formats(&scenes[4], FORMATS("blob", "csv", "ext", "ine", "json", "lattice", "polymake"));
  format = "palp";
  const char *palp = "2 3 M:4 3\n1 0 -1\n0 1 -1\n2 4 M:5 4\n1 0 -1 0\n0 1 0 -1\n";
  written = (mk_bytes){palp, strlen(palp)};
  for_each_fault(attempt, &(Work){&(Stop){format, stream_format}, &flat}, 1);
}

static void attempt_context(const void *argument) {
  Ledger ledger = {0};
  faults_start();
  mk_context *c = mk_context_new(ledger_resize, &ledger);
  assert_int_equal(faults_stop(), c == NULL);
  mk_context_free(c);
  assert_int_equal(ledger.bytes, 0);
}

static void a_refused_context_is_null(void **state) { for_each_fault(attempt_context, NULL, 1); }

int main(void) {
  const struct CMUnitTest tests[] = {TEST(every_function_survives), TEST(every_format_survives),
                                     TEST(a_refused_context_is_null)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
