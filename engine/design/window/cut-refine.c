/* Sites for exact line ends in a window. */
#include "design/window/cutout.h"

#include "solve/decide.h"
#include "solve/exact/exact.h"
#include "solve/exact/search.h"
#include "solve/solve.h"

#define N_STAGES 4

void
grl_cutout_refine (GrlCutout *self, const GrlBudget *budget)
{
  g_autoptr (GrlDecision) access = grl_decision_new (self->problem, GRL_QUESTION_ACCESS, NULL);
  g_autoptr (GrlAnswer) on_grid = NULL;
  g_autoptr (GrlAnswer) exact = NULL;
  g_autoptr (GrlRouting) old = NULL;

  if (grl_decision_pursue (access, N_STAGES, budget) != GRL_UNSAT
      || !grl_causes_concern_ends (access->core))
    return;
  on_grid = grl_solve (self->problem, NULL, budget);
  exact = grl_answer_refine (on_grid, budget);
  old = self->old;
  self->old = grl_routing_carry (old, self->problem->grid, exact->problem->grid);
  grl_problem_unref (self->problem);
  self->problem = grl_problem_ref (exact->problem);
}
