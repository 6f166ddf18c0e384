#include "solve/minimise.h"

#include "check/check.h"
#include "model/sentence.h"
#include "solve/live/memory.h"

#include <glib/gi18n-lib.h>

enum
{
  /* Suspects are judged in rounds of growing effort. Whatever an easy round drops makes the hard
   * questions of the next one easier. */
  FIRST_STAGES = 2,
  MORE_STAGES = 2,
  MAX_STAGES = 14,
  STAGES_BESIDE_EXACT_PROOF = 2, /* later ones would only start on the same formula afresh */
  CONFLICTS = 100                /* on the proof at hand, doubled for each stage */
};

typedef struct
{
  const GrlProblem *problem;
  GrlQuestion question;
  const GrlBudget *budget;
  GArray *needed;   /* causes without which the rest can be satisfied */
  GArray *suspects; /* still to be judged in this round, the next one first */
  GArray *hard;     /* put off to the next round; with the other two, always a conflict */
  int n_stages;
  GrlFormula *proof;
  gboolean is_exact; /* whatever satisfies `proof` is a routing */
  gboolean is_brisk;
  GrlRouting *witness; /* the last routing of the conflict less one member */
  GrlConflict *cut;
} Inquiry;

static int
compare_causes (gconstpointer left, gconstpointer right)
{
  const GrlCause *a = left, *b = right;

  return a->kind != b->kind ? (int) a->kind - (int) b->kind : a->index - b->index;
}

static GArray *
list_members (const Inquiry *inquiry)
{
  GArray *members = g_array_copy (inquiry->needed);

  g_array_append_vals (members, inquiry->suspects->data, inquiry->suspects->len);
  g_array_append_vals (members, inquiry->hard->data, inquiry->hard->len);
  g_array_sort (members, compare_causes);
  return members;
}

/* `core` is sorted. */
static void
keep_only (GArray *causes, GArray *core)
{
  for (guint i = causes->len; i > 0; i--)
    if (!g_array_binary_search (core, &g_array_index (causes, GrlCause, i - 1), compare_causes,
                                NULL))
      g_array_remove_index (causes, i - 1);
}

/* A pin that is needed needs its net. */
static gboolean
owns_a_member (const Inquiry *inquiry, GrlCause suspect)
{
  for (guint i = 0; suspect.kind == GRL_CAUSE_NET && i < inquiry->needed->len; i++)
    if (grl_causes_at (inquiry->needed, i).kind == GRL_CAUSE_PIN
        && grl_problem_pin (inquiry->problem, grl_causes_at (inquiry->needed, i).index)->net
               == suspect.index)
      return TRUE;
  return FALSE;
}

/* A formula of the whole of this very clip is exact for every set of its causes. */
static gboolean
has_exact_proof (const GrlDecision *decision)
{
  return decision->proof != NULL && decision->graph->grid->tech == NULL
         && decision->graph->question == GRL_QUESTION_WHOLE
         && grl_formula_get_graph (decision->proof) == decision->graph
         && grl_box_covers (grl_formula_get_window (decision->proof),
                            grl_graph_extent (decision->graph));
}

static GrlOutcome
solve_with (Inquiry *inquiry, const GArray *causes, GArray **core)
{
  g_autoptr (GrlProblem) part = grl_problem_restrict (inquiry->problem, inquiry->question, causes);
  g_autoptr (GrlDecision) decision = grl_decision_new (part, inquiry->question, inquiry->witness);
  GrlBudget quiet = grl_budget_share (inquiry->budget, 0);
  int n_stages = inquiry->n_stages;

  quiet.progress = NULL;
  decision->is_brisk = inquiry->is_brisk;
  if (grl_decision_pursue (decision, 1, &quiet) == GRL_UNKNOWN && inquiry->proof != NULL)
    {
      GrlOutcome outcome =
          grl_formula_solve (inquiry->proof, causes, CONFLICTS << inquiry->n_stages, &quiet);

      if (outcome == GRL_UNSAT)
        *core = grl_formula_get_core (inquiry->proof);
      if (outcome == GRL_UNSAT || (outcome == GRL_SAT && inquiry->is_exact))
        return outcome;
      if (inquiry->is_exact)
        n_stages = MIN (n_stages, STAGES_BESIDE_EXACT_PROOF);
    }
  if (grl_decision_pursue (decision, n_stages, &quiet) == GRL_SAT)
    {
      g_clear_pointer (&inquiry->witness, grl_routing_unref);
      inquiry->witness = grl_decision_get_routing (decision);
    }
  if (decision->proof != NULL)
    {
      g_clear_pointer (&inquiry->proof, grl_formula_free);
      inquiry->is_exact = has_exact_proof (decision);
      inquiry->proof = g_steal_pointer (&decision->proof);
    }
  inquiry->cut = g_steal_pointer (&decision->cut);
  *core = g_steal_pointer (&decision->core);
  return decision->outcome;
}

/* The three lists together are refuted at every step: a suspect goes only when the others are
 * refuted without it, and further ones only when that refutation does not name them.
 *
 * A suspect is needed when the others can be satisfied. Members only go after that, and taking a
 * net, an obstacle or a rule away never spoils a routing, so it is needed in the end too. Hence the
 * conflict is minimal once every member is on the first list. */
