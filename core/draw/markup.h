/* Text and numbers for SVG and HTML, appended to the context's output. None depends on the locale.
 */
#ifndef MK_DRAW_MARKUP_H
#define MK_DRAW_MARKUP_H

#include "base/output.h"

/* Safe between tags and in a quoted attribute, but not in a script. Characters that XML forbids are
 * dropped, and bytes that are not UTF-8 become U+FFFD. */
void markup_text(mk_context *context, const char *text);

/* The same, cut with an ellipsis where it is wider than `columns`. */
void markup_short_text(mk_context *context, const char *text, size_t columns);

/* A guess at the width of a text, in Latin letters. */
size_t markup_columns(const char *text);

/* Rounds to 0 to 9 decimals, and drops trailing zeros. The digits must fit 63 bits. */
void markup_number(mk_context *context, double value, int decimals);

/* Writes the pattern, in which %d takes an int, %f a double that gets two decimals, %c a uint32_t
 * colour, %s a string of markup and %t a string to be escaped. %% is a percent sign. */
void markup(mk_context *context, const char *pattern, ...);

#endif
