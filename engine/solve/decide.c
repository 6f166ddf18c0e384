#include "solve/decide.h"

#include "solve/cut.h"
#include "solve/live/grown-pins.h"
#include "solve/live/memory.h"
#include "solve/minimise.h"
#include "solve/shut-in.h"
#include "solve/windows.h"

#include <glib/gi18n-lib.h>

enum
{
  SEED = 1,
  FIRST_REPAIR_STAGE = 3,
  FIRST_LATE_STAGE = 4,
  MAX_DOUBLINGS = 16,

  /* Past this many vertices a formula takes gigabytes, and no solver would finish it. */
  MAX_FORMULA_VERTICES = 300000
};

/* What each side may spend in one stage. */
typedef struct
{
  int rounds;
  gint64 work;
  int repair_radius, proof_radius; /* of windows, in tracks */
  guint n_repairs, n_proofs;
  int conflicts; /* in each window */
  int whole_conflicts;
} Effort;

/* The side that looks for a proof. It reads only what was copied for it before the stage began. */
typedef struct
{
  GrlDecision *decision;
  Effort effort;
  GPtrArray *layout;
  GArray *troubles;
  GrlBudget budget;
  GCancellable *other_side;
  GrlOutcome outcome;
  const char *method;
} Prover;

static Effort
effort_of (const GrlDecision *self)
{
  int stage = MIN (self->stage, MAX_DOUBLINGS);
  gboolean access = self->graph->question == GRL_QUESTION_ACCESS;
  guint n_windows = (access ? 32 : 2) * (1 + stage) + self->graph->n_vertices / 20000;

  /* By then search has had its chance, and would take a third of the time from a hard proof. */
  gboolean is_late_in_clip = self->graph->grid->tech == NULL && stage >= FIRST_LATE_STAGE;

  /* Search settles an easy spot sooner than a formula for it can be built. Access is different:
   * its formulas are tiny, and it is asked in the expectation that it may fail. */
  return (Effort){
    .rounds = (self->is_brisk ? 4
               : access       ? 8
               : stage == 0   ? 20
                              : 80)
              << stage,
    .work = (20000 + 4 * (gint64) self->graph->n_vertices) << stage,
    .repair_radius = 2 + self->stage,
    .proof_radius = (self->is_brisk ? 0 : 2) + 2 * self->stage,
    .n_repairs = (access && !self->is_brisk) || stage >= FIRST_REPAIR_STAGE ? n_windows : 0,
    .n_proofs = n_windows,
    .conflicts = 100 << stage,
    .whole_conflicts = (is_late_in_clip ? 800 : 200) << stage,
  };
}

static gint64
count_vertices (const GrlGraph *graph, GrlBox window)
{
  return (gint64) graph->n_layers * (window.x1 - window.x0 + 1) * (window.y1 - window.y0 + 1);
}

/* Whether a window is so much of the graph that the whole formula may as well take over. */
static gboolean
is_outgrown (const GrlGraph *graph, GrlBox window)
{
  return count_vertices (graph, window)
         > MIN (graph->n_vertices / (graph->grid->tech != NULL ? 2 : 3), MAX_FORMULA_VERTICES);
}

static void
conclude (Prover *prover, GrlOutcome outcome, const char *method)
{
  prover->outcome = outcome;
  prover->method = method;
  if (outcome == GRL_UNSAT)
    g_cancellable_cancel (prover->other_side);
}

static void
solve_whole (Prover *prover)
{
  GrlDecision *self = prover->decision;
  GrlFormulaPlan plan = { grl_graph_extent (self->graph), prover->layout };

  if (self->whole == NULL)
    {
      self->whole = grl_formula_new (self->graph, &plan, &prover->budget);
      if (self->whole != NULL && self->graph->grid->tech == NULL
          && self->graph->question == GRL_QUESTION_WHOLE)
        grl_formula_recall_conflict (self->whole, self->previous);
    }
  if (self->whole != NULL)
    conclude (
        prover,
        grl_formula_solve (self->whole, NULL, prover->effort.whole_conflicts, &prover->budget),
        "whole");
  if (prover->outcome == GRL_UNSAT)
    self->proof = g_steal_pointer (&self->whole);
}

