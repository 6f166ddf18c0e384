#include "model/answer.h"

#include "base/text.h"

#include <glib/gi18n-lib.h>

static const struct
{
  const char *name, *title;
} verdicts[] = {
  [GRL_VERDICT_UNKNOWN] = { "unknown", N_ ("Unknown") },
  [GRL_VERDICT_ROUTABLE] = { "routable", N_ ("Routable") },
  [GRL_VERDICT_UNROUTABLE] = { "unroutable", N_ ("Unroutable") },
};

GrlAnswer *
grl_answer_new (const GrlProblem *problem)
{
  GrlAnswer *self = g_atomic_rc_box_new0 (GrlAnswer);

  self->problem = grl_problem_ref (problem);
  self->lower_bound = GRL_NONE;
  return self;
}

GrlAnswer *
grl_answer_ref (const GrlAnswer *self)
{
  return g_atomic_rc_box_acquire ((GrlAnswer *) self);
}

static void
clear (gpointer data)
{
  GrlAnswer *self = data;

  grl_problem_unref (self->problem);
  g_assert (self->routing == NULL || self->conflict == NULL);
  g_clear_pointer (&self->routing, grl_routing_unref);
  g_clear_pointer (&self->conflict, grl_conflict_unref);
  g_clear_pointer (&self->last_routable, grl_answer_unref);
}

void
grl_answer_unref (GrlAnswer *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

char *
grl_answer_describe_cost (const GrlAnswer *self)
{
  const GrlGrid *grid = self->problem->grid;
  GrlNumberText cost = grl_number (grl_cost_value (grid, self->cost));
  GrlNumberText length =
      grl_number (grl_cost_value (grid, grl_routing_length (self->routing, grid)));
  g_autofree char *total =
      g_strdup_printf (grid->tech != NULL ? _ ("Cost %s (pitches: %s, vias: %d)")
                                          : _ ("Cost %s (edges: %s, vias: %d)"),
                       cost.text, length.text, grl_routing_n_vias (self->routing));

  if (grl_answer_is_optimal (self))
    return g_strdup_printf (_ ("%s, proved optimal"), total);
  if (self->lower_bound != GRL_NONE)
    return g_strdup_printf (_ ("%s; no routing costs less than %s"), total,
                            grl_number (grl_cost_value (grid, self->lower_bound)).text);
  return g_steal_pointer (&total);
}

const char *
grl_verdict_name (GrlVerdict verdict)
{
  return verdicts[verdict].name;
}

const char *
grl_verdict_title (GrlVerdict verdict)
{
  return _ (verdicts[verdict].title);
}
