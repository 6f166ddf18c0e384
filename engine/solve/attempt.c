#include "solve/attempt.h"

#include "check/check.h"
#include "model/tech/old-wiring.h"
#include "model/tech/real.h"
#include "solve/minimise.h"
#include "solve/nearby.h"
#include "solve/refine.h"
#include "solve/reuse.h"
#include "solve/space/prover.h"

/* A rough conflict only steers the next trial, so it need not be minimal at any price. */
#define ROUGH_SECONDS 0.5

/* Takes over a routing that the checker has passed. */
static void
accept_routing (GrlAttempt *self, GrlRouting *routing, const char *method)
{
  g_assert (self->answer->verdict == GRL_VERDICT_UNKNOWN && self->refuted == NULL);
  self->answer->verdict = GRL_VERDICT_ROUTABLE;
  self->answer->method = method;
  self->answer->cost = grl_routing_cost (routing, self->answer->problem);
  self->answer->routing = routing;
}

static gboolean
reroute_nearby (GrlAttempt *self)
{
  const char *method = NULL;
  GrlRouting *routing =
      grl_reroute_nearby (self->last_routable, self->answer->problem, &method, self->budget);

  if (routing != NULL)
    accept_routing (self, routing, method);
  return routing != NULL;
}

static void
find_routable (GrlAttempt *self, GrlDecision *decision)
{
  const GrlProblem *problem = self->answer->problem;
  gboolean is_whole = decision->graph->question == GRL_QUESTION_WHOLE;
  gboolean is_full = is_whole && grl_options_want_tidy (self->options);
  g_autoptr (GrlRouting) routing = NULL;
  g_autoptr (GArray) violations = NULL;

  g_assert (decision->outcome == GRL_SAT);

  /* While a pin is dragged, the nets that it does not disturb keep still. */
  if (is_full)
    grl_router_tidy (decision->router, !self->only_pins_differ, self->budget);
  routing = grl_decision_get_routing (decision);
  violations = (is_whole ? grl_check_routing : grl_check_rules) (problem, routing);
  if (violations->len == 0)
    accept_routing (self, g_steal_pointer (&routing), decision->method);
  else if (is_full)
    g_critical ("The checker rejects the engine's routing (%s), so there is no verdict",
                grl_violation_name (&g_array_index (violations, GrlViolation, 0)));
}

/* Called once the problem is known to be of this class if it is unroutable at all. */
static gboolean
reuse_conflict (GrlAttempt *self, GrlConflictClass class)
{
  if (self->last_conflict == NULL || self->last_conflict->found_as != class)
    return FALSE;
  self->answer->verdict = GRL_VERDICT_UNROUTABLE;
  self->answer->method = "reuse";
  self->answer->conflict = grl_conflict_ref (self->last_conflict);
  return TRUE;
}

static void
find_unroutable (GrlAttempt *self, GrlDecision *refuted, GrlConflictClass class,
                 const GrlBudget *budget)
{
  GrlAnswer *answer = self->answer;

  if (answer->problem->grid->tech == NULL)
    grl_options_tell (self->options, GRL_VERDICT_UNROUTABLE);
  if (reuse_conflict (self, class))
    return;
  answer->verdict = GRL_VERDICT_UNROUTABLE;
  answer->conflict = grl_minimise (answer->problem, refuted, class, budget);
  answer->method = class != GRL_CONFLICT_CONGESTION ? "access"
                   : answer->conflict->by_cut       ? "cut"
                                                    : refuted->method;
}

/* What a cell brings along is part of its pins' shapes. */
static gboolean
is_removable (const GrlFixed *fixed)
{
  return fixed->net == GRL_NONE && !grl_fixed_is_of_cell (fixed);
}

static gboolean
blames_an_obstacle (const GrlProblem *problem, const GArray *core)
{
  for (guint i = 0; i < core->len; i++)
    if (grl_causes_at (core, i).kind == GRL_CAUSE_OBSTACLE
        && is_removable (grl_problem_fixed (problem, grl_causes_at (core, i).index)))
      return TRUE;
  return FALSE;
}