static void
refute_at_pins (Prover *prover)
{
  GrlDecision *self = prover->decision;
  g_autoptr (GArray) windows =
      grl_windows_around_pins (self->graph, prover->troubles, prover->effort.n_proofs);

  for (guint i = 0; i < windows->len && self->proof == NULL; i++)
    if (!is_outgrown (self->graph, g_array_index (windows, GrlBox, i)))
      self->proof =
          grl_window_refute (self->graph, prover->layout, g_array_index (windows, GrlBox, i),
                             prover->effort.conflicts, &prover->budget);
}

/* Whether the solver from an earlier clip has all of this one, so that a new one would only have to
 * learn the same again. */
static gboolean
is_recalled_enough (const GrlDecision *self)
{
  return self->recalled != NULL && !self->has_spent_recalled
         && grl_memory_lacks_nothing (self->recalled, self->graph);
}

/* Returns whether a solver from an earlier problem refutes this one. */
static gboolean
ask_recalled (Prover *prover)
{
  GrlDecision *self = prover->decision;
  GrlOutcome outcome;

  if (self->recalled == NULL || self->has_spent_recalled)
    return FALSE;
  outcome = grl_formula_solve (self->recalled, self->recalled_causes,
                               is_recalled_enough (self) ? prover->effort.whole_conflicts
                                                         : prover->effort.conflicts,
                               &prover->budget);
  if (outcome == GRL_UNSAT)
    self->proof = g_steal_pointer (&self->recalled);
  self->has_spent_recalled = outcome == GRL_SAT;
  return outcome == GRL_UNSAT;
}

static gpointer
look_for_proof (gpointer data)
{
  Prover *prover = data;
  GrlDecision *self = prover->decision;
  Effort effort = prover->effort;
  g_autoptr (GArray) windows =
      grl_windows_around (self->graph, prover->troubles, effort.proof_radius, effort.n_proofs);
  gboolean is_overfull = FALSE;
  gboolean outgrown = self->whole != NULL || windows->len == 0;

  if (self->graph->question == GRL_QUESTION_WHOLE
      && (!self->is_brisk || self->stage >= FIRST_REPAIR_STAGE))
    self->cut = grl_cut_find (self->graph, prover->layout, prover->troubles, 20 * effort.work,
                              &is_overfull, &prover->budget);
  if (is_overfull)
    self->core = grl_problem_list_causes (self->graph->problem);
  if (self->cut != NULL || is_overfull)
    {
      conclude (prover, GRL_UNSAT, "cut");
      return NULL;
    }
  if (ask_recalled (prover))
    {
      conclude (prover, GRL_UNSAT, "reuse");
      return NULL;
    }
  if (is_recalled_enough (self))
    return NULL;
  refute_at_pins (prover);
  for (guint i = 0; i < windows->len && !outgrown && self->proof == NULL; i++)
    {
      outgrown = is_outgrown (self->graph, g_array_index (windows, GrlBox, i));
      if (!outgrown)
        self->proof =
            grl_window_refute (self->graph, prover->layout, g_array_index (windows, GrlBox, i),
                               effort.conflicts, &prover->budget);
    }
  if (self->proof != NULL)
    conclude (prover, GRL_UNSAT, "window");
  else if (outgrown && self->graph->n_vertices <= MAX_FORMULA_VERTICES)
    solve_whole (prover);
  return NULL;
}

/* Returns the method that found a legal layout, or NULL. */
static const char *
look_for_routing (GrlDecision *self, Effort effort, const GArray *troubles, const GrlBudget *budget)
{
  g_autoptr (GArray) windows =
      grl_windows_around (self->graph, troubles, effort.repair_radius, effort.n_repairs);

  for (guint i = 0;
       i < windows->len && !is_outgrown (self->graph, g_array_index (windows, GrlBox, i)); i++)
    if (grl_window_repair (self->graph, self->router, g_array_index (windows, GrlBox, i),
                           effort.conflicts, budget)
        && grl_router_is_legal (self->router))
      return "window";
  return grl_router_negotiate (self->router, effort.rounds, effort.work, budget) ? "search" : NULL;
}

