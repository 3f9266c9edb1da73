/* Bare numbers that could be read in two ways. They are refused unless a format is named. */
#include "io/count_line.h"
#include "io/format.h"

#include <math.h>

/* Passes over rows of one width. Text that is cut off may stop anywhere. */
static bool take_rows(Text *text, uint64_t count, size_t width, bool is_cut) {
  for (uint64_t i = 0; i < count; i++)
    if (!shape_is_row(take_shape(text), width)) return is_cut && text_is_empty(*text);
  return true;
}

static bool is_finished(Text text) { return shape_is_row(take_shape(&text), 0); }

/* Whether the text is both plain points in the plane, and records "n 2" or "2 n" of n points. */
static bool counts_pairs(Text text, bool is_cut) {
  do {
    LineShape heading = take_shape(&text);
    if (is_cut && text_is_empty(text)) return true;
    uint64_t count = MAX(heading.first, heading.second);
    if (!shape_is_counts(heading, 2) || !shape_is_row(heading, 2) || count < 3 ||
        MIN(heading.first, heading.second) != 2 || !take_rows(&text, count, 2, is_cut))
      return false;
  } while (!is_finished(text));
  return true;
}

/* Whether it is both one plain column, and Qhull's input with one number to a line. */
static bool counts_column(Text text, bool is_cut) {
  LineShape dim = take_shape(&text);
  LineShape count = take_shape(&text);
  return shape_is_counts(dim, 1) && shape_is_row(dim, 1) && shape_is_counts(count, 1) &&
         dim.first >= 2 && dim.first <= MAX_AMBIENT_DIM && count.first > dim.first &&
         count.first <= MAX_ROWS && take_rows(&text, dim.first * count.first, 1, is_cut) &&
         is_finished(text);
}

/* Whether it has the layout of `qhull n`: the width and a count alone, then rows of that width. */
static bool may_list_normals(Text *text, uint64_t *width) {
  LineShape first = take_shape(text);
  LineShape count = take_shape(text);
  *width = first.first;
  return shape_is_counts(first, 1) && shape_is_row(first, 1) && shape_is_counts(count, 1) &&
         *width >= 3 && count.first >= *width;
}

/* A rough value for a number below 10, which decides only whether the file is refused. */
static double rough_value(Text word) {
  double value = 0;
  double place = 1;
  for (const char *at = word.at; at < word.end; at++) {
    if (*at == 'e') return at + 1 < word.end && at[1] == '-' ? value * 1e-5 : INFINITY;
    if (!is_digit(*at)) continue;
    if (place == 1 && at + 1 < word.end && is_digit(at[1])) return INFINITY;
    value += place * (*at - '0');
    place /= 10;
  }
  return value;
}

/* Whether every row is a unit vector and one number more. */
static bool lists_normals(Text head) {
  uint64_t width = 0;
  bool is_cut = text_size(head) == SOURCE_HEAD_BYTES;
  if (!may_list_normals(&head, &width)) return false;
  for (size_t rows = 0;; rows++) {
    Text row = head;
    bool is_row = shape_is_row(take_shape(&head), width);
    if (!is_row || (is_cut && text_is_empty(head))) return rows > 0 && text_is_empty(head);
    double square = 0;
    for (uint64_t i = 1; i < width; i++) square += pow(rough_value(text_take_word(&row)), 2);
    if (fabs(square - 1) > 1e-7) return false;
  }
}

static bool detect_doubtful(Text head) {
  bool is_cut = text_size(head) == SOURCE_HEAD_BYTES;
  Text rest = head;
  LineShape first = take_shape(&rest);
  if (first.numbers == 0 || text_is_empty(rest)) return false;
  return counts_pairs(head, is_cut) || counts_column(head, is_cut) || lists_normals(head);
}

/* Only the whole input shows whether the counts are right. If not, they were points. */
static mk_polytope *read_doubtful(Reader *reader) {
  Source *source = &reader->source;
  if (lists_normals(source_head(source))) {
    context_fail(reader->context, MK_INVALID,
                 "the rows look like the facet normals that 'qhull n' writes, which are not read; "
                 "if they are points, name the format 'qhull'");
    return NULL;
  }
  source_has(source, SIZE_MAX);
  if (counts_pairs(source->window, false) || counts_column(source->window, false))
    context_fail(reader->context, MK_INVALID,
                 "the first numbers are ambiguous: they may be coordinates, but they also count "
                 "the rows below; name the format: 'csv' if every line is a point, 'qhull' or "
                 "'palp' if they are counts");
  if (!context_ok(reader->context)) return NULL;
  reader->format = &format_csv;
  return format_csv.read(reader);
}

const Format format_doubtful = {.is_text = true, .detect = detect_doubtful, .read = read_doubtful};
