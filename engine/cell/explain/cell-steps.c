/* The steps for transistors that cannot be placed. */
#include "cell/explain/cell-steps.h"

#include "base/ints.h"
#include "base/text.h"
#include "cell/place/placer.h"

#include <glib/gi18n-lib.h>

#define MAX_NAMES 12

/* A row in the fewest chains. */
typedef struct
{
  const GrlRow *row;
  int *degrees;   /* by signal */
  int *open_ends; /* by signal: 1 while a chain has yet to end there */
  guint64 used;   /* a bit for each finger */
  GArray *walk;   /* of GrlPose, backwards; GRL_NO_POSE is a step to or from outside */
  int n_chains, n_odd;
} Chains;

void
grl_cell_steps_add (GrlCellSteps *self, GrlCellStepKind kind, char *text)
{
  g_array_append_val (self->steps, ((GrlCellStep){ kind, text }));
}

char *
grl_cell_list_signals (const GrlNetlist *netlist, const GArray *signals)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  for (int i = 0; i < grl_ints_len (signals); i++)
    g_ptr_array_add (names, grl_netlist_signal (netlist, grl_ints_at (signals, i))->name);
  return grl_text_list (names, MAX_NAMES);
}

/* Hierholzer's circuit, in the graph with one more vertex, GRL_NONE, that is joined to each odd
 * one. Cut at that vertex, the circuit falls into one chain for each two of them. */
static void
walk_from (Chains *self, int net)
{
  for (int i = 0; i < self->row->n_fingers; i++)
    for (GrlPose pose = { i, FALSE }; pose.flipped <= TRUE; pose.flipped++)
      if (!(self->used >> i & 1) && grl_row_left_net (self->row, pose) == net)
        {
          self->used |= (guint64) 1 << i;
          walk_from (self, grl_row_right_net (self->row, pose));
          g_array_append_val (self->walk, pose);
        }
  for (int odd = 0; odd < grl_netlist_n_signals (self->row->spec->netlist); odd++)
    if (self->open_ends[odd] && (net == odd || net == GRL_NONE))
      {
        self->open_ends[odd] = 0;
        walk_from (self, net == odd ? GRL_NONE : odd);
        g_array_append_val (self->walk, GRL_NO_POSE);
      }
}

/* Lays the row out in `placement`, and gives the gates that it takes. */
static int
find_chains (Chains *self, const GrlRow *row, GrlPlacement *placement)
{
  int n_signals = grl_netlist_n_signals (row->spec->netlist), gate = 0;
  g_autofree int *open_ends = g_new0 (int, n_signals);
  g_autoptr (GArray) walk = g_array_new (FALSE, FALSE, sizeof (GrlPose));
  gboolean begins = TRUE;

  *self = (Chains){ row, g_new0 (int, n_signals), open_ends, 0, walk };
  for (int i = 0; i < 2 * row->n_fingers; i++)
    self->degrees[row->fingers[i / 2].ends[i % 2]]++;
  for (int i = 0; i < n_signals; i++)
    self->n_odd += open_ends[i] = self->degrees[i] % 2;
  walk_from (self, GRL_NONE);
  for (int i = 0; i < row->n_fingers; i++)
    {
      walk_from (self, row->fingers[i].ends[0]);
      g_array_append_val (walk, GRL_NO_POSE);
    }
  grl_placement_init (placement, GRL_MAX_CELL_WIDTH);
  for (guint i = walk->len; i-- > 0;)
    {
      GrlPose pose = g_array_index (walk, GrlPose, i);

      if (pose.finger != GRL_NONE && begins && self->n_chains++ > 0)
        gate += row->least_break;
      begins = pose.finger == GRL_NONE;
      if (!begins)
        placement->slots[row->type][++gate] =
            (GrlSlot){ row->fingers[pose.finger].transistor, pose.flipped };
    }
  placement->width = gate + 2;
  self->open_ends = NULL;
  self->walk = NULL;
  return gate;
}

static char *
describe_odd (const Chains *self)
{
  const GrlNetlist *netlist = self->row->spec->netlist;
  g_autoptr (GArray) odd = grl_ints_new ();
  g_autofree char *list = NULL;
  GString *text = g_string_new (NULL);

  for (int i = 0; i < grl_netlist_n_signals (netlist); i++)
    if (self->degrees[i] % 2 == 1)
      grl_ints_add (odd, i);
  list = grl_cell_list_signals (netlist, odd);
  if (self->n_odd == 0)
    g_string_append (text, _ ("Every net has an even number of edges, so no chain has to end at "
                              "any of them."));
  else
    g_string_append_printf (text,
                            _ ("A chain that passes through a net uses two of its edges. So a "
                               "chain must end at each of the %d nets with an odd number: %s."),
                            self->n_odd, list);
  g_string_append_c (text, ' ');
  if (self->n_chains == 1)
    g_string_append (text, _ ("One chain is enough."));
  else if (self->n_chains == self->n_odd / 2)
    g_string_append_printf (text, _ ("A chain has two ends, so there are at least %d chains."),
                            self->n_chains);
  else
    g_string_append_printf (text,
                            _ ("A chain has two ends, and cannot leave its part of the graph, so "
                               "there are at least %d chains."),
                            self->n_chains);
  return g_string_free (text, FALSE);
}