/* A routing by search takes precedence over one from the whole formula, however much later it
 * comes, or the answer would depend on the race. */
static void
settle_stage (GrlDecision *self, const Prover *prover, const char *method)
{
  /* A routing and a proof that there is none would mean that one side is wrong. In a window of a
   * design the router's layout has yet to meet the checker. */
  g_assert (method == NULL || prover->outcome != GRL_UNSAT
            || self->graph->problem->grid->tech != NULL);
  g_assert ((prover->outcome == GRL_UNSAT)
            == (self->proof != NULL || self->cut != NULL || self->core != NULL));
  self->outcome = method != NULL ? GRL_SAT : prover->outcome;
  self->method = method != NULL ? method : prover->method;
  if (self->proof != NULL)
    self->core = grl_formula_get_core (self->proof);
  if (method == NULL && prover->outcome == GRL_SAT)
    {
      g_autoptr (GPtrArray) layout = grl_formula_get_layout (self->whole);

      grl_router_adopt (self->router, layout);
    }
}

static void
run_stage (GrlDecision *self, const GrlBudget *budget)
{
  g_autoptr (GCancellable) found = g_cancellable_new ();
  g_autoptr (GCancellable) refuted = g_cancellable_new ();
  g_autoptr (GPtrArray) layout = grl_layout_copy (grl_router_get_layout (self->router));
  g_autoptr (GArray) troubles = grl_router_list_trouble (self->router);
  Prover prover = {
    self, effort_of (self), layout, troubles, grl_budget_share (budget, 0), refuted
  };
  GrlBudget own = grl_budget_share (budget, 0);
  GThread *thread = NULL;
  const char *method = NULL;

  /* On one thread, the side that is likelier to win goes first. */
  gboolean proves_first =
      self->graph->question == GRL_QUESTION_ACCESS || self->is_brisk || self->proves_first;

  if (self->memory != NULL && self->recalled == NULL)
    self->recalled = grl_memory_take (self->memory, self->graph, troubles, &self->recalled_causes);
  prover.budget.cancellable = found;
  own.cancellable = refuted;
  if (proves_first)
    look_for_proof (&prover);
  else if (grl_budget_get_jobs (budget) > 1)
    thread = g_thread_try_new ("proof", look_for_proof, &prover, NULL);
  if (thread != NULL || prover.outcome != GRL_UNSAT)
    method = look_for_routing (self, prover.effort, troubles, &own);
  if (method != NULL)
    g_cancellable_cancel (found);
  if (thread != NULL)
    g_thread_join (thread);
  else if (method == NULL && !proves_first)
    look_for_proof (&prover);
  settle_stage (self, &prover, method);
}

static void
search_briefly (GrlDecision *self, const GrlBudget *budget)
{
  Effort effort = effort_of (self);

  self->method = grl_router_is_legal (self->router) ? "reuse" : "search";
  if (grl_router_negotiate (self->router, effort.rounds, effort.work, budget))
    self->outcome = GRL_SAT;
  else if (grl_router_is_stuck (self->router) && self->graph->grid->tech != NULL
           && self->graph->question == GRL_QUESTION_WHOLE)
    self->core = grl_refute_by_bans (self->graph, grl_router_get_stuck_net (self->router));
  if (self->core != NULL)
    {
      self->outcome = GRL_UNSAT;
      self->method = "window";
    }
}

static const char *
phase_of (const GrlDecision *self)
{
  if (self->graph->question == GRL_QUESTION_ACCESS)
    return _ ("Checking pin access");
  if (self->stage == 0)
    return _ ("Routing");
  return self->whole == NULL ? _ ("Working on the tight spots") : _ ("Solving the whole clip");
}

GrlOutcome
grl_decision_pursue (GrlDecision *self, int n_stages, const GrlBudget *budget)
{
  for (; self->outcome == GRL_UNKNOWN && self->stage < n_stages && !grl_budget_is_spent (budget);
       self->stage++)
    {
      grl_budget_report (budget, phase_of (self), grl_router_get_progress (self->router));
      if (self->stage == 0)
        search_briefly (self, budget);
      else
        run_stage (self, budget);
    }
  return self->outcome;
}

