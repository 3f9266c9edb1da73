#include "shapes.h"

#include "io/shape.h"

#include <string.h>

static const char KINDS[] = "PLRH";

static const char *add_point(Shape *shape, const char *at) {
  for (at += strspn(at, " ,"); *at && !strchr(",PLRH", *at) && context_ok(context);) {
    Decimal value;
    size_t length = strcspn(at, " ,");
    if (decimal_parse(&shape->points.arena, at, length, &value)) shape_add_coordinate(shape, value);
    at += length + strspn(at + length, " ");
  }
  if (context_ok(context) && shape_end_point(shape))
    shape_add_member(shape, shape->points.rows - 1);
  return at;
}

mk_status check_shape(const void *text) {
  Shape shape = shape_open(context, STORED_AS_TEXT);
  for (const char *at = text; *at && context_ok(context);) {
    PieceKind kind = (PieceKind)(strchr(KINDS, *at++) - KINDS);
    do at = add_point(&shape, at);
    while (*at == ',' && context_ok(context));
    shape_end_piece(&shape, kind);
  }
  mk_polytope_free(shape_finish(&shape, MK_AS_IS));
  return context_finish(context);
}

void assert_verdict(const char *text, const char *words) {
  mk_status status = check_shape(text);
  const char *message = status == MK_OK ? "accepted" : context->message;
  bool is_right = words ? status == MK_INVALID && strstr(message, words) &&
                              strstr(message, "not convex") && strstr(message, "use hull")
                        : status == MK_OK;
  if (!is_right) fail_msg("%.400s: %s", text, message);
}
