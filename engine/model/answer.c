#include "model/answer.h"

#include <glib/gi18n-lib.h>

static const struct
{
  const char *name, *title;
} verdicts[] = {
  [GRL_VERDICT_UNKNOWN] = {
      "unknown", N_("Unknown") },
      [GRL_VERDICT_ROUTABLE] = { "routable", N_("Routable") },
                                 [GRL_VERDICT_UNROUTABLE] = { "unroutable", N_("Unroutable") },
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
  g_clear_pointer (&self->routing, grl_routing_unref);
  g_clear_pointer (&self->conflict, grl_conflict_unref);
  g_clear_pointer (&self->last_routable, grl_answer_unref);
}

void
grl_answer_unref (GrlAnswer *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

const char *
grl_verdict_name (GrlVerdict verdict)
{
  return verdicts[verdict].name;
}

const char *
grl_verdict_title (GrlVerdict verdict)
{
  return _(verdicts[verdict].title);
}