GrlDecision *
grl_decision_new (const GrlProblem *problem, GrlQuestion question, const GrlRouting *start)
{
  return grl_decision_new_within (problem, question, start, NULL);
}

GrlDecision *
grl_decision_new_within (const GrlProblem *problem, GrlQuestion question, const GrlRouting *start,
                         const GrlBudget *budget)
{
  GrlGraph *graph =
      grl_budget_is_spent (budget) ? NULL : grl_graph_new_within (problem, question, budget);
  GrlDecision *self;

  if (graph == NULL)
    return NULL;
  self = g_new0 (GrlDecision, 1);
  self->graph = graph;
  self->router = grl_router_new (self->graph, SEED);
  if (start != NULL)
    {
      g_autoptr (GPtrArray) layout = grl_layout_from_routing (self->graph, start);

      for (int net = 0; net < self->graph->n_nets; net++)
        grl_layout_draft (layout, net);
      grl_router_adopt_within (self->router, layout, budget);
    }
  if (grl_budget_is_spent (budget))
    g_clear_pointer (&self, grl_decision_free);
  return self;
}

void
grl_decision_free (GrlDecision *self)
{
  /* A routing cuts the proof short at any moment, and later answers must not depend on that. */
  GrlMemory *memory =
      self->outcome == GRL_SAT && self->graph->question == GRL_QUESTION_WHOLE && !self->is_brisk
          ? NULL
          : self->memory;

  grl_memory_keep (memory, self->recalled);
  grl_memory_keep (self->outcome == GRL_SAT ? NULL : memory, self->whole);
  grl_memory_keep (self->memory, self->proof);
  g_clear_pointer (&self->recalled_causes, g_array_unref);
  g_clear_pointer (&self->core, g_array_unref);
  g_clear_pointer (&self->cut, grl_conflict_unref);
  grl_router_free (self->router);
  grl_graph_unref (self->graph);
  g_free (self);
}

GrlRouting *
grl_decision_get_routing (const GrlDecision *self)
{
  return grl_layout_to_routing (self->graph, self->outcome == GRL_SAT
                                                 ? grl_router_get_layout (self->router)
                                                 : grl_router_get_best (self->router));
}

GArray *
grl_decision_list_nets (const GrlDecision *self)
{
  GArray *nets = self->cut != NULL ? g_array_copy (self->cut->nets) : grl_ints_new ();

  for (guint i = 0; self->core != NULL && i < self->core->len; i++)
    if (grl_causes_at (self->core, i).kind == GRL_CAUSE_NET)
      grl_ints_add (nets, grl_causes_at (self->core, i).index);
  grl_ints_make_set (nets);
  return nets;
}

static gboolean
add_footings (GArray *zones, const GArray *footings, GrlRuleMask rules)
{
  guint n_before = zones->len;

  for (guint i = 0; i < footings->len; i++)
    if (rules & GRL_RULE_BIT (g_array_index (footings, GrlFooting, i).rule))
      grl_boxes_add (zones, g_array_index (footings, GrlFooting, i).box);
  return zones->len > n_before;
}

/* A refutation holds with every rule off that it does not name, and so without that rule's bans and
 * lemmas. Those that have no footing hold whatever else is drawn. */
gboolean
grl_decision_list_footings (const GrlDecision *self, GArray *zones)
{
  GrlRuleMask named = self->cut != NULL ? ~(GrlRuleMask) 0 : GRL_RULE_BIT (GRL_NO_RULE);
  const GrlGraph *graph = self->proof != NULL ? grl_formula_get_graph (self->proof) : self->graph;

  g_assert (self->outcome == GRL_UNSAT);
  if (graph->tech_rules == NULL)
    return FALSE;
  for (guint i = 0; self->core != NULL && i < self->core->len; i++)
    if (grl_causes_at (self->core, i).kind == GRL_CAUSE_RULE)
      named |= GRL_RULE_BIT (grl_causes_at (self->core, i).index);
  add_footings (zones, graph->footings, named);
  return (self->proof != NULL
          && add_footings (zones, grl_formula_get_footings (self->proof), named))
         || (named & graph->bans_of_pads) != 0;
}
