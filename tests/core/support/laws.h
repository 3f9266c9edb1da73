/* What holds for every polytope that is not empty, checked through the public interface. */
#ifndef MK_TESTS_LAWS_H
#define MK_TESTS_LAWS_H

#include "harness.h"

/* Euler's relation, the diamond property, the order of ids, and superfaces mirroring subfaces. */
void assert_lattice_laws(const mk_polytope *polytope);

/* Every vertex meets the equations and inequalities, and each facet's is tight on exactly its own
 * vertices. Normals are coprime integers, and the equations are independent. */
void assert_halfspace_laws(const mk_polytope *polytope);

#endif
