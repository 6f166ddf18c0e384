#include "solve/solve.h"

#include "check/check.h"
#include "model/tech/real.h"
#include "solve/minimise.h"
#include "solve/nearby.h"
#include "solve/reuse.h"

typedef struct
{
  GrlAnswer *answer;
  const GrlAnswer *last_routable; /* or NULL */
  GrlConflict *last_conflict;     /* if the problem still has it; or NULL */
  gboolean only_pins_differ;      /* from the last routable problem */
  const GrlBudget *budget;
} Case;

/* Takes over a routing that the checker has passed. */
static void
accept_routing (Case *self, GrlRouting *routing, const char *method)
{
  self->answer->verdict = GRL_VERDICT_ROUTABLE;
  self->answer->method = method;
  self->answer->cost = grl_routing_cost (routing, self->answer->problem);
  self->answer->routing = routing;
}

static gboolean
reroute_nearby (Case *self)
{
  const char *method = NULL;
  GrlRouting *routing =
      grl_reroute_nearby (self->last_routable, self->answer->problem, &method, self->budget);

  if (routing != NULL)
    accept_routing (self, routing, method);
  return routing != NULL;
}

static void
find_routable (Case *self, GrlDecision *whole)
{
  GrlAnswer *answer = self->answer;
  g_autoptr (GrlRouting) routing = NULL;
  g_autoptr (GArray) violations = NULL;

  /* While a pin is dragged, the nets that it does not disturb keep still. */
  grl_router_tidy (whole->router, !self->only_pins_differ, self->budget);
  routing = grl_decision_get_routing (whole);
  violations = grl_check_routing (answer->problem, routing);
  if (violations->len > 0)
    {
      g_critical ("The checker rejects the engine's routing (%s), so there is no verdict",
                  grl_violation_name (&g_array_index (violations, GrlViolation, 0)));
      return;
    }
  accept_routing (self, g_steal_pointer (&routing), whole->method);
}

/* Called once the problem is known to be of this class if it is unroutable at all. */
static gboolean
reuse_conflict (Case *self, GrlConflictClass class)
{
  if (self->last_conflict == NULL || self->last_conflict->class != class)
    return FALSE;
  self->answer->verdict = GRL_VERDICT_UNROUTABLE;
  self->answer->method = "reuse";
  self->answer->conflict = grl_conflict_ref (self->last_conflict);
  return TRUE;
}

static void
find_unroutable (Case *self, GrlDecision *refuted, GrlConflictClass class)
{
  GrlAnswer *answer = self->answer;

  if (reuse_conflict (self, class))
    return;
  answer->verdict = GRL_VERDICT_UNROUTABLE;
  answer->conflict = grl_minimise (answer->problem, refuted, class, self->budget);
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

/* The class is pin-shape if access fails without obstacles anywhere, not only where it failed. */
static void
classify_access (Case *self, GrlDecision *access)
{
  g_autoptr (GrlProblem) cleared = NULL;
  g_autoptr (GrlDecision) bare = NULL;

  if (!blames_an_obstacle (self->answer->problem, access->core))
    {
      find_unroutable (self, access, GRL_CONFLICT_PIN_SHAPE);
      return;
    }
  cleared = grl_problem_copy (self->answer->problem);
  for (int i = 0; i < grl_problem_n_fixed (cleared); i++)
    grl_problem_change_fixed (cleared, i)->off |= is_removable (grl_problem_fixed (cleared, i));
  bare = grl_decision_new (cleared, GRL_QUESTION_ACCESS, NULL);
  if (grl_decision_pursue (bare, GRL_ALL_STAGES, self->budget) == GRL_UNSAT)
    find_unroutable (self, bare, GRL_CONFLICT_PIN_SHAPE);
  else if (bare->outcome == GRL_SAT)
    find_unroutable (self, access, GRL_CONFLICT_OBSTACLE);
}

static void
decide (Case *self)
{
  const GrlProblem *problem = self->answer->problem;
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
      whole = grl_decision_new (problem, GRL_QUESTION_WHOLE, start);
      if (grl_decision_pursue (whole, 1, self->budget) == GRL_SAT)
        {
          find_routable (self, whole);
          return;
        }
    }
  /* Access comes before a long search, which would be in vain, and because it decides the class. */
  access = grl_decision_new (problem, GRL_QUESTION_ACCESS, start);
  if (grl_decision_pursue (access, GRL_ALL_STAGES, self->budget) == GRL_UNSAT)
    classify_access (self, access);
  if (access->outcome != GRL_SAT || reuse_conflict (self, GRL_CONFLICT_CONGESTION))
    return;
  if (whole == NULL)
    whole = grl_decision_new (problem, GRL_QUESTION_WHOLE, NULL);
  if (grl_decision_pursue (whole, GRL_ALL_STAGES, self->budget) == GRL_SAT)
    find_routable (self, whole);
  else if (whole->outcome == GRL_UNSAT)
    find_unroutable (self, whole, GRL_CONFLICT_CONGESTION);
}

GrlAnswer *
grl_solve (const GrlProblem *problem, const GrlAnswer *previous, const GrlBudget *budget)
{
  gint64 start = g_get_monotonic_time ();
  Case self = { grl_answer_new (problem), .budget = budget };

  if (previous != NULL)
    {
      self.last_routable = previous->routing != NULL ? previous : previous->last_routable;
      self.last_conflict = grl_reuse_keeps_conflict (previous, problem) ? previous->conflict : NULL;
    }
  self.only_pins_differ = self.last_routable != NULL
                          && grl_reuse_only_pins_differ (self.last_routable->problem, problem);
  decide (&self);
  if (self.answer->routing == NULL && self.last_routable != NULL)
    self.answer->last_routable = grl_answer_ref (self.last_routable);
  self.answer->ms = (double) (g_get_monotonic_time () - start) / G_TIME_SPAN_MILLISECOND;
  return self.answer;
}
