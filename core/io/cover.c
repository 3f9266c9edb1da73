/* Each distinct ring is turned to face outward, or upward in the plane, and each hole the other
 * way. In the plane the hull's outline, run backwards, closes the surface. The rings then cover it
 * exactly when all edges cancel. */
#include "io/cover.h"

#include "io/depth.h"
#include "io/overlap.h"
#include "lattice/outline.h"
#include "linear/filter.h"

typedef struct {
  Figure *figure;
  const Int *const *normals;
  double *contents; /* of each ring: twice its area, or six times its cone from the centre */
  int *turns;       /* 1 or -1 for the way it runs, or 0 if it is exactly degenerate */
  bool *is_added;
  EdgeList edges;
} Cover;

static int exact_turn(Figure *figure, mk_faces ring, const Int *normal) {
  if (figure->dim == 3 && !normal) return 0;
  Arena *scratch = &figure->scratch;
  ArenaMark mark = arena_mark(scratch);
  Int u[3] = {{{0}, 0}};
  Int v[3] = {{{0}, 0}};
  Int sum = int_of(0);
  for (size_t i = 1; i < ring.count && context_spend(figure->context, 8); i++) {
    for (int k = 0; k < 3; k++) u[k] = v[k];
    matrix_direction(scratch, figure->points, ring.ids[0], ring.ids[i], NULL, figure->dim, v);
    for (int k = normal ? 0 : 2; k < 3; k++) {
      Int area = int_cross(scratch, u[(k + 1) % 3], v[(k + 2) % 3], u[(k + 2) % 3], v[(k + 1) % 3]);
      sum = int_add(scratch, sum, normal ? int_multiply(scratch, area, normal[k]) : area);
    }
  }
  int turn = int_sign(sum);
  arena_rewind(scratch, mark);
  return turn;
}

static void measure_ring(Cover *cover, size_t piece) {
  Figure *figure = cover->figure;
  mk_faces ring = figure_piece(figure, piece);
  double area[3];
  ring_area(figure, ring, area);
  double content = figure->dim == 2 ? area[2] : 0;
  for (int k = 0; k < 3 && figure->dim == 3; k++)
    content += area[k] * (figure_point(figure, ring.ids[0])[k] - figure->centre[k]);
  cover->contents[piece] = fabs(content);
  if (figure->threshold > 0 || fabs(content) > FIGURE_NOISE * (double)ring.count)
    cover->turns[piece] = content < 0 ? -1 : 1;
  else
    cover->turns[piece] = exact_turn(figure, ring, cover->normals ? cover->normals[piece] : NULL);
}

static Edge ring_edge(mk_faces ring, size_t i) {
  return (Edge){ring.ids[i], ring.ids[i + 1 < ring.count ? i + 1 : 0]};
}

/* The same for either direction and any first point. It is never 0. */
static uint64_t fingerprint(mk_faces ring, PieceKind kind) {
  uint64_t sum = 0;
  for (size_t i = 0; i < ring.count; i++) {
    Edge edge = ring_edge(ring, i);
    uint64_t ends = (uint64_t)MIN(edge.from, edge.to) << 32 | MAX(edge.from, edge.to);
    if (edge.from != edge.to) sum += hash_step(hash_step(0, ends), kind);
  }
  return sum ? sum : 1;
}

/* Adds the edges of the distinct rings, or with `only` of those that run that way. Returns whether
 * they amount to more than specks. */
static bool add_rings(Cover *cover, int only) {
  Figure *figure = cover->figure;
  size_t mask = hash_mask(figure->shape->pieces.count);
  ArenaMark mark = arena_mark(figure->arena);
  uint64_t *seen = NEW_ZEROED(figure->arena, uint64_t, mask + 1);
  double content = 0;
  bool has_any = false;
  int outer_turn = 0;
  for (size_t i = 0; i < figure->shape->pieces.count && context_spend(figure->context, 8); i++) {
    if (!figure_is_ring(figure, i)) continue;
    bool is_hole = figure_kind(figure, i) == PIECE_HOLE;
    if (!is_hole) outer_turn = cover->turns[i];
    if (only && outer_turn != only) continue;
    mk_faces ring = figure_piece(figure, i);
    uint64_t print = fingerprint(ring, figure_kind(figure, i));
    size_t at = print & mask;
    while (seen[at] && seen[at] != print) at = (at + 1) & mask;
    if (seen[at] || !LIST_RESERVE(figure->arena, cover->edges, ring.count)) continue;
    seen[at] = print;
    cover->is_added[i] = true;
    content += is_hole ? -cover->contents[i] : cover->contents[i];
    has_any |= cover->turns[i] != 0;
    bool is_reversed = (cover->turns[i] < 0) != is_hole;
    for (size_t j = 0; j < ring.count; j++) {
      Edge edge = ring_edge(ring, j);
      cover->edges.items[cover->edges.count++] = is_reversed ? (Edge){edge.to, edge.from} : edge;
    }
  }
  arena_rewind(figure->arena, mark);
  if (figure->threshold == 0 && figure->least_content < FIGURE_NOISE) return has_any;
  return content > figure->least_content / 2;
}

