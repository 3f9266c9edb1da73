/* Whatever the writers round, the check takes back. */
#include "support/random.h"
#include "support/reading.h"

#include <math.h>
#include <stdio.h>

/* Points near a box of any size and place, perhaps thin and sheared, with denominator 21. */
static mk_polytope *random_polytope(int dim) {
  char text[4096];
  size_t length = 0;
  long long width = llround(pow(10, random_between(1, 9)));
  long long height = MAX(width / llround(pow(10, random_between(0, 8))), 1);
  long long offset = random_between(0, 3) * width;
  int shear = random_between(0, 2);
  int steps = random_between(0, 1) ? 3 : 1000;
  for (int count = random_between(1, 30); count > 0; count--) {
    long long x = offset + width * random_between(0, steps) / steps;
    long long y = width * random_between(0, steps) / steps;
    long long last = height * random_between(0, steps) / steps + shear * (x + (dim - 2) * y);
    if (dim == 3) length += (size_t)snprintf(text + length, sizeof text - length, "%lld/21 ", y);
    length += (size_t)snprintf(text + length, sizeof text - length, "%lld/21 %lld/21%s", x, last,
                               count > 1 ? "; " : "");
  }
  return polytope_of(text);
}

static void rounded_exports_are_read_back(void **state) {
  (void)state;
  const char *const formats[] = {"stl", "off", "obj", "ply", "wkt", "wkb"};
  for (size_t round = 0; round < 900; round++) {
    const char *format = formats[round % COUNT(formats)];
    mk_polytope *polytope = random_polytope(format[0] == 'w' ? random_between(2, 3) : 3);
    if (mk_dim(polytope) >= 2) {
      mk_bytes bytes;
      bool is_text = false;
      assert_ok(mk_export(context, polytope, format, NULL, &bytes, &is_text));
      bytes = keep_bytes(bytes);
      assert_int_equal(mk_ambient_dim(read_bytes(bytes.data, bytes.size, format)),
                       mk_ambient_dim(polytope));
    }
    release_kept();
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(rounded_exports_are_read_back)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
