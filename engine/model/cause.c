#include "model/cause.h"

#include "base/ints.h"

GArray *
grl_causes_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (GrlCause));
}

void
grl_causes_add (GArray *causes, GrlCauseKind kind, int index)
{
  GrlCause cause = { kind, index };

  g_array_append_val (causes, cause);
}

GrlQuestion
grl_conflict_question (const GrlConflict *self)
{
  return self->found_as == GRL_CONFLICT_CONGESTION ? GRL_QUESTION_WHOLE : GRL_QUESTION_ACCESS;
}

static void
add_all (GArray *causes, GrlCauseKind kind, const GArray *indices)
{
  for (int i = 0; i < grl_ints_len (indices); i++)
    grl_causes_add (causes, kind, grl_ints_at (indices, i));
}

GArray *
grl_conflict_causes (const GrlConflict *self)
{
  GArray *causes = grl_causes_new ();

  if (grl_conflict_question (self) == GRL_QUESTION_ACCESS)
    add_all (causes, GRL_CAUSE_PIN, self->pins);
  add_all (causes, GRL_CAUSE_NET, self->nets);
  add_all (causes, GRL_CAUSE_OBSTACLE, self->obstacles);
  for (int rule = 0; rule < GRL_N_RULES; rule++)
    if (self->rules & GRL_RULE_BIT (rule))
      grl_causes_add (causes, GRL_CAUSE_RULE, rule);
  return causes;
}

static void
switch_all_off (GrlProblem *self, GrlQuestion question)
{
  for (int i = 0; i < grl_problem_n_nets (self); i++)
    {
      grl_problem_change_net (self, i)->off = TRUE;
      grl_problem_change_net (self, i)->leaves |= question == GRL_QUESTION_ACCESS;
    }
  for (int i = 0; i < grl_problem_n_pins (self); i++)
    grl_problem_change_pin (self, i)->off |= question == GRL_QUESTION_ACCESS;
  for (int i = 0; i < grl_problem_n_fixed (self); i++)
    grl_problem_change_fixed (self, i)->off |= grl_problem_fixed (self, i)->net == GRL_NONE;
  self->rules.off = GRL_RULE_BIT (GRL_N_RULES) - 1;
}

/* Switching a net, an obstacle or a rule off takes demands away and adds none. So a routing of the
 * problem, less the nets that are off, is one of the restriction, and a refutation of the
 * restriction is one of the problem. That needs each cause to be on in the problem itself. */
GrlProblem *
grl_problem_restrict (const GrlProblem *self, GrlQuestion question, const GArray *causes)
{
  GrlProblem *part = grl_problem_copy (self);

  switch_all_off (part, question);
  for (guint i = 0; i < causes->len; i++)
    {
      GrlCause cause = grl_causes_at (causes, i);

      g_assert (cause.index >= 0 && cause.kind < GRL_N_CAUSE_KINDS);
      if (cause.kind == GRL_CAUSE_PIN)
        grl_problem_change_pin (part, cause.index)->off = FALSE;
      else if (cause.kind == GRL_CAUSE_NET)
        grl_problem_change_net (part, cause.index)->off = FALSE;
      else if (cause.kind == GRL_CAUSE_OBSTACLE)
        grl_problem_change_fixed (part, cause.index)->off = FALSE;
      else
        part->rules.off &= ~GRL_RULE_BIT (cause.index);
    }
  return part;
}