static bool add_outline(Cover *cover) {
  Figure *figure = cover->figure;
  Outlines outlines;
  if (!polytope_outlines(figure->arena, figure->hull, &outlines)) return false;
  mk_faces ring = face_list(&outlines.rings, 0);
  if (!LIST_RESERVE(figure->arena, cover->edges, ring.count)) return false;
  for (size_t i = 0; i < ring.count; i++) {
    Edge edge = ring_edge(ring, i);
    cover->edges.items[cover->edges.count++] =
        (Edge){figure->hull_points[edge.to], figure->hull_points[edge.from]};
  }
  return true;
}

static bool is_covered(Cover *cover, int only) {
  Figure *figure = cover->figure;
  cover->edges.count = 0;
  bool has_content = add_rings(cover, only);
  if (!context_ok(figure->context) || (only && !has_content)) return false;
  if (figure->dim == 2 && !add_outline(cover)) return false;
  return seams_close(figure, &cover->edges) && cover->edges.count == 0 &&
         (has_content || figure->dim == 2);
}

/* Whether the rings still cover everything once the loops of open edges are taken from them. */
static bool only_overlaps(Cover *cover) {
  Figure *figure = cover->figure;
  double surplus = 0;
  if (!loops_are_surplus(figure, &cover->edges, &surplus)) return false;
  if (figure->dim == 2) return true;
  double total = 0;
  for (size_t i = 0; i < figure->shape->pieces.count && context_spend(figure->context, 16); i++) {
    if (!cover->is_added[i]) continue;
    double angle = cover->turns[i] * ring_solid_angle(figure, figure_piece(figure, i));
    total += figure_kind(figure, i) == PIECE_HOLE ? -angle : angle;
  }
  /* The difference is a whole number of spheres, of 4 pi each. */
  return total - surplus > 6;
}

enum { ON_NO_RING, ON_RING, ON_HOLE, ROLE = 3, IS_VERTEX = 4 };

/* The flaw is best shown at a point inside the hull, or at a vertex that no ring reaches. */
static Edge telling_edge(const EdgeList *edges, const uint8_t *roles) {
  for (size_t i = 0; i < edges->count; i++) {
    uint8_t role = roles[edges->items[i].from];
    if (role == IS_VERTEX || !(role & IS_VERTEX)) return edges->items[i];
  }
  return edges->items[0];
}

static bool explain(Cover *cover) {
  Figure *figure = cover->figure;
  uint8_t *roles = NEW_ZEROED(figure->arena, uint8_t, figure->points->rows);
  if (!context_spend(figure->context, figure->shape->members.count)) return false;
  size_t rings = 0;
  for (size_t i = 0; i < figure->shape->pieces.count; i++) {
    mk_faces ring = figure_piece(figure, i);
    rings += figure_kind(figure, i) == PIECE_RING;
    for (size_t j = 0; j < ring.count && figure_is_ring(figure, i); j++)
      roles[ring.ids[j]] = figure_kind(figure, i) == PIECE_HOLE ? ON_HOLE : ON_RING;
  }
  for (uint32_t vertex = 1; vertex <= figure->hull->vertices->rows; vertex++)
    roles[figure->hull_points[vertex]] |= IS_VERTEX;
  if (cover->edges.count == 0) return figure_refuse(figure, "its faces enclose nothing");
  Edge edge = telling_edge(&cover->edges, roles);
  Place from = figure_place(figure, edge.from);
  Place to = figure_place(figure, edge.to);
  if (roles[edge.from] == IS_VERTEX)
    return figure_refuse(figure, "the point %s lies outside its polygons", from.text);
  if ((roles[edge.from] & ROLE) == ON_HOLE)
    return figure_refuse(figure, "it has a hole at %s", from.text);
  if (figure->dim == 3)
    return figure_refuse(figure, "the surface is open, in pieces or overlapping between %s and %s",
                         from.text, to.text);
  if (rings > 1)
    return figure_refuse(figure, "its polygons leave a gap, or overlap, between %s and %s",
                         from.text, to.text);
  if (roles[edge.from] == ON_RING)
    return figure_refuse(figure, "the outline has a notch at %s", from.text);
  return figure_refuse(figure, "the outline crosses or repeats itself between %s and %s", from.text,
                       to.text);
}

bool cover_check(Figure *figure, const Int *const *normals) {
  size_t count = figure->shape->pieces.count;
  Cover cover = {figure, normals, NEW(figure->arena, double, count),
                 .turns = NEW_ZEROED(figure->arena, int, count),
                 .is_added = NEW_ZEROED(figure->arena, bool, count)};
  for (size_t i = 0; i < count && context_spend(figure->context, figure_piece(figure, i).count);
       i++)
    if (figure_is_ring(figure, i)) measure_ring(&cover, i);
  if (!context_ok(figure->context)) return false;
  if (is_covered(&cover, 0) || (count > 1 && only_overlaps(&cover))) return true;
  /* The two sides of a two-sided surface need not be cut into the same faces. */
  Cover one_side = cover;
  one_side.edges = (EdgeList){0};
  if (count > 1 && is_covered(&one_side, 1)) return true;
  return context_ok(figure->context) && explain(&cover);
}
