/* The summands beside their sum, as SVG: a title, then A + B = sum with the summands in a table,
 * then a legend. Lengths are in pixels. */
#include "draw/draw.h"
#include "draw/markup.h"
#include "draw/paint.h"

#include <math.h>

enum { MARGIN = 20, SIGN_WIDTH = 48, LEAST_CELL = 44, TITLE_HEIGHT = 44, NAME_HEIGHT = 34 };
enum { LETTER_WIDTH = 8, TITLE_LETTER_WIDTH = 11, LONGEST_NAME = 24, LEAST_TITLED_WIDTH = 640 };
enum { LEGEND_HEIGHT = 24, SWATCH_WIDTH = 22, KEY_GAP = 20 };
enum { MOST_IN_ONE_ROW = 3, SMALL_SUM = 320, LARGE_SUM = 520 };

typedef struct {
  Extent extent;
  int width, height; /* the width has room for the name too */
} Cell;

typedef struct {
  Arena *arena;
  const Scene *scene;
  const Camera *camera;
  double scale;
  Cell cells[MAX_DRAWN_SUMMANDS + 1];  /* the sum's is last */
  int tallies[MAX_DRAWN_SUMMANDS + 1]; /* of coloured faces by origin; the mixed ones are last */
  size_t columns, rows;
  int column_widths[MAX_DRAWN_SUMMANDS];
  int row_height, table_width, table_height;
  int width;
} Sheet;

static const Figure *figure_at(const Scene *scene, size_t index) {
  return index < scene->count ? &scene->summands[index] : &scene->sum;
}

static int name_width(const char *name) {
  size_t columns = markup_columns(name);
  return LETTER_WIDTH * (int)MIN(columns, LONGEST_NAME);
}

static void measure_cells(Sheet *sheet) {
  const Scene *scene = sheet->scene;
  double longest = 0.5; /* what is seen of a figure is seldom less, unless all are points */
  for (size_t i = 0; i <= scene->count; i++) {
    const Figure *figure = figure_at(scene, i);
    Extent extent =
        camera_extent(sheet->camera, figure->vertices + 1, figure->polytope->vertices->rows);
    sheet->cells[i].extent = extent;
    longest = fmax(longest, fmax(extent.size.x, extent.size.y));
  }
  sheet->scale = floor((scene->count <= MOST_IN_ONE_ROW ? SMALL_SUM : LARGE_SUM) / longest);
  for (size_t i = 0; i <= scene->count; i++) {
    Cell *cell = &sheet->cells[i];
    int least_width = name_width(figure_at(scene, i)->name);
    cell->width = MAX(MAX(LEAST_CELL, least_width), (int)ceil(sheet->scale * cell->extent.size.x));
    cell->height = MAX(LEAST_CELL / 2, (int)ceil(sheet->scale * cell->extent.size.y));
  }
}

static void measure_table(Sheet *sheet) {
  size_t count = sheet->scene->count;
  sheet->columns = count > MOST_IN_ONE_ROW ? (size_t)ceil(sqrt((double)count)) : MAX(count, 1);
  sheet->rows = (count + sheet->columns - 1) / sheet->columns;
  for (size_t i = 0; i < count; i++) {
    int *width = &sheet->column_widths[i % sheet->columns];
    *width = MAX(*width, sheet->cells[i].width);
    sheet->row_height = MAX(sheet->row_height, sheet->cells[i].height);
  }
  /* A single row shares its baseline of names with the sum. Further rows start with a sign. */
  if (sheet->rows == 1) sheet->row_height = MAX(sheet->row_height, sheet->cells[count].height);
  sheet->table_width = sheet->rows == 1 ? -SIGN_WIDTH : 0;
  for (size_t i = 0; i < sheet->columns; i++)
    sheet->table_width += SIGN_WIDTH + sheet->column_widths[i];
  sheet->table_height = (int)sheet->rows * (sheet->row_height + NAME_HEIGHT + MARGIN) - MARGIN;
}

static void count_origins(Sheet *sheet) {
  const Scene *scene = sheet->scene;
  const mk_polytope *sum = scene->sum.polytope;
  int dim = coloured_dim(sum);
  for (uint32_t i = 0; sum->dim > 0 && i < layer_size(sum, dim); i++) {
    int origin = scene->origins[first_face(sum, dim) + i];
    sheet->tallies[origin < 0 ? scene->count : (size_t)origin]++;
  }
}

static void draw_sign(const Sheet *sheet, const char *sign, int left, double middle) {
  markup(sheet->arena->context, "<text x=\"%d\" y=\"%f\" font-size=\"26\">%s</text>\n",
         left + SIGN_WIDTH / 2, middle + 8, sign);
}

/* Centres a figure in a box of the given height, and puts its name below. */
static void draw_cell(const Sheet *sheet, size_t index, Pixel middle, int height) {
  mk_context *context = sheet->arena->context;
  const Figure *figure = figure_at(sheet->scene, index);
  bool is_sum = index == sheet->scene->count;
  View view = view_centred(sheet->camera, sheet->cells[index].extent, sheet->scale, middle);
  markup(context, "<g class=\"%s\">\n<title>%t</title>\n", is_sum ? "sum" : "summand",
         figure->name);
  paint_figure(sheet->arena, &view, figure, is_sum ? sheet->scene->origins : NULL, (int)index);
  markup(context, "<text x=\"%f\" y=\"%f\">", middle.x, middle.y + height / 2.0 + NAME_HEIGHT - 8);
  markup_short_text(context, figure->name, LONGEST_NAME);
  markup(context, "</text>\n</g>\n");
}

