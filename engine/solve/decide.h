/* Settles one question about one problem.
 *
 * The work goes in stages of doubling effort. In each, one side looks for a routing, by search and
 * by rerouting windows exactly, while the other looks for a proof that there is none, by cuts, by
 * windows, and at last on the whole graph. Effort is counted in steps and never in seconds, so the
 * outcome does not depend on which side is faster. */
#pragma once

#include "solve/options.h"
#include "solve/route/router.h"
#include "solve/sat/formula.h"

typedef struct
{
  GrlGraph *graph;
  GrlOutcome outcome;
  const char *method;
  int stage; /* the next one */

  GrlRouter *router; /* if GRL_SAT, it holds a legal layout */

  /* If GRL_UNSAT, either a minimal conflict by counting, or causes that conflict and the formula
   * that proved it, if it took one. */
  GrlConflict *cut;
  GArray *core;
  GrlFormula *proof;

  GrlFormula *whole; /* kept from stage to stage, with all that it has learnt */

  /* For a few nets that are likely to fail: search gets little effort, and proofs go first. */
  gboolean is_brisk;
  gboolean proves_first; /* only the latter */

  const GrlAnswer *previous; /* or NULL; what its conflict still says spares a clip's proof work */

  /* If set, a formula from it is asked in each stage, and the decision's own end up in it. */
  GrlMemory *memory;
  GrlFormula *recalled;
  GArray *recalled_causes;     /* to assume */
  gboolean has_spent_recalled; /* it is satisfiable */
} GrlDecision;

#define GRL_ALL_STAGES G_MAXINT

/* `start` may be NULL, or a routing of the problem's nets that need be neither legal nor complete.
 */
GrlDecision *grl_decision_new (const GrlProblem *problem, GrlQuestion question,
                               const GrlRouting *start);

/* NULL once the budget is spent. */
GrlDecision *grl_decision_new_within (const GrlProblem *problem, GrlQuestion question,
                                      const GrlRouting *start, const GrlBudget *budget);
void grl_decision_free (GrlDecision *self);

/* Goes on until the question is settled, the budget is spent, or `n_stages` have run in all. The
 * first stage is a short search alone. */
GrlOutcome grl_decision_pursue (GrlDecision *self, int n_stages, const GrlBudget *budget);

/* If GRL_SAT, the routing; otherwise the nearest miss. */
GrlRouting *grl_decision_get_routing (const GrlDecision *self);

/* The nets that its refutation names, as a set of ints; none unless GRL_UNSAT. */
GArray *grl_decision_list_nets (const GrlDecision *self);

/* For a refutation that still has its proof. Adds to `zones`, an array of GrlBox, where further
 * fixed metal might void it. Returns whether a via with a larger pad might. */
gboolean grl_decision_list_footings (const GrlDecision *self, GArray *zones);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlDecision, grl_decision_free)
