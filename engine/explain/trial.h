/* Solving with a bound on effort, for those who try many variants of one problem. */
#pragma once

#include "base/budget.h"
#include "model/answer.h"
#include "model/cause.h"

/* Stages of a decision that settle all but the hardest variants of a clip. */
#define GRL_TRIAL_STAGES 6

typedef struct
{
  int n_stages;
  GrlBudget budget;
  GrlRouting *start; /* the last routing that was found, where the next search sets out; or NULL */
} GrlTrials;

/* The variants keep the problem's nets. `near` may be NULL, or an answer to one of them. */
GrlTrials grl_trials_begin (const GrlAnswer *near, int n_stages, const GrlBudget *budget);
void grl_trials_clear (GrlTrials *self);

/* A routable answer has a routing that the checker has passed, though not a tidy one. An unroutable
 * one has a conflict only if that is asked for; its class tells only which question failed. */
GrlAnswer *grl_trials_solve (GrlTrials *self, const GrlProblem *problem, gboolean with_conflict);
GrlVerdict grl_trials_judge (GrlTrials *self, const GrlProblem *problem);

/* Whether a routing is found by looking for nothing else. */
gboolean grl_trials_find_routing (GrlTrials *self, const GrlProblem *problem);

/* Whether the members of a conflict, as they are in `problem`, are still shown to conflict. */
gboolean grl_trials_keep_conflict (GrlTrials *self, const GrlProblem *problem,
                                   const GrlConflict *conflict);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlTrials, grl_trials_clear)
