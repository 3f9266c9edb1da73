/* Each distinct ring is turned to face outward, or upward in the plane, and each hole the other
 * way. In the plane the hull's outline, run backwards, closes the surface. The rings then cover it
 * exactly when all edges cancel. */
#include "io/cover.h"

#include "io/depth.h"
#include "io/overlap.h"
#include "lattice/outline.h"
#include "linear/filter.h"

/* Which rings are tried as a cover. The sides of a two-sided surface may be cut differently. */
typedef enum {
  DISTINCT_RINGS,
  ONE_SIDE,  /* those that already face outward */
  BOTH_SIDES /* all, repeats too, as two layers in the plane */
} Layers;

typedef struct {
  Specimen *specimen;
  const Int *const *normals;
  double *contents; /* of each ring: twice its area, or six times its cone from the centre */
  int *turns;       /* 1 or -1 for the way it runs, or 0 if it is exactly degenerate */
  bool *is_added;
  EdgeList edges;
} Cover;

static int exact_turn(Specimen *specimen, mk_faces ring, const Int *normal) {
  if (specimen->dim == 3 && !normal) return 0;
  Arena *scratch = &specimen->scratch;
  ArenaMark mark = arena_mark(scratch);
  Int u[3] = {{{0}, 0}};
  Int v[3] = {{{0}, 0}};
  Int sum = int_of(0);
  for (size_t i = 1; i < ring.count && context_spend(specimen->context, 8); i++) {
    for (int k = 0; k < 3; k++) u[k] = v[k];
    matrix_direction(scratch, specimen->points, ring.ids[0], ring.ids[i], NULL, specimen->dim, v);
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
  Specimen *specimen = cover->specimen;
  mk_faces ring = specimen_piece(specimen, piece);
  double area[3];
  ring_area(specimen, ring, area);
  double content = specimen->dim == 2 ? area[2] : 0;
  for (int k = 0; k < 3 && specimen->dim == 3; k++)
    content += area[k] * (specimen_point(specimen, ring.ids[0])[k] - specimen->centre[k]);
  cover->contents[piece] = fabs(content);
  if (specimen->threshold > 0 || fabs(content) > SPECIMEN_NOISE * (double)ring.count)
    cover->turns[piece] = content < 0 ? -1 : 1;
  else
    cover->turns[piece] = exact_turn(specimen, ring, cover->normals ? cover->normals[piece] : NULL);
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

/* Adds the edges of the rings. Returns whether they amount to more than specks. */
static bool add_rings(Cover *cover, Layers layers) {
  Specimen *specimen = cover->specimen;
  size_t mask = hash_mask(specimen->shape->pieces.count);
  ArenaMark mark = arena_mark(specimen->arena);
  uint64_t *seen = NEW_ZEROED(specimen->arena, uint64_t, mask + 1);
  double content = 0;
  bool has_any = false;
  int outer_turn = 0;
  for (size_t i = 0; i < specimen->shape->pieces.count && context_spend(specimen->context, 8);
       i++) {
    if (!specimen_is_ring(specimen, i)) continue;
    bool is_hole = specimen_kind(specimen, i) == PIECE_HOLE;
    if (!is_hole) outer_turn = cover->turns[i];
    if (layers == ONE_SIDE && outer_turn != 1) continue;
    mk_faces ring = specimen_piece(specimen, i);
    uint64_t print = fingerprint(ring, specimen_kind(specimen, i));
    size_t at = print & mask;
    while (seen[at] && seen[at] != print) at = (at + 1) & mask;
    if ((seen[at] && layers != BOTH_SIDES) ||
        !LIST_RESERVE(specimen->arena, cover->edges, ring.count))
      continue;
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
  arena_rewind(specimen->arena, mark);
  if (specimen->threshold == 0 && specimen->least_content < SPECIMEN_NOISE) return has_any;
  return content > specimen->least_content / 2;
}

static bool add_outline(Cover *cover) {
  Specimen *specimen = cover->specimen;
  Outlines outlines;
  if (!polytope_outlines(specimen->arena, specimen->hull, &outlines)) return false;
  mk_faces ring = face_list(&outlines.rings, 0);
  if (!LIST_RESERVE(specimen->arena, cover->edges, ring.count)) return false;
  for (size_t i = 0; i < ring.count; i++) {
    Edge edge = ring_edge(ring, i);
    cover->edges.items[cover->edges.count++] =
        (Edge){specimen->hull_points[edge.to], specimen->hull_points[edge.from]};
  }
  return true;
}

static bool is_covered(Cover *cover, Layers layers) {
  Specimen *specimen = cover->specimen;
  cover->edges.count = 0;
  bool has_content = add_rings(cover, layers);
  if (!context_ok(specimen->context) || (layers != DISTINCT_RINGS && !has_content)) return false;
  if (specimen->dim == 2 && !add_outline(cover)) return false;
  if (layers == BOTH_SIDES && !add_outline(cover)) return false;
  return seams_close(specimen, &cover->edges) && cover->edges.count == 0 &&
         (has_content || specimen->dim == 2);
}

/* Whether the rings still cover everything once the loops of open edges are taken from them. */
static bool only_overlaps(Cover *cover) {
  Specimen *specimen = cover->specimen;
  double surplus = 0;
  if (!loops_are_surplus(specimen, &cover->edges, &surplus)) return false;
  if (specimen->dim == 2) return true;
  double total = 0;
  for (size_t i = 0; i < specimen->shape->pieces.count && context_spend(specimen->context, 16);
       i++) {
    if (!cover->is_added[i]) continue;
    double angle = cover->turns[i] * ring_solid_angle(specimen, specimen_piece(specimen, i));
    total += specimen_kind(specimen, i) == PIECE_HOLE ? -angle : angle;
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
  Specimen *specimen = cover->specimen;
  uint8_t *roles = NEW_ZEROED(specimen->arena, uint8_t, specimen->points->rows);
  if (!context_spend(specimen->context, specimen->shape->members.count)) return false;
  size_t rings = 0;
  for (size_t i = 0; i < specimen->shape->pieces.count; i++) {
    mk_faces ring = specimen_piece(specimen, i);
    rings += specimen_kind(specimen, i) == PIECE_RING;
    for (size_t j = 0; j < ring.count && specimen_is_ring(specimen, i); j++)
      roles[ring.ids[j]] = specimen_kind(specimen, i) == PIECE_HOLE ? ON_HOLE : ON_RING;
  }
  for (uint32_t vertex = 1; vertex <= specimen->hull->vertices->rows; vertex++)
    roles[specimen->hull_points[vertex]] |= IS_VERTEX;
  if (cover->edges.count == 0) return specimen_refuse(specimen, "its faces enclose nothing");
  Edge edge = telling_edge(&cover->edges, roles);
  Place from = specimen_place(specimen, edge.from);
  Place to = specimen_place(specimen, edge.to);
  if (roles[edge.from] == IS_VERTEX)
    return specimen_refuse(specimen, "the point %s lies outside its polygons", from.text);
  if ((roles[edge.from] & ROLE) == ON_HOLE)
    return specimen_refuse(specimen, "it has a hole at %s", from.text);
  if (specimen->dim == 3)
    return specimen_refuse(specimen,
                           "the surface is open, in pieces or overlapping between %s and %s",
                           from.text, to.text);
  if (rings > 1)
    return specimen_refuse(specimen, "its polygons leave a gap, or overlap, between %s and %s",
                           from.text, to.text);
  if (roles[edge.from] == ON_RING)
    return specimen_refuse(specimen, "the outline has a notch at %s", from.text);
  return specimen_refuse(specimen, "the outline crosses or repeats itself between %s and %s",
                         from.text, to.text);
}

bool cover_check(Specimen *specimen, const Int *const *normals) {
  size_t count = specimen->shape->pieces.count;
  Cover cover = {specimen, normals, NEW(specimen->arena, double, count),
                 .turns = NEW_ZEROED(specimen->arena, int, count),
                 .is_added = NEW_ZEROED(specimen->arena, bool, count)};
  for (size_t i = 0;
       i < count && context_spend(specimen->context, specimen_piece(specimen, i).count); i++)
    if (specimen_is_ring(specimen, i)) measure_ring(&cover, i);
  if (!context_ok(specimen->context)) return false;
  if (is_covered(&cover, DISTINCT_RINGS) || (count > 1 && only_overlaps(&cover))) return true;
  Cover retry = cover;
  retry.edges = (EdgeList){0};
  if (count > 1 && is_covered(&retry, ONE_SIDE)) return true;
  if (count > 1 && specimen->dim == 2 && is_covered(&retry, BOTH_SIDES)) return true;
  return context_ok(specimen->context) && explain(&cover);
}
