/* The face lattice as an SVG picture, with a row for each dimension. */
#include "draw/diagram.h"
#include "draw/markup.h"
#include "io/format.h"

/* In pixels. */
enum {
  MARGIN = 16,
  GUTTER = 56, /* holds the dimensions */
  HEADING = 36,
  NODE_HEIGHT = 22,
  LETTER = 7,
  PADDING = 12,
  GAP = 8,
  LEAST_WIDTH = 160,
  LEAST_RISE = 70,
  GREATEST_RISE = 600
};

typedef struct {
  Diagram diagram;
  int width; /* of every row */
  int rise;  /* from one row to the next */
} Sheet;

static int node_width(FaceLabel label) { return label.columns * LETTER + PADDING; }

static void measure(Sheet *sheet) {
  const mk_polytope *polytope = sheet->diagram.polytope;
  sheet->width = LEAST_WIDTH;
  for (uint32_t face = 0; face < face_count(polytope); face++) {
    int needed = (node_width(diagram_label(&sheet->diagram, face)) + GAP) *
                 (int)layer_size(polytope, face_dim(polytope, face));
    sheet->width = MAX(sheet->width, needed);
  }
  /* Lines that are too flat cannot be told apart. */
  int rise = sheet->width / 2 / MAX(polytope->dim + 1, 3);
  sheet->rise = MIN(MAX(rise, LEAST_RISE), GREATEST_RISE);
}

static int row_top(const Sheet *sheet, int dim) {
  return MARGIN + HEADING + (sheet->diagram.polytope->dim - dim) * sheet->rise;
}

static int centre(const Sheet *sheet, uint32_t face) {
  const mk_polytope *polytope = sheet->diagram.polytope;
  int size = (int)layer_size(polytope, face_dim(polytope, face));
  return MARGIN + GUTTER + sheet->width * (2 * (int)sheet->diagram.place[face] + 1) / (2 * size);
}

static void write_lines(const Sheet *sheet) {
  mk_context *context = sheet->diagram.context;
  const mk_polytope *polytope = sheet->diagram.polytope;
  markup(context, "<g stroke=\"#64748b\" stroke-opacity=\"%s\">\n",
         sheet->diagram.shows_sets ? "0.8" : "0.5");
  for (uint32_t face = 1; face < face_count(polytope); face++) {
    int top = row_top(sheet, face_dim(polytope, face));
    mk_faces below = subfaces_of(polytope, face);
    for (size_t i = 0; i < below.count && context_spend(context, 20); i++)
      markup(context, "<line x1=\"%d\" y1=\"%d\" x2=\"%d\" y2=\"%d\"/>\n", centre(sheet, face),
             top + NODE_HEIGHT, centre(sheet, below.ids[i]), top + sheet->rise);
  }
  markup(context, "</g>\n");
}

static void write_node(const Sheet *sheet, uint32_t face) {
  mk_context *context = sheet->diagram.context;
  FaceLabel label = diagram_label(&sheet->diagram, face);
  mk_faces vertices = face_list(sheet->diagram.vertices, face);
  int x = centre(sheet, face);
  int top = row_top(sheet, face_dim(sheet->diagram.polytope, face));
  markup(context, "<g class=\"face\"><title>face %d: {", (int)face);
  for (size_t i = 0; i < vertices.count && context_spend(context, 5); i++)
    markup(context, "%s%d", i ? ", " : "", (int)vertices.ids[i]);
  markup(context,
         "}</title><rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"6\" fill=\"#e8f1fa\" "
         "stroke=\"#33618d\"/><text x=\"%d\" y=\"%d\">%s</text></g>\n",
         x - node_width(label) / 2, top, node_width(label), NODE_HEIGHT, x, top + 15, label.text);
}

static void write_hasse(const Writer *writer) {
  const mk_polytope *polytope = writer->polytope;
  Sheet sheet;
  if (!diagram_open(&sheet.diagram, writer->arena, polytope)) return;
  mk_context *context = sheet.diagram.context;
  measure(&sheet);
  int width = 2 * MARGIN + GUTTER + sheet.width;
  int height = row_top(&sheet, -1) + NODE_HEIGHT + MARGIN;
  markup(context,
         "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
         "viewBox=\"0 0 %d %d\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#1e293b\">\n"
         "<title>Face lattice</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n"
         "<text x=\"%d\" y=\"%d\" font-size=\"14\">%s</text>\n",
         width, height, width, height, MARGIN, MARGIN + 12, diagram_caption(&sheet.diagram));
  for (int dim = -1; dim <= polytope->dim; dim++)
    markup(context, "<text x=\"%d\" y=\"%d\" fill=\"#64748b\">dim %d</text>\n", MARGIN,
           row_top(&sheet, dim) + 15, dim);
  write_lines(&sheet);
  markup(context, "<g text-anchor=\"middle\">\n");
  for (uint32_t face = 0; face < face_count(polytope); face++) write_node(&sheet, face);
  markup(context, "</g>\n</svg>\n");
}

const Format format_hasse = {.name = "hasse", .is_text = true, .write = write_hasse};