static char *
describe_breaks (const Chains *self, int n_gates, int room)
{
  int n_fingers = self->row->n_fingers, least = self->row->least_break;
  GString *text = g_string_new (NULL);

  if (self->n_chains == 1)
    g_string_append_printf (text, _ ("With no break, each finger still takes a gate: %d in all."),
                            n_fingers);
  else
    g_string_append_printf (text,
                            g_dngettext (GETTEXT_PACKAGE,
                                         "A break between two chains takes %d dummy gate. So %d "
                                         "fingers in %d chains take %d + %d × %d = %d gates.",
                                         "A break between two chains takes %d dummy gates. So %d "
                                         "fingers in %d chains take %d + %d × %d = %d gates.",
                                         least),
                            least, n_fingers, self->n_chains, n_fingers, self->n_chains - 1, least,
                            n_gates);
  g_string_append_c (text, ' ');
  if (n_gates > room)
    g_string_append_printf (text,
                            _ ("There is room for %d, so the cell needs at least %d gate pitches."),
                            room, n_gates + 2);
  else
    g_string_append_printf (text, _ ("There is room for %d, so this row alone would fit."), room);
  return g_string_free (text, FALSE);
}

/* Takes the chains' degrees. */
static void
add_graph_steps (GrlCellSteps *self, Chains *chains, int n_gates)
{
  const GrlRow *row = chains->row;

  grl_cell_steps_add (
      self, GRL_CELL_STEP_GRAPH,
      g_strdup_printf (
          g_dngettext (GETTEXT_PACKAGE,
                       "Draw the %s row as a graph, with a vertex for each net and an edge for its "
                       "%d finger.",
                       "Draw the %s row as a graph, with a vertex for each net and an edge for "
                       "each of its %d fingers. Fingers that share diffusions form a chain: a path "
                       "that uses no edge twice.",
                       row->n_fingers),
          row->type == GRL_PMOS ? "PMOS" : "NMOS", row->n_fingers));
  grl_cell_steps_add (self, GRL_CELL_STEP_ODD, describe_odd (chains));
  grl_cell_steps_add (self, GRL_CELL_STEP_BREAKS,
                      describe_breaks (chains, n_gates, self->width - 2));
  self->row = row->type;
  self->degrees = g_steal_pointer (&chains->degrees);
}

/* Lays both rows out net by net, and gives the gates that this takes. */
static int
sort_by_gate (const GrlFolding *folding, GrlPlacement *placement, GPtrArray *counts)
{
  const GrlNetlist *netlist = folding->spec->netlist;
  int n_gates = 0;

  grl_placement_init (placement, GRL_MAX_CELL_WIDTH);
  for (int signal = 0; signal < grl_netlist_n_signals (netlist); signal++)
    {
      int n[GRL_N_ROWS] = { 0 };

      for (GrlMosType type = 0; type < GRL_N_ROWS; type++)
        for (int i = 0; i < folding->rows[type].n_fingers; i++)
          if (folding->rows[type].fingers[i].gate == signal)
            placement->slots[type][n_gates + ++n[type]].transistor =
                folding->rows[type].fingers[i].transistor;
      if (n[GRL_PMOS] + n[GRL_NMOS] > 0)
        g_ptr_array_add (counts, g_strdup_printf (_ ("%d for %s"), MAX (n[GRL_PMOS], n[GRL_NMOS]),
                                                  grl_netlist_signal (netlist, signal)->name));
      n_gates += MAX (n[GRL_PMOS], n[GRL_NMOS]);
    }
  placement->width = n_gates + 2;
  return n_gates;
}

static gboolean
add_gate_steps (GrlCellSteps *self, const GrlFolding *folding)
{
  g_autoptr (GPtrArray) counts = g_ptr_array_new_with_free_func (g_free);
  GrlPlacement sorted;
  int n_gates = sort_by_gate (folding, &sorted, counts);
  g_autofree char *list = grl_text_list (counts, MAX_NAMES);

  if (n_gates <= self->width - 2 || grl_cell_spec_get (folding->spec, GRL_OPTION_GATE_CUT))
    return FALSE;
  self->placement = sorted;
  grl_cell_steps_add (self, GRL_CELL_STEP_GATES,
                      g_strdup (_ ("A gate runs through both rows uncut, so a PMOS and an NMOS "
                                   "finger share one only if the same net drives them. Each net "
                                   "takes as many gates as it has fingers in its fuller row.")));
  grl_cell_steps_add (self, GRL_CELL_STEP_GATES,
                      g_strdup_printf (_ ("That is %s: %d gates. There is room for %d, so the cell "
                                          "needs at least %d gate pitches."),
                                       list, n_gates, self->width - 2, n_gates + 2));
  return TRUE;
}

