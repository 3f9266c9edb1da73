/* The text of the page. What it does in a browser is tested in tests/page/. */
#include "support/polytopes.h"

#include "draw/scene.h"

#include <stdio.h>
#include <string.h>

static mk_status draw(const char *a, const char *b, const char *text, mk_bytes *page) {
  const mk_polytope *summands[] = {polytope_of(a), polytope_of(b)};
  return mk_draw(context, summands, 2, (const char *[]){text, NULL}, text, "html", page);
}

static size_t occurrences(const char *text, const char *part) {
  size_t count = 0;
  for (; (text = strstr(text, part)); text++) count++;
  return count;
}

static void a_square_lists_its_faces_and_their_parts(void **state) {
  mk_bytes page;
  assert_ok(draw("0 0; 1 0", "0 0; 0 1", NULL, &page));
  assert_non_null(strstr(page.data, "[[],[0],[1],[2],[3],[0,1],[0,2],[1,3],[2,3],[0,2,3,1]]"));
  assert_non_null(
      strstr(page.data, "[[0,0],[1,1],[1,2],[2,1],[2,2],[1,3],[3,1],[3,2],[2,3],[3,3]]"));
  char colours[64];
  (void)snprintf(colours, sizeof colours, "\"#%06x\",\"#%06x\",\"#%06x\",\"#%06x\",\"#%06x\"]",
                 origin_colour(1), origin_colour(0), origin_colour(0), origin_colour(1),
                 origin_colour(ORIGIN_MIXED));
  assert_non_null(strstr(page.data, colours));
}

static void names_stay_text(void **state) {
  mk_bytes page;
  assert_ok(draw("0", "1; 2", "</script><!--\"'&%s", &page));
  assert_int_equal(occurrences(page.data, "&lt;/script&gt;&lt;!--&quot;&#39;&amp;%s"), 4);
  assert_int_equal(occurrences(page.data, "</script"), 2);
  assert_int_equal(occurrences(page.data, "<!--"), 0);
}

static void the_page_is_whole_and_names_no_address(void **state) {
  mk_bytes page;
  assert_ok(draw("0 0 0", "1e400 0 0; 0 1 0", NULL, &page));
  assert_int_equal(strlen(page.data), page.size);
  assert_non_null(strstr(page.data, "default-src 'none'"));
  assert_null(strstr(page.data, "://"));
  assert_string_equal(page.data + page.size - strlen("</html>\n"), "</html>\n");
}

static mk_status draw_afresh(const void *argument) {
  mk_bytes page;
  return mk_draw(context, argument, 2, NULL, "title", "html", &page);
}

static void refused_allocations_are_survived(void **state) {
  const mk_polytope *summands[] = {polytope_of("0 0 0; 1e30 0 0; 0 1 0; 0 0 1/3"),
                                   polytope_of("0 0 0; 1 2 3")};
  assert_survives_refusals(draw_afresh, summands);
}

static void the_limit_on_bytes_holds(void **state) {
  mk_bytes page;
  mk_context_set_limit(context, MK_MAX_BYTES, 5000);
  assert_fails(draw("0", "1", NULL, &page), MK_LIMIT, "5000");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(a_square_lists_its_faces_and_their_parts), TEST(names_stay_text),
      TEST(the_page_is_whole_and_names_no_address), TEST(refused_allocations_are_survived),
      TEST(the_limit_on_bytes_holds)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
