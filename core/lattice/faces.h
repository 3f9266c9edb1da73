/* The vertices of faces. */
#ifndef MK_LATTICE_FACES_H
#define MK_LATTICE_FACES_H

#include "lattice/polytope.h"

/* The ascending vertex ids of every face. Built on first use. NULL on failure. */
const FaceLists *polytope_face_vertices(mk_context *context, const mk_polytope *polytope);

static inline bool faces_include(mk_faces list, uint32_t id) {
  if (list.count == 0) return false;
  for (size_t half = list.count / 2; half > 0; list.count -= half, half = list.count / 2)
    list.ids += list.ids[half] <= id ? half : 0;
  return list.ids[0] == id;
}

/* Whether every id of `part` is in `whole`. */
bool faces_include_all(mk_faces whole, mk_faces part);

/* The mean of the vertices of a face that is not the empty one. */
mk_matrix *polytope_interior_point(mk_context *context, const mk_polytope *polytope, uint32_t face);

#endif
