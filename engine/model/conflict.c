#include "model/conflict.h"

#include "base/ints.h"
#include "model/proof.h"

#include <glib/gi18n-lib.h>

static const struct
{
  const char *name, *title;
} classes[] = {
  [GRL_CONFLICT_PIN_SHAPE] = { "pin-shape", N_ ("Pin-shape conflict") },
  [GRL_CONFLICT_OBSTACLE] = { "obstacle", N_ ("Obstacle conflict") },
  [GRL_CONFLICT_CONGESTION] = { "congestion", N_ ("Congestion") },
};

GrlConflict *
grl_conflict_new (GrlConflictClass kind)
{
  GrlConflict *self = g_atomic_rc_box_new0 (GrlConflict);

  self->class = self->found_as = kind;
  self->nets = grl_ints_new ();
  self->pins = grl_ints_new ();
  self->obstacles = grl_ints_new ();
  self->cut = g_array_new (FALSE, FALSE, sizeof (GrlSite));
  self->attempt = grl_routing_new ();
  self->violations = g_array_new (FALSE, FALSE, sizeof (GrlViolation));
  return self;
}

GrlConflict *
grl_conflict_ref (const GrlConflict *self)
{
  return g_atomic_rc_box_acquire ((GrlConflict *) self);
}

static void
clear (gpointer data)
{
  GrlConflict *self = data;

  g_array_unref (self->nets);
  g_array_unref (self->pins);
  g_array_unref (self->obstacles);
  g_array_unref (self->cut);
  grl_routing_unref (self->attempt);
  g_array_unref (self->violations);
  g_free (self->text);
  g_clear_pointer (&self->proof, grl_proof_free);
}

void
grl_conflict_unref (GrlConflict *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

const char *
grl_conflict_class_name (GrlConflictClass kind)
{
  return classes[kind].name;
}

const char *
grl_conflict_class_title (GrlConflictClass kind)
{
  return _ (classes[kind].title);
}

const char *
grl_holds_name (GrlHolds holds)
{
  return holds == GRL_HOLDS_ANY_ROUTER ? "any-router" : "these-tracks";
}

static GrlBox
with_run (GrlBox extent, GrlRun run)
{
  return grl_box_union (extent, grl_run_extent (run));
}

GrlBox
grl_conflict_extent (const GrlConflict *self, const GrlProblem *problem)
{
  GrlBox extent = GRL_BOX_EMPTY;

  for (int i = 0; i < grl_ints_len (self->pins); i++)
    extent = with_run (extent, grl_problem_pin (problem, grl_ints_at (self->pins, i))->run);
  for (guint i = 0; i < self->violations->len; i++)
    extent =
        with_run (extent, grl_violation_span (&g_array_index (self->violations, GrlViolation, i)));
  for (guint i = 0; i < self->cut->len; i++)
    {
      GrlSite site = g_array_index (self->cut, GrlSite, i);

      extent = with_run (extent, grl_run_between (site, site));
    }
  if (grl_box_is_empty (extent))
    for (int i = 0; i < grl_problem_n_fixed (problem); i++)
      if (grl_ints_contain (self->nets, grl_problem_fixed (problem, i)->net))
        extent = with_run (extent, grl_problem_fixed (problem, i)->run);
  return extent;
}
