#include "explain/trial.h"

enum
{
  MEMBER_STAGES = 2
};

GrlTrials
grl_trials_begin (const GrlAnswer *near, int n_stages, const GrlBudget *budget)
{
  GrlTrials self = { n_stages, grl_budget_share (budget, 0), .linear = grl_linear_new () };

  g_assert (n_stages > 0);
  self.budget.progress = NULL;
  if (near != NULL && near->routing != NULL)
    self.start = grl_answer_ref (near);
  return self;
}

void
grl_trials_clear (GrlTrials *self)
{
  g_clear_pointer (&self->start, grl_answer_unref);
  g_clear_pointer (&self->linear, grl_linear_free);
}

static GrlAnswer *
run_trial (GrlTrials *self, const GrlProblem *problem, GrlSolveOptions options)
{
  GrlAnswer *answer;

  options.previous = self->start;
  options.n_stages = self->n_stages;
  options.linear = self->linear;
  answer = grl_solve_with (problem, &options, &self->budget);
  if (answer->routing != NULL)
    {
      g_clear_pointer (&self->start, grl_answer_unref);
      self->start = grl_answer_ref (answer);
    }
  return answer;
}

GrlAnswer *
grl_trials_solve (GrlTrials *self, const GrlProblem *problem, gboolean with_conflict)
{
  return run_trial (
      self, problem,
      (GrlSolveOptions){ .detail = with_conflict ? GRL_DETAIL_ROUGH : GRL_DETAIL_VERDICT });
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
  GrlSolveOptions options = { .scope = question == GRL_QUESTION_ACCESS ? GRL_SCOPE_ACCESS_ONLY
                                                                       : GRL_SCOPE_WHOLE_ONLY,
                              .detail = GRL_DETAIL_VERDICT,
                              .n_stages = MEMBER_STAGES,
                              .linear = self->linear };
  GrlBudget alone = grl_budget_share (&self->budget, 0);
  g_autoptr (GrlAnswer) answer = NULL;

  /* Starting a thread takes longer than this work. */
  alone.jobs = 1;
  answer = grl_solve_with (members, &options, &alone);
  return answer->verdict == GRL_VERDICT_UNROUTABLE;
}

gboolean
grl_trials_find_routing (GrlTrials *self, const GrlProblem *problem)
{
  g_autoptr (GrlAnswer) answer = run_trial (self, problem,
                                            (GrlSolveOptions){ .scope = GRL_SCOPE_WHOLE_ONLY,
                                                               .detail = GRL_DETAIL_VERDICT,
                                                               .new_sites = GRL_NEW_SITES_NONE });

  return answer->routing != NULL;
}
