/* Tells the binary GIS values apart. Their opening bytes overlap, with each other and with the free
 * header of a binary STL file, so the whole structure is tried first. */
#include "io/gis_binary.h"

/* Whether the value ends at the last byte, or runs on past a head that is not the whole input. */
static bool fits(const BinarySyntax *syntax, Text head) {
  mk_context trial = {.work_until_poll = INT64_MAX};
  Cursor cursor = {.context = &trial, .rest = head};
  if (syntax->parse(&cursor)) return text_is_empty(cursor.rest);
  return cursor.ran_out && text_size(head) == SOURCE_HEAD_BYTES;
}

static bool may_be_stl(Text head) {
  enum { HEADER = 80, COUNT = 4, TRIANGLE = 50 };
  if (text_size(head) < HEADER + COUNT) return false;
  uint64_t triangles = 0;
  for (int i = COUNT; i-- > 0;) triangles = triangles << 8 | (unsigned char)head.at[HEADER + i];
  return MIN(HEADER + COUNT + TRIANGLE * triangles, SOURCE_HEAD_BYTES) == text_size(head);
}

const BinarySyntax *gis_syntax_of(Text head) {
  /* Geopoly has the weakest marks, so it comes last. */
  static const BinarySyntax *const syntaxes[] = {&spatialite_syntax, &gpkg_syntax, &wkb_syntax,
                                                 &geopoly_syntax, NULL};
  const BinarySyntax *damaged = NULL;
  for (const BinarySyntax *const *syntax = syntaxes; *syntax; syntax++) {
    if (!(*syntax)->is_marked(head)) continue;
    if (fits(*syntax, head)) return *syntax;
    if (!damaged) damaged = *syntax;
  }
  return damaged && !may_be_stl(head) ? damaged : NULL;
}
