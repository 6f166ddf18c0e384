/* The description of a conflict in a window that has no short argument. Each rule of a minimal
 * conflict is needed for it, so there is a routing that breaks that rule alone: it shows where the
 * rule bites, and by how much. */
#include "explain/steps/steps-private.h"

#include "base/text.h"
#include "check/check.h"
#include "solve/options.h"

#include <glib/gi18n-lib.h>

enum
{
  N_STAGES = 4,
  MAX_RULES = 6
};

static int
count_violations (const GArray *violations, GrlRuleId rule, const GrlViolation **first)
{
  int n = 0;

  for (guint i = violations->len; i-- > 0;)
    {
      const GrlViolation *violation = &g_array_index (violations, GrlViolation, i);

      if (violation->rule == rule && violation->kind <= GRL_VIOLATION_SHORT)
        {
          *first = violation;
          n++;
        }
    }
  return n;
}

/* The attempt is on the grid of `members`. Returns whether it breaks the rule. */
static gboolean
tell_attempt (GPtrArray *steps, const GrlProblem *members, const GrlRouting *attempt,
              GrlRuleId rule, gboolean breaks_no_other)
{
  g_autoptr (GArray) violations = grl_check_rules (members, attempt);
  const GrlViolation *violation = NULL;
  int n = count_violations (violations, rule, &violation);
  GrlMiss miss = n > 0 ? grl_miss_of_violation (members, attempt, violation) : (GrlMiss){ 0 };
  g_autofree char *name = NULL, *what = NULL;
  GrlStep *step;
  GString *text;

  if (miss.plane == 0)
    return FALSE;
  name = grl_miss_rule_phrase (&miss, members);
  what = grl_miss_phrase (&miss, members);
  text = g_string_new (NULL);
  if (rule == GRL_NO_RULE)
    grl_say (text, _ ("The best attempt that was found has a short: %s."), what);
  else
    grl_say (text,
             breaks_no_other ? _ ("An attempt that keeps the conflict’s other rules breaks %s: %s.")
                             : _ ("The best attempt that was found breaks %s: %s."),
             name, what);
  if (n > 1)
    grl_say (text,
             g_dngettext (GETTEXT_PACKAGE, "It does so in %d more place.",
                          "It does so in %d more places.", n - 1),
             n - 1);
  step = grl_step_new (GRL_STEP_NEAR_MISS);
  step->text = g_string_free (text, FALSE);
  step->violation = *violation;
  grl_step_detail (step)->attempt = grl_routing_ref (attempt);
  grl_step_add_reason (step, miss, n);
  g_ptr_array_add (steps, step);
  return TRUE;
}

static gboolean
tell_without (GPtrArray *steps, const GrlGraph *graph, GrlRuleId rule)
{
  g_autoptr (GrlProblem) relaxed = grl_problem_copy (graph->problem);
  g_autoptr (GrlAnswer) answer = NULL;
  GrlSolveOptions options = {
    .scope = graph->question == GRL_QUESTION_ACCESS ? GRL_SCOPE_ACCESS_ONLY : GRL_SCOPE_WHOLE_ONLY,
    .detail = GRL_DETAIL_VERDICT,
    .n_stages = N_STAGES,
    .new_sites = GRL_NEW_SITES_NONE,
  };

  relaxed->rules.off |= GRL_RULE_BIT (rule);
  answer = grl_solve_with (relaxed, &options, NULL);
  return answer->routing != NULL && answer->problem->grid == graph->grid
         && tell_attempt (steps, graph->problem, answer->routing, rule, TRUE);
}

void
grl_tell_trade_offs (GPtrArray *steps, const GrlGraph *graph, const GrlConflict *conflict,
                     GrlDiligence diligence)
{
  GrlRuleMask rules = conflict->rules;
  int n_tried = diligence == GRL_EXPLAIN_THOROUGHLY ? 0 : MAX_RULES;

  for (GrlRuleId rule; grl_rules_take (&rules, &rule);)
    if (n_tried++ >= MAX_RULES || !tell_without (steps, graph, rule))
      tell_attempt (steps, graph->problem, conflict->attempt, rule, FALSE);
  tell_attempt (steps, graph->problem, conflict->attempt, GRL_NO_RULE, FALSE);
}
