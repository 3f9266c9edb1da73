/* Prints the f-vector of a cube plus an octahedron, through the installed header. */
#include <minkowski.h>
#include <stdio.h>

/* The library has a function of this name inside it. */
int context_spend = 0;

int main(void) {
  mk_context *context = mk_context_new(NULL, NULL);
  if (!context) return 1;
  mk_polytope *cube = NULL;
  mk_polytope *cross = NULL;
  mk_polytope *sum = NULL;
  if (mk_cube(context, 3, &cube) != MK_OK || mk_cross(context, 3, &cross) != MK_OK) return 1;
  const mk_polytope *summands[] = {cube, cross};
  if (mk_sum(context, summands, 2, MK_AUTO, &sum) != MK_OK) return 1;
  mk_summary summary;
  mk_summarize(sum, &summary);
  printf("[%u,%u,%u]\n", summary.f_vector[0], summary.f_vector[1], summary.f_vector[2]);
  mk_polytope_free(sum);
  mk_polytope_free(cross);
  mk_polytope_free(cube);
  mk_context_free(context);
  return 0;
}
