#include "hull/meets.h"

bool meets_open(Meets *meets, Arena *arena, size_t point_count) {
  *meets = (Meets){.arena = arena, .of_point = NEW_ZEROED(arena, Memberships, point_count)};
  return meets->of_point != NULL;
}

static bool count_memberships(Meets *meets) {
  uint32_t family = ++meets->family_number;
  size_t total = 0;
  for (uint32_t member = 0; member < meets->family.count; member++) {
    PointSet set = meets->family.items[member];
    for (uint32_t i = 0; i < set.count; i++) {
      Memberships *list = &meets->of_point[set.points[i]];
      *list = (Memberships){family, list->family == family ? list->degree + 1 : 1, NONE};
    }
    total += set.count;
    if (!context_spend(meets->arena->context, set.count)) return false;
  }
  return LIST_RESERVE(meets->arena, meets->members, total);
}

bool meets_index(Meets *meets) {
  size_t count = meets->family.count;
  if (!count_memberships(meets) || !LIST_RESERVE(meets->arena, meets->meet_of_member, count) ||
      !LIST_RESERVE(meets->arena, meets->touched, count))
    return false;
  for (uint32_t member = 0, used = 0; member < count; member++) {
    PointSet set = meets->family.items[member];
    meets->meet_of_member.items[member] = NONE;
    for (uint32_t i = 0; i < set.count; i++) {
      Memberships *list = &meets->of_point[set.points[i]];
      if (list->end == NONE) {
        list->end = used;
        used += list->degree;
      }
      meets->members.items[list->end++] = member;
    }
  }
  return true;
}

static PointSet members_with(const Meets *meets, uint32_t point) {
  Memberships list = meets->of_point[point];
  return (PointSet){meets->members.items + list.end - list.degree, list.degree};
}

static Meet *meet_with(const Meets *meets, uint32_t member) {
  return &meets->touched.items[meets->meet_of_member.items[member]];
}

static bool measure(Meets *meets, PointSet set) {
  uint32_t *meet_of_member = meets->meet_of_member.items;
  Meet *touched = meets->touched.items;
  for (uint32_t i = 0; i < set.count; i++) {
    PointSet members = members_with(meets, set.points[i]);
    for (uint32_t j = 0; j < members.count; j++) {
      uint32_t *index = &meet_of_member[members.points[j]];
      if (*index == NONE) {
        *index = (uint32_t)meets->touched.count++;
        touched[*index] = (Meet){.member = members.points[j]};
      }
      touched[*index].count++;
      touched[*index].signature |= UINT64_C(1) << i % 64;
    }
    if (!context_spend(meets->arena->context, members.count)) return false;
  }
  return true;
}

/* Writes out the points of the meets that are large enough, and gives the others a count of 0. */
static bool list_points(Meets *meets, PointSet set, uint32_t least_size) {
  size_t total = 0;
  for (size_t i = 0; i < meets->touched.count; i++) {
    Meet *meet = &meets->touched.items[i];
    if (meet->count < least_size || meet->count == set.count) meet->count = 0;
    meet->start = (uint32_t)(total += meet->count);
  }
  meets->points.count = 0;
  if (!LIST_RESERVE(meets->arena, meets->points, total)) return false;
  for (size_t i = 0; set.count <= 64 && i < meets->touched.count; i++) {
    Meet *meet = &meets->touched.items[i];
    if (meet->count == 0) continue;
    uint32_t *point = meets->points.items + (meet->start -= meet->count);
    for (uint64_t bits = meet->signature; bits; bits &= bits - 1)
      *point++ = set.points[__builtin_ctzll(bits)];
  }
  for (uint32_t i = set.count; set.count > 64 && i-- > 0;) {
    PointSet members = members_with(meets, set.points[i]);
    for (uint32_t j = 0; j < members.count; j++) {
      Meet *meet = meet_with(meets, members.points[j]);
      if (meet->count > 0) meets->points.items[--meet->start] = set.points[i];
    }
  }
  return true;
}

static bool includes(PointSet whole, PointSet part) {
  uint32_t matched = 0;
  for (uint32_t i = 0; i < whole.count && matched < part.count; i++)
    matched += whole.points[i] == part.points[matched];
  return matched == part.count;
}

/* A larger meet would hold every point of this one, so the rarest of them shows where to look. */
static bool is_maximal(const Meets *meets, const Meet *meet, bool signatures_are_exact) {
  PointSet set = meet_points(meets, meet);
  uint32_t rarest = set.points[0];
  for (uint32_t i = 1; i < set.count; i++)
    if (meets->of_point[set.points[i]].degree < meets->of_point[rarest].degree)
      rarest = set.points[i];
  PointSet members = members_with(meets, rarest);
  for (uint32_t j = 0; j < members.count; j++) {
    const Meet *other = meet_with(meets, members.points[j]);
    if (other->count > meet->count && (meet->signature & ~other->signature) == 0 &&
        (signatures_are_exact || includes(meet_points(meets, other), set)))
      return false;
  }
  return true;
}

bool meets_find(Meets *meets, uint32_t member, uint32_t least_size) {
  PointSet set = meets->family.items[member];
  meets->found.count = 0;
  if (!measure(meets, set) || !list_points(meets, set, least_size)) return false;
  for (size_t i = 0; i < meets->touched.count; i++) {
    const Meet *meet = &meets->touched.items[i];
    if (meet->count > 0 && is_maximal(meets, meet, set.count <= 64) &&
        !LIST_PUSH(meets->arena, meets->found, *meet))
      return false;
    if (!context_spend(meets->arena->context, meet->count)) return false;
  }
  for (size_t i = 0; i < meets->touched.count; i++)
    meets->meet_of_member.items[meets->touched.items[i].member] = NONE;
  meets->touched.count = 0;
  return true;
}
