/* Given the facets of a polytope as sets of points, finds the facets of one of them: its maximal
 * intersections with the others. */
#ifndef MK_HULL_MEETS_H
#define MK_HULL_MEETS_H

#include "base/arena.h"

/* Ascending point numbers. */
typedef struct {
  const uint32_t *points;
  uint32_t count;
} PointSet;

typedef struct {
  uint32_t member; /* the other set */
  uint32_t start, count;
  uint64_t signature; /* a bit for each position in the set that was asked about, modulo 64 */
} Meet;

/* Where the members that hold a point are listed. */
typedef struct {
  uint32_t family, degree, end;
} Memberships;

typedef struct {
  Arena *arena;
  LIST(PointSet) family; /* filled by the caller, before meets_index */
  LIST(Meet) found;
  IndexList points; /* of the meets */
  uint32_t family_number;
  Memberships *of_point; /* current only if it has the family's number */
  IndexList members;
  IndexList meet_of_member;
  LIST(Meet) touched;
} Meets;

bool meets_open(Meets *meets, Arena *arena, size_t point_count);
bool meets_index(Meets *meets);

/* Fills `found`. The facets that are sought have at least `least_size` points. */
bool meets_find(Meets *meets, uint32_t member, uint32_t least_size);

static inline PointSet meet_points(const Meets *meets, const Meet *meet) {
  return (PointSet){meets->points.items + meet->start, meet->count};
}

/* A set's hash is the sum of its points' hashes, so that dropping a point takes one step. */
static inline uint64_t point_hash(uint32_t point) {
  uint64_t mixed = (point + UINT64_C(1)) * UINT64_C(0x9e3779b97f4a7c15);
  return (mixed ^ mixed >> 29) * UINT64_C(0xd1342543de82ef95);
}

static inline uint64_t point_set_hash(PointSet set) {
  uint64_t hash = 0;
  for (uint32_t i = 0; i < set.count; i++) hash += point_hash(set.points[i]);
  return hash;
}

#endif