/* The class is pin-shape if access fails without obstacles anywhere, not only where it failed. A
 * core that names no removable obstacle shows that already. Otherwise the question is asked again
 * without them all, and the class is obstacle only if it then has an answer. */
static void
classify_access (GrlAttempt *self, GrlDecision *access, const GrlBudget *budget)
{
  g_autoptr (GrlProblem) cleared = NULL;
  g_autoptr (GrlDecision) bare = NULL;

  if (!blames_an_obstacle (self->answer->problem, access->core))
    {
      find_unroutable (self, access, GRL_CONFLICT_PIN_SHAPE, budget);
      return;
    }
  cleared = grl_problem_copy (self->answer->problem);
  for (int i = 0; i < grl_problem_n_fixed (cleared); i++)
    grl_problem_change_fixed (cleared, i)->off |= is_removable (grl_problem_fixed (cleared, i));
  bare = grl_decision_new (cleared, GRL_QUESTION_ACCESS, NULL);
  if (grl_decision_pursue (bare, GRL_ALL_STAGES, budget) == GRL_UNSAT)
    find_unroutable (self, bare, GRL_CONFLICT_PIN_SHAPE, budget);
  else if (bare->outcome == GRL_SAT)
    find_unroutable (self, access, GRL_CONFLICT_OBSTACLE, budget);
}

void
grl_attempt_conclude (GrlAttempt *self, GrlDetail detail, const GrlBudget *budget)
{
  GrlBudget brief = grl_budget_share (budget, ROUGH_SECONDS);
  gboolean is_whole = self->refuted->graph->question == GRL_QUESTION_WHOLE;

  g_assert (self->refuted->outcome == GRL_UNSAT && self->answer->verdict == GRL_VERDICT_UNKNOWN);
  if (detail == GRL_DETAIL_VERDICT)
    {
      self->answer->verdict = GRL_VERDICT_UNROUTABLE;
      self->answer->method = self->refuted->method;
    }
  else if (detail == GRL_DETAIL_ROUGH)
    find_unroutable (self, self->refuted,
                     is_whole ? GRL_CONFLICT_CONGESTION : GRL_CONFLICT_OBSTACLE, &brief);
  else if (is_whole)
    find_unroutable (self, self->refuted, GRL_CONFLICT_CONGESTION, budget);
  else
    classify_access (self, self->refuted, budget);
}

/* Keeps the decision if it is refuted. Most windows are routed by the first short search. For the
 * rest, free space is asked before anything else is tried. */
static gboolean
is_satisfied (GrlAttempt *self, GrlDecision **decision)
{
  int n_stages = self->options->n_stages > 0 ? self->options->n_stages : GRL_ALL_STAGES;
  GrlOutcome outcome;

  if (grl_decision_pursue (*decision, 1, self->budget) != GRL_SAT
      && grl_prover_refutes (self->options->prover))
    return FALSE;
  outcome = grl_refine_while_deciding (self->options->refiner, self, *decision, n_stages);

  if (outcome == GRL_UNSAT)
    self->refuted = g_steal_pointer (decision);
  return outcome == GRL_SAT;
}

/* NULL if the budget runs out first. A small problem is set up regardless, since that is quick, and
 * may be all that it takes to show that the last routing still holds. */
static GrlDecision *
begin_decision (const GrlAttempt *self, GrlQuestion question, const GrlRouting *start)
{
  const int most_quick_vertices = 10000;
  const GrlGrid *grid = self->answer->problem->grid;
  gboolean is_quick = grid->n_layers * grid->n_rows * grid->n_cols <= most_quick_vertices;
  GrlDecision *decision = grl_decision_new_within (self->answer->problem, question, start,
                                                   is_quick ? NULL : self->budget);

  if (decision == NULL)
    return NULL;
  decision->previous = self->options->detail == GRL_DETAIL_FULL ? self->options->previous : NULL;
  decision->memory = self->options->memory;
  decision->is_brisk = self->options->is_brisk;
  return decision;
}

