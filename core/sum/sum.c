/* Many summands are added in a balanced tree. No partial sum has more faces than the whole, so k
 * summands cost at most log k times the output, and a face is a pair rather than a k-tuple. */
#include "sum/sum.h"

#include "base/ascii.h"
#include "lattice/halfspaces.h"
#include "sum/generic.h"
#include "sum/methods.h"

/* The tree has one fork between each two neighbouring summands. */
struct mk_parts {
  size_t count;
  uint32_t faces;
  Pair **forks; /* for the fork just before a summand, the pair of each face id */
  Arena arena;
};

typedef struct {
  mk_context *context;
  const mk_polytope *const *summands;
  mk_method method;
  mk_parts *parts;
} Job;

static size_t fork_of(size_t first, size_t end) { return first + (end - first) / 2; }

static mk_polytope *add_two(const Job *job, const mk_polytope *a, const mk_polytope *b,
                            size_t fork) {
  Arena arena = arena_open(job->context);
  Table table;
  bool ok = table_open(&table, &arena, a, b);
  if (ok && table.dim >= 2 && a->dim + b->dim > table.dim)
    ok = job->method == MK_SCAN ? scan_sum(&table) : walk_sum(&table);
  mk_parts *parts = job->parts;
  mk_polytope *sum =
      ok ? table_finish(&table, parts ? &parts->arena : NULL, parts ? &parts->forks[fork] : NULL)
         : NULL;
  arena_close(&arena);
  return sum;
}

static mk_polytope *add_range(const Job *job, size_t first, size_t end) {
  if (end - first == 1) return mk_polytope_retain(job->summands[first]);
  size_t fork = fork_of(first, end);
  mk_polytope *left = add_range(job, first, fork);
  mk_polytope *right = left ? add_range(job, fork, end) : NULL;
  mk_polytope *sum = right ? add_two(job, left, right, fork) : NULL;
  mk_polytope_free(left);
  mk_polytope_free(right);
  return sum;
}

static bool check_summands(const Job *job, size_t count) {
  if (count == 0) return context_fail(job->context, MK_INVALID, "there are no summands");
  if (job->method != MK_AUTO && job->method != MK_WALK && job->method != MK_SCAN)
    return context_fail(job->context, MK_INVALID, "there is no method %d", (int)job->method);
  for (size_t i = 1; i < count; i++)
    if (ambient_dim(job->summands[i]) != ambient_dim(job->summands[0]))
      return context_fail(job->context, MK_INVALID,
                          "summand %zu has ambient dimension %d, but summand 1 has dimension %d",
                          i + 1, ambient_dim(job->summands[i]), ambient_dim(job->summands[0]));
  return context_spend(job->context, count);
}

/* Refuses before any partial sum is built what the limit on faces would refuse in the end. */
static bool check_size(const Job *job, size_t count) {
  mk_context *context = job->context;
  int width = ambient_dim(job->summands[0]);
  for (size_t i = 0; i < count; i++)
    if (!context_allow_faces(context, face_count(job->summands[i]))) return false;
  if (count > 2 && !allow_segments(context, job->summands, count)) return false;
  if (count <= 2 || (width <= MK_MAX_DIM && UINT64_C(2) << width <= context->max_faces))
    return true;
  Arena arena = arena_open(context);
  Span span;
  bool ok = span_open(&span, &arena, width);
  for (size_t i = 0; ok && i < count; i++)
    ok = span_add_face(&span, job->summands[i], top_face(job->summands[i])) &&
         context_allow_dim(context, span.rank);
  arena_close(&arena);
  return ok;
}

static mk_polytope *add_all(const Job *job, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (job->summands[i]->dim < 0) return mk_polytope_retain(job->summands[i]);
  return check_size(job, count) ? add_range(job, 0, count) : NULL;
}

static mk_parts *parts_new(mk_context *context, size_t count) {
  Arena arena = arena_open(context);
  mk_parts *parts = NEW(&arena, mk_parts, 1);
  Pair **forks = NEW_ZEROED(&arena, Pair *, count);
  if (parts && forks) {
    *parts = (mk_parts){count, 0, forks, arena};
    return parts;
  }
  arena_close(&arena);
  return NULL;
}

mk_polytope *sum_of(mk_context *context, const mk_polytope *const *summands, size_t count,
                    mk_method method, mk_parts **parts) {
  Job job = {context, summands, method, NULL};
  if (check_summands(&job, count) && parts) job.parts = parts_new(context, count);
  mk_polytope *sum = context_ok(context) ? add_all(&job, count) : NULL;
  if (!sum) mk_parts_free(job.parts);
  if (sum && job.parts) job.parts->faces = face_count(sum);
  if (parts) *parts = sum ? job.parts : NULL;
  return sum;
}

mk_status mk_sum(mk_context *context, const mk_polytope *const *summands, size_t count,
                 mk_method method, mk_polytope **sum) {
  return polytope_deliver(context, sum_of(context, summands, count, method, NULL), sum);
}

mk_status mk_decompose(mk_context *context, const mk_polytope *const *summands, size_t count,
                       mk_method method, mk_polytope **sum, mk_parts **parts) {
  return polytope_deliver(context, sum_of(context, summands, count, method, parts), sum);
}

uint32_t mk_parts_face(const mk_parts *parts, uint32_t face, size_t summand) {
  if (face == 0 || face >= parts->faces || summand >= parts->count) return 0;
  for (size_t first = 0, end = parts->count; end - first > 1;) {
    size_t fork = fork_of(first, end);
    face = parts->forks[fork][face].faces[summand >= fork];
    *(summand >= fork ? &first : &end) = fork;
  }
  return face;
}

void mk_parts_free(mk_parts *parts) {
  if (parts) arena_close(&parts->arena);
}

mk_status mk_method_named(mk_context *context, const char *name, mk_method *method) {
  static const char names[][5] = {[MK_AUTO] = "auto", [MK_WALK] = "walk", [MK_SCAN] = "scan"};
  for (*method = MK_SCAN; *method > MK_AUTO && !equals_word(name, strlen(name), names[*method]);)
    --*method;
  if (!equals_word(name, strlen(name), names[*method]))
    context_fail(context, MK_INVALID, "there is no method '%s': use auto, walk or scan",
                 excerpt(name, strlen(name)).text);
  return context_finish(context);
}
