#include "draw/diagram.h"

#include "lattice/faces.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* Sets make wide nodes, so only small lattices get them. Those bound the length of a label. */
enum { MOST_FACES_WITH_SETS = 64, LONGEST_WHOLE_SET = 6 };

bool diagram_open(Diagram *diagram, Arena *arena, const mk_polytope *polytope) {
  mk_context *context = arena->context;
  uint32_t faces = face_count(polytope);
  *diagram = (Diagram){context, polytope, .shows_sets = faces <= MOST_FACES_WITH_SETS};
  if (faces > MAX_DIAGRAM_FACES)
    return context_fail(context, MK_LIMIT,
                        "the lattice is too large to read as a diagram: it has %" PRIu32
                        " faces, and the limit is %d; the format lattice lists any number",
                        faces, MAX_DIAGRAM_FACES);
  diagram->vertices = polytope_face_vertices(context, polytope);
  return diagram->vertices && diagram_arrange(diagram, arena);
}

static void append(FaceLabel *label, const char *before, uint32_t number, const char *after) {
  size_t at = strlen(label->text);
  (void)snprintf(label->text + at, sizeof label->text - at, "%s%" PRIu32 "%s", before, number,
                 after);
}

FaceLabel diagram_label(const Diagram *diagram, uint32_t face) {
  if (diagram->shows_sets && face == 0) return (FaceLabel){"∅", 1};
  FaceLabel label = {"", 0};
  mk_faces set = face_list(diagram->vertices, face);
  if (!diagram->shows_sets) {
    append(&label, "", face, "");
  } else if (face == top_face(diagram->polytope) && set.count > LONGEST_WHOLE_SET) {
    append(&label, "{1,...,", (uint32_t)set.count, "}");
  } else {
    for (size_t i = 0; i < set.count; i++)
      append(&label, i ? "," : "{", set.ids[i], i + 1 == set.count ? "}" : "");
  }
  label.columns = (int)strlen(label.text);
  return label;
}

const char *diagram_caption(const Diagram *diagram) {
  return diagram->shows_sets ? "Faces by their vertices" : "Faces by their ids";
}