static char *
describe_search (const GrlCellConflict *conflict)
{
  if (conflict->pinned->len > 0)
    return g_strdup (_ ("But the pinned transistors leave no such order: a search through every "
                        "order of the fingers finds none that fits round them."));
  if (grl_ints_contain (conflict->rules, GRL_OPTION_NOTCH))
    return g_strdup (_ ("But no finger may be lower than both of its neighbours, and the two rows "
                        "must agree on the net of every gate. A search through every order finds "
                        "none that fits."));
  if (grl_ints_contain (conflict->rules, GRL_OPTION_GATE_CUT)
      || !grl_ints_contain (conflict->rules, GRL_OPTION_FST))
    return g_strdup (_ ("But the rules bind the order of the fingers, and where gates are not cut, "
                        "the two rows must agree on the net of every gate. A search through every "
                        "order finds none that fits."));
  return g_strdup (
      _ ("But fingers of different heights may not share a diffusion, which breaks the "
         "chains further. A search through every order finds none that fits."));
}

/* `conflict` is NULL only if one of the counts is enough. */
static void
explain_placement (GrlCellSteps *self, const GrlFolding *folding, const GrlCellConflict *conflict)
{
  Chains chains[GRL_N_ROWS];
  GrlPlacement placements[GRL_N_ROWS];
  int n_gates[GRL_N_ROWS], room = self->width - 2;
  GrlMosType row;

  grl_cell_steps_add (
      self, GRL_CELL_STEP_ROOM,
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE,
                                    "A cell of %d gate pitches has a dummy gate at each end, which "
                                    "leaves room for %d finger in a row.",
                                    "A cell of %d gate pitches has a dummy gate at each end, which "
                                    "leaves room for %d fingers in a row.",
                                    room),
                       self->width, room));
  for (row = 0; row < GRL_N_ROWS; row++)
    n_gates[row] = find_chains (&chains[row], &folding->rows[row], &placements[row]);
  row = n_gates[GRL_NMOS] > n_gates[GRL_PMOS] ? GRL_NMOS : GRL_PMOS;
  /* These counts are the placer's bound, worked out by other code. */
  g_assert (n_gates[row] + 2 <= grl_folding_bound_width (folding));
  if (n_gates[row] > room || !add_gate_steps (self, folding))
    {
      self->placement = placements[row];
      add_graph_steps (self, &chains[row], n_gates[row]);
      g_assert (n_gates[row] > room || conflict != NULL);
      if (n_gates[row] <= room)
        grl_cell_steps_add (self, GRL_CELL_STEP_SEARCH, describe_search (conflict));
    }
  for (row = 0; row < GRL_N_ROWS; row++)
    g_free (chains[row].degrees);
}

static void
clear_step (gpointer data)
{
  g_free (((GrlCellStep *) data)->text);
}

GrlCellSteps *
grl_cell_steps_new (const GrlSynthesis *result, const GrlBudget *budget)
{
  const GrlCellConflict *conflict = result->conflict;
  g_autofree GrlFolding *folding = g_new (GrlFolding, 1);
  int width = conflict != NULL ? conflict->width : result->lower_bound - 1;
  GrlCellSteps *self;

  grl_folding_init (folding, result->spec);
  if (width < GRL_MIN_CELL_WIDTH
      || (conflict == NULL
          && (!grl_synthesis_is_width_optimal (result) || folding->has_pinned
              || grl_folding_bound_width (folding) <= width)))
    return NULL;
  self = g_new0 (GrlCellSteps, 1);
  self->width = width;
  self->steps = g_array_new (FALSE, FALSE, sizeof (GrlCellStep));
  g_array_set_clear_func (self->steps, clear_step);
  if (conflict != NULL && conflict->signals->len > 0 && grl_folding_bound_width (folding) <= width)
    grl_cell_steps_explain_routing (self, result, budget);
  else
    explain_placement (self, folding, conflict);
  return self;
}

void
grl_cell_steps_free (GrlCellSteps *self)
{
  g_array_unref (self->steps);
  g_free (self->degrees);
  g_clear_pointer (&self->stuck, grl_cell_layout_unref);
  g_free (self);
}

const char *
grl_synthesis_get_title (const GrlSynthesis *self)
{
  if (self->verdict == GRL_VERDICT_UNROUTABLE && self->conflict != NULL
      && self->conflict->signals->len == 0)
    return _ ("Does not fit");
  return grl_verdict_title (self->verdict);
}
