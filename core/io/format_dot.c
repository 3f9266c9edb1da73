/* The face lattice for Graphviz: a node for each face, named by its id, and an edge from each face
 * to those of one dimension more that hold it. */
#include "draw/diagram.h"
#include "draw/markup.h"
#include "io/format.h"

static void write_layer(const Diagram *diagram, int dim) {
  const mk_polytope *polytope = diagram->polytope;
  markup(diagram->context, "  { // dimension %d\n    rank=same;\n", dim);
  for (uint32_t at = first_face(polytope, dim); at < first_face(polytope, dim + 1); at++) {
    uint32_t face = diagram->order[at];
    markup(diagram->context, "    %d [label=\"%s\"];\n", (int)face,
           diagram_label(diagram, face).text);
  }
  markup(diagram->context, "  }\n");
}

static void write_dot(const Writer *writer) {
  const mk_polytope *polytope = writer->polytope;
  Diagram diagram;
  if (!diagram_open(&diagram, writer->arena, polytope)) return;
  mk_context *context = diagram.context;
  markup(context,
         "digraph lattice {\n"
         "  graph [rankdir=BT, splines=line, nodesep=0.12, ranksep=0.9, fontname=Helvetica];\n"
         "  label=\"%s\";\n"
         "  node [shape=box, style=rounded, width=0.3, height=0.3, fontname=Helvetica];\n"
         "  edge [arrowhead=none, color=gray50, tailport=n, headport=s];\n",
         diagram_caption(&diagram));
  for (int dim = -1; dim <= polytope->dim; dim++) write_layer(&diagram, dim);
  for (uint32_t face = 1; face < face_count(polytope); face++) {
    mk_faces below = subfaces_of(polytope, face);
    for (size_t i = 0; i < below.count && context_spend(context, 10); i++)
      markup(context, "  %d -> %d;\n", (int)below.ids[i], (int)face);
  }
  markup(context, "}\n");
}

const Format format_dot = {
    .name = "dot", .is_text = true, .write = write_dot, .endings = ".dot .gv"};
