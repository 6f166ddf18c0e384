#include "design/window/cut-refine.h"

#include "model/regrid.h"
#include "solve/exact/exact.h"
#include "solve/options.h"

/* Access that is harder than this is left to whoever solves the window. */
#define N_STAGES 4

void
grl_cutout_take_sites (GrlCutout *self, const GrlProblem *finer)
{
  g_autoptr (GrlProblem) problem = self->problem;
  g_autoptr (GrlRouting) old = self->old;

  g_assert (grl_grid_includes (finer->grid, problem->grid));
  self->old = finer->grid == problem->grid ? grl_routing_ref (old)
                                           : grl_routing_carry (old, problem->grid, finer->grid);
  self->problem = grl_problem_ref (finer);
}

void
grl_cutout_refine (GrlCutout *self, const GrlBudget *budget)
{
  GrlSolveOptions options = { .scope = GRL_SCOPE_ACCESS_ONLY,
                              .detail = GRL_DETAIL_VERDICT,
                              .n_stages = N_STAGES };
  g_autoptr (GrlAnswer) answer = grl_solve_with (self->problem, &options, budget);

  grl_cutout_take_sites (self, answer->problem);
}

GrlCutout *
grl_cutout_new_with_care (const GrlDesign *design, const GrlCutoutPlan *plan,
                          const GrlBudget *budget, GError **error)
{
  GrlCutout *self = grl_cutout_new (design, plan, error);

  /* Where the pins are wired already, the grid has the points by which they are reached. Should
   * those not do, grl_solve adds more. */
  if (self != NULL && !plan->thorough && (self->optimistic || grl_routing_n_vias (self->old) == 0))
    grl_cutout_refine (self, budget);
  return self;
}

GrlAnswer *
grl_cutout_reroute (const GrlCutout *self, const GrlProblem *problem, const GrlBudget *budget)
{
  g_autoptr (GrlAnswer) before = grl_answer_new (self->problem);

  before->routing = grl_routing_ref (self->old);
  return grl_solve (problem, before, budget);
}