static void
judge_next (Inquiry *inquiry)
{
  GrlCause suspect = grl_causes_at (inquiry->suspects, 0);
  g_autoptr (GArray) others = NULL;
  g_autoptr (GArray) core = NULL;
  GrlOutcome outcome;

  g_array_remove_index (inquiry->suspects, 0);
  others = list_members (inquiry);
  outcome = owns_a_member (inquiry, suspect) ? GRL_SAT : solve_with (inquiry, others, &core);
  if (outcome != GRL_UNSAT)
    g_array_append_val (outcome == GRL_SAT ? inquiry->needed : inquiry->hard, suspect);
  if (core != NULL)
    {
      g_array_sort (core, compare_causes);
      keep_only (inquiry->suspects, core);
      keep_only (inquiry->hard, core);
    }
}

static void
judge_all (Inquiry *inquiry)
{
  for (inquiry->n_stages = FIRST_STAGES; inquiry->n_stages <= MAX_STAGES;
       inquiry->n_stages += MORE_STAGES)
    {
      g_array_append_vals (inquiry->suspects, inquiry->hard->data, inquiry->hard->len);
      g_array_set_size (inquiry->hard, 0);
      g_array_sort (inquiry->suspects, compare_causes);
      while (inquiry->suspects->len > 0)
        {
          guint n_members = inquiry->needed->len + inquiry->suspects->len + inquiry->hard->len;

          if (inquiry->cut != NULL || grl_budget_is_spent (inquiry->budget))
            return;
          grl_budget_report (inquiry->budget, _ ("Unroutable; narrowing the conflict down"),
                             (double) inquiry->needed->len / n_members);
          judge_next (inquiry);
        }
    }
}

static GrlConflict *
conflict_with (const GArray *members, GrlConflictClass class)
{
  GrlConflict *conflict = grl_conflict_new (class);

  for (guint i = 0; i < members->len; i++)
    {
      GrlCause cause = grl_causes_at (members, i);

      if (cause.kind == GRL_CAUSE_RULE)
        conflict->rules |= GRL_RULE_BIT (cause.index);
      else
        grl_ints_add (cause.kind == GRL_CAUSE_PIN   ? conflict->pins
                      : cause.kind == GRL_CAUSE_NET ? conflict->nets
                                                    : conflict->obstacles,
                      cause.index);
    }
  return conflict;
}

static GrlConflict *
conflict_of (const Inquiry *inquiry, GrlConflictClass class)
{
  g_autoptr (GArray) members = list_members (inquiry);
  GrlConflict *conflict = conflict_with (members, class);

  conflict->minimal = members->len == inquiry->needed->len;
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
  g_autoptr (GArray) needed = grl_causes_new ();
  g_autoptr (GArray) suspects = grl_causes_new ();
  gboolean is_exact = has_exact_proof (refuted);
  g_autoptr (GArray) hard = g_steal_pointer (&refuted->core);
  Inquiry inquiry = { problem,
                      refuted->graph->question,
                      budget,
                      needed,
                      suspects,
                      hard,
                      .proof = g_steal_pointer (&refuted->proof),
                      .is_exact = is_exact,
                      .is_brisk = refuted->is_brisk,
                      .cut = g_steal_pointer (&refuted->cut) };
  GrlConflict *conflict;

  g_assert (refuted->outcome == GRL_UNSAT);
  g_assert (inquiry.cut != NULL || hard != NULL);
  g_assert ((class == GRL_CONFLICT_CONGESTION) == (inquiry.question == GRL_QUESTION_WHOLE));
  if (inquiry.cut == NULL)
    judge_all (&inquiry);
  conflict = inquiry.cut != NULL ? inquiry.cut : conflict_of (&inquiry, class);
  if (inquiry.question == GRL_QUESTION_WHOLE)
    name_pins_of_nets (conflict, problem);
  if (!conflict->by_cut)
    add_near_miss (conflict, problem, inquiry.witness, budget);
  conflict->text = grl_conflict_sentence (conflict, problem);
  grl_memory_keep (refuted->memory, inquiry.proof);
  g_clear_pointer (&inquiry.witness, grl_routing_unref);
  return conflict;
}

GrlConflict *
grl_conflict_of_causes (const GrlProblem *problem, const GArray *causes, GrlConflictClass class)
{
  GrlConflict *conflict = conflict_with (causes, class);

  if (class == GRL_CONFLICT_CONGESTION)
    name_pins_of_nets (conflict, problem);
  conflict->text = grl_conflict_sentence (conflict, problem);
  return conflict;
}

GArray *
grl_problem_list_causes (const GrlProblem *problem)
{
  GrlRuleMask rules = grl_rules_in_force (&problem->rules, problem->grid);
  GArray *causes = grl_causes_new ();

  for (int i = 0; i < grl_problem_n_nets (problem); i++)
    if (!grl_problem_net (problem, i)->off)
      grl_causes_add (causes, GRL_CAUSE_NET, i);
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    if (grl_problem_fixed (problem, i)->net == GRL_NONE && !grl_problem_fixed (problem, i)->off)
      grl_causes_add (causes, GRL_CAUSE_OBSTACLE, i);
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    if (rules & GRL_RULE_BIT (id))
      grl_causes_add (causes, GRL_CAUSE_RULE, (int) id);
  return causes;
}