static void draw_table(const Sheet *sheet, int left, int top) {
  for (size_t row = 0, i = 0; row < sheet->rows; row++) {
    int x = sheet->rows == 1 ? left - SIGN_WIDTH : left;
    double y = top + sheet->row_height / 2.0;
    for (size_t column = 0; column < sheet->columns && i < sheet->scene->count; column++, i++) {
      int width = sheet->column_widths[column];
      if (i > 0) draw_sign(sheet, "+", x, y);
      draw_cell(sheet, i, (Pixel){x + SIGN_WIDTH + width / 2.0, y}, sheet->row_height);
      x += SIGN_WIDTH + width;
    }
    top += sheet->row_height + NAME_HEIGHT + MARGIN;
  }
}

static const char *key_name(const Sheet *sheet, size_t index) {
  return index < sheet->scene->count ? sheet->scene->summands[index].name : "mixed";
}

/* The keys of a legend share one width, so that they line up in columns. */
static int key_width(const Sheet *sheet) {
  int widest = 0;
  for (size_t i = 0; i <= sheet->scene->count; i++) {
    int width = name_width(key_name(sheet, i)) + name_width(": 0 facets");
    for (int rest = sheet->tallies[i]; rest >= 10; rest /= 10) width += LETTER_WIDTH;
    widest = MAX(widest, width);
  }
  return SWATCH_WIDTH + widest + KEY_GAP;
}

static int keys_in_a_row(const Sheet *sheet) {
  int fitting = (sheet->width - 2 * MARGIN) / key_width(sheet);
  return MAX(1, MIN(fitting, (int)sheet->scene->count + 1));
}

static void draw_legend(const Sheet *sheet, int top) {
  mk_context *context = sheet->arena->context;
  int width = key_width(sheet);
  int columns = keys_in_a_row(sheet);
  int count = (int)sheet->scene->count;
  markup(context, "<g class=\"legend\" text-anchor=\"start\">\n");
  for (int i = 0; i <= count; i++) {
    int x = (sheet->width - columns * width) / 2 + KEY_GAP + i % columns * width;
    int y = top + i / columns * LEGEND_HEIGHT;
    markup(context,
           "<rect x=\"%d\" y=\"%d\" width=\"14\" height=\"14\" rx=\"3\" fill=\"%c\"/>"
           "<text x=\"%d\" y=\"%d\">",
           x, y, origin_colour(i < count ? i : ORIGIN_MIXED), x + SWATCH_WIDTH, y + 12);
    markup_short_text(context, key_name(sheet, (size_t)i), LONGEST_NAME);
    markup(context, ": %d %s%s</text>\n", sheet->tallies[i],
           coloured_dim(sheet->scene->sum.polytope) == 2 ? "facet" : "edge",
           sheet->tallies[i] == 1 ? "" : "s");
  }
  markup(context, "</g>\n");
}

static void draw_title(const Sheet *sheet) {
  mk_context *context = sheet->arena->context;
  markup(context, "<text x=\"%d\" y=\"%d\" font-size=\"18\">", sheet->width / 2, MARGIN + 16);
  markup_short_text(context, sheet->scene->title,
                    (size_t)(sheet->width - 2 * MARGIN) / TITLE_LETTER_WIDTH);
  markup(context, "</text>\n");
}

void draw_svg(Arena *arena, const Scene *scene) {
  Sheet sheet = {.arena = arena, .scene = scene, .camera = camera_for(scene)};
  measure_cells(&sheet);
  measure_table(&sheet);
  count_origins(&sheet);
  const Cell *sum = &sheet.cells[scene->count];
  int sum_height = sheet.rows == 1 ? sheet.row_height : sum->height;
  int body_width = sheet.table_width + SIGN_WIDTH + sum->width;
  int body_height = MAX(sheet.table_height, sum_height + NAME_HEIGHT);
  int least_width = scene->title ? LEAST_TITLED_WIDTH : key_width(&sheet);
  sheet.width = MAX(body_width, least_width) + 2 * MARGIN;
  int left = (sheet.width - body_width) / 2;
  int top = MARGIN + (scene->title ? TITLE_HEIGHT : 0);
  int legend_top = top + body_height + MARGIN;
  bool has_legend = scene->sum.polytope->dim > 0;
  int legend_rows = has_legend ? (int)scene->count / keys_in_a_row(&sheet) + 1 : 0;

  paint_start(arena->context, sheet.width, legend_top + legend_rows * LEGEND_HEIGHT + MARGIN / 2,
              scene->title ? scene->title : "A Minkowski sum");
  if (scene->title) draw_title(&sheet);
  draw_table(&sheet, left, top + (body_height - sheet.table_height) / 2);
  Pixel middle = {left + body_width - sum->width / 2.0, top + (body_height - NAME_HEIGHT) / 2.0};
  draw_sign(&sheet, "=", left + sheet.table_width, middle.y);
  draw_cell(&sheet, scene->count, middle, sum_height);
  if (has_legend) draw_legend(&sheet, legend_top);
  paint_end(arena->context);
}
