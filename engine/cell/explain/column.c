/* The steps for nets that cannot be routed: in one placement, the column at which that shows. */
#include "base/ints.h"
#include "cell/explain/cell-steps.h"
#include "cell/search.h"

#include <glib/gi18n-lib.h>

#define BEAM 2000
#define CONFLICTS 50000 /* for each column that is tried */

static GrlOutcome
route_up_to (const GrlFolding *folding, const GrlPlacement *placement, int n_columns,
             GrlCellLayout **layout, const GrlBudget *budget)
{
  GrlCellScope scope = { placement, GRL_ANY_DETOUR, .n_joined_columns = n_columns };
  g_autoptr (GrlCellFormula) formula = grl_cell_formula_new (folding, placement->width, scope);
  GrlOutcome outcome = grl_sat_solve (formula->sat, CONFLICTS, budget);

  if (outcome == GRL_SAT)
    {
      g_clear_pointer (layout, grl_cell_layout_unref);
      *layout = grl_cell_formula_read (formula, placement->width);
    }
  return outcome;
}

/* Joining more columns only adds clauses, so bisection finds the first that cannot be added. Each
 * formula may use the whole cell, and so is complete for this placement. */
static void
find_column (GrlCellSteps *self, const GrlFolding *folding, const GrlBudget *budget)
{
  int routed = 1, refuted = grl_placement_n_columns (&self->placement);
  GrlOutcome outcome = route_up_to (folding, &self->placement, routed, &self->stuck, budget);

  while (outcome != GRL_UNKNOWN && refuted - routed > 1)
    {
      int middle = (routed + refuted) / 2;

      outcome = route_up_to (folding, &self->placement, middle, &self->stuck, budget);
      *(outcome == GRL_SAT ? &routed : &refuted) = middle;
    }
  self->column = refuted - 1;
  if (outcome == GRL_UNKNOWN)
    g_clear_pointer (&self->stuck, grl_cell_layout_unref);
}

static gboolean
has_terminal (const GrlCellSteps *self, int signal, int first, int last)
{
  for (int column = first; column <= last; column++)
    for (GrlMosType row = 0; row < GRL_N_ROWS; row++)
      if (grl_placement_signal (&self->placement, self->stuck->spec->netlist, row, column)
          == signal)
        return TRUE;
  return FALSE;
}

static char *
describe_column (const GrlCellSteps *self, const GArray *signals)
{
  const GrlNetlist *netlist = self->stuck->spec->netlist;
  g_autoptr (GArray) here = grl_ints_new (), passing = grl_ints_new ();
  g_autofree char *here_list = NULL, *passing_list = NULL;
  GString *text = g_string_new (NULL);

  for (int i = 0; i < grl_ints_len (signals); i++)
    if (has_terminal (self, grl_ints_at (signals, i), self->column, self->column))
      grl_ints_add (here, grl_ints_at (signals, i));
    else if (has_terminal (self, grl_ints_at (signals, i), 0, self->column))
      grl_ints_add (passing, grl_ints_at (signals, i));
  here_list = grl_cell_list_signals (netlist, here);
  passing_list = grl_cell_list_signals (netlist, passing);
  g_string_printf (text,
                   _ ("Join them from the left. That works up to column %d, but the tracks run out "
                      "at column %d: no legal wiring also serves %s there."),
                   self->column - 1, self->column, here_list);
  if (passing->len > 0)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("The tracks are shared with %s."),
                            passing_list);
  return g_string_free (text, FALSE);
}

/* The conflict holds for its nets alone and under fewer rules, so also for them under all. */
void
grl_cell_steps_explain_routing (GrlCellSteps *self, const GrlSynthesis *result,
                                const GrlBudget *budget)
{
  const GArray *signals = result->conflict->signals;
  g_autoptr (GrlCellSpec) spec = grl_cell_spec_copy (result->spec);
  g_autofree GrlFolding *folding = g_new (GrlFolding, 1);
  g_autofree char *list = grl_cell_list_signals (spec->netlist, signals);
  g_autoptr (GrlPlacer) placer = NULL;

  for (int i = 0; i < grl_netlist_n_signals (spec->netlist); i++)
    spec->signals[i].routed = grl_ints_contain (signals, i);
  self->is_of_routing = TRUE;
  grl_folding_init (folding, spec);
  placer = grl_placer_new (folding, self->width, (GrlPlacerOptions){ BEAM }, budget);
  if (grl_placer_next (placer, &self->placement))
    {
      grl_cell_steps_add (self, GRL_CELL_STEP_ROOM,
                          g_strdup_printf (_ ("The transistors do fit in %d gate pitches. Take the "
                                              "order that looks easiest to route."),
                                           self->width));
      find_column (self, folding, budget);
    }
  grl_cell_steps_add (
      self, GRL_CELL_STEP_NETS,
      g_strdup_printf (
          _ ("Leave out every net but %s. Each needs wire from its first column to its "
             "last, and a port needs room for its pin too."),
          list));
  if (self->stuck != NULL)
    grl_cell_steps_add (self, GRL_CELL_STEP_COLUMN, describe_column (self, signals));
  grl_cell_steps_add (self, GRL_CELL_STEP_SEARCH,
                      g_strdup (_ ("No other order helps: a search in which the transistors move "
                                   "too proves that each one fails somewhere.")));
}
