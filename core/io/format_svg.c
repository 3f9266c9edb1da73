/* SVG, which is only written: a picture of the polytope among its axes. */
#include "draw/plot.h"
#include "io/format.h"

static void write_svg(const Writer *writer) { draw_plot(writer->arena, writer->polytope); }

const Format format_svg = {
    .name = "svg", .is_text = true, .write = write_svg, .greatest_dim = 3, .endings = ".svg"};
