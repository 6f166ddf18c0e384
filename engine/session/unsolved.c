/* Lets the session link until engine/solve is in place, which takes precedence over this. */
#include "solve/solve.h"

__attribute__ ((weak)) GrlAnswer *
grl_solve (const GrlProblem *problem, const GrlAnswer *previous, const GrlBudget *budget)
{
  return grl_answer_new (problem);
}
