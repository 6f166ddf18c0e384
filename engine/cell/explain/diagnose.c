/* Relaxes one member of the question after another, and keeps each relaxation under which it is
 * still proved that there is no layout. */
#include "cell/explain/diagnose.h"

#include "base/ints.h"
#include "cell/native.h"
#include "cell/search.h"

#include <glib/gi18n-lib.h>

/* Of the time left, what making the conflict minimal may take from the fixes. */
#define SHRINKING_SHARE 0.6

typedef struct
{
  GrlCellSpec *core;
  GrlCellConflict *conflict;
  int effort;
  const GrlBudget *budget;
} Shrinker;

/* Takes `relaxed`, which becomes the core if it has no layout either. */
static GrlOutcome
try_relaxed (Shrinker *self, GrlCellSpec *relaxed)
{
  g_autoptr (GrlCellSearch) search = grl_cell_search_new (relaxed);
  g_auto (GrlFind) find = { NULL };
  GrlOutcome outcome =
      grl_cell_search_decide (search, self->conflict->width, self->effort + 1, &find, self->budget);

  grl_cell_spec_unref (outcome == GRL_UNSAT ? self->core : relaxed);
  if (outcome == GRL_UNSAT)
    self->core = relaxed;
  return outcome;
}

static void
keep_if_needed (Shrinker *self, GrlCellSpec *relaxed, GArray *members, int member)
{
  GrlOutcome outcome = try_relaxed (self, relaxed);

  if (outcome != GRL_UNSAT)
    grl_ints_add (members, member);
  if (outcome == GRL_UNKNOWN)
    self->conflict->minimal = FALSE;
}

static void
shrink_signals (Shrinker *self)
{
  int n_signals = grl_netlist_n_signals (self->core->netlist);
  GrlCellSpec *relaxed = grl_cell_spec_copy (self->core);

  for (int i = 0; i < n_signals; i++)
    relaxed->signals[i].routed = FALSE;
  try_relaxed (self, relaxed);
  for (int i = 0; i < n_signals; i++)
    if (self->core->signals[i].routed)
      {
        relaxed = grl_cell_spec_copy (self->core);
        relaxed->signals[i].routed = FALSE;
        keep_if_needed (self, relaxed, self->conflict->signals, i);
      }
}

static void
shrink_rules (Shrinker *self)
{
  for (GrlOptionId id = 0; id < GRL_N_OPTIONS; id++)
    if (grl_option_is_rule (id) && grl_architecture_is_strict (&self->core->architecture, id))
      {
        GrlCellSpec *relaxed = grl_cell_spec_copy (self->core);

        grl_architecture_lift (&relaxed->architecture, id);
        keep_if_needed (self, relaxed, self->conflict->rules, id);
      }
}

static void
shrink_pinned (Shrinker *self)
{
  for (int i = 0; i < grl_netlist_n_transistors (self->core->netlist); i++)
    if (self->core->transistors[i].gate != 0)
      {
        GrlCellSpec *relaxed = grl_cell_spec_copy (self->core);

        relaxed->transistors[i].gate = 0;
        keep_if_needed (self, relaxed, self->conflict->pinned, i);
      }
}

static gboolean
is_on_any (const GrlTransistor *transistor, const GArray *signals)
{
  for (int i = 0; i < grl_ints_len (signals); i++)
    if (grl_transistor_is_on (transistor, grl_ints_at (signals, i)))
      return TRUE;
  return FALSE;
}

/* A diffusion can carry a net from one track to the next, so while nets are routed, taking a
 * transistor away is no relaxation. */
static void
shrink_transistors (Shrinker *self)
{
  GrlCellConflict *conflict = self->conflict;

  for (int i = 0; i < grl_netlist_n_transistors (self->core->netlist); i++)
    if (grl_ints_contain (conflict->pinned, i)
        || is_on_any (grl_netlist_transistor (self->core->netlist, i), conflict->signals))
      grl_ints_add (conflict->transistors, i);
    else if (conflict->signals->len == 0)
      {
        GrlCellSpec *relaxed = grl_cell_spec_copy (self->core);

        relaxed->transistors[i].dropped = TRUE;
        keep_if_needed (self, relaxed, conflict->transistors, i);
      }
}

static void
clear_fix (gpointer data)
{
  GrlCellFix *fix = data;

  g_free (fix->edit);
  g_free (fix->text);
}

GrlCellConflict *
grl_cell_diagnose (const GrlCellSpec *spec, int width, int effort, const GrlBudget *budget)
{
  GrlBudget share = grl_budget_share (budget, SHRINKING_SHARE * grl_budget_get_seconds (budget));
  GrlCellConflict *conflict = g_new0 (GrlCellConflict, 1);
  Shrinker self = { grl_cell_spec_ref (spec), conflict, MIN (effort, GRL_N_ROUNDS - 1), &share };

  *conflict = (GrlCellConflict){
    .width = width,
    .transistors = grl_ints_new (),
    .signals = grl_ints_new (),
    .pinned = grl_ints_new (),
    .rules = grl_ints_new (),
    .minimal = TRUE,
    .fixes = g_array_new (FALSE, FALSE, sizeof (GrlCellFix)),
  };
  g_array_set_clear_func (conflict->fixes, clear_fix);
  grl_budget_report (budget, _ ("Finding the conflict"), -1);
  shrink_signals (&self);
  shrink_pinned (&self);
  shrink_rules (&self);
  shrink_transistors (&self);
  grl_cell_conflict_describe (conflict, self.core);
  grl_cell_spec_unref (self.core);
  grl_budget_report (budget, _ ("Finding fixes"), -1);
  grl_cell_conflict_find_fixes (conflict, spec, effort, budget);
  return conflict;
}

void
grl_cell_conflict_free (GrlCellConflict *self)
{
  g_array_unref (self->transistors);
  g_array_unref (self->signals);
  g_array_unref (self->pinned);
  g_array_unref (self->rules);
  g_array_unref (self->fixes);
  g_clear_pointer (&self->example, grl_cell_layout_unref);
  g_free (self->text);
  g_free (self);
}
