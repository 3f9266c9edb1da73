/* A call of every public function that computes, for tests that vary the conditions around them.
 * Calls use only their arguments, so threads may make them. */
#ifndef MK_TESTS_TOUR_H
#define MK_TESTS_TOUR_H

#include "harness.h"

/* JSON. `a` is solid, and `vector` lies in it. */
typedef struct {
  const char *a, *b, *vector;
} Scene;

typedef struct {
  const Scene *scene;
  mk_matrix *points, *vector, *factor, *normals, *bounds;
  mk_polytope *a, *b, *ball;
} Inputs;

Inputs inputs_new(mk_context *owner, const Scene *scene);
void inputs_free(Inputs *inputs);

typedef struct {
  mk_polytope *polytope;
  mk_matrix *matrices[2];
  mk_parts *parts;
  mk_bytes bytes;
  mk_faces faces;
  mk_number number;
  uint32_t face;
  bool truth;
} Outputs;

/* Frees the outputs, and gives a hash of them, or 0 if that fails. */
uint64_t outputs_digest(mk_context *c, Outputs *out);

typedef struct {
  const char *name;
  mk_status (*call)(mk_context *c, const Inputs *in, Outputs *out);
} Stop;

/* Ends with a NULL name. */
extern const Stop tour[];

/* The digest of a call, or 0 if it fails. */
uint64_t tour_visit(mk_context *c, const Stop *stop, const Inputs *in);

#endif