/* Access is mostly the quicker question. But where it turns on how pads may overlap, it can take
 * far longer than to refute the whole. One who only asks for a verdict on a few nets gets that. */
static gboolean
is_whole_refuted_sooner (GrlAttempt *self, GrlDecision *access, const GrlRouting *start)
{
  const int n_stages = 3;
  const GrlSolveOptions *options = self->options;
  g_autoptr (GrlDecision) whole = NULL;

  if (!options->is_brisk || options->detail != GRL_DETAIL_VERDICT || options->scope != GRL_SCOPE_ALL
      || options->n_stages <= n_stages
      || grl_decision_pursue (access, n_stages, self->budget) != GRL_UNKNOWN)
    return FALSE;
  whole = begin_decision (self, GRL_QUESTION_WHOLE, start);
  if (whole != NULL && grl_decision_pursue (whole, n_stages, self->budget) == GRL_UNSAT)
    self->refuted = g_steal_pointer (&whole);
  return self->refuted != NULL;
}

/* Access is a relaxation of the whole. The access question asks only of the pins that a routing can
 * leave in no other way than by a via. Take any routing, and keep those vias and the runs of metal
 * that they land on: what is left has no clash that the routing had not, and each run is as long as
 * it was. That answers the access question. So where access is refuted, there is no routing.
 *
 * It comes before a long search, which would then be in vain, and because it decides the class. */
static void
decide (GrlAttempt *self)
{
  const GrlProblem *problem = self->answer->problem;
  GrlScope scope = self->options->scope;
  g_autoptr (GrlRouting) start = NULL;
  g_autoptr (GrlDecision) whole = NULL;
  g_autoptr (GrlDecision) access = NULL;

  if (reuse_conflict (self, GRL_CONFLICT_PIN_SHAPE))
    return;
  if (self->last_routable != NULL && self->last_conflict == NULL)
    {
      if (self->only_pins_differ && reroute_nearby (self))
        return;
      start = grl_reuse_routing (self->last_routable, problem);
    }
  else if (self->last_conflict == NULL)
    start = grl_problem_recall_old_wiring (problem);
  if (start != NULL && grl_options_want_tidy (self->options) && scope == GRL_SCOPE_ALL)
    {
      whole = begin_decision (self, GRL_QUESTION_WHOLE, start);
      if (whole != NULL && grl_decision_pursue (whole, 1, self->budget) == GRL_SAT)
        {
          find_routable (self, whole);
          return;
        }
    }
  if (scope != GRL_SCOPE_WHOLE_ONLY)
    {
      access = begin_decision (self, GRL_QUESTION_ACCESS, start);
      if (access == NULL || is_whole_refuted_sooner (self, access, start)
          || !is_satisfied (self, &access))
        return;
    }
  if (scope == GRL_SCOPE_ACCESS_ONLY)
    find_routable (self, access);
  if (scope == GRL_SCOPE_ACCESS_ONLY || reuse_conflict (self, GRL_CONFLICT_CONGESTION))
    return;
  if (whole == NULL)
    whole = begin_decision (self, GRL_QUESTION_WHOLE, start);
  if (whole != NULL && is_satisfied (self, &whole))
    find_routable (self, whole);
}

GrlAttempt
grl_attempt_run (const GrlProblem *problem, const GrlSolveOptions *options, const GrlBudget *budget)
{
  const GrlAnswer *previous = options->previous;
  GrlAttempt self = { grl_answer_new (problem), options, budget };

  self.last_routable = grl_reuse_last_routable (previous);
  if (previous != NULL && options->detail == GRL_DETAIL_FULL)
    {
      if (grl_reuse_keeps_conflict (previous, problem) && previous->conflict->proof == NULL)
        self.last_conflict = previous->conflict;
      self.only_pins_differ = self.last_routable != NULL
                              && grl_reuse_only_pins_differ (self.last_routable->problem, problem);
    }
  decide (&self);
  return self;
}

void
grl_attempt_clear (GrlAttempt *self)
{
  g_clear_pointer (&self->refuted, grl_decision_free);
  g_clear_pointer (&self->answer, grl_answer_unref);
}
