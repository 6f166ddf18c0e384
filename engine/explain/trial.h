/* Solving with a bound on effort, for those who try many variants of one problem. */
#pragma once

#include "model/cause.h"
#include "solve/options.h"

/* Stages of a decision that settle all but the hardest variants of a clip. */
#define GRL_TRIAL_STAGES 6

typedef struct
{
  int n_stages;
  GrlBudget budget;
  GrlAnswer *start; /* the last that was routable, where the next search sets out; or NULL */
  GrlLinear *linear;
} GrlTrials;

/* The variants keep the problem's nets. `near` may be NULL, or an answer to one of them. */
GrlTrials grl_trials_begin (const GrlAnswer *near, int n_stages, const GrlBudget *budget);
void grl_trials_clear (GrlTrials *self);

/* An answer in GRL_DETAIL_ROUGH, or in GRL_DETAIL_VERDICT. */
GrlAnswer *grl_trials_solve (GrlTrials *self, const GrlProblem *problem, gboolean with_conflict);
GrlVerdict grl_trials_judge (GrlTrials *self, const GrlProblem *problem);

/* Whether a routing is found by looking for nothing else. */
gboolean grl_trials_find_routing (GrlTrials *self, const GrlProblem *problem);

/* Whether the members of a conflict, as they are in `problem`, are still shown to conflict. */
gboolean grl_trials_keep_conflict (GrlTrials *self, const GrlProblem *problem,
                                   const GrlConflict *conflict);

/* The same for an answer's conflict, after further edits. FALSE if they have deleted fixed metal,
 * since the conflict then means nothing there. */
static inline gboolean
grl_trials_repeat (GrlTrials *self, const GrlProblem *problem, const GrlAnswer *answer)
{
  return grl_problem_n_fixed (problem) == grl_problem_n_fixed (answer->problem)
         && grl_trials_keep_conflict (self, problem, answer->conflict);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlTrials, grl_trials_clear)
