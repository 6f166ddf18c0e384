#include "explain/trial.h"

#include "check/check.h"
#include "solve/minimise.h"

/* A conflict only steers the next trial, so it need not be minimal at any price. */
#define MINIMISE_SECONDS 0.5

enum
{
  MEMBER_STAGES = 2
};

GrlTrials
grl_trials_begin (const GrlAnswer *near, int n_stages, const GrlBudget *budget)
{
  GrlTrials self = { n_stages, grl_budget_share (budget, 0) };

  self.budget.progress = NULL;
  if (near != NULL && near->routing != NULL)
    self.start = grl_routing_ref (near->routing);
  return self;
}

void
grl_trials_clear (GrlTrials *self)
{
  g_clear_pointer (&self->start, grl_routing_unref);
}

static void
take_routing (GrlTrials *self, GrlAnswer *answer, const GrlDecision *whole)
{
  g_autoptr (GrlRouting) routing = grl_decision_get_routing (whole);
  g_autoptr (GArray) violations = grl_check_routing (answer->problem, routing);

  if (violations->len > 0)
    return;
  answer->verdict = GRL_VERDICT_ROUTABLE;
  answer->routing = grl_routing_ref (routing);
  answer->cost = grl_routing_cost (routing, answer->problem);
  grl_trials_clear (self);
  self->start = g_steal_pointer (&routing);
}

GrlAnswer *
grl_trials_solve (GrlTrials *self, const GrlProblem *problem, gboolean with_conflict)
{
  GrlAnswer *answer = grl_answer_new (problem);
  g_autoptr (GrlDecision) access = grl_decision_new (problem, GRL_QUESTION_ACCESS, self->start);
  g_autoptr (GrlDecision) whole = NULL;
  GrlDecision *last = access;
  GrlBudget brief;

  if (grl_decision_pursue (access, self->n_stages, &self->budget) == GRL_SAT)
    {
      last = whole = grl_decision_new (problem, GRL_QUESTION_WHOLE, self->start);
      if (grl_decision_pursue (whole, self->n_stages, &self->budget) == GRL_SAT)
        take_routing (self, answer, whole);
    }
  answer->method = last->method;
  if (last->outcome != GRL_UNSAT)
    return answer;
  answer->verdict = GRL_VERDICT_UNROUTABLE;
  brief = grl_budget_share (&self->budget, MINIMISE_SECONDS);
  if (with_conflict)
    answer->conflict = grl_minimise (
        problem, last, last == access ? GRL_CONFLICT_OBSTACLE : GRL_CONFLICT_CONGESTION, &brief);
  return answer;
}

GrlVerdict
grl_trials_judge (GrlTrials *self, const GrlProblem *problem)
{
  g_autoptr (GrlAnswer) answer = grl_trials_solve (self, problem, FALSE);

  return answer->verdict;
}

gboolean
grl_trials_keep_conflict (GrlTrials *self, const GrlProblem *problem, const GrlConflict *conflict)
{
  GrlQuestion question = grl_conflict_question (conflict);
  g_autoptr (GArray) causes = grl_conflict_causes (conflict);
  g_autoptr (GrlProblem) members = grl_problem_restrict (problem, question, causes);
  g_autoptr (GrlDecision) decision = grl_decision_new (members, question, NULL);
  GrlBudget alone = grl_budget_share (&self->budget, 0);

  /* Starting a thread takes longer than this work. */
  alone.jobs = 1;
  return grl_decision_pursue (decision, MEMBER_STAGES, &alone) == GRL_UNSAT;
}

gboolean
grl_trials_find_routing (GrlTrials *self, const GrlProblem *problem)
{
  g_autoptr (GrlAnswer) answer = grl_answer_new (problem);
  g_autoptr (GrlDecision) whole = grl_decision_new (problem, GRL_QUESTION_WHOLE, self->start);

  if (grl_decision_pursue (whole, self->n_stages, &self->budget) == GRL_SAT)
    take_routing (self, answer, whole);
  return answer->routing != NULL;
}
