#include "diagnose/minimise.h"

#include "check/check.h"
#include "diagnose/sentence.h"

#include <glib/gi18n-lib.h>

enum
{
  /* The proof at hand settles most suspects at once; the rest get a decision of their own. */
  QUICK_CONFLICTS = 300,
  MAX_STAGES = 14
};

typedef struct
{
  const GrlProblem *problem;
  GrlQuestion question;
  const GrlBudget *budget;
  GArray *core;   /* always a conflict */
  guint n_judged; /* the causes before this one stay */
  gboolean minimal;
  GrlFormula *proof;
  GrlRouting *witness; /* the last routing of the core less one member */
  GrlConflict *cut;
} Inquiry;

static int
compare_causes (gconstpointer left, gconstpointer right)
{
  const GrlCause *a = left, *b = right;

  return a->kind != b->kind ? (int) a->kind - (int) b->kind : a->index - b->index;
}

/* Causes are judged in sorted order. Those found needed are in every smaller core too, but one that
 * was too hard to judge may be gone. */
static void
refine (Inquiry *inquiry, GArray *core, GrlCause dropped)
{
  g_array_unref (inquiry->core);
  inquiry->core = core;
  g_array_sort (core, compare_causes);
  for (inquiry->n_judged = 0;
       inquiry->n_judged < core->len
       && compare_causes (&g_array_index (core, GrlCause, inquiry->n_judged), &dropped) < 0;)
    inquiry->n_judged++;
}

/* Pins are judged first, and a pin that is needed needs its net. */
static gboolean
owns_a_member (const Inquiry *inquiry, GrlCause suspect)
{
  for (guint i = 0; suspect.kind == GRL_CAUSE_NET && i < inquiry->n_judged; i++)
    if (grl_causes_at (inquiry->core, i).kind == GRL_CAUSE_PIN
        && grl_problem_pin (inquiry->problem, grl_causes_at (inquiry->core, i).index)->net
               == suspect.index)
      return TRUE;
  return FALSE;
}

static GrlOutcome
solve_with (Inquiry *inquiry, const GArray *causes, GArray **core)
{
  g_autoptr (GrlProblem) part = grl_problem_restrict (inquiry->problem, inquiry->question, causes);
  g_autoptr (GrlDecision) decision = grl_decision_new (part, inquiry->question, inquiry->witness);
  GrlBudget quiet = grl_budget_share (inquiry->budget, 0);

  quiet.progress = NULL;
  if (grl_decision_pursue (decision, 1, &quiet) == GRL_UNKNOWN
      && grl_formula_solve (inquiry->proof, causes, QUICK_CONFLICTS, &quiet) == GRL_UNSAT)
    {
      *core = grl_formula_get_core (inquiry->proof);
      return GRL_UNSAT;
    }
  if (grl_decision_pursue (decision, MAX_STAGES, &quiet) == GRL_SAT)
    {
      g_clear_pointer (&inquiry->witness, grl_routing_unref);
      inquiry->witness = grl_decision_get_routing (decision);
    }
  if (decision->proof != NULL)
    {
      grl_formula_free (inquiry->proof);
      inquiry->proof = g_steal_pointer (&decision->proof);
    }
  inquiry->cut = g_steal_pointer (&decision->cut);
  *core = g_steal_pointer (&decision->core);
  return decision->outcome;
}

static void
judge_next (Inquiry *inquiry)
{
  GrlCause suspect = grl_causes_at (inquiry->core, inquiry->n_judged);
  g_autoptr (GArray) others =
      g_array_remove_index (g_array_copy (inquiry->core), inquiry->n_judged);
  GArray *core = NULL;
  GrlOutcome outcome =
      owns_a_member (inquiry, suspect) ? GRL_SAT : solve_with (inquiry, others, &core);

  inquiry->minimal &= outcome != GRL_UNKNOWN;
  if (core != NULL)
    refine (inquiry, core, suspect);
  else
    inquiry->n_judged++;
}

static GrlConflict *
conflict_of (const Inquiry *inquiry, GrlConflictClass class)
{
  GrlConflict *conflict = grl_conflict_new (class);

  for (guint i = 0; i < inquiry->core->len; i++)
    {
      GrlCause cause = grl_causes_at (inquiry->core, i);

      if (cause.kind == GRL_CAUSE_RULE)
        conflict->rules |= GRL_RULE_BIT (cause.index);
      else
        grl_ints_add (cause.kind == GRL_CAUSE_PIN   ? conflict->pins
                      : cause.kind == GRL_CAUSE_NET ? conflict->nets
                                                    : conflict->obstacles,
                      cause.index);
    }
  conflict->minimal = inquiry->minimal && inquiry->n_judged == inquiry->core->len;
  return conflict;
}

static void
name_pins_of_nets (GrlConflict *conflict, const GrlProblem *problem)
{
  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    if (!grl_problem_pin (problem, i)->off
        && grl_ints_search (conflict->nets, grl_problem_pin (problem, i)->net) >= 0)
      grl_ints_add (conflict->pins, i);
}

/* Search on the conflict's members alone gets as near as it can, and the checker says how near. */
static void
add_near_miss (GrlConflict *conflict, const GrlProblem *problem, const GrlRouting *start,
               const GrlBudget *budget)
{
  g_autoptr (GArray) causes = grl_conflict_causes (conflict);
  g_autoptr (GrlProblem) part =
      grl_problem_restrict (problem, grl_conflict_question (conflict), causes);
  g_autoptr (GrlDecision) decision =
      grl_decision_new (part, grl_conflict_question (conflict), start);

  grl_decision_pursue (decision, 1, budget);
  grl_routing_unref (conflict->attempt);
  conflict->attempt = grl_decision_get_routing (decision);
  g_array_unref (conflict->violations);
  conflict->violations = grl_check_rules (part, conflict->attempt);
}

GrlConflict *
grl_minimise (const GrlProblem *problem, GrlDecision *refuted, GrlConflictClass class,
              const GrlBudget *budget)
{
  Inquiry inquiry = { problem,
                      refuted->graph->question,
                      budget,
                      .minimal = TRUE,
                      .core = g_steal_pointer (&refuted->core),
                      .proof = g_steal_pointer (&refuted->proof),
                      .cut = g_steal_pointer (&refuted->cut) };
  GrlConflict *conflict;

  if (inquiry.cut == NULL)
    g_array_sort (inquiry.core, compare_causes);
  while (inquiry.cut == NULL && inquiry.n_judged < inquiry.core->len
         && !grl_budget_is_spent (budget))
    {
      grl_budget_report (budget, _("Narrowing the conflict down"),
                                    (double) inquiry.n_judged / inquiry.core->len);
      judge_next (&inquiry);
    }
  conflict = inquiry.cut != NULL ? inquiry.cut : conflict_of (&inquiry, class);
  if (inquiry.question == GRL_QUESTION_WHOLE)
    name_pins_of_nets (conflict, problem);
  if (!conflict->by_cut)
    add_near_miss (conflict, problem, inquiry.witness, budget);
  conflict->text = grl_conflict_sentence (conflict, problem);
  g_clear_pointer (&inquiry.core, g_array_unref);
  g_clear_pointer (&inquiry.proof, grl_formula_free);
  g_clear_pointer (&inquiry.witness, grl_routing_unref);
  return conflict;
}
